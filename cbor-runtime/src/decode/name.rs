//! Compares the keys and values in the input with those in a schema, in any spelling.

use super::decoder::Decoder;
use super::error::Fault;
use super::shortcuts;
use super::strings::Chunks;
use crate::wire::head::{BREAK, Head, NEGATIVE, TEXT};
use crate::wire::identity::Identity;
use crate::wire::label::Label;
use crate::wire::layout::Layout;
use crate::wire::map_layout::MapLayout;
use crate::wire::switch::usual;

/// An item as read. Only an integer or text equals a label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'de> {
    identity: Identity,
    /// The content of text, with the heads of its chunks if it has any.
    content: &'de [u8],
}

impl<'de> Decoder<'de> {
    /// Reads an integer or text. Any other item is left unread.
    #[inline]
    pub(crate) fn name(&mut self) -> Result<Name<'de>, Fault> {
        let Some((head, rest)) = shortcuts::small_integer(self.rest) else { return self.any_name(true) };
        self.rest = rest;
        Ok(Name::integer(head))
    }

    fn any_name(&mut self, reads_text: bool) -> Result<Name<'de>, Fault> {
        let (head, rest) = Head::read(self.rest)?;
        let mut name = Name { identity: Identity::of(head), content: &[] };
        if reads_text && head.major() == TEXT {
            self.rest = rest;
            name.identity.argument = self.try_skip_chunks(Chunks::after(head))? as u64;
            name.content = self.since(rest);
        } else if head.major() <= NEGATIVE {
            self.rest = rest;
        }
        Ok(name)
    }

    /// Reads a key that `layout` declares, and gives its number. Any other key is left unread.
    ///
    /// `has_text` may be false if the layout has no text key. Firmware with none at all then links no code for them.
    #[inline]
    pub(crate) fn declared_key(&mut self, layout: &Layout, has_text: bool) -> Result<Option<usize>, Fault> {
        let start = self.rest;
        let (index, rest) = match shortcuts::key(start, layout) {
            Some(found) => found,
            None => (self.any_name(has_text)?.position_in(layout, has_text), self.rest),
        };
        self.rest = if index.is_some() { rest } else { start };
        Ok(index)
    }

    /// Reads a key that `layout`, or a type flattened into it, declares.
    pub(crate) fn take_key_of(&mut self, layout: &MapLayout) -> Result<bool, Fault> {
        let mut is_declared = self.declared_key(layout.own, true)?.is_some();
        for (inner, _) in layout.flattened {
            is_declared = is_declared || self.take_key_of(inner)?;
        }
        Ok(is_declared)
    }
}

impl Name<'_> {
    /// Equals no label.
    pub(crate) const NONE: Self = Self { identity: Identity { major: BREAK, argument: 0 }, content: &[] };

    #[inline]
    pub(crate) fn integer(head: Head) -> Self {
        Self { identity: Identity::of(head), content: &[] }
    }

    /// Whether the item is this label.
    #[inline]
    pub(crate) fn is(&self, label: Label) -> bool {
        self.equals(label.identity, label.text.as_bytes())
    }

    fn position_in(&self, layout: &Layout, has_text: bool) -> Option<usize> {
        let mut index = 0;
        loop {
            let (head, text, _) = layout.keys.parts(index)?;
            if self.equals(Identity::of(head), if has_text { text } else { &[] }) {
                return Some(index);
            }
            index = index.wrapping_add(1);
        }
    }

    #[inline]
    fn equals(&self, identity: Identity, text: &[u8]) -> bool {
        // Content that is longer than its text has the heads of chunks in it.
        self.identity.equals(identity)
            && (text.is_empty()
                || if self.content.len() == text.len() {
                    same_bytes(self.content, text)
                } else {
                    chunks_spell(self.content, text)
                })
    }
}

/// Equality of slices of one length, which links no `memcmp` into firmware.
#[inline]
fn same_bytes(left: &[u8], right: &[u8]) -> bool {
    usual(left).map_or_else(|| left.iter().zip(right).all(|(a, b)| a == b), |left| left == right)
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
