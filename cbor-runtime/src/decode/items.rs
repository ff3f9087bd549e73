//! The cursor over an array's elements or a map's entries.

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Expected, Fault};
use crate::wire::head::{ARRAY, BREAK, Head};

/// How many elements or entries are left.
///
/// An indefinite length counts down from `usize::MAX`. No input is long enough to bring it
/// down to `DEFINITE_MAX`, or to bring a longer claimed length from there to zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Items(usize);

impl Items {
    const DEFINITE_MAX: usize = isize::MAX as usize;

    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);

    /// For the array or map that `head` opens.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn of(head: Head) -> Self {
        Self(if head.is_indefinite() { usize::MAX } else { head.argument.min(Self::DEFINITE_MAX as u64) as usize })
    }

    /// The count, if the length is definite.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn definite(self) -> Option<usize> {
        (self.0 <= Self::DEFINITE_MAX).then_some(self.0)
    }

    /// Whether the count has run out. An indefinite one does so when its break is read.
    #[cfg(any(not(for_size), feature = "alloc"))]
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn is_spent(self) -> bool {
        self.0 == 0
    }

    /// Counts one off, for a caller who knows that there is one.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn count_off(&mut self) {
        self.0 = self.0.wrapping_sub(1);
    }

    /// Whether there is another, with nothing counted off. Reads the break if it comes next.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn has_more(&mut self, decoder: &mut Decoder<'_>) -> bool {
        if self.definite().is_none() && decoder.take_byte(BREAK) {
            self.0 = 0;
        }
        self.0 != 0
    }

    /// Counts off the next one, if there is one.
    #[cfg_attr(for_speed, inline(always))]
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
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn open(&mut self, major: u8) -> Result<Items, DecodeError> {
        match self.rest {
            [initial, rest @ ..] if !cfg!(for_size) && initial.wrapping_sub(major) < 24 => {
                self.enter()?;
                self.rest = rest;
                Ok(Items(initial.wrapping_sub(major).into()))
            }
            _ => self.open_long(major),
        }
    }

    #[cfg_attr(for_speed, cold)]
    fn open_long(&mut self, major: u8) -> Result<Items, DecodeError> {
        self.try_open(major)
            .map_err(|fault| self.explain(fault, Expected::Type(if major == ARRAY { "array" } else { "map" })))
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

    /// Calls `element` for each element of an open array, and closes it.
    #[cfg(any(feature = "alloc", feature = "heapless"))]
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn each_element(
        &mut self,
        mut items: Items,
        mut element: impl FnMut(&mut Self) -> Result<(), DecodeError>,
    ) -> Result<(), DecodeError> {
        let mut index = 0;
        while items.next(self) {
            element(self).map_err(|error| error.at_index(index))?;
            index = index.wrapping_add(1);
        }
        self.leave();
        Ok(())
    }
}

/// An array whose length the schema bounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundedArray<'de> {
    items: Items,
    start: &'de [u8],
    min: u32,
    max: u32,
}

impl<'de> BoundedArray<'de> {
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn open(decoder: &mut Decoder<'de>, min: usize, max: usize) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        let items = decoder.open(ARRAY)?;
        Self::resume(decoder, start, items, 0, min, max)
    }

    /// For an array that began at `start`, of which `read` elements are read already.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn resume(
        decoder: &Decoder<'de>,
        start: &'de [u8],
        items: Items,
        read: usize,
        min: usize,
        max: usize,
    ) -> Result<Self, DecodeError> {
        let array = Self { items, start, min: min as u32, max: max as u32 };
        match items.definite() {
            Some(left) if !(min..=max).contains(&left.wrapping_add(read)) => Err(array.wrong_length(decoder)),
            _ => Ok(array),
        }
    }

    /// Counts off an element that may be missing.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn next(&mut self, decoder: &mut Decoder<'de>) -> bool {
        self.items.next(decoder)
    }

    /// Counts off an element that has been read.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn count_off(&mut self) {
        self.items.count_off();
    }

    /// Counts off an element that must be there.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn require(&mut self, decoder: &mut Decoder<'de>) -> Result<(), DecodeError> {
        if self.next(decoder) { Ok(()) } else { Err(self.wrong_length(decoder)) }
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn close(mut self, decoder: &mut Decoder<'de>) -> Result<(), DecodeError> {
        if self.items.has_more(decoder) {
            // The break may be what is cut off.
            decoder.peek_head()?;
            return Err(self.wrong_length(decoder));
        }
        decoder.leave();
        Ok(())
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn wrong_length(self, decoder: &Decoder<'de>) -> DecodeError {
        decoder.wrong_length(self.start, Expected::Elements { min: self.min, max: self.max })
    }
}

impl<'de> Decoder<'de> {
    /// An error about the array or string at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn wrong_length(&self, start: &'de [u8], expected: Expected) -> DecodeError {
        Self { rest: start, ..self.fork() }.mismatch(DecodeErrorKind::WrongLength, expected)
    }
}
