//! Reading integers and floats of every spelling.

use core::ops::{BitOr, Shl, Shr};

use super::decoder::Decoder;
use super::error::{DecodeError, Expected, Failed, Fault};
use super::strings::Chunks;
use crate::wire::float::{self, Rounded};
use crate::wire::head::{BYTES, FLOAT64, Head, NEGATIVE, UNSIGNED};
use crate::wire::identity::Identity;
use crate::wire::integer::IntegerType;

impl<'de> Decoder<'de> {
    /// Reads an integer in the range of `target`, as two's complement.
    #[inline(never)]
    pub(crate) fn integer(&mut self, target: IntegerType) -> Result<u64, Failed> {
        let start = self.rest;
        let fault = match self.plain_integer() {
            Ok(Identity { major, argument }) if target.holds(major == NEGATIVE, argument) => {
                return Ok(if major == NEGATIVE { !argument } else { argument });
            }
            Ok(_) => Fault::OutOfRange,
            Err(fault) => fault,
        };
        if fault == Fault::OutOfRange {
            self.rewind(start);
        }
        Err(self.fail(fault, &Expected::Integer(target)))
    }

    /// Reads an integer that a head can hold, in any spelling that the options allow. Fields, keys and variants all
    /// come here, so they agree on what an item is.
    #[inline(never)]
    pub(crate) fn plain_integer(&mut self) -> Result<Identity, Fault> {
        match self.context.checks.read_integer {
            Some(read) => read(self),
            None => self.any_integer(identity),
        }
    }

    /// [`plain_integer`](Self::plain_integer) under `exact` or `integers_from_floats`.
    pub(crate) fn plain_integer_by_options(&mut self) -> Result<Identity, Fault> {
        if self.context.checks.exact && Head::read(self.rest)?.0.is_bignum_tag() {
            return Err(Fault::WrongType);
        }
        self.wide_integer(|negative, argument| identity(negative, argument.try_into().ok()?))
    }

    /// Reads an integer of up to 128 bits, or a float with such a value if the options allow that. An error leaves the
    /// cursor at the place of the fault.
    pub(crate) fn wide_integer<T>(&mut self, convert: impl FnOnce(bool, u128) -> Option<T>) -> Result<T, Fault> {
        let (start, (head, rest)) = (self.rest, Head::read(self.rest)?);
        let Some(bits) = float::widen(head).filter(|_| self.context.checks.integers_from_floats) else {
            return self.any_integer(convert).inspect_err(|&fault| {
                if fault == Fault::OutOfRange {
                    self.rewind(start);
                }
            });
        };
        let (negative, argument) = float::to_integer(bits).ok_or(Fault::WrongType)?;
        let value = argument.and_then(|argument| convert(negative, argument)).ok_or(Fault::OutOfRange)?;
        self.rest = rest;
        Ok(value)
    }

    /// Reads an integer or a bignum, whose value is `-1 - argument` when negative. `convert` gets
    /// the sign and the argument, and gives `None` for what is out of range.
    #[inline]
    fn any_integer<Argument, T>(&mut self, convert: impl FnOnce(bool, Argument) -> Option<T>) -> Result<T, Fault>
    where
        Argument: Copy
            + Eq
            + From<u64>
            + BitOr<Output = Argument>
            + Shl<usize, Output = Argument>
            + Shr<usize, Output = Argument>,
    {
        let (head, rest) = Head::read(self.rest)?;
        let zero = Argument::from(0);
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
        convert(negative, argument).filter(|_| lost == zero).ok_or(Fault::OutOfRange)
    }

    /// An error about the number at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn out_of_range(&mut self, start: &'de [u8], name: &'static str) -> DecodeError {
        self.rewind(start);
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
        let strict = self.context.checks.exact_floats;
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

#[inline]
fn identity(negative: bool, argument: u64) -> Option<Identity> {
    Some(Identity { major: if negative { NEGATIVE } else { UNSIGNED }, argument })
}
