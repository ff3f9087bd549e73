//! Collects pushed bytes into whole items.

use alloc::vec::Vec;

use super::scanner::Scanner;
use crate::decode::{Decode, DecodeError};
use crate::validity::DecodeOptions;

/// Collects bytes as they arrive, and hands out whole items. Time is linear however the bytes are split.
///
/// ```
/// use cbor_runtime::stream::Framer;
///
/// let mut framer = Framer::new();
/// framer.push(&[0x01, 0x19, 0x03]);
/// assert_eq!(framer.decode_next::<u16>()?, Some(1));
/// assert_eq!(framer.decode_next::<u16>()?, None);
/// framer.push(&[0xe8]);
/// assert_eq!(framer.decode_next::<u16>()?, Some(1000));
/// framer.finish()?;
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Framer {
    options: DecodeOptions,
    scanner: Scanner,
    buffer: Vec<u8>,
    /// Where the next item starts in `buffer`.
    start: usize,
    /// How much of `buffer` the scanner has taken.
    scanned: usize,
}

impl Framer {
    /// A framer with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// A framer with the options' limits, and their checks for [`decode_next`](Self::decode_next).
    pub fn with_options(options: DecodeOptions) -> Self {
        Self { options, scanner: Scanner::with_options(options), ..Self::default() }
    }

    /// Adds the next bytes of the stream. Take the items out after each push, which is when the limits apply.
    pub fn push(&mut self, bytes: &[u8]) {
        // Moving no more bytes than are dropped keeps the total linear.
        if self.start >= self.buffer.len() - self.start {
            self.buffer.drain(..self.start);
            (self.start, self.scanned) = (0, self.scanned - self.start);
        }
        self.buffer.extend_from_slice(bytes);
    }

    /// The bytes of the next item, or `None` until more arrive.
    ///
    /// After an error no item's start is known, so every call returns that error.
    pub fn next_item(&mut self) -> Result<Option<&[u8]>, DecodeError> {
        let Some(len) = self.scanner.scan(&self.buffer[self.scanned..])? else {
            self.scanned = self.buffer.len();
            return Ok(None);
        };
        self.scanned += len;
        Ok(Some(&self.buffer[core::mem::replace(&mut self.start, self.scanned)..self.scanned]))
    }

    /// Decodes the next item. If it is well-formed but no `T`, the framer goes on with the one after it.
    pub fn decode_next<'a, T: Decode<'a>>(&'a mut self) -> Result<Option<T>, DecodeError> {
        let (options, offset) = (self.options, self.scanner.offset().saturating_sub(self.scanned - self.start));
        self.next_item()?.map(|item| options.decode(item).map_err(|error| error.shifted(offset))).transpose()
    }

    /// For the end of the stream: fails if it falls inside an item.
    pub fn finish(&self) -> Result<(), DecodeError> {
        let (mut scanner, mut rest) = (self.scanner.clone(), &self.buffer[self.scanned..]);
        while let Some(len) = scanner.scan(rest)? {
            rest = &rest[len..];
        }
        scanner.finish()
    }
}
