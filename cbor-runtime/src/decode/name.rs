//! Compares the keys and values in the input with those in a schema, in any spelling.

use super::decoder::Decoder;
use super::error::Fault;
use super::shortcuts;
use super::strings::Chunks;
use crate::wire::head::{ARRAY, BREAK, FALSE, Head, ItemKind, NEGATIVE, NULL, TEXT, TRUE};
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
    /// Reads an integer or text. After any other item, the caller puts the cursor back.
    #[inline]
    pub(crate) fn name(&mut self) -> Result<Name<'de>, Fault> {
        let Some((head, rest)) = shortcuts::small_integer(self.rest) else { return self.any_name(true) };
        self.rest = rest;
        Ok(Name::of_head(head))
    }

    fn any_name(&mut self, reads_text: bool) -> Result<Name<'de>, Fault> {
        if reads_text && let [TEXT..ARRAY, ..] = self.rest {
            let (head, rest) = Head::read(self.rest)?;
            self.rest = rest;
            let argument = self.try_skip_chunks(Chunks::after(head))? as u64;
            return Ok(Name { identity: Identity { major: TEXT, argument }, content: self.since(rest) });
        }
        match self.plain_integer() {
            Ok(identity) => Ok(Name { identity, content: &[] }),
            Err(Fault::WrongType | Fault::OutOfRange | Fault::InvalidTagContent) => Ok(Name::NONE),
            Err(damage) => Err(damage),
        }
    }

    /// Reads a key that `layout` declares, and gives its number. Any other key is left unread.
    ///
    /// `has_text` may be false if the layout has no text key. Firmware with none at all then links no code for them.
    #[inline]
    pub(crate) fn declared_key(&mut self, layout: &Layout, has_text: bool) -> Result<Option<usize>, Fault> {
        let start = self.rest;
        let index = match shortcuts::key(start, layout) {
            Some((index, rest)) => index.inspect(|_| self.rest = rest),
            None => self.any_name(has_text)?.position_in(layout, has_text),
        };
        if index.is_none() {
            self.rewind(start);
        }
        Ok(index)
    }

    /// Reads a key that `layout`, or a type flattened into it, declares.
    pub(crate) fn take_key_of(&mut self, layout: &MapLayout) -> Result<bool, Fault> {
        let mut is_declared = self.declared_key(layout.own, true)?.is_some() || self.take_alias(layout).is_some();
        for (inner, _) in layout.flattened {
            is_declared = is_declared || self.take_key_of(inner)?;
        }
        Ok(is_declared)
    }

    /// Reads an alias of one of the layout's own fields, and gives that field's number.
    pub(crate) fn take_alias(&mut self, layout: &MapLayout) -> Option<usize> {
        let mut ahead = layout.aliases.first().map(|_| self.fork())?;
        let name = ahead.name().ok()?;
        layout
            .aliases
            .iter()
            .find(|(alias, _)| name.is(*alias))
            .inspect(|_| self.rest = ahead.rest)
            .map(|alias| alias.1)
    }

    /// Reads an alias that `layout`, or a type flattened into it, has.
    pub(crate) fn take_alias_of(&mut self, layout: &MapLayout) -> bool {
        self.take_alias(layout).is_some() || layout.flattened.iter().any(|(inner, _)| self.take_alias_of(inner))
    }

    /// The same as [`name`](Self::name), and also reads a boolean or null.
    pub(crate) fn value_name(&mut self) -> Result<Name<'de>, Fault> {
        match [FALSE, TRUE]
            .into_iter()
            .find(|&truth| self.take_byte(truth))
            .or_else(|| self.take_null().then_some(NULL))
        {
            Some(initial) => Ok(Name::of_head(Head { initial, argument: (initial & 31).into() })),
            None => self.name(),
        }
    }
}

impl Name<'_> {
    /// Equals no label.
    pub(crate) const NONE: Self = Self { identity: Identity { major: BREAK, argument: 0 }, content: &[] };

    #[inline]
    pub(crate) fn of_head(head: Head) -> Self {
        Self { identity: Identity::of(head), content: &[] }
    }

    /// The kind of an integer.
    #[inline]
    pub(crate) fn integer_kind(&self) -> Option<ItemKind> {
        (self.identity.major <= NEGATIVE).then_some(Head { initial: self.identity.major, argument: 0 }.kind())
    }

    /// Whether the item is this label.
    #[inline]
    pub(crate) fn is(&self, label: Label) -> bool {
        self.equals(label.identity, label.text.as_bytes())
    }

    fn position_in(&self, layout: &Layout, has_text: bool) -> Option<usize> {
        let mut index = 0;
        loop {
            let (head, text) = layout.keys.parts(index)?;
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
