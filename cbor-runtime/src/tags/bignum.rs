//! Tags 2 and 3.

use alloc::vec::Vec;

use super::fractions::Mantissa;
use crate::decode::error::Expected;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::types::integers::{BIG_HEADS, write_big};
use crate::wire::tag_numbers::NEGATIVE_BIGNUM;

/// Tags 2 and 3: an integer of any size, with no arithmetic.
///
/// It reads plain integers and leading zeros, and is written as a plain integer where that can hold it.
///
/// ```
/// use cbor_runtime::{from_slice, tags::Bignum, to_vec};
///
/// let number: Bignum = from_slice(&[0xc3, 0x42, 0x00, 0x09])?;
/// assert_eq!(number.to_i128(), Some(-10));
/// assert_eq!(to_vec(&number)?, [0x29]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bignum {
    negative: bool,
    argument: Vec<u8>,
}

impl Bignum {
    /// The number with these big-endian bytes: the content of tag 2.
    pub fn positive(argument: &[u8]) -> Self {
        Self::new(false, argument)
    }

    /// -1 minus the number with these big-endian bytes: the content of tag 3.
    pub fn negative(argument: &[u8]) -> Self {
        Self::new(true, argument)
    }

    fn new(negative: bool, argument: &[u8]) -> Self {
        Self { negative, argument: argument[argument.iter().take_while(|&&byte| byte == 0).count()..].to_vec() }
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The big-endian bytes, with no leading zero, of the number or, if that is negative, of -1 minus it.
    pub fn argument(&self) -> &[u8] {
        &self.argument
    }

    /// The number, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let argument =
            self.argument.iter().try_fold(0i128, |sum, &byte| Some(sum.checked_mul(256)? | i128::from(byte)))?;
        Some(if self.negative { !argument } else { argument })
    }
}

impl From<i128> for Bignum {
    fn from(value: i128) -> Self {
        Self::new(value < 0, &if value < 0 { !value } else { value }.to_be_bytes())
    }
}

impl Mantissa for Bignum {}

impl Encode for Bignum {
    const HEADS: Heads = BIG_HEADS;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        write_big(encoder, self.negative, &self.argument)
    }
}

impl<'de> Decode<'de> for Bignum {
    const HEADS: Heads = BIG_HEADS;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let (head, _) = decoder.peek_head()?;
        if head.is_bignum_tag() {
            Ok(Self::new(head.argument == NEGATIVE_BIGNUM, &decoder.tagged(head.argument, Decoder::cow_bytes)?))
        } else {
            let read = decoder.wide_integer(|negative, argument| Some(Self::new(negative, &argument.to_be_bytes())));
            read.map_err(|fault| decoder.explain(fault, Expected::Type("integer or bignum")))
        }
    }
}
