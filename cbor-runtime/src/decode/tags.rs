//! Reading tags.

use super::decoder::{Decoder, TagRule};
use super::error::{DecodeError, DecodeErrorKind, Expected, Failed, Fault, TagNumber};
use crate::wire::head::{Head, TAG};

impl<'de> Decoder<'de> {
    /// Reads the tag `number`, then its content with `content`.
    #[inline]
    pub fn tagged<T>(
        &mut self,
        number: u64,
        content: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        self.under_tags(&[TagRule::Required(number)], |decoder| decoder.by_hand(content))
            .map_err(|Failed| self.take_error())
    }

    /// The number of the next item's tag, if it has one, without reading it.
    pub fn peek_tag(&self) -> Result<Option<u64>, DecodeError> {
        let (head, _) = self.peek_head()?;
        Ok((head.major() == TAG).then_some(head.argument))
    }

    #[inline]
    pub(crate) fn under_tags<T>(
        &mut self,
        tags: &[TagRule],
        content: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let depth = self.depth;
        self.take_tags(tags)?;
        let value = content(self);
        self.depth = depth;
        value
    }

    /// Reads tags, and goes down a level for each.
    #[inline]
    pub(crate) fn take_tags(&mut self, tags: &[TagRule]) -> Result<(), Failed> {
        for rule in tags {
            match self.after_shortest_tag(rule.number()) {
                Some(rest) => (self.rest, self.depth) = (rest, self.depth.wrapping_sub(1)),
                None if matches!(rule, TagRule::Optional(_)) && self.is_plainly_untagged() => {}
                None => self.take_tag(rule)?,
            }
        }
        Ok(())
    }

    /// Reads null or undefined, if that comes next: alone, or under all that is required of `tags`.
    #[inline]
    pub(crate) fn take_none(&mut self, tags: &[TagRule], or_tagged: bool) -> bool {
        self.take_null() || or_tagged && !tags.is_empty() && self.take_tagged_null(tags)
    }

    fn take_tagged_null(&mut self, tags: &[TagRule]) -> bool {
        let (start, depth) = (self.rest, self.depth);
        let is_null =
            tags.iter().all(|rule| self.try_take_tag(rule.number()).is_ok() || matches!(rule, TagRule::Optional(_)))
                && self.take_null();
        (self.rest, self.depth) = (if is_null { self.rest } else { start }, depth);
        is_null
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

    #[inline(never)]
    fn take_tag(&mut self, rule: &TagRule) -> Result<(), Failed> {
        match (self.try_take_tag(rule.number()), rule) {
            (Ok(()), _) | (Err(Fault::WrongTag), TagRule::Optional(_)) => Ok(()),
            (Err(fault), _) => Err(self.fail(fault, &Expected::Tag(TagNumber(rule.number())))),
        }
    }

    #[inline(never)]
    pub(crate) fn try_take_tag(&mut self, number: u64) -> Result<(), Fault> {
        let (head, rest) = Head::read(self.rest)?;
        if head.major() != TAG || head.argument != number {
            return Err(Fault::WrongTag);
        }
        self.settle_for_tag(number)?;
        self.try_enter()?;
        self.rest = rest;
        Ok(())
    }
}
