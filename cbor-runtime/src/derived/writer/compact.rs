//! The writer that is built for size. Its methods are those of `fast`, where they are documented.
//!
//! A field is one call to code that all fields of its type share. An error is kept for `close`, and
//! turns the later fields off, so that no field needs a branch.

#![allow(missing_docs)]

use super::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::wire::head::INDEFINITE;
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// The last write, and what it was for.
#[derive(Debug)]
pub(super) struct Status {
    result: Result<Written, EncodeError>,
    place: &'static Place,
}

impl Status {
    #[inline(always)]
    pub(super) fn new(layout: &'static Layout) -> Self {
        Self { result: Ok(Written(())), place: &layout.place }
    }
}

impl<S: Sink> Writer<'_, S> {
    #[inline(always)]
    pub(super) fn open(&mut self, major: u8, len: Option<usize>) -> Result<(), EncodeError> {
        self.put_head(major, len);
        Ok(())
    }

    #[inline(never)]
    fn put_head(&mut self, major: u8, len: Option<usize>) {
        self.announce(len);
        self.status.result = match len {
            Some(len) => self.encoder.inner().scalar(major, len as u64),
            None => self.encoder.inner().verbatim(&[major | INDEFINITE]),
        };
    }

    #[inline(always)]
    pub fn field<T: Encode + ?Sized>(&mut self, index: usize, prefix: &[u8], value: &T) -> Result<(), EncodeError> {
        if value.is_bare_null() {
            self.null_field(index);
        } else if self.begin(index, prefix) {
            self.value(value);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn field_with(
        &mut self,
        index: usize,
        prefix: &[u8],
        null: bool,
        write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>,
    ) -> Result<(), EncodeError> {
        if null {
            self.null_field(index);
        } else if self.begin(index, prefix) {
            self.status.result = write(self.encoder.inner());
        }
        Ok(())
    }

    #[inline(never)]
    fn null_field(&mut self, index: usize) {
        if self.begin(index, self.layout.field(index).key) {
            self.status.result = self.encoder.inner().null();
        }
    }

    /// Writes the prefix, and returns whether the value is to follow.
    #[inline(never)]
    fn begin(&mut self, index: usize, prefix: &[u8]) -> bool {
        if self.status.result.is_err() || !self.takes(index) {
            return false;
        }
        self.status.place = self.layout.field(index);
        self.status.result = self.encoder.inner().verbatim(prefix);
        self.status.result.is_ok()
    }

    #[inline(never)]
    fn value<T: Encode + ?Sized>(&mut self, value: &T) {
        self.status.result = value.encode(self.encoder.inner());
    }

    #[inline(always)]
    pub(in crate::derived) fn check(&mut self) -> Result<(), EncodeError> {
        core::mem::replace(&mut self.status.result, Ok(Written(())))
            .map(drop)
            .map_err(|error| error.at(self.status.place))
    }
}
