//! Writes the fields of a derived map or array.

use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::wire::head::{ARRAY, MAP, NULL};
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
}

impl<'a, S: Sink> Writer<'a, S> {
    /// Starts a map of `len` entries, or of indefinite length.
    #[cfg_attr(for_speed, inline(always))]
    pub fn map(encoder: Encoder<'a, S>, layout: &'static Layout, len: Option<usize>) -> Result<Self, EncodeError> {
        Self::open(encoder, layout, MAP, len)
    }

    /// Starts an array of `len` elements, or of indefinite length.
    #[cfg_attr(for_speed, inline(always))]
    pub fn array(encoder: Encoder<'a, S>, layout: &'static Layout, len: Option<usize>) -> Result<Self, EncodeError> {
        Self::open(encoder, layout, ARRAY, len)
    }

    /// For a type that is its one field.
    #[cfg_attr(for_speed, inline(always))]
    pub fn transparent(encoder: Encoder<'a, S>, layout: &'static Layout) -> Self {
        Self { encoder, layout, only: None, owed: 1, indefinite: false }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn open(
        mut encoder: Encoder<'a, S>,
        layout: &'static Layout,
        major: u8,
        len: Option<usize>,
    ) -> Result<Self, EncodeError> {
        match len {
            Some(len @ 0..24) if !cfg!(for_size) => encoder.sink.put(&[major | len as u8]),
            _ => encoder.open(major, len),
        }
        .map_err(|error| error.at(&layout.place))?;
        Ok(Self { encoder, layout, only: None, owed: len.unwrap_or(0), indefinite: len.is_none() })
    }

    /// Writes a field, unless it is `None`.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn entry<T: Encode + ?Sized>(&mut self, index: usize, prefix: &[u8], value: &T) -> Result<(), EncodeError> {
        if value.is_absent() { Ok(()) } else { self.field(index, prefix, value) }
    }

    /// Writes a field.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub fn field<T: Encode + ?Sized>(&mut self, index: usize, prefix: &[u8], value: &T) -> Result<(), EncodeError> {
        if cfg!(for_size) || value.is_bare_null() {
            return self.field_with(index, prefix, value.is_bare_null(), |encoder| value.encode(encoder));
        }
        if self.takes(index) {
            value.encode_after(prefix, self.encoder.inner()).map_err(|error| error.at(self.layout.field(index)))?;
        }
        Ok(())
    }

    /// Writes a field its own way, or as null without its tags.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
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
        let place = self.layout.field(index);
        let sink = &mut *self.encoder.sink;
        let result = if null {
            sink.put(place.key).and_then(|()| sink.put(&[NULL]))
        } else {
            sink.put(prefix).and_then(|()| write(Encoder::new(sink)).map(drop))
        };
        result.map_err(|error| error.at(place))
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
