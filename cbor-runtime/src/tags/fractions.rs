//! Tags 4 and 5.

use crate::decode::items::BoundedArray;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::ItemKind;
use crate::wire::tag_numbers::{BIGFLOAT, DECIMAL_FRACTION};

/// A type that is always written as an integer or a bignum.
pub trait Mantissa {}

macro_rules! mantissas {
    ($($integer:ty)*) => {$(impl Mantissa for $integer {})*};
}

mantissas!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

/// Tag 4: `mantissa` × 10 ^ `exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DecimalFraction<M = i64> {
    /// The power of ten.
    pub exponent: i64,
    /// The digits.
    pub mantissa: M,
}

/// Tag 5: `mantissa` × 2 ^ `exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bigfloat<M = i64> {
    /// The power of two.
    pub exponent: i64,
    /// The digits.
    pub mantissa: M,
}

fn read_pair<'de, M: Decode<'de>>(decoder: &mut Decoder<'de>) -> Result<(i64, M), DecodeError> {
    let array = decoder.handing_out(|decoder| BoundedArray::open(decoder, 2, 2))?;
    decoder.handing_out(|decoder| array.require(decoder))?;
    // An integer field also reads bignums, which an exponent must not be.
    if decoder.peek()? == ItemKind::Tag {
        return Err(decoder.wrong_type("integer exponent"));
    }
    let exponent = decoder.decode()?;
    decoder.handing_out(|decoder| array.require(decoder))?;
    let mantissa = decoder.decode()?;
    decoder.handing_out(|decoder| array.close(decoder)).map(|()| (exponent, mantissa))
}

macro_rules! fraction {
    ($fraction:ident, $tag:ident) => {
        impl<M: Mantissa + Encode> Encode for $fraction<M> {
            const HEADS: Heads = Heads::tag($tag);

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                (self.exponent, &self.mantissa).encode(encoder.tag($tag)?)
            }
        }

        impl<'de, M: Mantissa + Decode<'de>> Decode<'de> for $fraction<M> {
            const HEADS: Heads = Heads::tag($tag);

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.tagged($tag, read_pair).map(|(exponent, mantissa)| Self { exponent, mantissa })
            }
        }

        impl<M: Mantissa + MaxLen> MaxLen for $fraction<M> {
            const MAX_LEN: usize = 1 + <(i64, M)>::MAX_LEN;
        }
    };
}

fraction!(DecimalFraction, DECIMAL_FRACTION);
fraction!(Bigfloat, BIGFLOAT);
