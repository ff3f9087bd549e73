//! Writes the fields of a derived map or array.

use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeErrorKind};
use crate::wire::head::{INDEFINITE, MAP, TAG};
use crate::wire::key_table::KeyWords;
use crate::wire::label::Label;
use crate::wire::layout::{Layout, Place, WHOLE};

/// In place of the one field to write: each of them.
pub(super) const ALL: usize = usize::MAX;

/// The state of one map or array being written.
///
/// The writer keeps an error and ignores all after it, so a field is one call with no branch.
#[derive(Debug)]
pub struct FieldsWriter<'w, 'a> {
    pub(super) writer: &'w mut Writer<'a>,
    pub(super) layout: &'static Layout,
    /// The field that was begun last, and so is named in an error.
    pub(super) current: usize,
    /// While a merge runs, the one field to write.
    pub(super) only: usize,
    /// How many fields the head announced and were not written yet. A `skip_if` function that
    /// changes its mind must not make the item ill-formed.
    pub(super) owed: usize,
}

impl<'w, 'a> FieldsWriter<'w, 'a> {
    /// Starts a map or array of `len` fields. A type that is its one field has no head.
    #[inline]
    pub fn open(writer: &'w mut Writer<'a>, layout: &'static Layout, len: usize) -> Self {
        if layout.initial != 0 {
            writer.open(layout.initial & !INDEFINITE, (layout.initial & INDEFINITE == 0).then_some(len));
        }
        Self { writer, layout, current: WHOLE, only: ALL, owed: len }
    }

    /// Writes a field, unless it is `None`. Like the next, it is compiled once for a field type, and serves all structs.
    #[inline(never)]
    pub fn entry<T: Encode + ?Sized>(&mut self, index: usize, value: &T) {
        if !value.is_absent() && self.begin(index) {
            self.writer.item(value);
        }
    }

    /// Writes a field.
    #[inline(never)]
    pub fn field<T: Encode + ?Sized>(&mut self, index: usize, value: &T) {
        if self.begin(index) {
            self.writer.item(value);
        }
    }

    /// Writes a field under its tags, or `None` as null without them.
    #[inline]
    pub fn tagged<T: Encode + ?Sized>(&mut self, index: usize, tags: &[u64], value: &T) {
        self.field_with(index, tags, value.is_bare_null(), |writer| writer.item(value));
    }

    /// The same, with the field's own way to write.
    #[inline]
    pub fn field_with(&mut self, index: usize, tags: &[u64], null: bool, write: impl FnOnce(&mut Writer<'a>)) {
        match self.begin(index) {
            true if null => self.writer.null(),
            true => write(write_tags(self.writer, tags)),
            false => {}
        }
    }

    /// A shortcut for a field of a small type. `prefix` is its key and its `tags` tags. It returns `false` if the
    /// field is still to be written.
    #[inline(always)]
    pub fn try_inline<T: Encode + ?Sized>(&mut self, prefix: &[u8], tags: usize, value: &T) -> bool {
        let leaf = || if self.only == ALL && (tags == 0 || !value.is_bare_null()) { value.__leaf() } else { None };
        let is_written = self.writer.try_leaf(prefix, leaf);
        if is_written {
            self.owed = self.owed.wrapping_sub(1);
        }
        is_written
    }

    /// Writes a field's key, and returns whether its value is to follow.
    #[inline(never)]
    fn begin(&mut self, index: usize) -> bool {
        if self.writer.has_failed() || self.only != ALL && self.only != index {
            return false;
        }
        (self.current, self.owed) = (index, self.owed.wrapping_sub(1));
        match self.layout.table.words(index) {
            Some(words) if words.len <= KeyWords::WHOLE_LEN && self.writer.try_key(words) => {}
            Some(words) => self.writer.verbatim(self.layout.keys.get_of_len(index, words.len).unwrap_or_default()),
            None if self.layout.initial < MAP => {}
            None => self.writer.verbatim(self.layout.keys.get(index)),
        }
        true
    }

    /// Writes the key that starts a variant's array.
    #[inline]
    pub fn variant_key(&mut self, key: Label) {
        self.owed = self.owed.wrapping_sub(1);
        self.writer.label(key);
    }

    /// Finishes the item.
    #[inline]
    pub fn close(&mut self) {
        if self.writer.has_failed() || self.owed != 0 || self.layout.initial & INDEFINITE != 0 {
            self.close_in_full();
        }
    }

    #[inline(never)]
    fn close_in_full(&mut self) {
        if !self.writer.has_failed() {
            self.current = WHOLE;
            if self.layout.initial & INDEFINITE != 0 {
                self.writer.close(true);
            } else {
                self.writer.fail(EncodeErrorKind::WrongLength);
            }
        }
        self.locate();
    }

    /// Names the current field in the writer's error, unless a deeper one is named already.
    pub(super) fn locate(&mut self) {
        if let Some(error) = &mut self.writer.error {
            error.locate(Place { layout: self.layout, index: self.current });
        }
    }
}

/// Writes tags, and gives the writer for their content.
#[inline]
pub fn write_tags<'w, 'a>(writer: &'w mut Writer<'a>, tags: &[u64]) -> &'w mut Writer<'a> {
    for &number in tags {
        writer.small_head(TAG, number);
    }
    writer
}

/// Starts the one-entry map of a variant.
#[inline]
pub fn write_key(writer: &mut Writer<'_>, key: Label) {
    writer.open(MAP, Some(1));
    writer.label(key);
}
