//! `indexmap`: written in the order that it holds, since that is what one picks it for.

use core::convert::identity;
use core::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use crate::collections::impls::{inserted, iterated};
use crate::collections::view::{Entries, Kind, NoKey, Refusal};

impl<K, V, H> Entries for IndexMap<K, V, H> {}
iterated!([K, V, H] IndexMap<K, V, H> where [], K => V, Kind::Map(None), usize::MAX, identity);
inserted!([K, V, H] IndexMap<K, V, H> where [K: Eq + Hash, H: BuildHasher + Default], K => V, |map, key, value| {
    Refusal::unless_new(map.insert(key, value).is_none())
});

iterated!([T, H] IndexSet<T, H> where [], NoKey => T, Kind::Set(None), usize::MAX, |item| (&NoKey, item));
inserted!([T, H] IndexSet<T, H> where [T: Eq + Hash, H: BuildHasher + Default], NoKey => T, |set, _, item| {
    Refusal::unless_new(set.insert(item))
});
