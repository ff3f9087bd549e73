//! The writer that is built for speed: each field is inlined, and an error returns at once.

use super::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::wire::head::NULL;
use crate::wire::layout::Layout;

/// No error is kept.
#[derive(Debug)]
pub(super) struct Status;

impl Status {
    #[inline(always)]
    pub(super) fn new(_: &'static Layout) -> Self {
        Self
    }
}

impl<S: Sink> Writer<'_, S> {
    #[cfg_attr(for_speed, inline(always))]
    pub(super) fn open(&mut self, major: u8, len: Option<usize>) -> Result<(), EncodeError> {
        self.announce(len);
        match len {
            Some(len @ 0..24) => self.encoder.sink.put(&[major | len as u8]),
            _ => self.encoder.open(major, len),
        }
        .map_err(|error| error.at(&self.layout.place))
    }

    /// Writes a field.
    #[cfg_attr(for_speed, inline(always))]
    pub fn field<T: Encode + ?Sized>(&mut self, index: usize, prefix: &[u8], value: &T) -> Result<(), EncodeError> {
        if value.is_bare_null() {
            return self.field_with(index, prefix, true, |encoder| encoder.null());
        }
        if self.takes(index) {
            value.encode_after(prefix, self.encoder.inner()).map_err(|error| error.at(self.layout.field(index)))?;
        }
        Ok(())
    }

    /// Writes a field its own way, or as null without its tags.
    #[cfg_attr(for_speed, inline(always))]
    pub fn field_with(
        &mut self,
        index: usize,
        prefix: &[u8],
        null: bool,
        write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>,
    ) -> Result<(), EncodeError> {
        if !self.takes(index) {
            return Ok(());
        }
        let (place, sink) = (self.layout.field(index), &mut *self.encoder.sink);
        let result = if null {
            sink.put(place.key).and_then(|()| sink.put(&[NULL]))
        } else {
            sink.put(prefix).and_then(|()| write(Encoder::new(sink)).map(drop))
        };
        result.map_err(|error| error.at(place))
    }

    /// The error that has been kept, if there is one.
    #[inline(always)]
    pub(in crate::derived) fn check(&mut self) -> Result<(), EncodeError> {
        Ok(())
    }
}
