//! Reading integers and floats of every spelling.

use core::ops::{BitOr, Shl, Shr};

use super::decoder::Decoder;
use super::error::{DecodeError, Expected, Failed, Fault};
use super::strings::Chunks;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{BYTES, FLOAT64, Head, NEGATIVE};
use crate::wire::integer::IntegerType;

impl<'de> Decoder<'de> {
    /// Reads an integer in the range of `target`, as two's complement.
    #[inline(never)]
    pub(crate) fn integer(&mut self, target: IntegerType) -> Result<u64, Failed> {
        let convert = |negative, argument: u64| {
            target.holds(negative, argument).then_some(if negative { !argument } else { argument })
        };
        self.any_integer(convert).map_err(|fault| self.fail(fault, &Expected::Integer(target)))
    }

    /// Reads an integer or a bignum, whose value is `-1 - argument` when negative. `convert` gets
    /// the sign and the argument, and gives `None` for what is out of range.
    #[inline]
    pub(crate) fn any_integer<Argument, T>(
        &mut self,
        convert: impl FnOnce(bool, Argument) -> Option<T>,
    ) -> Result<T, Fault>
    where
        Argument: Copy
            + Eq
            + From<u64>
            + BitOr<Output = Argument>
            + Shl<usize, Output = Argument>
            + Shr<usize, Output = Argument>,
    {
        let (head, rest) = Head::read(self.rest)?;
        let (start, zero) = (self.rest, Argument::from(0));
        let (mut negative, mut argument, mut lost) = (head.major() == NEGATIVE, Argument::from(head.argument), zero);
        if head.major() <= NEGATIVE {
            self.rest = rest;
        } else if head.is_bignum_tag() {
            self.try_enter()?;
            self.leave();
            self.rest = rest;
            let (string, content) = Head::read(rest)?;
            if string.major() != BYTES {
                return Err(Fault::InvalidTagContent);
            }
            (self.rest, negative, argument) = (content, head.argument & 1 == 1, zero);
            let mut chunks = Chunks::after(string);
            while let Some(chunk) = chunks.try_next(self)? {
                for &digit in chunk {
                    lost = lost | argument >> (8 * size_of::<Argument>() - 8);
                    argument = argument << 8 | u64::from(digit).into();
                }
            }
        } else {
            return Err(Fault::WrongType);
        }
        convert(negative, argument).filter(|_| lost == zero).ok_or_else(|| {
            self.rest = start;
            Fault::OutOfRange
        })
    }

    /// An error about the number at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn out_of_range(&mut self, start: &'de [u8], name: &'static str) -> DecodeError {
        self.rest = start;
        self.mismatch(Fault::OutOfRange, Expected::Type(name))
    }

    /// Reads a float of any width, or an integer. `narrow` converts a binary16 or binary32, and `round` a binary64.
    #[inline]
    pub(crate) fn float<Bits>(
        &mut self,
        expected: &Expected,
        narrow: impl FnOnce(Head) -> Option<Rounded<Bits>>,
        round: impl FnOnce(u64) -> Rounded<Bits>,
    ) -> Result<Bits, Failed> {
        self.try_float(narrow, round).map_err(|fault| self.fail(fault, expected))
    }

    #[inline]
    fn try_float<Bits>(
        &mut self,
        narrow: impl FnOnce(Head) -> Option<Rounded<Bits>>,
        round: impl FnOnce(u64) -> Rounded<Bits>,
    ) -> Result<Bits, Fault> {
        let (head, rest) = Head::read(self.rest)?;
        let strict = self.context.checks.strict;
        let integer = head.major() <= NEGATIVE && !strict;
        let rounded = if integer || head.initial == FLOAT64 {
            let wide = if integer {
                float::from_integer(head.major() == NEGATIVE, head.argument)
            } else {
                Some(head.argument)
            };
            round(wide.ok_or(Fault::InexactFloat)?)
        } else {
            narrow(head).ok_or(Fault::WrongType)?
        };
        if rounded.overflow {
            return Err(Fault::OutOfRange);
        } else if !rounded.exact && (integer || strict) {
            return Err(Fault::InexactFloat);
        }
        self.rest = rest;
        Ok(rounded.bits)
    }
}
