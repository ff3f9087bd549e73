//! `num-bigint`: an integer where one can hold the value, and else tag 2 or 3.

use num_bigint::{BigInt, BigUint, Sign};

use crate::tags::{Bignum, Mantissa};
use crate::types::integers::{BIG_HEADS, write_big};
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

impl Mantissa for BigInt {}
impl Mantissa for BigUint {}

impl Encode for BigUint {
    const HEADS: Heads = <u128 as Encode>::HEADS;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        write_big(encoder, false, &self.to_bytes_be())
    }
}

impl<'de> Decode<'de> for BigUint {
    const HEADS: Heads = <u128 as Decode>::HEADS;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        Self::try_from(decoder.decode::<BigInt>()?).map_err(|_| decoder.out_of_range(start, "unsigned integer"))
    }
}

impl Encode for BigInt {
    const HEADS: Heads = BIG_HEADS;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self.sign() {
            Sign::Minus => write_big(encoder, true, &(self.magnitude() - 1u8).to_bytes_be()),
            _ => self.magnitude().encode(encoder),
        }
    }
}

impl<'de> Decode<'de> for BigInt {
    const HEADS: Heads = BIG_HEADS;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let number: Bignum = decoder.decode()?;
        let argument = Self::from_bytes_be(Sign::Plus, number.argument());
        Ok(if number.is_negative() { !argument } else { argument })
    }
}
