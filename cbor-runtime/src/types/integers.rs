//! Integers and booleans.

use core::num::NonZero;

use crate::decode::decoder::Form;
use crate::decode::error::{Expected, Fault};
use crate::decode::{Decode, DecodeError, Decoder, Failed, leaves};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::{BIGNUM, Heads};
use crate::max_len::MaxLen;
use crate::wire::head::{FALSE, NEGATIVE, SIMPLE, UNSIGNED, big_endian, head_len};
use crate::wire::integer::IntegerType;
use crate::wire::tag_numbers::{NEGATIVE_BIGNUM, POSITIVE_BIGNUM};
use crate::wire::unbranched::{Packed, pack, pack_byte};

trait Integer: Copy {
    const TYPE: IntegerType;

    /// The major type and the argument.
    fn split(self) -> (u8, u64);
}

const fn integer_heads(signed: bool) -> Heads {
    if signed { Heads::INTEGER } else { Heads::UNSIGNED }.also_reading(BIGNUM)
}

/// The bracketed items go into the `Encode` and `MaxLen` impls, and the expression changes the `Form`.
macro_rules! integer {
    ($integer:ident $(, [$($encode:item)*], [$($max_len:item)*], $($fact:ident: $value:expr),*)?) => {
        impl Integer for $integer {
            const TYPE: IntegerType = IntegerType(Self::MAX.count_ones() as u8);

            #[inline]
            fn split(self) -> (u8, u64) {
                // All ones for a negative number, whose argument is its complement.
                let sign = if Self::MIN == 0 { 0 } else { self >> (Self::BITS - 1) };
                (sign as u8 & NEGATIVE, (self ^ sign) as u64 & Self::MAX as u64)
            }
        }

        impl Encode for $integer {
            const HEADS: Heads = integer_heads(Self::MIN != 0);

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                let (major, argument) = self.split();
                writer.head(major, argument);
            }

            #[inline(always)]
            fn __leaf(&self) -> Option<Leaf<'_>> {
                let (major, argument) = self.split();
                Some(Leaf::head(if Self::BITS == 8 { pack_byte(major, argument as u8) } else { pack(major, argument) }))
            }

            $($($encode)*)?
        }

        impl<'de> Decode<'de> for $integer {
            const HEADS: Heads = integer_heads(Self::MIN != 0);
            const __FORM: Form<Self> =
                Form { leaf: Some(Self::default), $($($fact: Some($value),)*)? ..Form::owned(|decoder| decoder.read()) };

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            #[inline]
            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                decoder.leaf().map_or_else(|| decoder.integer(Self::TYPE).map(|bits| bits as Self), Ok)
            }

            #[inline(always)]
            fn __read_leaf(input: &'de [u8], in_run: bool) -> leaves::Leaf<'de, Self> {
                let (bits, rest) = if in_run { Self::TYPE.read_in_run(input) } else { Self::TYPE.read(input) }?;
                Some((bits as Self, rest))
            }
        }

        impl MaxLen for $integer {
            const MAX_LEN: usize = head_len(Self::MAX as u64);
            $($($max_len)*)?
        }
    };
}

integer!(
    u8,
    [
        const IS_BYTE: bool = true;
        #[inline]
        fn __bytes(items: &[u8]) -> Option<&[u8]> {
            Some(items)
        }
    ],
    [const IS_BYTE: bool = true;],
    from_byte: |byte| byte,
    from_bytes: |bytes| bytes
);
integer!(u16);
integer!(u32);
integer!(u64);
integer!(usize);
integer!(i8);
integer!(i16);
integer!(i32);
integer!(i64);
integer!(isize);

/// Writes `-1 - argument` or `argument`, given big-endian, as a head if it fits and else as a bignum.
pub(crate) fn write_big<S: Sink>(
    encoder: Encoder<'_, S>,
    negative: bool,
    argument: &[u8],
) -> Result<Written, EncodeError> {
    let zeros = argument.iter().take_while(|&&digit| digit == 0).count();
    let digits = argument.get(zeros..).unwrap_or_default();
    if digits.len() > 8 {
        return encoder.tag(if negative { NEGATIVE_BIGNUM } else { POSITIVE_BIGNUM })?.bytes(digits);
    }
    encoder.finish_with(|writer| writer.head(if negative { NEGATIVE } else { UNSIGNED }, big_endian(digits)))
}

/// The heads of an integer of any size.
pub(crate) const BIG_HEADS: Heads =
    Heads::any_of(&[Heads::INTEGER, Heads::tag(POSITIVE_BIGNUM), Heads::tag(NEGATIVE_BIGNUM)]);

macro_rules! wide_integer {
    ($integer:ident, $heads:expr) => {
        impl Encode for $integer {
            const HEADS: Heads = $heads;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                let negative = Self::MIN != 0 && self.leading_zeros() == 0;
                write_big(encoder, negative, &if negative { !*self } else { *self }.to_be_bytes())
            }
        }

        impl<'de> Decode<'de> for $integer {
            const HEADS: Heads = $heads;
            const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                let read = decoder.wide_integer(|negative, argument| {
                    let argument = Self::try_from(argument).ok().filter(|_| !negative || Self::MIN != 0)?;
                    Some(if negative { !argument } else { argument })
                });
                read.map_err(|fault| decoder.explain(fault, Expected::Type(stringify!($integer))))
            }
        }

        impl MaxLen for $integer {
            const MAX_LEN: usize = 2 + size_of::<Self>();
        }
    };
}

wide_integer!(u128, Heads::any_of(&[Heads::UNSIGNED, Heads::tag(POSITIVE_BIGNUM)]));
wide_integer!(i128, BIG_HEADS);

macro_rules! non_zero {
    ($($integer:ident)*) => {$(
        impl Encode for NonZero<$integer> {
            const HEADS: Heads = <$integer as Encode>::HEADS;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.get().encode(encoder)
            }
        }

        impl<'de> Decode<'de> for NonZero<$integer> {
            const HEADS: Heads = <$integer as Decode>::HEADS;
            const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                let start = decoder.rest;
                Self::new(decoder.decode()?)
                    .ok_or_else(|| decoder.out_of_range(start, concat!("non-zero ", stringify!($integer))))
            }
        }

        impl MaxLen for NonZero<$integer> {
            const MAX_LEN: usize = $integer::MAX_LEN;
        }
    )*};
}

non_zero!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Encode for bool {
    const HEADS: Heads = Heads::BOOL;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        writer.head(SIMPLE, u64::from(FALSE - SIMPLE) + u64::from(*self));
    }

    #[inline(always)]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        Some(Leaf::head(Packed::byte(FALSE + u8::from(*self))))
    }
}

impl<'de> Decode<'de> for bool {
    const HEADS: Heads = Heads::BOOL;
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read()).leaf(Self::default);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        let Some((truth, rest)) = leaves::boolean(decoder.rest) else {
            return Err(decoder.fail(Fault::WrongType, &Expected::Type("bool")));
        };
        decoder.rest = rest;
        Ok(truth)
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
        leaves::boolean(input)
    }
}

impl MaxLen for bool {
    const MAX_LEN: usize = 1;
}
