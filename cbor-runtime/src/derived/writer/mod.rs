//! Writes the fields of a derived map or array.
//!
//! How a field is written, and what becomes of its error, is in `fast`, or in `compact` for a build
//! that optimises for size.

#[cfg(for_size)]
mod compact;
#[cfg(not(for_size))]
mod fast;

#[cfg(for_size)]
use compact::Status;
#[cfg(not(for_size))]
use fast::Status;

use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::wire::head::{ARRAY, MAP};
use crate::wire::label::Label;
use crate::wire::layout::Layout;

/// The state of one map or array being written.
///
/// A field's `prefix` is the constant bytes before its value: its key, then its tags.
#[derive(Debug)]
pub struct Writer<'a, S> {
    pub(super) encoder: Encoder<'a, S>,
    pub(super) layout: &'static Layout,
    /// While a merge runs, the one field to write.
    pub(super) only: Option<usize>,
    /// How many fields the head announced and were not written yet. A `skip_if` function that
    /// changes its mind must not make the item ill-formed.
    pub(super) owed: usize,
    indefinite: bool,
    #[cfg_attr(not(for_size), expect(dead_code))]
    status: Status,
}

impl<'a, S: Sink> Writer<'a, S> {
    /// With neither [`map`](Self::map) nor [`array`](Self::array) after it, this is for a type that is its one field.
    #[cfg_attr(for_speed, inline(always))]
    pub fn new(encoder: Encoder<'a, S>, layout: &'static Layout) -> Self {
        Self { encoder, layout, only: None, owed: 1, indefinite: false, status: Status::new(layout) }
    }

    /// Starts a map of `len` entries, or of indefinite length.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn map(&mut self, len: Option<usize>) -> Result<(), EncodeError> {
        self.open(MAP, len)
    }

    /// Starts an array of `len` elements, or of indefinite length.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn array(&mut self, len: Option<usize>) -> Result<(), EncodeError> {
        self.open(ARRAY, len)
    }

    #[cfg_attr(any(for_speed, for_size), inline(always))]
    fn announce(&mut self, len: Option<usize>) {
        (self.owed, self.indefinite) = (len.unwrap_or(0), len.is_none());
    }

    /// Writes a field, unless it is `None`.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn entry<T: Encode + ?Sized>(&mut self, index: usize, prefix: &[u8], value: &T) -> Result<(), EncodeError> {
        if value.is_absent() { Ok(()) } else { self.field(index, prefix, value) }
    }

    /// Counts the field as written, unless a merge is after another.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    fn takes(&mut self, index: usize) -> bool {
        let is_wanted = self.only.is_none_or(|only| only == index);
        self.owed = self.owed.wrapping_sub(is_wanted.into());
        is_wanted
    }

    /// Writes the key that starts a variant's array.
    #[cfg_attr(for_speed, inline(always))]
    pub fn variant_key(&mut self, key: Label) -> Result<(), EncodeError> {
        self.check()?;
        self.owed = self.owed.wrapping_sub(1);
        write_label(self.encoder.inner(), key).map(drop)
    }

    /// Writes the entries of a flattened field, whose keys are numbered from `first_index`.
    #[inline]
    pub fn flattened(
        &mut self,
        first_index: usize,
        inner: &'static Layout,
        write_entries: impl FnOnce(&mut Self) -> Result<(), EncodeError>,
    ) -> Result<(), EncodeError> {
        let (layout, only) = (self.layout, self.only);
        (self.layout, self.only) = (inner, only.map(|only| only.wrapping_sub(first_index)));
        let result = write_entries(self);
        (self.layout, self.only) = (layout, only);
        result
    }

    /// Finishes the item.
    #[cfg_attr(for_speed, inline(always))]
    pub fn close(&mut self) -> Result<Written, EncodeError> {
        self.check()?;
        if self.owed != 0 && !self.indefinite {
            return Err(EncodeError::from(EncodeErrorKind::WrongLength).at(&self.layout.place));
        }
        self.encoder.inner().close(self.indefinite)
    }
}

/// Writes tags that were encoded at compile time.
#[cfg_attr(for_speed, inline(always))]
pub fn write_tags<'a, S: Sink>(encoder: Encoder<'a, S>, tags: &[u8]) -> Result<Encoder<'a, S>, EncodeError> {
    encoder.after(tags)
}

/// Writes a variant's value.
#[cfg_attr(for_speed, inline(always))]
pub fn write_label<S: Sink>(mut encoder: Encoder<'_, S>, label: Label) -> Result<Written, EncodeError> {
    if !cfg!(for_size) && label.argument < 24 {
        encoder.sink.put(&[label.major | label.argument as u8])?;
    } else {
        encoder.head(label.major, label.argument)?;
    }
    encoder.after(label.text.as_bytes()).map(|_| Written(()))
}

/// Starts the one-entry map of a variant, and returns the encoder for the entry's value.
#[cfg_attr(for_speed, inline(always))]
pub fn write_key<S: Sink>(mut encoder: Encoder<'_, S>, key: Label) -> Result<Encoder<'_, S>, EncodeError> {
    encoder.sink.put(&[MAP | 1])?;
    write_label(encoder.inner(), key)?;
    Ok(encoder)
}
