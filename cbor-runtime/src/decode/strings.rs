//! Reading byte and text strings, whole or in chunks.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Expected, Failed, Fault};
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
            each(self.text_of(chunk)?);
        }
        Ok(())
    }

    pub(crate) fn open_string(&mut self, major: u8) -> Result<Chunks, DecodeError> {
        self.try_open_string(major).map_err(|fault| self.explain(fault, expected(major)))
    }

    fn try_open_string(&mut self, major: u8) -> Result<Chunks, Fault> {
        let (head, rest) = Head::read(self.rest)?;
        if head.major() != major {
            return Err(Fault::WrongType);
        }
        self.rest = rest;
        Ok(Chunks::after(head))
    }

    /// Reads a string that is not in chunks.
    #[inline(never)]
    pub(crate) fn borrow_string(&mut self, major: u8) -> Result<&'de [u8], Failed> {
        let start = self.offset();
        let content = self.try_open_string(major).and_then(|chunks| match chunks.head.is_indefinite() {
            true => self.try_skip_chunks(chunks).map(|_| None),
            false => self.try_take(chunks.head.argument).map(Some),
        });
        let content = content.map_err(|fault| self.fail(fault, &expected(major)))?;
        content.ok_or_else(|| self.fail_at(DecodeErrorKind::CannotBorrow, start))
    }

    /// Reads a whole string that is not in chunks, if one comes next.
    #[cfg(any(feature = "alloc", feature = "time", feature = "chrono", feature = "jiff"))]
    pub(crate) fn take_definite(&mut self, major: u8) -> Option<&'de [u8]> {
        let mut ahead = self.fork();
        ahead.context.probing = true;
        ahead.borrow_string(major).inspect(|_| self.rest = ahead.rest).ok()
    }

    /// Whether a string in chunks comes next.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn is_chunked(&self, major: u8) -> bool {
        self.rest.first() == Some(&(major | crate::wire::head::INDEFINITE))
    }

    /// Passes over a string's chunks, and returns their total length.
    #[cfg(feature = "alloc")]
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
    pub(crate) fn text_of(&mut self, content: &'de [u8]) -> Result<&'de str, DecodeError> {
        self.handing_out(|decoder| decoder.as_text(content))
    }

    /// The same, with the error kept.
    pub(crate) fn as_text(&mut self, content: &'de [u8]) -> Result<&'de str, Failed> {
        super::utf8::text(content)
            .map_err(|invalid| self.fail_at(DecodeErrorKind::InvalidUtf8, self.offset().wrapping_sub(invalid)))
    }

    /// Reads a byte string, and joins it if it comes in chunks.
    #[cfg(feature = "alloc")]
    pub(crate) fn cow_bytes(&mut self) -> Result<Cow<'de, [u8]>, DecodeError> {
        if !self.is_chunked(BYTES) {
            return self.decode().map(Cow::Borrowed);
        }
        let mut joined = Vec::new();
        self.bytes_chunks(|chunk| joined.extend_from_slice(chunk)).map(|()| joined.into())
    }

    /// The same for text.
    #[cfg(feature = "alloc")]
    pub(crate) fn cow_text(&mut self) -> Result<Cow<'de, str>, DecodeError> {
        if !self.is_chunked(TEXT) {
            return self.decode().map(Cow::Borrowed);
        }
        let mut joined = String::new();
        self.text_chunks(|chunk| joined.push_str(chunk)).map(|()| joined.into())
    }
}

fn expected(major: u8) -> Expected {
    Expected::Type(if major == TEXT { "text" } else { "bytes" })
}
