//! Reads the elements of a derived array, and the types that are one field and no more.

use crate::decode::decoder::TagRule;
use crate::decode::items::BoundedArray;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::wire::layout::Layout;
use crate::wire::place::Place;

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

/// Runs `read` under the tags of a type or variant, and names `place` in their errors.
#[cfg_attr(for_speed, inline(always))]
pub fn read_within<'de, T>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let depth = decoder.depth;
    decoder.take_tags(tags).map_err(|error| error.at(place))?;
    let value = read(decoder);
    decoder.depth = depth;
    value
}

/// Runs `read`, then the type's `validate` function.
#[inline]
pub fn validated<'de, T>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    validate: fn(&T) -> Result<(), &'static str>,
) -> Result<T, DecodeError> {
    let start = decoder.offset();
    let value = read(decoder)?;
    validate(&value).map_err(|message| decoder.invalid(start, message).at(place))?;
    Ok(value)
}

/// Names the type in the error of one that is one field and no more.
#[cfg_attr(for_speed, inline(always))]
pub fn located<T>(layout: &'static Layout, result: Result<T, DecodeError>) -> Result<T, DecodeError> {
    result.map_err(|error| error.at(&layout.place))
}
