//! Maps, which are written in the order of their encoded keys.

use alloc::collections::BTreeMap;
use core::convert::identity;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashMap;

use crate::collections::impls::{inserted, iterated};
use crate::collections::view::{Entries, Kind, Refusal};
use crate::wire::order::KeyOrder;

const SORTED: Kind = Kind::Map(Some(KeyOrder::Bytewise));

impl<K, V> Entries for BTreeMap<K, V> {}
iterated!([K, V] BTreeMap<K, V> where [], K => V, SORTED, usize::MAX, identity);
inserted!([K, V] BTreeMap<K, V> where [K: Ord], K => V, |map, key, value| {
    Refusal::unless_new(map.insert(key, value).is_none())
});

#[cfg(feature = "std")]
impl<K, V, H> Entries for HashMap<K, V, H> {}
#[cfg(feature = "std")]
iterated!([K, V, H] HashMap<K, V, H> where [], K => V, SORTED, usize::MAX, identity);
#[cfg(feature = "std")]
inserted!([K, V, H] HashMap<K, V, H> where [K: Eq + Hash, H: BuildHasher + Default], K => V, |map, key, value| {
    Refusal::unless_new(map.insert(key, value).is_none())
});
