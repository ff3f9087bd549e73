//! `Result` and `Bound`: arrays that start with the number of a variant.

use core::ops::Bound;

use super::formats::longest;
use super::sequences::read_element;
use crate::decode::Failed;
use crate::decode::error::Expected;
use crate::decode::items::BoundedArray;
use crate::{
    Decode, DecodeError, DecodeErrorKind, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written,
};

/// Reads the number that an array starts with, which is below `count`. The variants 0 and 1 have one field.
fn open_variant<'de>(
    decoder: &mut Decoder<'de>,
    count: u64,
    expected: &'static str,
) -> Result<(u64, BoundedArray<'de>), Failed> {
    let mut ahead = decoder.fork();
    let number = BoundedArray::open(&mut ahead, if count > 2 { 1 } else { 2 }, 2).and_then(|array| {
        let first = ahead.fork();
        match read_element(&array, &mut ahead, 0)? {
            number if number < count => Ok(number),
            _ => Err(ahead.keep(first.mismatch(DecodeErrorKind::UnknownVariant, Expected::Type(expected)))),
        }
    });
    let number: u64 = number.map_err(|Failed| {
        decoder.rest = ahead.rest;
        decoder.keep(ahead.take_error())
    })?;
    let len = if number < 2 { 2 } else { 1 };
    let array = BoundedArray::open(decoder, len, len)?;
    decoder.rest = ahead.rest;
    Ok((number, array))
}

impl<T: Encode, E: Encode> Encode for Result<T, E> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Ok(value) => encoder.encode(&(0u8, value)),
            Err(error) => encoder.encode(&(1u8, error)),
        }
    }
}

impl<'de, T: Decode<'de>, E: Decode<'de>> Decode<'de> for Result<T, E> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.handing_out(|decoder| {
            let (number, array) = open_variant(decoder, 2, "0 for `Ok` or 1 for `Err`")?;
            let value = match number {
                0 => Ok(read_element(&array, decoder, 1)?),
                _ => Err(read_element(&array, decoder, 1)?),
            };
            array.close(decoder).map(|()| value)
        })
    }
}

impl<T: MaxLen, E: MaxLen> MaxLen for Result<T, E> {
    const MAX_LEN: usize = 2 + longest(&[T::MAX_LEN, E::MAX_LEN]);
}

impl<T: Encode> Encode for Bound<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Self::Included(value) => encoder.encode(&(0u8, value)),
            Self::Excluded(value) => encoder.encode(&(1u8, value)),
            Self::Unbounded => encoder.encode(&(2u8,)),
        }
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Bound<T> {
    const HEADS: Heads = Heads::ARRAY;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.handing_out(|decoder| {
            let (number, array) = open_variant(decoder, 3, "0 for included, 1 for excluded or 2 for unbounded")?;
            let bound = match number {
                0 => Self::Included(read_element(&array, decoder, 1)?),
                1 => Self::Excluded(read_element(&array, decoder, 1)?),
                _ => Self::Unbounded,
            };
            array.close(decoder).map(|()| bound)
        })
    }
}

impl<T: MaxLen> MaxLen for Bound<T> {
    const MAX_LEN: usize = 2 + T::MAX_LEN;
}
