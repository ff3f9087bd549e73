//! Reading byte and text strings, whole or in chunks.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Fault};
use super::{leaves, utf8};
use crate::wire::head::{BREAK, BYTES, Head, TEXT};

/// Walks the chunks of a string, up to the first `None`. A string of definite length has one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunks {
    pub(crate) head: Head,
    done: bool,
}

impl Chunks {
    /// For the string whose head was just read.
    #[inline]
    pub(crate) fn after(head: Head) -> Self {
        Self { head, done: false }
    }

    #[inline]
    pub(crate) fn next<'de>(&mut self, decoder: &mut Decoder<'de>) -> Result<Option<&'de [u8]>, DecodeError> {
        self.try_next(decoder).map_err(|fault| decoder.error(fault))
    }

    #[inline]
    pub(crate) fn try_next<'de>(&mut self, decoder: &mut Decoder<'de>) -> Result<Option<&'de [u8]>, Fault> {
        Ok(self.next_with_head(decoder)?.map(|(_, chunk)| chunk))
    }

    #[cfg_attr(for_size, inline(always))]
    pub(crate) fn next_with_head<'de>(
        &mut self,
        decoder: &mut Decoder<'de>,
    ) -> Result<Option<(Head, &'de [u8])>, Fault> {
        let mut head = self.head;
        if self.done || head.is_indefinite() && decoder.take_byte(BREAK) {
            return Ok(None);
        }
        if head.is_indefinite() {
            self.check_next(decoder)?;
            (head, decoder.rest) = Head::read(decoder.rest)?;
        } else {
            self.done = true;
        }
        Ok(Some((head, decoder.try_take(head.argument)?)))
    }

    /// Judges a chunk by its first byte, so that a cut-short head of the wrong type is not "incomplete".
    #[inline]
    pub(crate) fn check_next(&self, decoder: &Decoder<'_>) -> Result<(), Fault> {
        match decoder.rest.first() {
            Some(&initial) if !can_be_chunk(initial, self.head.major()) => Err(Fault::InvalidChunk),
            _ => Ok(()),
        }
    }
}

#[inline]
pub(crate) fn can_be_chunk(initial: u8, major: u8) -> bool {
    initial ^ major < 28
}

impl<'de> Decoder<'de> {
    /// Reads a byte string, and hands each chunk to `each`. A string of definite length is one chunk.
    pub fn bytes_chunks(&mut self, mut each: impl FnMut(&'de [u8])) -> Result<(), DecodeError> {
        let mut chunks = self.open_string(BYTES)?;
        while let Some(chunk) = chunks.next(self)? {
            each(chunk);
        }
        Ok(())
    }

    /// Reads a text string, and hands each chunk to `each`. A string of definite length is one chunk.
    pub fn text_chunks(&mut self, mut each: impl FnMut(&'de str)) -> Result<(), DecodeError> {
        let mut chunks = self.open_string(TEXT)?;
        while let Some(chunk) = chunks.next(self)? {
            each(self.as_text(chunk)?);
        }
        Ok(())
    }

    pub(crate) fn open_string(&mut self, major: u8) -> Result<Chunks, DecodeError> {
        let (head, rest) = self.peek_head()?;
        if head.major() != major {
            return Err(self.wrong_type(if major == TEXT { "text" } else { "bytes" }));
        }
        self.rest = rest;
        Ok(Chunks::after(head))
    }

    /// Reads a whole string of definite length, if one comes next.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take_definite(&mut self, major: u8) -> Option<&'de [u8]> {
        let (content, rest) = leaves::string(self.rest, major)?;
        self.rest = rest;
        Some(content)
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn borrow_string(&mut self, major: u8) -> Result<&'de [u8], DecodeError> {
        match self.take_definite(major) {
            Some(content) => Ok(content),
            None => Err(self.why_not_borrowed(major)),
        }
    }

    #[cold]
    fn why_not_borrowed(&mut self, major: u8) -> DecodeError {
        let start = self.offset();
        let walk = self.open_string(major).and_then(|chunks| self.skip_chunks(chunks));
        walk.err().unwrap_or_else(|| self.error_at(DecodeErrorKind::CannotBorrow, start))
    }

    /// Passes over a string's chunks, and returns their total length.
    pub(crate) fn skip_chunks(&mut self, chunks: Chunks) -> Result<usize, DecodeError> {
        self.try_skip_chunks(chunks).map_err(|fault| self.error(fault))
    }

    pub(crate) fn try_skip_chunks(&mut self, mut chunks: Chunks) -> Result<usize, Fault> {
        let mut len = 0usize;
        while let Some(chunk) = chunks.try_next(self)? {
            len = len.wrapping_add(chunk.len());
        }
        Ok(len)
    }

    /// Checks the content that was just read.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn as_text(&self, content: &'de [u8]) -> Result<&'de str, DecodeError> {
        utf8::split(content, content.len()).map(|(text, _)| text).ok_or_else(|| self.bad_utf8(content))
    }

    #[cold]
    fn bad_utf8(&self, content: &[u8]) -> DecodeError {
        let valid = core::str::from_utf8(content).err().map_or(0, |error| error.valid_up_to());
        self.error_at(DecodeErrorKind::InvalidUtf8, self.offset().wrapping_sub(content.len()).wrapping_add(valid))
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn cow_bytes(&mut self) -> Result<Cow<'de, [u8]>, DecodeError> {
        match self.take_definite(BYTES) {
            Some(bytes) => Ok(Cow::Borrowed(bytes)),
            None => self.join_bytes().map(Cow::Owned),
        }
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn cow_text(&mut self) -> Result<Cow<'de, str>, DecodeError> {
        let Some((text, rest)) = leaves::text(self.rest) else { return self.join_text().map(Cow::Owned) };
        self.rest = rest;
        Ok(Cow::Borrowed(text))
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn join_bytes(&mut self) -> Result<Vec<u8>, DecodeError> {
        let mut joined = Vec::new();
        self.bytes_chunks(|chunk| joined.extend_from_slice(chunk))?;
        Ok(joined)
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn join_text(&mut self) -> Result<String, DecodeError> {
        let mut joined = String::new();
        self.text_chunks(|chunk| joined.push_str(chunk))?;
        Ok(joined)
    }
}
