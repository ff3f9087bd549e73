//! Slices and arrays: byte strings when they hold `u8`, and arrays otherwise.

use super::formats::{EncodeFloats, MaxFloats, MaxItems};
use crate::collections::read::filled;
use crate::decode::decoder::Form;
use crate::decode::error::{Expected, Step};
use crate::decode::items::BoundedArray;
use crate::decode::{Decode, DecodeError, Decoder, Failed, leaves};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::{MaxLen, sequence_len};
use crate::wire::head::{ARRAY, BYTES, head_len};

pub(crate) const fn sequence_heads(of_bytes: bool) -> Heads {
    if of_bytes { Heads::BYTES } else { Heads::ARRAY }
}

impl<T: Encode> Encode for [T] {
    const HEADS: Heads = sequence_heads(T::IS_BYTE);

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        match T::__bytes(self) {
            Some(bytes) => writer.string(BYTES, bytes),
            None => {
                writer.open(ARRAY, Some(self.len()));
                writer.items(self);
            }
        }
    }

    #[inline(always)]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        Leaf::string(BYTES, T::__bytes(self)?)
    }
}

impl<T: EncodeFloats> EncodeFloats for [T] {
    fn write_floats(&self, writer: &mut Writer<'_>, width: u8) {
        writer.open(ARRAY, Some(self.len()));
        self.iter().for_each(|item| item.write_floats(writer, width));
    }
}

/// Implements the encoding traits for a type that can be sliced.
macro_rules! written_as_slice {
    ($sequence:ty $(, const $capacity:ident $(, $len:ident: $bound:path)?)?) => {
        impl<T: Encode $(, const $capacity: usize $(, $len: $bound)?)?> Encode for $sequence {
            const HEADS: Heads = <[T]>::HEADS;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                self.as_slice().__write(writer);
            }

            #[inline(always)]
            fn __leaf(&self) -> Option<Leaf<'_>> {
                self.as_slice().__leaf()
            }
        }

        impl<T: EncodeFloats $(, const $capacity: usize $(, $len: $bound)?)?> EncodeFloats for $sequence {
            fn write_floats(&self, writer: &mut Writer<'_>, width: u8) {
                self.as_slice().write_floats(writer, width);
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
    const __FORM: Form<Self> = Form::PLAIN.leaf(Self::default);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.leaf().map_or_else(|| decoder.borrow_string(BYTES), Ok)
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
        leaves::string(input, BYTES)
    }
}

impl<'de: 'a, 'a, const N: usize> Decode<'de> for &'a [u8; N] {
    const HEADS: Heads = Heads::BYTES;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        decoder.decode::<&[u8]>()?.try_into().map_err(|_| decoder.wrong_length(start, Expected::Bytes(N)))
    }
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    const HEADS: Heads = sequence_heads(T::__FORM.from_byte.is_some());

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        let Some(from_byte) = (const { T::__FORM.from_byte }) else { return read_array(decoder) };
        if let Some(array) = decoder.leaf() {
            return Ok(array);
        }
        let mut bytes = [0; N];
        decoder.by_hand(|decoder| fill_exactly(decoder, &mut bytes)).map(|()| bytes.map(from_byte))
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
        let (from_byte, (bytes, rest)) = (const { T::__FORM.from_byte }?, leaves::string(input, BYTES)?);
        Some((<[u8; N]>::try_from(bytes).ok()?.map(from_byte), rest))
    }
}

/// Reads a byte string, whole or in chunks, that is as long as `target`.
#[cold]
fn fill_exactly(decoder: &mut Decoder<'_>, target: &mut [u8]) -> Result<(), DecodeError> {
    let (start, mut len) = (decoder.rest, 0usize);
    decoder.bytes_chunks(|chunk| {
        target.iter_mut().skip(len).zip(chunk).for_each(|(to, from)| *to = *from);
        len = len.wrapping_add(chunk.len());
    })?;
    if len == target.len() { Ok(()) } else { Err(decoder.wrong_length(start, Expected::Bytes(target.len()))) }
}

#[inline]
fn read_array<'de, T: Decode<'de>, const N: usize>(decoder: &mut Decoder<'de>) -> Result<[T; N], Failed> {
    let array = BoundedArray::open(decoder, N, N)?;
    let mut slots = [const { None }; N];
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = Some(read_element(&array, decoder, index)?);
    }
    array.close(decoder)?;
    Ok(slots.map(filled))
}

/// Reads an element of an array or tuple.
#[inline(always)]
pub(crate) fn read_element<'de, T: Decode<'de>>(
    array: &BoundedArray<'de>,
    decoder: &mut Decoder<'de>,
    index: usize,
) -> Result<T, Failed> {
    // A break is no leaf.
    if let Some(value) = decoder.leaf() {
        return Ok(value);
    }
    array.require(decoder)?;
    T::__read(decoder).map_err(|Failed| decoder.failed_in(Step::Index(index)))
}
