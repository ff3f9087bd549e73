//! Items to and from [`embedded_io`] devices, with no allocator.
//!
//! ```
//! let mut wire = [0; 8];
//! cbor_runtime::embedded_io::to_writer(&("on", 1), &mut wire[..])?;
//!
//! let mut buffer = [0; 8];
//! let command: (&str, u8) = cbor_runtime::embedded_io::from_reader(&wire[..], &mut buffer)?;
//! assert_eq!(command, ("on", 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::fmt;

use embedded_io::{Error as _, ErrorKind, Read, Write};

use crate::stream::Scanner;
use crate::{Decode, DecodeError, DecodeErrorKind, DecodeOptions, Encode, EncodeError, EncodeErrorKind, Encoder, Sink};

/// The device's own error, or ours.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The device failed.
    Io(E),
    /// The value could not be encoded.
    Encode(EncodeError),
    /// The bytes could not be decoded.
    Decode(DecodeError),
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "the device failed: {error}"),
            Self::Encode(error) => error.fmt(f),
            Self::Decode(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

/// Encodes a value to a device, with no flush. After an error, part of the item may have been written.
pub fn to_writer<T: Encode + ?Sized, W: Write>(value: &T, writer: W) -> Result<(), Error<W::Error>> {
    let mut sink = DeviceSink { writer, failure: None };
    let result = value.encode(Encoder::new(&mut sink));
    result.map(drop).map_err(|error| sink.failure.map_or(Error::Encode(error), Error::Io))
}

struct DeviceSink<W: Write> {
    writer: W,
    failure: Option<W::Error>,
}

impl<W: Write> Sink for DeviceSink<W> {
    fn put(&mut self, mut bytes: &[u8]) -> Result<(), EncodeError> {
        // `write_all` would panic on a device that takes no bytes.
        while !bytes.is_empty() {
            match self.writer.write(bytes) {
                Ok(0) => return Err(EncodeErrorKind::BufferFull.into()),
                Ok(count) => bytes = bytes.get(count..).unwrap_or_default(),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    self.failure = Some(error);
                    return Err(EncodeErrorKind::Io.into());
                }
            }
        }
        Ok(())
    }
}

/// Reads one item into `buffer`, and no byte past it, and decodes it. The value may borrow from `buffer`.
///
/// An item that is longer than `buffer` is an error of kind [`TooLarge`](DecodeErrorKind::TooLarge).
pub fn from_reader<'de, T: Decode<'de>, R: Read>(reader: R, buffer: &'de mut [u8]) -> Result<T, Error<R::Error>> {
    from_reader_with(DecodeOptions::new(), reader, buffer)
}

/// Like [`from_reader`], with options.
pub fn from_reader_with<'de, T: Decode<'de>, R: Read>(
    options: DecodeOptions,
    mut reader: R,
    buffer: &'de mut [u8],
) -> Result<T, Error<R::Error>> {
    let limit = options.max_item_len.min(buffer.len());
    let mut scanner = Scanner::with_options(options.max_item_len(limit));
    loop {
        let free = buffer.get_mut(scanner.offset()..).and_then(|free| free.get_mut(..scanner.needed()));
        let free = free.ok_or_else(|| Error::Decode(DecodeError::too_large(0, limit)))?;
        let arrived = match reader.read(free) {
            Ok(0) => {
                let clean_end = || DecodeError::new(DecodeErrorKind::EndOfStream, 0, false);
                return Err(Error::Decode(scanner.finish().err().unwrap_or_else(clean_end)));
            }
            Ok(count) => free.get(..count).unwrap_or(free),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(Error::Io(error)),
        };
        if scanner.scan(arrived).map_err(Error::Decode)?.is_some() {
            return options.decode(buffer.get(..scanner.offset()).unwrap_or_default()).map_err(Error::Decode);
        }
    }
}
