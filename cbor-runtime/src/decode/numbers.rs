//! Reading integers and floats of every spelling.

use super::decoder::Decoder;
use super::error::{DecodeError, Expected};
use super::error_kind::DecodeErrorKind;
use super::leaves::IntegerType;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{BYTES, NEGATIVE};

impl<'de> Decoder<'de> {
    /// Reads an integer in the range of `target`, as two's complement.
    #[cold]
    pub(crate) fn integer(&mut self, target: &'static IntegerType) -> Result<u64, DecodeError> {
        let start = self.rest;
        let (negative, argument) = self.sign_and_argument(target.name)?;
        match argument.and_then(|argument| u64::try_from(argument).ok()) {
            Some(argument) if argument <= target.max && (target.signed || !negative) => {
                Ok(if negative { !argument } else { argument })
            }
            _ => Err(self.out_of_range(start, target.name)),
        }
    }

    /// Reads an integer or a bignum. The value is `-1 - argument` when negative, and the
    /// argument is `None` past 128 bits.
    pub(crate) fn sign_and_argument(&mut self, name: &'static str) -> Result<(bool, Option<u128>), DecodeError> {
        let (head, rest) = self.peek_head()?;
        if head.major() <= NEGATIVE {
            self.rest = rest;
            return Ok((head.major() == NEGATIVE, Some(head.argument.into())));
        }
        if !head.is_bignum_tag() {
            return Err(self.wrong_type(name));
        }
        self.enter()?;
        self.rest = rest;
        let (mut argument, mut lost) = (0u128, 0);
        let mut chunks = self.open_string(BYTES)?;
        while let Some(chunk) = chunks.next(self)? {
            for &digit in chunk {
                lost |= (argument >> 120) as u8;
                argument = argument << 8 | u128::from(digit);
            }
        }
        self.leave();
        Ok((head.argument == 3, (lost == 0).then_some(argument)))
    }

    /// An error about the number at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn out_of_range(&mut self, start: &'de [u8], name: &'static str) -> DecodeError {
        self.rest = start;
        self.mismatch(DecodeErrorKind::OutOfRange, Expected::Type(name))
    }

    /// Reads a float of any width, or an integer, and narrows it with `round`.
    #[cfg_attr(for_speed, cold)]
    pub(crate) fn float<Bits>(
        &mut self,
        name: &'static str,
        round: impl FnOnce(u64) -> Rounded<Bits>,
    ) -> Result<Bits, DecodeError> {
        let (head, rest) = self.peek_head()?;
        let strict = self.context.checks.strict;
        let integer = head.major() <= NEGATIVE && !strict;
        let wide = match float::widen(head) {
            None if integer => float::from_integer(head.major() == NEGATIVE, head.argument),
            None => return Err(self.wrong_type(name)),
            wide => wide,
        };
        match wide.map(round) {
            Some(rounded) if rounded.exact || !(rounded.overflow || integer || strict) => {
                self.rest = rest;
                Ok(rounded.bits)
            }
            Some(Rounded { overflow: true, .. }) => Err(self.out_of_range(self.rest, name)),
            _ => Err(self.mismatch(DecodeErrorKind::OutOfRange, Expected::Rule(INEXACT))),
        }
    }
}

const INEXACT: &str = "the float type cannot hold the number exactly";
