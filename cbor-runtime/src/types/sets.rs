//! Sets: arrays in which no element may come twice.

use alloc::collections::BTreeSet;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashSet;

use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{EncodeItems, Refusal, read_set};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;

impl<T: Encode> Encode for BTreeSet<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.encode_items(encoder, false)
    }
}

impl<T: Encode> EncodeItems for BTreeSet<T> {
    fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
        encoder.sequence((!indefinite).then_some(self.len()), self)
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
        self.encode_items(encoder, false)
    }
}

#[cfg(feature = "std")]
impl<T: Encode, H> EncodeItems for HashSet<T, H> {
    fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
        crate::encode::sorted::write_set(encoder, (!indefinite).then_some(self.len()), self.iter())
    }
}

#[cfg(feature = "std")]
impl<'de, T: Decode<'de> + Eq + Hash, H: BuildHasher + Default> Decode<'de> for HashSet<T, H> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_set(decoder, |set: &mut Self, element| Refusal::unless_new(set.insert(element)))
    }
}
