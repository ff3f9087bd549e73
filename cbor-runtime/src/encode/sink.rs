//! Where encoded bytes go.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem;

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

    #[doc(hidden)]
    #[cfg_attr(for_speed, inline(always))]
    fn put_head(&mut self, head: Packed) -> Result<(), EncodeError> {
        head.with_bytes(|bytes| self.put(bytes))
    }

    /// Counts `len` bytes in place of taking them, if counting is all that this sink does.
    #[doc(hidden)]
    #[inline]
    fn count_only(&mut self, _len: usize) -> bool {
        false
    }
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
    fn put_head(&mut self, head: Packed) -> Result<(), EncodeError> {
        // One store of fixed size is cheaper than a branch on the head's length.
        if let Some(window) = self.first_chunk_mut() {
            head.store(window);
        } else if !store_near_end(self, head.initial, head.tail, head.len) {
            return Err(buffer_full());
        }
        *self = mem::take(self).get_mut(head.len..).unwrap_or_default();
        Ok(())
    }
}

#[cfg_attr(for_speed, inline(always))]
fn copy(target: &mut [u8], source: &[u8]) {
    if cfg!(for_size) {
        // `copy_from_slice` would link a panic for lengths that differ.
        target.iter_mut().zip(source).for_each(|(to, from)| *to = *from);
    } else {
        target.copy_from_slice(source);
    }
}

/// Takes the head in parts, so that the hot path need not spill it to memory.
#[cfg(not(for_size))]
#[cold]
fn store_near_end(mut target: &mut [u8], initial: u8, tail: u64, len: usize) -> bool {
    Packed { initial, tail, len }.with_bytes(|bytes| target.put(bytes)).is_ok()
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
    fn put_head(&mut self, head: Packed) -> Result<(), EncodeError> {
        let start = self.len();
        if self.capacity() - start < 9 {
            put_head_growing(self, head.initial, head.tail, head.len);
            return Ok(());
        }
        let mut window = [0; 9];
        head.store(&mut window);
        self.extend_from_slice(&window);
        self.truncate(start + head.len);
        Ok(())
    }
}

/// Grows the vector only if the head itself needs it, so that an exact capacity is enough.
#[cfg(all(feature = "alloc", not(for_size)))]
#[cold]
fn put_head_growing(target: &mut Vec<u8>, initial: u8, tail: u64, len: usize) {
    Packed { initial, tail, len }.with_bytes(|bytes| target.extend_from_slice(bytes));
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
    fn put_head(&mut self, head: Packed) -> Result<(), EncodeError> {
        self.count_only(head.len);
        Ok(())
    }

    #[inline]
    fn count_only(&mut self, len: usize) -> bool {
        self.0 = self.0.saturating_add(len);
        true
    }
}
