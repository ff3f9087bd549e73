//! `indexmap`: written in the order that it holds, since that is what one picks it for.

use core::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use crate::encode::writer::Writer;
use crate::types::collections::{Entries, InsertEntry, Refusal, read_map, read_set};
use crate::types::formats::EncodeItems;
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
        encoder.finish_with(|writer| writer.map(self.len(), None, || self.iter()))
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
        encoder.finish_with(|writer| self.write_items(writer, false))
    }
}

impl<T: Encode, H> EncodeItems for IndexSet<T, H> {
    fn write_items(&self, writer: &mut Writer<'_>, indefinite: bool) {
        writer.set((!indefinite).then_some(self.len()), None, self.iter());
    }
}

impl<'de, T: Decode<'de> + Eq + Hash, H: BuildHasher + Default> Decode<'de> for IndexSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, element| Refusal::unless_new(set.insert(element)))
    }
}
