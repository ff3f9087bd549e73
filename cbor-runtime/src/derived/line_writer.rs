//! The straight line of writing: a shortcut through a small map or array.
//!
//! Heads and keys are constants, and the cursor stays in a register. It knows no errors: where the window ends or a
//! field fails, the general writer takes over.

use core::mem;

use super::fields_writer::FieldsWriter;
use super::surprise::surprise;
use crate::encode::Encode;
use crate::encode::window::{room, store, store_leaf};
use crate::encode::writer::Writer;
use crate::wire::label::Label;
use crate::wire::layout::{Layout, WHOLE};
use crate::wire::switch::{apart, in_line};

/// How far a map or array has been written.
#[derive(Debug)]
pub struct LineWriter<'a, const IS_DEBUG: bool> {
    /// The writer's, which gets both back before it is asked to do anything.
    window: &'a mut [u8],
    used: usize,
    /// The last field that was begun, or `WHOLE`; `None` if the head has not been written.
    reached: Option<usize>,
}

impl<'a, const IS_DEBUG: bool> LineWriter<'a, IS_DEBUG> {
    /// A line at the writer's cursor.
    #[inline(always)]
    pub fn new(writer: &mut Writer<'a>) -> Self {
        Self { window: mem::take(&mut writer.window), used: writer.used, reached: None }
    }

    #[inline(always)]
    fn advance(&mut self, stored: Option<usize>, reached: usize) -> bool {
        let Some(used) = stored else { return surprise() };
        (self.used, self.reached) = (used, Some(reached));
        true
    }

    /// Writes the head, which is one byte, and `after` it. Here and below, `false` is a surprise.
    #[inline(always)]
    pub fn open(&mut self, major: u8, len: usize, after: &[u8]) -> bool {
        let mut stored = None;
        if let Some([head, constant @ ..]) = room(self.window, self.used, 1 + after.len()) {
            *head = major | len as u8;
            stored = store(constant, 0, after).map(|len| self.used + 1 + len);
        }
        self.advance(stored, WHOLE)
    }

    /// The same for a type that is its one field, and has no head.
    #[inline(always)]
    pub fn open_bare(&mut self) -> bool {
        let has_room = room(self.window, self.used, 1).is_some();
        self.advance(has_room.then_some(self.used), WHOLE)
    }

    /// Writes a field after its `prefix`, which is its key and `tags` tags.
    #[inline(always)]
    pub fn field<T: Encode + ?Sized>(
        &mut self,
        writer: &mut Writer<'a>,
        index: usize,
        prefix: &[u8],
        tags: usize,
        value: &T,
    ) -> bool {
        in_line::<IS_DEBUG, _>(
            #[inline(always)]
            move || {
                if tags > 0 && value.is_bare_null(true) {
                    return surprise();
                }
                if let Some(leaf) = value.__leaf() {
                    let stored = store_leaf(self.window, self.used, prefix, leaf);
                    return self.advance(stored, index);
                }
                let Some(used) = store(self.window, self.used, prefix) else { return surprise() };
                (writer.window, writer.used) = (mem::take(&mut self.window), used);
                value.__write(writer);
                *self = Self { reached: Some(index), ..Self::new(writer) };
                !writer.has_failed() || surprise()
            },
        )
    }

    /// Gives the window back.
    #[inline(always)]
    pub fn close(&mut self, writer: &mut Writer<'a>) -> bool {
        (writer.window, writer.used) = (mem::take(&mut self.window), self.used);
        true
    }

    /// Has `write` offer each field to the general writer, which passes over what has been written. `key` is that of
    /// a variant.
    #[inline(always)]
    pub fn hand_over(
        mut self,
        writer: &mut Writer<'a>,
        layout: &'static Layout,
        len: usize,
        key: Option<&'static Label>,
        write: impl FnOnce(&mut FieldsWriter<'_, 'a>),
    ) {
        self.close(writer);
        let reached = self.reached;
        apart(move || {
            let mut fields = match (reached, key) {
                (None, None) => FieldsWriter::open(writer, layout, len),
                (None, Some(key)) => FieldsWriter::open_variant(writer, layout, len, key),
                (Some(reached), _) => FieldsWriter::resume(writer, layout, len, reached),
            };
            write(&mut fields);
            fields.close();
        });
    }
}
