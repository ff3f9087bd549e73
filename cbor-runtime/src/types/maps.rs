//! Maps, which are written in the order of their encoded keys.

use alloc::collections::BTreeMap;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashMap;

use super::collections::{Entries, InsertEntry, Refusal, read_map};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::wire::order::KeyOrder;

macro_rules! sorted_map {
    ($map:ident<K, V $(, $hasher:ident)?> where $($bounds:tt)*) => {
        impl<K, V $(, $hasher)?> Entries for $map<K, V $(, $hasher)?> {
            type Key = K;
            type Value = V;

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }

            fn entry_count(&self) -> usize {
                self.len()
            }
        }

        impl<K, V $(, $hasher)?> InsertEntry for $map<K, V $(, $hasher)?> where $($bounds)* {
            fn insert_new(&mut self, key: K, value: V) -> Result<(), Refusal> {
                Refusal::unless_new(self.insert(key, value).is_none())
            }
        }

        impl<K: Encode, V: Encode $(, $hasher)?> Encode for $map<K, V $(, $hasher)?> {
            const HEADS: Heads = Heads::MAP;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.finish_with(|writer| writer.map(self.len(), Some(KeyOrder::Bytewise), || self.iter()))
            }
        }

        impl<'de, K: Decode<'de>, V: Decode<'de> $(, $hasher)?> Decode<'de> for $map<K, V $(, $hasher)?> where $($bounds)* {
            const HEADS: Heads = Heads::MAP;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                read_map(decoder)
            }
        }
    };
}

sorted_map!(BTreeMap<K, V> where K: Ord);
#[cfg(feature = "std")]
sorted_map!(HashMap<K, V, H> where K: Eq + Hash, H: BuildHasher + Default);
