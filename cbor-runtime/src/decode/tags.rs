//! Reading tags.

use super::decoder::{Decode, Decoder, TagRule};
use super::error::{DecodeError, DecodeErrorKind, Expected, Fault, TagNumber};
use super::leaves::Leaf;
use crate::wire::head::{Head, TAG};

impl<'de> Decoder<'de> {
    /// Reads the tag `number`, then its content with `content`.
    #[inline]
    pub fn tagged<T>(
        &mut self,
        number: u64,
        content: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        self.under_tags(&[TagRule::Required(number)], content)
    }

    /// The number of the next item's tag, if it has one, without reading it.
    pub fn peek_tag(&self) -> Result<Option<u64>, DecodeError> {
        let (head, _) = self.peek_head()?;
        Ok((head.major() == TAG).then_some(head.argument))
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn under_tags<T>(
        &mut self,
        tags: &[TagRule],
        content: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        if tags.is_empty() {
            return content(self);
        }
        let depth = self.depth;
        self.take_tags(tags)?;
        let value = content(self);
        self.depth = depth;
        value
    }

    /// Reads tags, and goes down a level for each.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take_tags(&mut self, tags: &[TagRule]) -> Result<(), DecodeError> {
        for &rule in tags {
            if !cfg!(for_size)
                && let Some(rest) = after_tag(self.rest, rule.number())
            {
                self.enter()?;
                self.rest = rest;
            } else if matches!(rule, TagRule::Required(_)) || matches!(self.rest, [0xc0..0xe0, ..]) {
                self.take_tag_of_any_width(rule)?;
            }
        }
        Ok(())
    }

    /// Reads a leaf from `input` that has all of `tags`, each in its shortest form.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn tagged_leaf<T: Decode<'de>>(&self, mut input: &'de [u8], tags: &[TagRule]) -> Leaf<'de, T> {
        if self.depth < tags.len() {
            return None;
        }
        for rule in tags {
            input = after_tag(input, rule.number())?;
        }
        T::read_leaf(input)
    }

    /// An error about the next item, which has none of several tags.
    #[cold]
    pub(crate) fn wrong_tag(&self, expected: &'static str) -> DecodeError {
        self.mismatch(DecodeErrorKind::WrongTag, Expected::Type(expected))
    }

    /// An error about the content of the standard tag at `offset`.
    #[cfg(any(feature = "alloc", feature = "time", feature = "chrono", feature = "jiff"))]
    #[cold]
    pub(crate) fn bad_tag_content(&self, offset: usize, rule: &'static str) -> DecodeError {
        self.error_at(DecodeErrorKind::InvalidTagContent, offset).expecting(Expected::Rule(rule))
    }

    #[cold]
    fn take_tag_of_any_width(&mut self, rule: TagRule) -> Result<(), DecodeError> {
        self.try_take_tag(&rule).map_err(|fault| self.explain(fault, Expected::Tag(TagNumber(rule.number()))))
    }

    #[inline(never)]
    pub(crate) fn try_take_tag(&mut self, rule: &TagRule) -> Result<(), Fault> {
        let (head, rest) = Head::read(self.rest)?;
        if head.major() == TAG && head.argument == rule.number() {
            self.try_enter()?;
            self.rest = rest;
        } else if matches!(rule, TagRule::Required(_)) {
            return Err(Fault::WrongTag);
        }
        Ok(())
    }
}

#[cfg_attr(for_speed, inline(always))]
fn after_tag(input: &[u8], number: u64) -> Option<&[u8]> {
    let head = Head::shortest(TAG, number);
    let (digits, rest) = input.strip_prefix(&[head.initial])?.split_at_checked(head.width().into())?;
    number.to_be_bytes().ends_with(digits).then_some(rest)
}
