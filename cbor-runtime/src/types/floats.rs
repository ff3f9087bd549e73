//! Floats of the three widths.

use half::f16;

use crate::decode::decoder::Detached;
use crate::decode::leaves::{self, Leaf};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{EncodeFloats, MaxFloats};
use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{FLOAT16, Head, Packed};
use crate::wire::unbranched::{pack32, pack64};

/// What differs between the widths.
trait Float: Copy {
    fn shortest(self) -> Packed;
    fn wide_bits(self) -> u64;
    fn read_usual(input: &[u8]) -> Leaf<'_, Self>;
    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError>;
}

impl Float for f16 {
    #[inline]
    fn shortest(self) -> Packed {
        Head { initial: FLOAT16, argument: self.to_bits().into() }.pack()
    }

    fn wide_bits(self) -> u64 {
        float::widen32(float::widen16(self.to_bits()))
    }

    #[inline]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        let [FLOAT16, first, second, rest @ ..] = input else { return None };
        Some((Self::from_be_bytes([*first, *second]), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        decoder.float("f16", float::round64_to_16).map(Self::from_bits)
    }
}

impl Float for f32 {
    #[cfg_attr(for_speed, inline(always))]
    fn shortest(self) -> Packed {
        pack32(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        float::widen32(self.to_bits())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        leaves::float32(input).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        decoder.float("f32", float::round32).map(Self::from_bits)
    }
}

impl Float for f64 {
    #[cfg_attr(for_speed, inline(always))]
    fn shortest(self) -> Packed {
        pack64(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        self.to_bits()
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        leaves::float64(input).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, DecodeError> {
        decoder.float("f64", |bits| Rounded { bits, exact: true, overflow: false }).map(Self::from_bits)
    }
}

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Encode for $float {
            const HEADS: Heads = Heads::FLOAT;

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.packed(&[], self.shortest())
            }

            #[cfg_attr(for_speed, inline(always))]
            fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.packed(prefix, self.shortest())
            }
        }

        impl<'de> Decode<'de> for $float {
            const HEADS: Heads = Heads::FLOAT.also_reading(Heads::INTEGER.whole);
            const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());
            const IS_LEAF: bool = true;

            #[cfg_attr(for_speed, inline(always))]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                match decoder.leaf() {
                    Some(value) => Ok(value),
                    None => Self::read_any(decoder),
                }
            }

            #[cfg_attr(for_speed, inline(always))]
            fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
                Self::read_usual(input)
            }
        }

        impl MaxLen for $float {
            const MAX_LEN: usize = 1 + size_of::<Self>();
        }

        impl EncodeFloats for $float {
            #[inline]
            fn encode_floats<S: Sink>(&self, encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
                encoder.packed(&[], float::exactly(self.wide_bits(), width).ok_or(EncodeErrorKind::InexactFloat)?.pack())
            }
        }

        impl MaxFloats for $float {
            const FLOATS: usize = 1;
            const HEADS_LEN: usize = 0;
        }
    )*};
}

floats!(f16 f32 f64);
