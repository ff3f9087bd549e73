//! Floats of the three widths.

use half::f16;

use super::formats::{EncodeFloats, MaxFloats};
use crate::decode::decoder::Form;
use crate::decode::error::Expected;
use crate::decode::{Decode, DecodeError, Decoder, Failed, leaves};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{FLOAT16, Head};
use crate::wire::unbranched::{Packed, pack32, pack64};

/// What differs between the widths.
trait Float: Copy {
    fn shortest(self) -> Head;
    fn wide_bits(self) -> u64;
    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Failed>;
    // The shortcuts.
    fn packed(self) -> Option<Packed>;
    fn read_usual(input: &[u8], in_run: bool) -> leaves::Leaf<'_, Self>;
}

impl Float for f16 {
    fn shortest(self) -> Head {
        Head { initial: FLOAT16, argument: self.to_bits().into() }
    }

    fn wide_bits(self) -> u64 {
        float::widen32(float::widen16(self.to_bits()))
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Failed> {
        decoder
            .float(&Expected::Type("f16"), |head| float::widen(head).map(float::round64_to_16), float::round64_to_16)
            .map(Self::from_bits)
    }

    #[inline(always)]
    fn packed(self) -> Option<Packed> {
        Some(Packed { initial: FLOAT16, tail: u64::from(self.to_bits()) << 48, len: 3 })
    }

    #[inline(always)]
    fn read_usual(input: &[u8], _: bool) -> leaves::Leaf<'_, Self> {
        let [FLOAT16, first, second, rest @ ..] = input else { return None };
        Some((Self::from_be_bytes([*first, *second]), rest))
    }
}

impl Float for f32 {
    fn shortest(self) -> Head {
        float::shortest32(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        float::widen32(self.to_bits())
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Failed> {
        decoder
            .float(&Expected::Type("f32"), |head| float::widen_to_32(head).map(Rounded::exact), float::round32)
            .map(Self::from_bits)
    }

    #[inline(always)]
    fn packed(self) -> Option<Packed> {
        pack32(self.to_bits())
    }

    #[inline(always)]
    fn read_usual(input: &[u8], _: bool) -> leaves::Leaf<'_, Self> {
        leaves::float32(input).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }
}

impl Float for f64 {
    fn shortest(self) -> Head {
        float::shortest64(self.to_bits())
    }

    fn wide_bits(self) -> u64 {
        self.to_bits()
    }

    fn read_any(decoder: &mut Decoder<'_>) -> Result<Self, Failed> {
        decoder
            .float(&Expected::Type("f64"), |head| float::widen(head).map(Rounded::exact), Rounded::exact)
            .map(Self::from_bits)
    }

    #[inline(always)]
    fn packed(self) -> Option<Packed> {
        pack64(self.to_bits())
    }

    #[inline(always)]
    fn read_usual(input: &[u8], in_run: bool) -> leaves::Leaf<'_, Self> {
        leaves::float64(input, in_run).map(|(bits, rest)| (Self::from_bits(bits), rest))
    }
}

macro_rules! floats {
    ($($float:ident)*) => {$(
        impl Encode for $float {
            const HEADS: Heads = Heads::FLOAT;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                writer.exact(self.shortest());
            }

            #[inline(always)]
            fn __leaf(&self) -> Option<Leaf<'_>> {
                self.packed().map(Leaf::head)
            }
        }

        impl<'de> Decode<'de> for $float {
            const HEADS: Heads = Heads::FLOAT.also_reading(Heads::INTEGER.whole);
            const __FORM: Form<Self> = Form::owned(|decoder| decoder.read()).leaf(Self::default);

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            #[inline]
            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                decoder.leaf().map_or_else(|| Self::read_any(decoder), Ok)
            }

            #[inline(always)]
            fn __read_leaf(input: &'de [u8], in_run: bool) -> leaves::Leaf<'de, Self> {
                Self::read_usual(input, in_run)
            }
        }

        impl MaxLen for $float {
            const MAX_LEN: usize = 1 + size_of::<Self>();
        }

        impl EncodeFloats for $float {
            fn write_floats(&self, writer: &mut Writer<'_>, width: u8) {
                match float::exactly(self.wide_bits(), width) {
                    Some(head) => writer.exact(head),
                    None => writer.fail(EncodeErrorKind::InexactFloat),
                }
            }
        }

        impl MaxFloats for $float {
            const FLOATS: usize = 1;
            const HEADS_LEN: usize = 0;
        }
    )*};
}

floats!(f16 f32 f64);
