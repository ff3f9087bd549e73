//! Sets: arrays in which no element may come twice.

use alloc::collections::BTreeSet;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashSet;

use crate::collections::impls::{inserted, iterated};
use crate::collections::view::{Kind, NoKey, Refusal};

iterated!([T] BTreeSet<T> where [], NoKey => T, Kind::Set(None), usize::MAX, |item| (&NoKey, item));
inserted!([T] BTreeSet<T> where [T: Ord], NoKey => T, |set, _, item| Refusal::unless_new(set.insert(item)));

#[cfg(feature = "std")]
iterated!(
    [T, H] HashSet<T, H> where [], NoKey => T, Kind::Set(Some(crate::KeyOrder::Bytewise)), usize::MAX, |item| (&NoKey, item)
);
#[cfg(feature = "std")]
inserted!([T, H] HashSet<T, H> where [T: Eq + Hash, H: BuildHasher + Default], NoKey => T, |set, _, item| {
    Refusal::unless_new(set.insert(item))
});
