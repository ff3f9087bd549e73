//! Where encoded bytes go.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem;

use super::copy::copy;
use super::error::{EncodeError, EncodeErrorKind};
use crate::wire::head::Packed;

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

    /// Takes constant bytes, a head and its content, so that one check for room can serve all three.
    #[doc(hidden)]
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    fn put_item(&mut self, prefix: &[u8], head: Packed, content: &[u8]) -> Result<(), EncodeError> {
        put_in_parts(self, prefix, head, content)
    }

    /// Counts `len` bytes in place of taking them, if counting is all that this sink does.
    #[doc(hidden)]
    #[inline]
    fn count_only(&mut self, _len: usize) -> bool {
        false
    }
}

#[cfg_attr(any(for_speed, for_size), inline(always))]
fn put_in_parts<S: Sink + ?Sized>(
    sink: &mut S,
    prefix: &[u8],
    head: Packed,
    content: &[u8],
) -> Result<(), EncodeError> {
    if !prefix.is_empty() {
        sink.put(prefix)?;
    }
    head.with_bytes(|bytes| sink.put(bytes))?;
    if content.is_empty() { Ok(()) } else { sink.put(content) }
}

/// For where no whole window is left. It takes the head as scalars, so that the hot path need not spill it.
#[cfg(not(for_size))]
#[cold]
fn put_exactly(sink: &mut impl Sink, prefix: &[u8], initial: u8, tail: u64, len: usize, content: &[u8]) -> bool {
    put_in_parts(sink, prefix, Packed { initial, tail, len }, content).is_ok()
}

/// Bytes just past what was written may be overwritten too.
impl Sink for &mut [u8] {
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        if bytes.len() > self.len() {
            return Err(buffer_full());
        }
        if let Some((target, rest)) = mem::take(self).split_at_mut_checked(bytes.len()) {
            copy(target, bytes);
            *self = rest;
        }
        Ok(())
    }

    #[cfg(not(for_size))]
    #[cfg_attr(for_speed, inline(always))]
    fn put_item(&mut self, prefix: &[u8], head: Packed, content: &[u8]) -> Result<(), EncodeError> {
        // The mask changes nothing, but shows the compiler that the one check covers all below.
        let content_start = prefix.len() + (head.len & 15);
        if self.len() < prefix.len() + 15 + content.len() {
            // Lending a copy keeps the sink itself in registers.
            let mut free = mem::take(self);
            let fits = put_exactly(&mut free, prefix, head.initial, head.tail, head.len, content);
            *self = free;
            return if fits { Ok(()) } else { Err(buffer_full()) };
        }
        let free = mem::take(self);
        if let Some((target, after)) = free.split_at_mut_checked(prefix.len())
            && let Some(window) = after.first_chunk_mut()
        {
            target.copy_from_slice(prefix);
            head.store(window);
        }
        let split = free.get_mut(content_start..).and_then(|free| free.split_at_mut_checked(content.len()));
        let (target, rest) = split.ok_or_else(buffer_full)?;
        copy(target, content);
        *self = rest;
        Ok(())
    }
}

#[cold]
#[inline]
fn buffer_full() -> EncodeError {
    EncodeErrorKind::BufferFull.into()
}

#[cfg(feature = "alloc")]
impl Sink for Vec<u8> {
    #[cfg_attr(for_speed, inline(always))]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    #[cfg(not(for_size))]
    #[cfg_attr(for_speed, inline(always))]
    fn put_item(&mut self, prefix: &[u8], head: Packed, content: &[u8]) -> Result<(), EncodeError> {
        // The vector grows only if the item itself needs it, so that an exact capacity is enough.
        if self.capacity() - self.len() < prefix.len() + 9 {
            put_exactly(self, prefix, head.initial, head.tail, head.len, content);
            return Ok(());
        }
        let (mut window, content_start) = ([0; 9], self.len() + prefix.len() + head.len);
        head.store(&mut window);
        self.extend_from_slice(prefix);
        self.extend_from_slice(&window);
        self.truncate(content_start);
        self.put(content)
    }
}

/// A [`Sink`] over [`std::io::Write`]. It passes on many small writes, so give it a buffered writer.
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

/// Counts bytes and keeps none.
pub(crate) struct Counter(pub(crate) usize);

impl Sink for Counter {
    #[inline]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.count_only(bytes.len());
        Ok(())
    }

    #[inline]
    fn put_item(&mut self, prefix: &[u8], head: Packed, content: &[u8]) -> Result<(), EncodeError> {
        self.count_only(prefix.len() + head.len + content.len());
        Ok(())
    }

    #[inline]
    fn count_only(&mut self, len: usize) -> bool {
        self.0 = self.0.saturating_add(len);
        true
    }
}
