//! Sequences that grow.

use alloc::borrow::Cow;
use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use super::sequences::sequence_heads;
use crate::decode::decoder::Detached;
use crate::decode::leaves::Leaf;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{DecodeItems, EncodeItems};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::wire::head::ARRAY;

impl<'de, T: Decode<'de>> Decode<'de> for Vec<T> {
    const HEADS: Heads = sequence_heads(T::FROM_BYTE.is_some());
    const DETACHED: Option<Detached<Self>> = match T::DETACHED {
        Some(_) => Some(|decoder| match (T::FROM_BYTE, T::DETACHED) {
            (None, Some(read)) => read_elements(decoder, |_| None, read),
            (from_byte, _) => Ok(decoder.cow_bytes()?.iter().filter_map(|&byte| Some(from_byte?(byte))).collect()),
        }),
        None => None,
    };

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        match T::FROM_BYTE {
            Some(from_byte) => Ok(decoder.cow_bytes()?.iter().map(|&byte| from_byte(byte)).collect()),
            None => Self::decode_items(decoder),
        }
    }
}

impl<'de, T: Decode<'de>> DecodeItems<'de> for Vec<T> {
    #[inline]
    fn decode_items(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        read_elements(
            decoder,
            #[inline(always)]
            |input| T::read_leaf_in_run(input),
            T::decode,
        )
    }
}

#[inline]
fn read_elements<'de, T>(
    decoder: &mut Decoder<'de>,
    read_leaf: impl Fn(&'de [u8]) -> Leaf<'de, T>,
    read: impl Fn(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<Vec<T>, DecodeError> {
    let mut items = decoder.open(ARRAY)?;
    decoder.reserving::<T, _>(items, |decoder, capacity| {
        let mut elements = Vec::with_capacity(capacity);
        loop {
            let mut input = decoder.rest;
            while !cfg!(for_size)
                && !items.is_spent()
                && let Some((element, rest)) = read_leaf(input)
            {
                elements.push(element);
                items.count_off();
                input = rest;
            }
            decoder.rest = input;
            if !items.next(decoder) {
                decoder.leave();
                return Ok(elements);
            }
            elements.push(read(decoder).map_err(|error| error.at_index(elements.len()))?);
        }
    })
}

impl<'de: 'a, 'a, T: Decode<'de> + Clone> Decode<'de> for Cow<'a, [T]> {
    const HEADS: Heads = <Vec<T> as Decode>::HEADS;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        if let Some(from_bytes) = T::FROM_BYTES
            && let Some(bytes) = decoder.take_definite(crate::wire::head::BYTES)
        {
            return Ok(Cow::Borrowed(from_bytes(bytes)));
        }
        Vec::decode(decoder).map(Cow::Owned)
    }
}

impl<'de: 'a, 'a, T: Decode<'de> + Clone> DecodeItems<'de> for Cow<'a, [T]> {
    fn decode_items(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        Vec::decode_items(decoder).map(Cow::Owned)
    }
}

macro_rules! always_an_array {
    ($($list:ident)*) => {$(
        impl<T: Encode> Encode for $list<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.encode_items(encoder, false)
            }
        }

        impl<T: Encode> EncodeItems for $list<T> {
            fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
                encoder.sequence((!indefinite).then_some(self.len()), self)
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $list<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                Vec::decode_items(decoder).map(Self::from_iter)
            }
        }
    )*};
}

always_an_array!(VecDeque LinkedList);
