//! The cursor over an array's elements or a map's entries.

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Expected, Failed, Fault};
use crate::wire::head::{ARRAY, BREAK, Head};

/// How many elements or entries are left.
///
/// An indefinite length counts down from `usize::MAX`. No input is long enough to bring it
/// down to `DEFINITE_MAX`, or to bring a longer claimed length from there to zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Items(usize);

impl Items {
    const DEFINITE_MAX: usize = isize::MAX as usize;

    /// For a count that is known to be small.
    #[inline]
    pub(crate) const fn exactly(count: usize) -> Self {
        Self(count)
    }

    /// For the array or map that `head` opens.
    #[inline]
    pub(crate) fn of(head: Head) -> Self {
        Self(if head.is_indefinite() { usize::MAX } else { head.argument.min(Self::DEFINITE_MAX as u64) as usize })
    }

    /// The count, if the length is definite.
    #[inline]
    pub(crate) fn definite(self) -> Option<usize> {
        (self.0 <= Self::DEFINITE_MAX).then_some(self.0)
    }

    /// Whether the count has run out. An indefinite one does so when its break is read.
    #[inline]
    pub(crate) fn is_spent(self) -> bool {
        self.0 == 0
    }

    /// Counts one off, for a caller who knows that there is one.
    #[inline]
    pub(crate) fn count_off(&mut self) {
        self.0 = self.0.wrapping_sub(1);
    }

    /// Whether there is another, with nothing counted off. Reads the break if it comes next.
    #[inline]
    pub(crate) fn has_more(&mut self, decoder: &mut Decoder<'_>) -> bool {
        if self.definite().is_none() && decoder.take_byte(BREAK) {
            self.0 = 0;
        }
        self.0 != 0
    }

    /// Counts off the next one, if there is one.
    #[inline]
    pub(crate) fn next(&mut self, decoder: &mut Decoder<'_>) -> bool {
        let more = self.has_more(decoder);
        if more {
            self.count_off();
        }
        more
    }
}

impl<'de> Decoder<'de> {
    /// Reads the head of an array or a map, and goes down a level.
    #[inline]
    pub(crate) fn open(&mut self, major: u8) -> Result<Items, Failed> {
        let Some((count, rest)) = self.short_container(major) else { return self.open_any(major) };
        (self.rest, self.depth) = (rest, self.depth.wrapping_sub(1));
        Ok(Items(count))
    }

    #[inline(never)]
    fn open_any(&mut self, major: u8) -> Result<Items, Failed> {
        self.try_open(major)
            .map_err(|fault| self.fail(fault, &Expected::Type(if major == ARRAY { "array" } else { "map" })))
    }

    pub(crate) fn try_open(&mut self, major: u8) -> Result<Items, Fault> {
        let (head, rest) = Head::read(self.rest)?;
        if head.major() != major {
            return Err(Fault::WrongType);
        }
        self.try_enter()?;
        self.rest = rest;
        Ok(Items::of(head))
    }
}

/// An array whose length the schema bounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundedArray<'de> {
    /// A definite length is checked at the head, so nothing is counted off.
    len: Items,
    start: &'de [u8],
    min: u32,
    max: u32,
}

impl<'de> BoundedArray<'de> {
    #[inline]
    pub(crate) fn open(decoder: &mut Decoder<'de>, min: usize, max: usize) -> Result<Self, Failed> {
        let start = decoder.rest;
        let len = decoder.open(ARRAY)?;
        Self::opened(decoder, start, len, min, max)
    }

    /// For an array that began at `start`, and whose head has been read.
    #[inline]
    pub(crate) fn opened(
        decoder: &mut Decoder<'de>,
        start: &'de [u8],
        len: Items,
        min: usize,
        max: usize,
    ) -> Result<Self, Failed> {
        let array = Self { len, start, min: min as u32, max: max as u32 };
        if (min..=max).contains(&len.0) || len.definite().is_none() {
            Ok(array)
        } else {
            Err(array.wrong_length(decoder))
        }
    }

    /// Whether the element `index` comes next, after all before it.
    #[inline]
    pub(crate) fn has(&self, decoder: &Decoder<'de>, index: usize) -> bool {
        self.len.definite().map_or(decoder.rest.first() != Some(&BREAK), |len| index < len)
    }

    /// Checks that one of the first `min` elements comes next.
    #[inline]
    pub(crate) fn require(&self, decoder: &mut Decoder<'de>) -> Result<(), Failed> {
        if self.len.definite().is_none() && decoder.take_byte(BREAK) { Err(self.wrong_length(decoder)) } else { Ok(()) }
    }

    /// Checks that the array ends here, after all elements that it [has](Self::has).
    #[inline]
    pub(crate) fn close(&self, decoder: &mut Decoder<'de>) -> Result<(), Failed> {
        if self.len.definite().is_none() && !decoder.take_byte(BREAK) {
            return Err(self.too_long(decoder));
        }
        decoder.leave();
        Ok(())
    }

    #[inline]
    fn too_long(&self, decoder: &mut Decoder<'de>) -> Failed {
        decoder.fail_length(self.start, self.min, self.max, true)
    }

    #[inline]
    pub(crate) fn wrong_length(&self, decoder: &mut Decoder<'de>) -> Failed {
        decoder.fail_length(self.start, self.min, self.max, false)
    }
}

impl<'de> Decoder<'de> {
    /// It takes the parts of a [`BoundedArray`] one by one, which lets those stay in registers.
    #[cold]
    #[inline(never)]
    fn fail_length(&mut self, start: &'de [u8], min: u32, max: u32, is_at_extra_item: bool) -> Failed {
        // What seems one item too many may be a break that is cut off.
        let damage = self.peek_head().err().filter(|_| is_at_extra_item);
        self.keep(damage.unwrap_or_else(|| self.wrong_length(start, Expected::Elements { min, max })))
    }

    /// An error about the array or string at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn wrong_length(&self, start: &'de [u8], expected: Expected) -> DecodeError {
        self.on(start, self.end).mismatch(DecodeErrorKind::WrongLength, expected)
    }
}
