//! A [`tokio_util::codec`] for typed messages. Items follow one another with no framing of their own.
//!
//! ```
//! use cbor_runtime::tokio::Codec;
//! use tokio_util::codec::{Decoder, Encoder};
//!
//! let (mut codec, mut wire) = (Codec::<(u8, String)>::new(), Default::default());
//! codec.encode((1, "on"), &mut wire)?;
//! assert_eq!(codec.decode(&mut wire)?, Some((1, "on".to_owned())));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::marker::PhantomData;

use bytes::{Buf, BytesMut};
use tokio_util::codec;

use crate::stream::Scanner;
use crate::{DecodeError, DecodeOptions, DecodeOwned, Encode, EncodeError, Encoder};

/// Receives messages of type `T`, and sends any.
///
/// A message that passes the size limit is refused as soon as a head shows it, and a peer that
/// closes inside a message gives an error that [is incomplete](DecodeError::is_incomplete).
#[derive(Debug)]
pub struct Codec<T> {
    options: DecodeOptions,
    scanner: Scanner,
    /// How much of the read buffer the scanner has taken.
    scanned: usize,
    message: PhantomData<fn() -> T>,
}

impl<T> Codec<T> {
    /// A codec with the default options.
    pub const fn new() -> Self {
        Self::with_options(DecodeOptions::new())
    }

    /// A codec with these limits and checks for what it receives.
    pub const fn with_options(options: DecodeOptions) -> Self {
        Self { options, scanner: Scanner::with_options(options), scanned: 0, message: PhantomData }
    }
}

impl<T> Default for Codec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: DecodeOwned> codec::Decoder for Codec<T> {
    type Item = T;
    type Error = DecodeError;

    fn decode(&mut self, buffer: &mut BytesMut) -> Result<Option<T>, DecodeError> {
        let Some(tail) = self.scanner.scan(buffer.get(self.scanned..).unwrap_or_default())? else {
            self.scanned = buffer.len();
            return Ok(None);
        };
        let len = core::mem::take(&mut self.scanned) + tail;
        let message = self.options.decode(&buffer[..len]);
        buffer.advance(len);
        message.map(Some).map_err(|error| error.shifted(self.scanner.offset().saturating_sub(len)))
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> Result<Option<T>, DecodeError> {
        match self.decode(buffer)? {
            None => self.scanner.finish().map(|()| None),
            message => Ok(message),
        }
    }
}

impl<T, Sent: Encode> codec::Encoder<Sent> for Codec<T> {
    type Error = EncodeError;

    fn encode(&mut self, message: Sent, buffer: &mut BytesMut) -> Result<(), EncodeError> {
        let start = buffer.len();
        // Half a message would spoil all that follow it.
        message.encode(Encoder::new(buffer)).map(drop).inspect_err(|_| buffer.truncate(start))
    }
}
