//! `rust_decimal`: tag 4, with the scale kept.

use rust_decimal::Decimal;

use crate::decode::error::Expected;
use crate::tags::{DECIMAL_FRACTION, DecimalFraction};
use crate::{
    Decode, DecodeError, DecodeErrorKind, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written,
};

impl Encode for Decimal {
    const HEADS: Heads = Heads::tag(DECIMAL_FRACTION);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        DecimalFraction { exponent: -i64::from(self.scale()), mantissa: self.mantissa() }.encode(encoder)
    }
}

impl<'de> Decode<'de> for Decimal {
    const HEADS: Heads = Heads::tag(DECIMAL_FRACTION);

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.offset();
        exact(decoder.decode()?).ok_or_else(|| {
            decoder
                .error_at(DecodeErrorKind::OutOfRange, start)
                .expecting(Expected::Rule("`Decimal` cannot hold the number exactly"))
        })
    }
}

/// Moves zeros between the mantissa and the exponent until both are in range. It never rounds.
fn exact(DecimalFraction { mut exponent, mut mantissa }: DecimalFraction<i128>) -> Option<Decimal> {
    let least = -i64::from(Decimal::MAX_SCALE);
    if mantissa == 0 {
        exponent = exponent.clamp(least, 0);
    }
    while exponent > 0 {
        (mantissa, exponent) = (mantissa.checked_mul(10)?, exponent - 1);
    }
    while exponent < 0 && mantissa % 10 == 0 && (exponent < least || mantissa.unsigned_abs() >> 96 != 0) {
        (mantissa, exponent) = (mantissa / 10, exponent + 1);
    }
    Decimal::try_from_i128_with_scale(mantissa, exponent.unsigned_abs().try_into().ok()?).ok()
}

impl MaxLen for Decimal {
    /// The tag, the array, an exponent down to -28, and a bignum of 96 bits.
    const MAX_LEN: usize = 1 + 1 + 2 + (2 + 12);
}
