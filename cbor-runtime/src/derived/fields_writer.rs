//! Writes the fields of a derived map or array.

use crate::encode::window::{Leaf, store_key};
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, EncodeErrorKind};
use crate::wire::head::{INDEFINITE, MAP, TAG};
use crate::wire::label::Label;
use crate::wire::layout::{Layout, Place, WHOLE};
use crate::wire::switch::usual;
use crate::wire::tag_numbers::{NULL_UNDER_TAG, refuse_null};
use crate::wire::unbranched::pack;

/// The state of one map or array being written.
///
/// The writer keeps an error and ignores all after it, so a field is one call with no branch.
#[derive(Debug)]
pub struct FieldsWriter<'w, 'a> {
    pub(super) writer: &'w mut Writer<'a>,
    pub(super) layout: &'static Layout,
    /// Each field is offered in turn, and this is the number of the next.
    pub(super) next: usize,
    /// The field that was begun last, and so is named in an error.
    pub(super) current: usize,
    /// The fields before this one have been written by the straight line, or are not the turn of a merge.
    pub(super) first: usize,
    /// Whether a merge runs, which is after `first` alone.
    pub(super) is_merging: bool,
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
        Self::resume(writer, layout, len, WHOLE)
    }

    /// Starts the array of a variant, which has `key` before its `len` fields.
    pub fn open_variant(writer: &'w mut Writer<'a>, layout: &'static Layout, len: usize, key: &Label) -> Self {
        FieldsWriter::open(writer, layout, len + 1).writer.label(*key);
        Self::resume(writer, layout, len, WHOLE)
    }

    /// Starts the `len` elements of an array that stands without its head.
    #[inline]
    pub fn open_run(writer: &'w mut Writer<'a>, layout: &'static Layout, len: usize) -> Self {
        Self::resume(writer, layout, len, WHOLE)
    }

    /// Goes on after the field `reached`, or after the head if that is `WHOLE`.
    #[inline]
    pub(super) fn resume(writer: &'w mut Writer<'a>, layout: &'static Layout, len: usize, reached: usize) -> Self {
        Self { writer, layout, next: 0, current: reached, first: reached.wrapping_add(1), is_merging: false, owed: len }
    }

    /// Writes a field, unless it is `None`. Like the next, it is compiled once for a field type, and serves all structs.
    #[inline(never)]
    pub fn entry<T: Encode + ?Sized>(&mut self, value: &T) {
        if value.is_absent() {
            self.leave_out();
        } else if self.begin() {
            self.writer.sound_item(value);
        }
    }

    /// Passes over a field that is not written.
    #[inline]
    pub fn leave_out(&mut self) {
        self.next = self.next.wrapping_add(1);
    }

    /// Writes a field.
    #[inline(never)]
    pub fn field<T: Encode + ?Sized>(&mut self, value: &T) {
        if self.begin() {
            self.writer.sound_item(value);
        }
    }

    /// Writes a field under its tags, or `None` as null without them.
    #[inline]
    pub fn tagged<T: Encode + ?Sized>(&mut self, tags: &[u64], value: &T) {
        self.field_with(tags, is_untagged_null(tags, value), |writer| writer.item(value));
    }

    /// The same, with the field's own way to write.
    #[inline]
    pub fn field_with(&mut self, tags: &[u64], null: bool, write: impl FnOnce(&mut Writer<'a>)) {
        if self.begin() {
            write_tagged(self.writer, tags, null, write);
        }
    }

    /// Writes a field that makes `count` elements.
    #[inline]
    pub fn run(&mut self, count: usize, write: impl FnOnce(&mut Writer<'a>)) {
        if self.begin() {
            self.owed = self.owed.wrapping_add(1).wrapping_sub(count);
            write(self.writer);
        }
    }

    /// Finishes elements that have no head.
    pub fn close_run(&mut self) {
        if self.owed != 0 {
            self.writer.fail(EncodeErrorKind::WrongLength);
        }
        self.locate();
    }

    /// Writes a field's key, and returns whether its value is to follow.
    #[inline]
    fn begin(&mut self) -> bool {
        let index = self.next;
        if (self.first, self.is_merging) == (0, false)
            && let Some(words) = self.layout.table.words(index)
            && let Some(used) = store_key(self.writer.window, self.writer.used, words)
        {
            (self.writer.used, self.current, self.owed) = (used, index, self.owed.wrapping_sub(1));
            self.leave_out();
            return true;
        }
        self.begin_in_full()
    }

    #[inline(never)]
    fn begin_in_full(&mut self) -> bool {
        let index = self.next;
        self.leave_out();
        if self.writer.has_failed() || self.is_merging && index != self.first {
            return false;
        }
        self.owed = self.owed.wrapping_sub(1);
        if index < self.first {
            return false;
        }
        self.current = index;
        if self.layout.initial >= MAP {
            let known = self.layout.table.words(index).and_then(|words| self.layout.keys.get_of_len(index, words.len));
            self.writer.verbatim(known.unwrap_or_else(|| self.layout.keys.get(index)));
        }
        !self.writer.has_failed()
    }

    /// Finishes the item.
    #[inline]
    pub fn close(&mut self) {
        let is_plain = usual(&*self).is_some_and(|fields| {
            !fields.writer.has_failed() && fields.owed == 0 && fields.layout.initial & INDEFINITE == 0
        });
        if !is_plain {
            self.close_in_full();
        }
    }

    #[inline(never)]
    fn close_in_full(&mut self) {
        if !self.writer.has_failed() {
            self.current = WHOLE;
            if self.layout.initial & INDEFINITE != 0 {
                self.writer.close(true);
            } else if self.owed != 0 {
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

/// Writes an item under its tags, or else null alone.
#[inline]
pub fn write_tagged<'a>(writer: &mut Writer<'a>, tags: &[u64], null: bool, write: impl FnOnce(&mut Writer<'a>)) {
    if null { writer.null() } else { write(write_tags(writer, tags)) }
}

/// Writes a map or array that has nothing in it.
pub fn write_empty(writer: &mut Writer<'_>, layout: &Layout) {
    writer.open(layout.initial & !INDEFINITE, Some(0));
}

/// Whether a field is null, and goes without its tags.
#[inline]
pub fn is_untagged_null<T: Encode + ?Sized>(tags: &[u64], value: &T) -> bool {
    value.is_bare_null(const { T::HEADS.has_null() } && refuse_null(tags.iter().copied()))
}

/// Writes the tags of a type or variant. `is_none` tells that they would stand on a `None`.
#[inline]
pub fn write_own_tags(writer: &mut Writer<'_>, owner: &'static Layout, tags: &[u64], is_none: impl FnOnce() -> bool) {
    if refuse_null(tags.iter().copied()) && is_none() {
        let mut error = EncodeError::invalid(NULL_UNDER_TAG);
        error.locate(Place { layout: owner, index: WHOLE });
        writer.fail(error);
    }
    write_tags(writer, tags);
}

/// Writes tags, and gives the writer for their content.
#[inline]
pub fn write_tags<'w, 'a>(writer: &'w mut Writer<'a>, tags: &[u64]) -> &'w mut Writer<'a> {
    for &number in tags {
        if !writer.try_leaf(Some(Leaf::head(pack(TAG, number)))) {
            writer.head(TAG, number);
        }
    }
    writer
}

/// Starts the one-entry map of a variant.
#[inline]
pub fn write_key(writer: &mut Writer<'_>, key: Label) {
    writer.open(MAP, Some(1));
    writer.label(key);
}
