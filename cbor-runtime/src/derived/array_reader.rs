//! Reads the elements of a derived array.

use crate::decode::decoder::TagRule;
use crate::decode::items::BoundedArray;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::wire::layout::Layout;

/// The state of one array being read.
#[derive(Debug)]
pub struct ArrayReader<'a, 'de> {
    pub(super) decoder: &'a mut Decoder<'de>,
    pub(super) layout: &'static Layout,
    pub(super) array: BoundedArray<'de>,
}

impl<'a, 'de> ArrayReader<'a, 'de> {
    /// Reads the head of an array whose first `required` fields must be there.
    #[cfg_attr(for_speed, inline(always))]
    pub fn open(decoder: &'a mut Decoder<'de>, layout: &'static Layout, required: usize) -> Result<Self, DecodeError> {
        let array =
            BoundedArray::open(decoder, required, layout.fields.len()).map_err(|error| error.at(&layout.place))?;
        Ok(Self { decoder, layout, array })
    }

    /// Reads a required element.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub fn element<T: Decode<'de>>(
        &mut self,
        index: usize,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        if cfg!(for_size) || !T::IS_LEAF {
            return self.element_with(index, |decoder| read(decoder, tags));
        }
        // A definite length has been checked, and a break is no leaf.
        let (value, rest) = match self.decoder.tagged_leaf(self.decoder.rest, tags) {
            Some(leaf) => leaf,
            None => (unusual_element(self.decoder, self.layout, self.array, index, tags, read)?, self.decoder.rest),
        };
        self.decoder.rest = rest;
        self.array.count_off();
        Ok(value)
    }

    /// Like [`element`](Self::element), with the field's own way to read.
    #[cfg_attr(for_speed, inline(always))]
    pub fn element_with<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        self.array.require(self.decoder).map_err(|error| error.at(&self.layout.place))?;
        read(self.decoder).map_err(|error| error.at(self.layout.field(index)))
    }

    /// Reads an element, or returns `missing()` if the array has ended.
    #[cfg_attr(for_speed, inline(always))]
    pub fn optional<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
        missing: impl FnOnce() -> Option<T>,
    ) -> Result<T, DecodeError> {
        if !self.array.next(self.decoder) {
            return missing().ok_or_else(|| self.array.wrong_length(self.decoder));
        }
        read(self.decoder).map_err(|error| error.at(self.layout.field(index)))
    }

    /// Checks that the array ends here.
    #[cfg_attr(for_speed, inline(always))]
    pub fn close(&mut self) -> Result<(), DecodeError> {
        self.array.close(self.decoder).map_err(|error| error.at(&self.layout.place))
    }
}

/// It gets the reader's parts by value, which lets those stay in registers.
#[cold]
fn unusual_element<'de, T>(
    decoder: &mut Decoder<'de>,
    layout: &'static Layout,
    array: BoundedArray<'de>,
    index: usize,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    ArrayReader { decoder, layout, array }.element_with(index, |decoder| read(decoder, tags))
}
