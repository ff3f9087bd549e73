//! Reads the elements of a derived array.

use super::surprise::surprise;
use crate::decode::items::BoundedArray;
use crate::decode::{Decode, Decoder, Failed};
use crate::wire::layout::{Layout, WHOLE};
use crate::wire::switch::in_line;

/// The state of one array being read.
#[derive(Clone, Copy, Debug)]
pub struct ArrayReader<'de> {
    pub(super) layout: &'static Layout,
    pub(super) array: BoundedArray<'de>,
}

impl<'de> ArrayReader<'de> {
    /// Reads the head of an array of `min` to `max` elements.
    #[inline(always)]
    pub fn open(decoder: &mut Decoder<'de>, layout: &'static Layout, min: usize, max: usize) -> Result<Self, Failed> {
        let array = BoundedArray::open(decoder, min, max).map_err(|Failed| decoder.failed_at(layout, WHOLE))?;
        Ok(Self { layout, array })
    }

    /// Reads a required element. It is compiled once for a field type, and serves all arrays.
    #[inline(never)]
    pub fn element<T: Decode<'de>>(&self, decoder: &mut Decoder<'de>, index: usize) -> Result<T, Failed> {
        self.element_with(decoder, index, T::__read)
    }

    /// The same with a shortcut in place, for a small array. A break is no leaf.
    #[inline(always)]
    pub fn inline_element<T: Decode<'de>, const IS_DEBUG: bool>(
        &self,
        decoder: &mut Decoder<'de>,
        index: usize,
    ) -> Result<T, Failed> {
        in_line::<IS_DEBUG, _>(
            #[inline(always)]
            move || {
                match decoder.leaf() {
                    Some(value) => Ok(value),
                    None if const { T::__FORM.leaf.is_none() } => self.element_with(decoder, index, T::__read),
                    // Lending a copy keeps the reader itself in registers.
                    None => {
                        surprise();
                        Self { ..*self }.element(decoder, index)
                    }
                }
            },
        )
    }

    /// Reads a required element its own way.
    #[inline]
    pub fn element_with<T>(
        &self,
        decoder: &mut Decoder<'de>,
        index: usize,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.array.require(decoder).map_err(|Failed| decoder.failed_at(self.layout, WHOLE))?;
        read(decoder).map_err(|Failed| decoder.failed_at(self.layout, index))
    }

    /// Reads the field `index`, which stands at `position`, or gives `missing()` if the array has ended.
    #[inline]
    pub fn optional<T>(
        &self,
        decoder: &mut Decoder<'de>,
        (index, position): (usize, usize),
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
        missing: impl FnOnce() -> Option<T>,
    ) -> Result<T, Failed> {
        if !self.array.has(decoder, position) {
            return missing().ok_or_else(|| self.array.wrong_length(decoder));
        }
        read(decoder).map_err(|Failed| decoder.failed_at(self.layout, index))
    }

    /// Checks that the array ends here.
    #[inline(always)]
    pub fn close(&self, decoder: &mut Decoder<'de>) -> Result<(), Failed> {
        self.array.close(decoder).map_err(|Failed| decoder.failed_at(self.layout, WHOLE))
    }
}
