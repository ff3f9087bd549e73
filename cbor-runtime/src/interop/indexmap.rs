//! `indexmap`: written in the order that it holds, since that is what one picks it for.

use core::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use crate::derived::{EncodeItems, Entries, InsertEntry, Refusal, read_map, read_set};
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

impl<K, V, H> Entries for IndexMap<K, V, H> {
    type Key = K;
    type Value = V;

    fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
        self.iter()
    }

    fn entry_count(&self) -> usize {
        self.len()
    }
}

impl<K: Eq + Hash, V, H: BuildHasher + Default> InsertEntry for IndexMap<K, V, H> {
    fn insert_new(&mut self, key: K, value: V) -> Result<(), Refusal> {
        Refusal::unless_new(self.insert(key, value).is_none())
    }
}

impl<K: Encode, V: Encode, H> Encode for IndexMap<K, V, H> {
    const HEADS: Heads = Heads::MAP;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        let mut map = encoder.map(self.len())?;
        self.iter().try_for_each(|(key, value)| map.entry(key, value))?;
        map.end()
    }
}

impl<'de, K: Decode<'de> + Eq + Hash, V: Decode<'de>, H: BuildHasher + Default> Decode<'de> for IndexMap<K, V, H> {
    const HEADS: Heads = Heads::MAP;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_map(decoder)
    }
}

impl<T: Encode, H> Encode for IndexSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.encode_items(encoder, false)
    }
}

impl<T: Encode, H> EncodeItems for IndexSet<T, H> {
    fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
        encoder.sequence((!indefinite).then_some(self.len()), self)
    }
}

impl<'de, T: Decode<'de> + Eq + Hash, H: BuildHasher + Default> Decode<'de> for IndexSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, element| Refusal::unless_new(set.insert(element)))
    }
}
