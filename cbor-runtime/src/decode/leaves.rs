//! The usual spellings of numbers and strings, read with no decoder and no error.
//!
//! A function here takes the input and gives back the rest, so a run of fields stays in registers.
//! They are shortcuts, and `None` says nothing of the item: the decoder then reads it in full, or finds the fault.

use core::hint::select_unpredictable;

use super::utf8;
use crate::wire::float::{widen16, widen32};
use crate::wire::head::{FALSE, FLOAT16, FLOAT64, Head, NEGATIVE, TEXT, TRUE};
use crate::wire::integer::IntegerType;
use crate::wire::unbranched::{unpack, unpack_word, unpack32, unpack64};

/// A value and the input after it.
pub type Leaf<'de, T> = Option<(T, &'de [u8])>;

impl IntegerType {
    #[inline]
    fn max(self) -> u64 {
        u64::MAX >> (64 - self.0)
    }

    /// Gives two's complement. A 64-bit field tends to keep a wide width, so those get a branch each.
    #[inline(always)]
    pub(crate) fn read<'de>(self, input: &'de [u8]) -> Leaf<'de, u64> {
        let (&initial, rest) = input.split_first()?;
        if let Some(word) = self.word(input, self.info(initial)) {
            let (argument, len) = unpack_word(self.info(initial), word)?;
            return Some((self.value(initial, argument)?, input.get(len..)?));
        }
        let (argument, rest) = match self.info(initial) {
            info if info <= 24 + u8::from(self.max() > 0xff) => {
                // Past the end, the last byte stands in. A branch there would follow the width.
                let digits = [*input.get(rest.len().min(1))?, *input.get(rest.len().min(2))?];
                let short = select_unpredictable(info < 24, info, digits[0]);
                let argument = select_unpredictable(info < 25, short.into(), u16::from_be_bytes(digits));
                (argument.into(), rest.get(usize::from(info).saturating_sub(23)..)?)
            }
            26 if self.max() > 0xffff => {
                rest.split_first_chunk().map(|(digits, rest)| (u32::from_be_bytes(*digits).into(), rest))?
            }
            27 if self.max() > 0xffff_ffff => {
                rest.split_first_chunk().map(|(digits, rest)| (u64::from_be_bytes(*digits), rest))?
            }
            _ => return None,
        };
        Some((self.value(initial, argument)?, rest))
    }

    /// For the elements of an array, which share one branch and seldom one width.
    #[inline(always)]
    pub(crate) fn read_in_run<'de>(self, input: &'de [u8]) -> Leaf<'de, u64> {
        let window @ &[initial, ..] = input.first_chunk::<9>().filter(|[initial, ..]| self.info(*initial) < 28)?;
        let (argument, len) = unpack(self.info(initial), window);
        Some((self.value(initial, argument)?, input.get(len..)?))
    }

    /// For a type of 16 or 32 bits, a word that holds the whole head, unless the input ends too soon.
    #[inline]
    fn word(self, input: &[u8], info: u8) -> Option<u64> {
        match self.max() {
            0x100..=0xffff if info < 26 => Some(u64::from(u32::from_be_bytes(*input.first_chunk()?)) << 32),
            0x1_0000..=0xffff_ffff => Some(u64::from_be_bytes(*input.first_chunk()?)),
            _ => None,
        }
    }

    /// Below 28 only for an integer of a sign that the type has.
    #[inline]
    fn info(self, initial: u8) -> u8 {
        if self.is_signed() { initial & !NEGATIVE } else { initial }
    }

    #[inline]
    fn value(self, initial: u8, argument: u64) -> Option<u64> {
        let complement = u64::from(self.is_signed() && initial & NEGATIVE != 0).wrapping_neg();
        (argument <= self.max()).then_some(argument ^ complement)
    }
}

#[inline]
pub(crate) fn boolean(input: &[u8]) -> Leaf<'_, bool> {
    match input {
        [initial @ (FALSE | TRUE), rest @ ..] => Some((*initial == TRUE, rest)),
        _ => None,
    }
}

/// Gives the bits of a binary32.
#[inline(always)]
pub(crate) fn float32(input: &[u8]) -> Leaf<'_, u32> {
    match (input.first_chunk(), input) {
        (Some(window), _) => {
            let (bits, len) = unpack32(window)?;
            Some((bits, input.get(len..)?))
        }
        (_, [FLOAT16, first, second, rest @ ..]) => Some((widen16(u16::from_be_bytes([*first, *second])), rest)),
        _ => None,
    }
}

/// Gives the bits of a binary64. A field that holds computed values has the full width each time, so outside a
/// run that gets a branch.
#[inline(always)]
pub(crate) fn float64(input: &[u8], in_run: bool) -> Leaf<'_, u64> {
    if !in_run && let Some(([FLOAT64, bits @ ..], rest)) = input.split_first_chunk::<9>() {
        return Some((u64::from_be_bytes(*bits), rest));
    }
    let Some(window) = input.first_chunk() else { return float32(input).map(|(bits, rest)| (widen32(bits), rest)) };
    let (bits, len) = unpack64(window)?;
    Some((bits, input.get(len..)?))
}

/// A whole string of definite length.
#[inline(always)]
pub(crate) fn string(input: &[u8], major: u8) -> Leaf<'_, &[u8]> {
    let (len, content) = string_head(input, major)?;
    content.split_at_checked(len)
}

#[inline(always)]
pub(crate) fn text(input: &[u8]) -> Leaf<'_, &str> {
    let (len, input) = string_head(input, TEXT)?;
    let (content, rest) = input.split_at_checked(len)?;
    Some((utf8::as_text(content, input)?, rest))
}

#[inline]
fn string_head(input: &[u8], major: u8) -> Leaf<'_, usize> {
    match input {
        // One case for both short forms: lengths around 24 would defeat a branch between them.
        [initial, second, ..] if initial.wrapping_sub(major) <= 24 => {
            let info = initial.wrapping_sub(major);
            Some((select_unpredictable(info == 24, *second, info).into(), input.get(1 + usize::from(info == 24)..)?))
        }
        _ => long_string_head(input, major),
    }
}

#[inline(never)]
fn long_string_head(input: &[u8], major: u8) -> Leaf<'_, usize> {
    let (head, rest) = Head::read(input).ok()?;
    (head.major() == major && !head.is_indefinite()).then_some((usize::try_from(head.argument).ok()?, rest))
}
