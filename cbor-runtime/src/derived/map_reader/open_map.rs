//! A map that is being read, apart from how its keys are found.

use crate::decode::items::Items;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::wire::layout::Layout;
use crate::wire::place::Place;

// A reader's `next` holds the index of the field whose key has been read, or one of these.
pub(super) const END: usize = usize::MAX;
pub(super) const UNKNOWN: usize = usize::MAX - 1;

#[derive(Debug)]
pub(super) struct OpenMap<'a, 'de> {
    pub(super) decoder: &'a mut Decoder<'de>,
    pub(super) layout: &'static Layout,
    pub(super) start: &'de [u8],
    pub(super) items: Items,
}

impl<'de> OpenMap<'_, 'de> {
    #[inline]
    pub(super) fn start_offset(&self) -> usize {
        self.decoder.offset_of(self.start)
    }

    /// The outermost of the types that read this map.
    #[inline]
    fn root(&self) -> &'static Layout {
        match self.decoder.context.shared_map {
            Some((offset, root)) if offset == self.start_offset() => root,
            _ => self.layout,
        }
    }

    /// Hands the next entry to `unknown`, unless another type that reads this map declares it.
    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn undeclared_entry(
        &mut self,
        unknown: impl FnOnce(&mut Decoder<'de>) -> Result<(), DecodeError>,
    ) -> Result<(), DecodeError> {
        let (root, key) = (self.root(), self.decoder.rest);
        let read = |decoder: &mut Decoder<'de>| {
            if decoder.name()?.is_declared_by(root) {
                return decoder.skip();
            }
            decoder.rest = key;
            unknown(decoder)
        };
        read(self.decoder).map_err(|error| error.at(&self.layout.place))
    }

    #[inline]
    pub(super) fn read_again<T>(
        &mut self,
        place: &'static Place,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        let shared = Some((self.start_offset(), self.root()));
        self.decoder.charge(self.start.len().wrapping_sub(self.decoder.rest.len()))?;
        self.decoder.rest = self.start;
        let outer = core::mem::replace(&mut self.decoder.context.shared_map, shared);
        let value = read(self.decoder).map_err(|error| error.at(place));
        self.decoder.context.shared_map = outer;
        value
    }
}

#[cold]
pub(super) fn deny(decoder: &mut Decoder<'_>) -> Result<(), DecodeError> {
    Err(decoder.error_naming(DecodeErrorKind::UnknownKey, decoder.rest))
}

#[cfg_attr(any(for_speed, for_size), inline(always))]
pub(super) fn fill<T>(slot: &mut Option<T>, value: T) {
    // The slot is empty, so there is nothing to drop.
    core::mem::forget(slot.replace(value));
}
