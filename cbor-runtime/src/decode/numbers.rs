//! Reading integers and floats of every spelling.

use super::decoder::Decoder;
use super::error::{DecodeError, Expected};
use super::error_kind::DecodeErrorKind;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{BYTES, Head, NEGATIVE, UNSIGNED, read_argument_unbranched};

/// The range of an integer type of at most 64 bits.
pub(crate) struct IntegerType {
    pub(crate) name: &'static str,
    pub(crate) max: u64,
    pub(crate) signed: bool,
}

impl<'de> Decoder<'de> {
    /// Reads an integer in the range of `target`, as two's complement.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn integer(&mut self, target: &'static IntegerType) -> Result<u64, DecodeError> {
        if !cfg!(for_size) {
            let sign_bit = if target.signed { NEGATIVE } else { 0 };
            if let Some(window @ &[initial, ..]) = self.rest.first_chunk::<9>() {
                if initial & !sign_bit < 28 {
                    let (argument, len) = read_argument_unbranched(initial & !sign_bit, window);
                    if argument <= target.max
                        && let Some(rest) = self.rest.get(len..)
                    {
                        self.rest = rest;
                        return Ok(argument ^ u64::from(initial & sign_bit != 0).wrapping_neg());
                    }
                }
            } else if let Some((head, rest)) = read_near_end(self.rest)
                && head.major() & !sign_bit == UNSIGNED
                && head.argument <= target.max
            {
                self.rest = rest;
                return Ok(head.argument ^ u64::from(head.major() == NEGATIVE).wrapping_neg());
            }
        }
        self.integer_of_any_form(target)
    }

    #[cold]
    fn integer_of_any_form(&mut self, target: &'static IntegerType) -> Result<u64, DecodeError> {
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
    pub(crate) fn float_of_any_form<Bits>(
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

/// Reads a head within the last eight bytes, where no whole window is left.
#[cfg_attr(for_speed, inline(always))]
fn read_near_end(input: &[u8]) -> Option<(Head, &[u8])> {
    let (&initial, rest) = input.split_first()?;
    let (argument, rest) = match (initial & 31, rest) {
        (info @ 0..24, _) => (u32::from(info), rest),
        (24, [a, rest @ ..]) => (u32::from(*a), rest),
        (25, [a, b, rest @ ..]) => (u16::from_be_bytes([*a, *b]).into(), rest),
        (26, [a, b, c, d, rest @ ..]) => (u32::from_be_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    Some((Head { initial, argument: argument.into() }, rest))
}
