//! Floats of the three widths.

use half::f16;

use crate::decode::decoder::Detached;
use crate::decode::error::Fault;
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
    fn shortest(self) -> Head;
    /// The same, with no branch on the width.
    fn packed(self) -> Packed;
    fn wide_bits(self) -> u64;
    fn read_usual(input: &[u8]) -> Leaf<'_, Self>;
    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Fault>;
}

impl Float for f16 {
    #[inline]
    fn shortest(self) -> Head {
        Head { initial: FLOAT16, argument: self.to_bits().into() }
    }

    #[inline]
    fn packed(self) -> Packed {
        self.shortest().pack()
    }

    fn wide_bits(self) -> u64 {
        float::widen32(float::widen16(self.to_bits()))
    }

    #[inline]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        let [FLOAT16, first, second, rest @ ..] = input else { return None };
        Some((Self::from_be_bytes([*first, *second]), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Fault> {
        decoder.float(|head| float::widen(head).map(float::round64_to_16), float::round64_to_16).map(Self::from_bits)
    }
}

impl Float for f32 {
    fn shortest(self) -> Head {
        float::shortest32(self.to_bits())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn packed(self) -> Packed {
        pack32(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        float::widen32(self.to_bits())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        leaves::float32(input).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Fault> {
        decoder.float(|head| float::widen_to_32(head).map(Rounded::exact), float::round32).map(Self::from_bits)
    }
}

impl Float for f64 {
    fn shortest(self) -> Head {
        float::shortest64(self.to_bits())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn packed(self) -> Packed {
        pack64(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        self.to_bits()
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_usual(input: &[u8]) -> Leaf<'_, Self> {
        leaves::float64(input).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Fault> {
        decoder.float(|head| float::widen(head).map(Rounded::exact), Rounded::exact).map(Self::from_bits)
    }
}

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Encode for $float {
            const HEADS: Heads = Heads::FLOAT;

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.encode_after(&[], encoder)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                if cfg!(for_size) {
                    return encoder.after(prefix)?.exact(self.shortest());
                }
                encoder.packed(prefix, self.packed())
            }
        }

        impl<'de> Decode<'de> for $float {
            const HEADS: Heads = Heads::FLOAT.also_reading(Heads::INTEGER.whole);
            const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());
            const IS_LEAF: bool = true;

            #[cfg_attr(for_speed, inline(always))]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.scalar()
            }

            const SCALAR: Option<&'static str> = Some(stringify!($float));

            #[inline(always)]
            fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
                Self::read_any(decoder)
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
                encoder.exact(float::exactly(self.wide_bits(), width).ok_or(EncodeErrorKind::InexactFloat)?)
            }
        }

        impl MaxFloats for $float {
            const FLOATS: usize = 1;
            const HEADS_LEN: usize = 0;
        }
    )*};
}

floats!(f16 f32 f64);
