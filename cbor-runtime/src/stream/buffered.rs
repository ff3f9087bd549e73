//! One item from `std::io::BufRead`.

use alloc::vec::Vec;
use std::io::{BufRead, ErrorKind};

use super::scanner::Scanner;
use crate::decode::{DecodeError, DecodeErrorKind, DecodeOwned};
use crate::validity::DecodeOptions;

/// Decodes one item from a buffered reader, and consumes no byte past it.
///
/// It is several times as fast as [`from_reader`](crate::from_reader), and has the same errors. An item that is
/// well-formed but no `T` is consumed too, so the next call goes on with the one after it.
///
/// ```
/// let mut reader = std::io::BufReader::new(&[0x82, 0x01, 0x02, 0xf5][..]);
/// assert_eq!(cbor_runtime::from_buf_read::<Vec<u16>>(&mut reader)?, [1, 2]);
/// assert_eq!(cbor_runtime::from_buf_read(&mut reader), Ok(true));
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
pub fn from_buf_read<T: DecodeOwned>(reader: impl BufRead) -> Result<T, DecodeError> {
    DecodeOptions::new().read_buffered(reader)
}

impl DecodeOptions {
    /// Like [`from_buf_read`], with these options.
    pub fn read_buffered<T: DecodeOwned>(&self, mut reader: impl BufRead) -> Result<T, DecodeError> {
        // An item that lies whole in the reader's buffer is decoded there.
        let (mut scanner, mut earlier) = (Scanner::with_options(*self), Vec::new());
        loop {
            let arrived = match reader.fill_buf() {
                Ok([]) => return scanner.finish().and(Err(DecodeError::new(DecodeErrorKind::EndOfStream, 0, false))),
                Ok(arrived) => arrived,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(DecodeError::from(error).shifted(scanner.offset())),
            };
            let end = scanner.scan(arrived)?;
            let part = &arrived[..end.unwrap_or(arrived.len())];
            if end.is_none() || !earlier.is_empty() {
                earlier.extend_from_slice(part);
            }
            let (value, len) = (end.map(|_| self.decode(if earlier.is_empty() { part } else { &earlier })), part.len());
            reader.consume(len);
            if let Some(value) = value {
                return value;
            }
        }
    }
}
