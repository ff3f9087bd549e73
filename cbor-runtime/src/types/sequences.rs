//! Slices and arrays: byte strings when they hold `u8`, and arrays otherwise.

use crate::decode::error::Expected;
use crate::decode::items::BoundedArray;
use crate::decode::leaves::{self, Leaf};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{DecodeItems, EncodeFloats, EncodeItems, MaxFloats, MaxItems};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::{MaxLen, sequence_len};
use crate::wire::head::{ARRAY, BYTES, head_len};

pub(crate) const fn sequence_heads(of_bytes: bool) -> Heads {
    if of_bytes { Heads::BYTES } else { Heads::ARRAY }
}

impl<T: Encode> Encode for [T] {
    const HEADS: Heads = sequence_heads(T::IS_BYTE);

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        T::encode_slice(self, &[], encoder)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        T::encode_slice(self, prefix, encoder)
    }
}

impl<T: Encode> EncodeItems for [T] {
    fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
        encoder.sequence((!indefinite).then_some(self.len()), self)
    }
}

impl<T: EncodeFloats> EncodeFloats for [T] {
    fn encode_floats<S: Sink>(&self, mut encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
        encoder.open(ARRAY, Some(self.len()))?;
        for item in self {
            item.encode_floats(encoder.inner(), width)?;
        }
        encoder.close(false)
    }
}

/// Implements the encoding traits for a type that can be sliced.
macro_rules! written_as_slice {
    ($sequence:ty $(, const $capacity:ident $(, $len:ident: $bound:path)?)?) => {
        impl<T: Encode $(, const $capacity: usize $(, $len: $bound)?)?> Encode for $sequence {
            const HEADS: Heads = <[T]>::HEADS;

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.as_slice().encode(encoder)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.as_slice().encode_after(prefix, encoder)
            }
        }

        impl<T: Encode $(, const $capacity: usize $(, $len: $bound)?)?> EncodeItems for $sequence {
            fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
                self.as_slice().encode_items(encoder, indefinite)
            }
        }

        impl<T: EncodeFloats $(, const $capacity: usize $(, $len: $bound)?)?> EncodeFloats for $sequence {
            fn encode_floats<S: Sink>(&self, encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
                self.as_slice().encode_floats(encoder, width)
            }
        }

        $(
            impl<T: MaxLen, const $capacity: usize $(, $len: $bound)?> MaxLen for $sequence {
                const MAX_LEN: usize = sequence_len::<T>($capacity);
            }

            impl<T: MaxLen, const $capacity: usize $(, $len: $bound)?> MaxItems for $sequence {
                const COUNT: usize = $capacity;
                const ITEMS_LEN: usize = $capacity * T::MAX_LEN;
            }

            impl<T: MaxFloats, const $capacity: usize $(, $len: $bound)?> MaxFloats for $sequence {
                const FLOATS: usize = $capacity * T::FLOATS;
                const HEADS_LEN: usize = head_len($capacity as u64) + $capacity * T::HEADS_LEN;
            }
        )?
    };
}

written_as_slice!([T; N], const N);
#[cfg(feature = "alloc")]
written_as_slice!(alloc::vec::Vec<T>);
#[cfg(feature = "heapless")]
written_as_slice!(heapless::Vec<T, N, L>, const N, L: heapless::LenType);

impl<'de: 'a, 'a> Decode<'de> for &'a [u8] {
    const HEADS: Heads = Heads::BYTES;

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.borrow_string(BYTES)
    }

    const IS_LEAF: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        leaves::string(input, BYTES)
    }
}

impl<'de: 'a, 'a, const N: usize> Decode<'de> for &'a [u8; N] {
    const HEADS: Heads = Heads::BYTES;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        decoder.borrow_string(BYTES)?.try_into().map_err(|_| decoder.wrong_length(start, Expected::Bytes(N)))
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    const HEADS: Heads = sequence_heads(T::FROM_BYTE.is_some());

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let Some(from_byte) = T::FROM_BYTE else { return Self::decode_items(decoder) };
        let start = decoder.rest;
        if !cfg!(for_size)
            && let Some(Ok(bytes)) = decoder.take_definite(BYTES).map(<[u8; N]>::try_from)
        {
            return Ok(bytes.map(from_byte));
        }
        decoder.rest = start;
        let mut bytes = [0; N];
        fill_exactly(decoder, &mut bytes)?;
        Ok(bytes.map(from_byte))
    }
}

/// Reads a byte string, whole or in chunks, that is as long as `target`.
#[cfg_attr(for_speed, cold)]
fn fill_exactly(decoder: &mut Decoder<'_>, target: &mut [u8]) -> Result<(), DecodeError> {
    let (start, mut len) = (decoder.rest, 0usize);
    decoder.bytes_chunks(|chunk| {
        target.iter_mut().skip(len).zip(chunk).for_each(|(to, from)| *to = *from);
        len = len.wrapping_add(chunk.len());
    })?;
    if len == target.len() { Ok(()) } else { Err(decoder.wrong_length(start, Expected::Bytes(target.len()))) }
}

impl<'de, T: Decode<'de>, const N: usize> DecodeItems<'de> for [T; N] {
    fn decode_items(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let mut array = BoundedArray::open(decoder, N, N)?;
        let mut slots = [const { None }; N];
        for (index, slot) in slots.iter_mut().enumerate() {
            array.require(decoder)?;
            *slot = Some(T::decode(decoder).map_err(|error| error.at_index(index))?);
        }
        array.close(decoder)?;
        Ok(slots.map(filled))
    }
}

/// Every slot is filled by now. `unwrap` would link a panic into firmware, for a case that never comes.
#[inline]
fn filled<T>(slot: Option<T>) -> T {
    loop {
        match slot {
            Some(value) => return value,
            None => core::hint::spin_loop(),
        }
    }
}
