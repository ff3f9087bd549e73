//! Floats of the three widths.

use half::f16;

use crate::decode::decoder::Detached;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{EncodeFloats, MaxFloats};
use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{FLOAT16, FLOAT32, FLOAT64, Head};

/// What differs between the widths.
trait Float: Copy {
    fn shortest(self) -> Head;
    fn wide_bits(self) -> u64;
    fn read(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError>;
}

impl Float for f16 {
    #[inline]
    fn shortest(self) -> Head {
        Head { initial: FLOAT16, argument: self.to_bits().into() }
    }

    fn wide_bits(self) -> u64 {
        float::widen32(float::widen16(self.to_bits()))
    }

    #[inline]
    fn read(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        if let [FLOAT16, a, b, rest @ ..] = decoder.rest {
            decoder.rest = rest;
            return Ok(Self::from_be_bytes([*a, *b]));
        }
        decoder.float_of_any_form("f16", float::round64_to_16).map(Self::from_bits)
    }
}

impl Float for f32 {
    #[cfg_attr(for_speed, inline(always))]
    fn shortest(self) -> Head {
        float::shortest32(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        float::widen32(self.to_bits())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        match take_narrow(decoder) {
            Some(bits) => Ok(Self::from_bits(bits)),
            None => decoder.float_of_any_form("f32", float::round32).map(Self::from_bits),
        }
    }
}

impl Float for f64 {
    #[cfg_attr(for_speed, inline(always))]
    fn shortest(self) -> Head {
        float::shortest64(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        self.to_bits()
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        if !cfg!(for_size)
            && let Some(([FLOAT64, bytes @ ..], rest)) = decoder.rest.split_first_chunk::<9>()
        {
            decoder.rest = rest;
            return Ok(Self::from_be_bytes(*bytes));
        }
        let keep = |bits| Rounded { bits, exact: true, overflow: false };
        match take_narrow(decoder) {
            Some(bits) => Ok(Self::from_bits(float::widen32(bits))),
            None => decoder.float_of_any_form("f64", keep).map(Self::from_bits),
        }
    }
}

/// The quick path for a binary16 or binary32, which gives the bits of a binary32.
#[cfg_attr(for_speed, inline(always))]
fn take_narrow(decoder: &mut Decoder<'_>) -> Option<u32> {
    let (bits, rest) = match decoder.rest {
        _ if cfg!(for_size) => return None,
        [FLOAT32, a, b, c, d, rest @ ..] => (u32::from_be_bytes([*a, *b, *c, *d]), rest),
        [FLOAT16, a, b, rest @ ..] => (float::widen16(u16::from_be_bytes([*a, *b])), rest),
        _ => return None,
    };
    decoder.rest = rest;
    Some(bits)
}

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Encode for $float {
            const HEADS: Heads = Heads::FLOAT;

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.float(self.shortest())
            }
        }

        impl<'de> Decode<'de> for $float {
            const HEADS: Heads = Heads::FLOAT.also_reading(Heads::INTEGER.whole);
            const DETACHED: Option<Detached<Self>> = Some(Self::read);

            #[cfg_attr(for_speed, inline(always))]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                Self::read(decoder)
            }
        }

        impl MaxLen for $float {
            const MAX_LEN: usize = 1 + size_of::<Self>();
        }

        impl EncodeFloats for $float {
            #[inline]
            fn encode_floats<S: Sink>(&self, encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
                encoder.float(float::exactly(self.wide_bits(), width).ok_or(EncodeErrorKind::InexactFloat)?)
            }
        }

        impl MaxFloats for $float {
            const FLOATS: usize = 1;
            const HEADS_LEN: usize = 0;
        }
    )*};
}

floats!(f16 f32 f64);
