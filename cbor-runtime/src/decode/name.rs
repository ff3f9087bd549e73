//! Compares the keys and values in the input with those in a schema, in any spelling.

use super::decoder::Decoder;
use super::error::{DecodeError, Fault};
use super::strings::Chunks;
use crate::wire::head::{Head, NEGATIVE, TEXT};
use crate::wire::label::Label;
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// An integer or text item, as read.
#[derive(Clone, Copy, Debug)]
pub struct Name<'de> {
    /// `NOT_A_NAME` for an item of any other type.
    major: u8,
    /// For text, the length of all chunks together.
    argument: u64,
    /// The content of text, with the heads of its chunks if it has any.
    content: &'de [u8],
    /// The item in its shortest spelling, if that is one byte. Comparing these makes a jump table.
    short: u8,
}

const NOT_A_NAME: u8 = 0xff;

impl<'de> Decoder<'de> {
    /// Reads an integer or text. Any other item is left unread, and equals no label.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn name(&mut self) -> Result<Name<'de>, DecodeError> {
        match self.rest {
            [initial, rest @ ..] if !cfg!(for_size) && initial & !NEGATIVE < 24 => {
                self.rest = rest;
                Ok(Name { major: initial & NEGATIVE, argument: (initial & 31).into(), content: &[], short: *initial })
            }
            _ => self.long_name(),
        }
    }

    #[inline(never)]
    fn long_name(&mut self) -> Result<Name<'de>, DecodeError> {
        self.try_name().map_err(|fault| self.error(fault))
    }

    pub(crate) fn try_name(&mut self) -> Result<Name<'de>, Fault> {
        let (head, rest) = Head::read(self.rest)?;
        let mut name = Name { major: head.major(), argument: head.argument, content: &[], short: NOT_A_NAME };
        if name.major == TEXT {
            self.rest = rest;
            name.argument = self.try_skip_chunks(Chunks::after(head))? as u64;
            name.content = self.since(rest);
        } else if name.major <= NEGATIVE {
            self.rest = rest;
            if !cfg!(for_size) && head.argument < 24 {
                name.short = name.major | head.argument as u8;
            }
        } else {
            name.major = NOT_A_NAME;
        }
        Ok(name)
    }
}

impl Name<'_> {
    pub(crate) const NONE: Self = Self { major: NOT_A_NAME, argument: 0, content: &[], short: NOT_A_NAME };

    /// Whether the item is this label.
    #[cfg_attr(for_speed, inline(always))]
    pub fn is(&self, label: Label) -> bool {
        if !cfg!(for_size) && label.major <= NEGATIVE && label.argument < 24 {
            return self.short == label.major | label.argument as u8;
        }
        self.equals(label.major, label.argument, label.text.as_bytes())
    }

    /// The index of the field whose key the item is.
    #[inline]
    pub(crate) fn position_in(&self, fields: &[Place]) -> Option<usize> {
        let initial = Head::shortest(self.major, self.argument).initial;
        fields.iter().position(|field| {
            (cfg!(for_size) || field.key.first() == Some(&initial))
                && Head::read(field.key).is_ok_and(|(head, text)| self.equals(head.major(), head.argument, text))
        })
    }

    /// Whether `layout`, or a type flattened into it, declares the item as a key.
    pub(crate) fn is_declared_by(&self, layout: &Layout) -> bool {
        self.position_in(layout.fields).is_some() || layout.flattened.iter().any(|inner| self.is_declared_by(inner))
    }

    #[cfg_attr(for_speed, inline(always))]
    fn equals(&self, major: u8, argument: u64, text: &[u8]) -> bool {
        if self.major != major || self.argument != argument {
            false
        } else if major != TEXT {
            true
        } else if self.content.len() == text.len() {
            same_bytes(self.content, text)
        } else {
            chunks_spell(self.content, text)
        }
    }
}

/// Equality of slices of one length, which links no `memcmp` into firmware.
#[cfg_attr(for_speed, inline(always))]
fn same_bytes(left: &[u8], right: &[u8]) -> bool {
    if cfg!(for_size) { left.iter().zip(right).all(|(a, b)| a == b) } else { left == right }
}

/// Whether well-formed chunks, as long in all as `text`, spell it.
#[cold]
fn chunks_spell(mut chunks: &[u8], mut text: &[u8]) -> bool {
    while let Ok((head, rest)) = Head::read(chunks)
        && let Some((chunk, rest)) = rest.split_at_checked(head.argument as usize)
        && let Some((part, unmatched)) = text.split_at_checked(chunk.len())
    {
        // A chunk that ends inside a character is not text.
        if !same_bytes(chunk, part) || matches!(unmatched, [0x80..0xc0, ..]) {
            return false;
        }
        (chunks, text) = (rest, unmatched);
    }
    text.is_empty()
}
