//! Items from `std::io::Read`.

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use std::io::{ErrorKind, Read};

use super::scanner::Scanner;
use crate::decode::{DecodeError, DecodeErrorKind, DecodeOwned};
use crate::validity::DecodeOptions;

/// The buffer grows by at most this much ahead of the data.
const READ_LEN: usize = 16 << 10;

/// Decodes one item from a reader, and reads no byte past it. The reads are small, so for a buffered reader
/// use [`from_buf_read`](crate::from_buf_read).
///
/// A reader that ends before the item starts gives [`DecodeErrorKind::EndOfStream`], and one that
/// ends inside it gives [`DecodeErrorKind::Incomplete`].
///
/// ```
/// let mut reader = &[0x82, 0x01, 0x02, 0xff][..];
/// assert_eq!(cbor_runtime::from_reader::<Vec<u16>>(&mut reader)?, [1, 2]);
/// assert_eq!(reader, [0xff]);
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
pub fn from_reader<T: DecodeOwned>(reader: impl Read) -> Result<T, DecodeError> {
    DecodeOptions::new().read(reader)
}

/// Decodes each item of an RFC 8742 sequence from a reader. The iterator ends with the reader, or after an error.
pub fn read_sequence<T: DecodeOwned, R: Read>(reader: R) -> ReadSequence<T, R> {
    DecodeOptions::new().read_sequence(reader)
}

impl DecodeOptions {
    /// Like [`from_reader`], with these options.
    pub fn read<T: DecodeOwned>(&self, reader: impl Read) -> Result<T, DecodeError> {
        let item = self.read_sequence(reader).next();
        item.unwrap_or_else(|| Err(DecodeError::new(DecodeErrorKind::EndOfStream, 0, false)))
    }

    /// Like [`read_sequence`], with these options for each item.
    pub fn read_sequence<T: DecodeOwned, R: Read>(&self, reader: R) -> ReadSequence<T, R> {
        let scanner = Scanner::with_options(*self);
        ReadSequence { reader, options: *self, scanner, buffer: Vec::new(), ended: false, item: PhantomData }
    }
}

/// The iterator of [`read_sequence`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct ReadSequence<T, R> {
    reader: R,
    options: DecodeOptions,
    scanner: Scanner,
    buffer: Vec<u8>,
    ended: bool,
    item: PhantomData<fn() -> T>,
}

impl<T: DecodeOwned, R: Read> ReadSequence<T, R> {
    /// The reader, which stands right after the last item.
    pub fn into_inner(self) -> R {
        self.reader
    }

    fn read_item(&mut self) -> Result<Option<T>, DecodeError> {
        let (start, mut len) = (self.scanner.offset(), 0);
        loop {
            let end = len + self.scanner.needed().min(READ_LEN);
            // The buffer never shrinks, so a reader of single bytes does not have it zeroed over and over.
            self.buffer.resize(end.max(self.buffer.len()), 0);
            let arrived = match self.reader.read(&mut self.buffer[len..end]) {
                Ok(0) => return self.scanner.finish().map(|()| None),
                Ok(count) => &self.buffer[len..end.min(len.saturating_add(count))],
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(DecodeError::from(error).shifted(self.scanner.offset())),
            };
            len += arrived.len();
            if self.scanner.scan(arrived)?.is_some() {
                return self.options.decode(&self.buffer[..len]).map(Some).map_err(|error| error.shifted(start));
            }
        }
    }
}

impl<T: DecodeOwned, R: Read> Iterator for ReadSequence<T, R> {
    type Item = Result<T, DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = if self.ended { None } else { self.read_item().transpose() };
        self.ended = !matches!(item, Some(Ok(_)));
        item
    }
}

impl<T: DecodeOwned, R: Read> FusedIterator for ReadSequence<T, R> {}
