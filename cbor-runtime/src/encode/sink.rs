//! Where encoded bytes go.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem;

use super::error::EncodeError;
use super::window::WINDOW_LEN;
use super::writer::Writer;

/// A destination for encoded bytes.
///
/// `Vec<u8>`, `&mut [u8]` (which moves past what was written) and `IoSink` are sinks.
/// Implement it to encode straight into a hash or a peripheral.
///
/// ```
/// use cbor_runtime::{EncodeError, Encoder, Sink};
///
/// struct Checksum(u8);
///
/// impl Sink for Checksum {
///     fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
///         self.0 = bytes.iter().fold(self.0, |sum, byte| sum ^ byte);
///         Ok(())
///     }
/// }
///
/// let mut sum = Checksum(0);
/// Encoder::new(&mut sum).encode(&(1, 2))?;
/// assert_eq!(sum.0, 0x82 ^ 0x01 ^ 0x02);
/// # Ok::<(), EncodeError>(())
/// ```
pub trait Sink {
    /// Takes all of `bytes`, or fails.
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError>;

    /// Runs `write` on a writer whose bytes go here.
    #[doc(hidden)]
    #[inline]
    fn __lend(&mut self, write: impl FnOnce(&mut Writer<'_>)) -> Result<(), EncodeError>
    where
        Self: Sized,
    {
        let (window, wide, put) = (&mut [0; WINDOW_LEN], &mut None, &mut |bytes: &[u8]| self.put(bytes));
        let mut writer = Writer::with_outlet(window, Some(wide), Some(put));
        write(&mut writer);
        writer.finish().map(drop)
    }
}

/// This is the sink that a hand-written impl gets, when it is part of a larger item.
impl Sink for Writer<'_> {
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.__lend(|writer| writer.verbatim(bytes))
    }

    #[inline]
    fn __lend(&mut self, write: impl FnOnce(&mut Writer<'_>)) -> Result<(), EncodeError> {
        write(self);
        self.error.clone().map_or(Ok(()), Err)
    }
}

/// Bytes just past what was written may be overwritten too.
impl Sink for &mut [u8] {
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.__lend(|writer| writer.verbatim(bytes))
    }

    /// The slice itself is the window.
    #[inline]
    fn __lend(&mut self, write: impl FnOnce(&mut Writer<'_>)) -> Result<(), EncodeError> {
        let mut writer = Writer::new(self);
        write(&mut writer);
        let len = writer.outcome()?;
        *self = mem::take(self).get_mut(len..).unwrap_or_default();
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl Sink for Vec<u8> {
    #[inline]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

/// A [`Sink`] over [`std::io::Write`]. It gathers small items into writes of up to 2 KiB.
#[cfg(feature = "std")]
#[derive(Debug)]
pub struct IoSink<W>(pub W);

#[cfg(feature = "std")]
impl<W: std::io::Write> Sink for IoSink<W> {
    #[inline]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        Ok(self.0.write_all(bytes)?)
    }
}
