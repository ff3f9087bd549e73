//! Reading tags.

use super::decoder::{Decoder, TagRule};
use super::error::{DecodeError, DecodeErrorKind, Expected, Failed, Fault, TagNumber};
use crate::wire::head::{Head, ItemKind, TAG};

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
        let (start, depth) = (self.rest, self.depth);
        self.take_tags(tags)?;
        let value = content(self);
        self.leave_tags(tags, start, depth, value)
    }

    /// Comes back up from the content of tags, which began at `start`.
    #[inline]
    pub(crate) fn leave_tags<T>(
        &mut self,
        tags: &[TagRule],
        start: &'de [u8],
        depth: usize,
        value: Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.depth = depth;
        if cfg!(feature = "alloc") && tags.iter().any(|rule| matches!(rule, TagRule::Optional(_))) && value.is_err() {
            self.mention_tags(tags, start);
        }
        value
    }

    /// If the error is about an item where an optional tag could have stood, names that tag too.
    #[cold]
    fn mention_tags(&mut self, tags: &[TagRule], start: &'de [u8]) {
        let mut cursor = self.on(start, self.end);
        for rule in tags {
            if cursor.try_take_tag(rule.number()).is_err()
                && let (TagRule::Optional(number), Some(error)) = (rule, &mut *self.failure)
                && (error.offset(), cursor.peek()) == (cursor.offset(), Ok(ItemKind::Tag))
            {
                error.mention_tag(*number);
            }
        }
    }

    /// Reads tags, and goes down a level for each.
    #[inline]
    pub(crate) fn take_tags(&mut self, tags: &[TagRule]) -> Result<(), Failed> {
        for rule in tags {
            match (rule, self.after_shortest_tag(rule.number())) {
                (TagRule::Repeated(number, take), _) => take(self, *number),
                (_, Some(rest)) => (self.rest, self.depth) = (rest, self.depth.wrapping_sub(1)),
                (TagRule::Optional(_), None) if self.is_plainly_untagged() => {}
                (_, None) => self.take_tag(rule)?,
            }
        }
        Ok(())
    }

    /// Reads a tag if a second one follows it.
    pub(crate) fn take_repeated_tag(&mut self, number: u64) {
        let mut ahead = self.fork();
        if !self.context.checks.exact && ahead.try_take_tag(number).is_ok() && ahead.peek_tag() == Ok(Some(number)) {
            (self.rest, self.depth) = (ahead.rest, ahead.depth);
        }
    }

    /// Reads a null that stands for `None`: alone, or under all that is required of `tags`. Where `None` is written
    /// another way, the option `exact` takes no null for it.
    #[inline]
    pub(crate) fn take_none(&mut self, tags: &[TagRule], omits_none: bool, or_tagged: bool) -> bool {
        let exact = self.context.checks.exact;
        !(omits_none && exact)
            && (self.take_null() || or_tagged && !tags.is_empty() && !exact && self.take_tagged_null(tags))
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
