//! Integers and booleans.

use core::num::NonZero;

use crate::decode::decoder::{Detached, FromBytes};
use crate::decode::error::Fault;
use crate::decode::leaves::{self, IntegerType, Leaf};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::{BIGNUM, Heads};
use crate::max_len::MaxLen;
use crate::wire::head::{BYTES, FALSE, NEGATIVE, Packed, UNSIGNED, head_len};
use crate::wire::tag_numbers::{NEGATIVE_BIGNUM, POSITIVE_BIGNUM};
use crate::wire::unbranched::{pack, pack_byte};

trait Range {
    const TYPE: IntegerType;
}

const fn integer_heads(signed: bool) -> Heads {
    if signed { Heads::INTEGER } else { Heads::UNSIGNED }.also_reading(BIGNUM)
}

/// The bracketed items go into the `Encode`, `Decode` and `MaxLen` impls.
macro_rules! integer {
    ($integer:ident $(, [$($encode:item)*], [$($decode:item)*], [$($max_len:item)*])?) => {
        impl Range for $integer {
            const TYPE: IntegerType =
                IntegerType { max: Self::MAX as u64, signed: Self::MIN != 0 };
        }

        impl Encode for $integer {
            const HEADS: Heads = integer_heads(Self::MIN != 0);

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                self.encode_after(&[], encoder)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                // All ones for a negative number, whose argument is its complement.
                let sign = if Self::MIN == 0 { 0 } else { *self >> (Self::BITS - 1) };
                let (major, argument) = (sign as u8 & NEGATIVE, (*self ^ sign) as u64 & Self::MAX as u64);
                match Self::BITS {
                    _ if cfg!(for_size) => encoder.after(prefix)?.scalar(major, argument),
                    8 => encoder.packed(prefix, pack_byte(major, argument as u8)),
                    _ => encoder.packed(prefix, pack(major, argument)),
                }
            }

            $($($encode)*)?
        }

        impl<'de> Decode<'de> for $integer {
            const HEADS: Heads = integer_heads(Self::MIN != 0);
            const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());

            #[cfg_attr(for_speed, inline(always))]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.scalar()
            }

            const SCALAR: Option<&'static str> = Some(stringify!($integer));

            #[inline(always)]
            fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
                decoder.integer(&Self::TYPE).map(|bits| bits as Self)
            }

            const IS_LEAF: bool = true;

            #[cfg_attr(for_speed, inline(always))]
            fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
                Self::TYPE.read(input).map(|(bits, rest)| (bits as Self, rest))
            }

            #[cfg_attr(for_speed, inline(always))]
            fn read_leaf_in_run(input: &'de [u8]) -> Leaf<'de, Self> {
                Self::TYPE.read_in_run(input).map(|(bits, rest)| (bits as Self, rest))
            }

            $($($decode)*)?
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
        #[cfg_attr(for_speed, inline(always))]
        fn encode_slice<S: Sink>(items: &[u8], prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
            encoder.string(prefix, BYTES, items)
        }
        const IS_BYTE: bool = true;
    ],
    [
        const FROM_BYTE: Option<fn(u8) -> u8> = Some(|byte| byte);
        const FROM_BYTES: Option<FromBytes<u8>> = Some(|bytes| bytes);
    ],
    [const IS_BYTE: bool = true;]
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
    let small = digits.iter().fold(0, |sum, &digit| sum << 8 | u64::from(digit));
    encoder.scalar(if negative { NEGATIVE } else { UNSIGNED }, small)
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
            const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.scalar()
            }

            const SCALAR: Option<&'static str> = Some(stringify!($integer));

            fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
                decoder.any_integer(|negative, argument: u128| {
                    let argument = Self::try_from(argument).ok().filter(|_| !negative || Self::MIN != 0)?;
                    Some(if negative { !argument } else { argument })
                })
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

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.verbatim(&[FALSE + u8::from(*self)])
    }

    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.packed(prefix, Packed { initial: FALSE + u8::from(*self), tail: 0, len: 1 })
    }
}

impl<'de> Decode<'de> for bool {
    const HEADS: Heads = Heads::BOOL;
    const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.scalar()
    }

    const SCALAR: Option<&'static str> = Some("bool");

    #[inline(always)]
    fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
        let truth;
        (truth, decoder.rest) = leaves::boolean(decoder.rest).ok_or(Fault::WrongType)?;
        Ok(truth)
    }

    const IS_LEAF: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        leaves::boolean(input)
    }
}

impl MaxLen for bool {
    const MAX_LEN: usize = 1;
}
