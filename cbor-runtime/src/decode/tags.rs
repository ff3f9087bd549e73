//! Reading tags.

use super::decoder::{Decoder, TagRule};
use super::error::{DecodeError, Expected};
use super::error_kind::DecodeErrorKind;
use crate::wire::head::{Packed, TAG};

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

    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    pub fn under_tags<T>(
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
            let (TagRule::Required(number) | TagRule::Optional(number)) = rule;
            if !cfg!(for_size)
                && let Some(rest) = Packed::shortest(TAG, number).with_bytes(|bytes| self.rest.strip_prefix(bytes))
            {
                self.enter()?;
                self.rest = rest;
            } else if matches!(rule, TagRule::Required(_)) || matches!(self.rest, [0xc0..0xe0, ..]) {
                self.take_tag_of_any_width(number, matches!(rule, TagRule::Required(_)))?;
            }
        }
        Ok(())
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
    fn take_tag_of_any_width(&mut self, number: u64, required: bool) -> Result<(), DecodeError> {
        let (head, rest) = self.peek_head()?;
        if head.major() == TAG && head.argument == number {
            self.enter()?;
            self.rest = rest;
        } else if required {
            return Err(self.mismatch(DecodeErrorKind::WrongTag, Expected::Tag(number)));
        }
        Ok(())
    }
}
