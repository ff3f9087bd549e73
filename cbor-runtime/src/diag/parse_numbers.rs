//! Notation to bytes: integers and floats.

use alloc::vec::Vec;

use super::cursor::{Cursor, Indicator, ParseError, Width};
use super::parse_strings;
use crate::encode::Encoder;
use crate::syntax::digits::BigInteger;
use crate::types::integers::write_big;
use crate::wire::backfill::push_head;
use crate::wire::float;
use crate::wire::head::{FLOAT16, FLOAT32, FLOAT64, Head, NEGATIVE, UNSIGNED};

pub(super) enum Number {
    Integer(BigInteger),
    Float(f64),
}

/// The value of up to eight big-endian bytes.
fn small(bytes: &[u8]) -> Option<u64> {
    (bytes.len() <= 8).then(|| bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
}

impl Number {
    pub(super) fn as_unsigned(&self) -> Option<u64> {
        match self {
            Self::Integer(BigInteger { negative: false, argument }) => small(argument),
            _ => None,
        }
    }

    pub(super) fn write(&self, indicator: &Indicator<'_>, out: &mut Vec<u8>) -> Result<(), ParseError> {
        let misfit = || indicator.at.error("the number does not fit the width of this indicator");
        match (self, indicator.width) {
            // Writing to a vector cannot fail.
            (Self::Integer(integer), Width::Shortest) => {
                drop(write_big(Encoder::new(out), integer.negative, &integer.argument))
            }
            (Self::Integer(integer), _) => {
                let major = if integer.negative { NEGATIVE } else { UNSIGNED };
                push_head(out, indicator.head(major, small(&integer.argument).ok_or_else(misfit)?)?);
            }
            (Self::Float(value), Width::Shortest) => push_head(out, float::shortest64(value.to_bits())),
            (Self::Float(value), Width::Fixed(info @ 25..)) => {
                push_head(out, float::exactly(value.to_bits(), 8 << (info - 24)).ok_or_else(misfit)?);
            }
            (Self::Float(_), _) => return Err(misfit()),
        }
        Ok(())
    }
}

pub(super) fn number(cursor: &mut Cursor<'_>) -> Result<Number, ParseError> {
    let start = *cursor;
    let minus = cursor.take("-");
    let signed = minus || cursor.take("+");
    let with_sign = |magnitude: f64| Number::Float(if minus { -magnitude } else { magnitude });
    if cursor.take("Infinity") {
        return Ok(with_sign(f64::INFINITY));
    } else if !signed && cursor.take("NaN") {
        return Ok(Number::Float(f64::from_bits(0x7ff8 << 48)));
    }
    let prefixes = [("0x", 16), ("0X", 16), ("0o", 8), ("0O", 8), ("0b", 2), ("0B", 2)];
    let radix = prefixes.into_iter().find(|(prefix, _)| cursor.take(prefix)).map_or(10, |(_, radix)| radix);
    let unsigned = *cursor;
    let whole = cursor.take_while(|character| character.is_digit(radix));
    if whole.is_empty() {
        return Err(cursor.expected(if cursor.since(&start).is_empty() { "an item" } else { "a digit" }));
    }
    let fraction = (radix >= 10 && cursor.take(".")).then(|| cursor.take_while(|character| character.is_digit(radix)));
    let exponent = exponent(cursor, radix)?;
    let magnitude = match (radix, fraction, exponent) {
        (_, None, None) => {
            let integer = BigInteger::parse(minus, whole, radix);
            return integer
                .map(Number::Integer)
                .ok_or_else(|| start.error("an integer of over 1024 bytes must be written as 2(h'...') or 3(h'...')"));
        }
        (16, _, None) => return Err(cursor.expected("`p` and the exponent of a hexadecimal float")),
        (16, _, Some(exponent)) => hexadecimal_float(whole, fraction.unwrap_or(""), exponent),
        _ => cursor.since(&unsigned).parse().ok().filter(|magnitude: &f64| magnitude.is_finite()),
    };
    magnitude.map(with_sign).ok_or_else(|| start.error("no 64-bit float holds this number"))
}

fn exponent<'a>(cursor: &mut Cursor<'a>, radix: u32) -> Result<Option<&'a str>, ParseError> {
    let markers = if radix == 16 { ["p", "P"] } else { ["e", "E"] };
    if radix < 10 || !markers.iter().any(|marker| cursor.take(marker)) {
        return Ok(None);
    }
    let start = *cursor;
    let _signed = cursor.take("-") || cursor.take("+");
    if cursor.take_while(|character| character.is_ascii_digit()).is_empty() {
        return Err(cursor.expected("the digits of an exponent"));
    }
    Ok(Some(cursor.since(&start)))
}

/// Hexadecimal floats are for exact values, so one that would be rounded gives `None`.
fn hexadecimal_float(whole: &str, fraction: &str, exponent: &str) -> Option<f64> {
    let fraction = fraction.trim_end_matches('0');
    let mut digits = whole.chars().chain(fraction.chars());
    let mantissa = digits.try_fold(0u64, |sum, digit| Some(sum.checked_mul(16)? | u64::from(digit.to_digit(16)?)))?;
    if mantissa == 0 {
        return Some(0.0);
    }
    let scale = i64::from(exponent.parse::<i32>().ok()?) - 4 * i64::try_from(fraction.len()).ok()?;
    let bits = float::from_integer(false, mantissa)?;
    let (biased, significand) = ((bits >> 52) as i64 + scale, bits & ((1 << 52) - 1));
    let bits = match biased {
        1..0x7ff => (biased as u64) << 52 | significand,
        -51..1 => {
            Some(significand | 1 << 52).filter(|full| i64::from(full.trailing_zeros()) > -biased)? >> (1 - biased)
        }
        _ => return None,
    };
    Some(f64::from_bits(bits))
}

/// The quoted part of `float'7e01'`.
pub(super) fn float_by_bits(cursor: &mut Cursor<'_>) -> Result<Head, ParseError> {
    let start = *cursor;
    let bytes = parse_strings::content(cursor, "h", start)?;
    let initial = match bytes.len() {
        2 => FLOAT16,
        4 => FLOAT32,
        8 => FLOAT64,
        _ => return Err(start.error("the bits of a float take 4, 8 or 16 hex digits")),
    };
    Ok(Head { initial, argument: small(&bytes).unwrap_or_default() })
}
