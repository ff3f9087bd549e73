//! Sets: arrays in which no element may come twice.

use alloc::collections::BTreeSet;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashSet;

use super::collections::{Refusal, read_set};
use super::formats::EncodeItems;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;

impl<T: Encode> Encode for BTreeSet<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| self.write_items(writer, false))
    }
}

impl<T: Encode> EncodeItems for BTreeSet<T> {
    fn write_items(&self, writer: &mut Writer<'_>, indefinite: bool) {
        writer.set((!indefinite).then_some(self.len()), None, self.iter());
    }
}

impl<'de, T: Decode<'de> + Ord> Decode<'de> for BTreeSet<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, element| Refusal::unless_new(set.insert(element)))
    }
}

#[cfg(feature = "std")]
impl<T: Encode, H> Encode for HashSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| self.write_items(writer, false))
    }
}

#[cfg(feature = "std")]
impl<T: Encode, H> EncodeItems for HashSet<T, H> {
    fn write_items(&self, writer: &mut Writer<'_>, indefinite: bool) {
        writer.set((!indefinite).then_some(self.len()), Some(crate::wire::order::KeyOrder::Bytewise), self.iter());
    }
}

#[cfg(feature = "std")]
impl<'de, T: Decode<'de> + Eq + Hash, H: BuildHasher + Default> Decode<'de> for HashSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, element| Refusal::unless_new(set.insert(element)))
    }
}
