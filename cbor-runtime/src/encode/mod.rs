//! Values to bytes: the trait, the encoder behind it, and the entry points.

mod containers;
mod copy;
mod encoder;
mod error;
pub(crate) mod scratch;
mod seen_keys;
mod sink;
pub(crate) mod sorted;
pub(crate) mod window;
pub(crate) mod writer;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use containers::{ArrayEncoder, BytesEncoder, MapEncoder, TextEncoder};
pub use encoder::{Encode, Encoder, Written};
pub use error::{EncodeError, EncodeErrorKind};
#[cfg(feature = "std")]
pub use sink::IoSink;
pub use sink::Sink;
use window::WINDOW_LEN;
use writer::Writer;

/// Encodes a value into a new vector.
///
/// ```
/// assert_eq!(cbor_runtime::to_vec(&(1, "a"))?, [0x82, 0x01, 0x61, b'a']);
/// # Ok::<(), cbor_runtime::EncodeError>(())
/// ```
#[cfg(feature = "alloc")]
pub fn to_vec<T: Encode + ?Sized>(value: &T) -> Result<Vec<u8>, EncodeError> {
    let mut bytes = Vec::new();
    append_to_vec(value, &mut bytes).map(|()| bytes)
}

/// Encodes a value onto the end of a vector. On an error the vector keeps its old length and content.
#[cfg(feature = "alloc")]
#[inline]
pub fn append_to_vec<T: Encode + ?Sized>(value: &T, bytes: &mut Vec<u8>) -> Result<(), EncodeError> {
    let start = bytes.len();
    bytes.__lend(|writer| writer.item(value)).inspect_err(|_| bytes.truncate(start))
}

/// Encodes a value into the start of a buffer, and returns its length.
///
/// A buffer of exactly the right size is enough. In a longer one, up to eight bytes past the
/// returned length may be overwritten.
///
/// ```
/// let mut buffer = [0; 3];
/// assert_eq!(cbor_runtime::to_slice(&1000, &mut buffer)?, 3);
/// assert_eq!(buffer, [0x19, 0x03, 0xe8]);
/// # Ok::<(), cbor_runtime::EncodeError>(())
/// ```
#[inline]
pub fn to_slice<T: Encode + ?Sized>(value: &T, buffer: &mut [u8]) -> Result<usize, EncodeError> {
    let mut writer = Writer::new(buffer);
    writer.sound_item(value);
    writer.outcome()
}

/// Encodes a value to a writer, with no flush. Small items are gathered into writes of up to 2 KiB.
///
/// After an error, part of the item may have been written.
#[cfg(feature = "std")]
pub fn to_writer<T: Encode + ?Sized, W: std::io::Write>(value: &T, writer: W) -> Result<(), EncodeError> {
    IoSink(writer).__lend(|writer| writer.item(value))
}

/// The exact length of a value's encoding.
pub fn encoded_len<T: Encode + ?Sized>(value: &T) -> Result<usize, EncodeError> {
    let window = &mut [0; WINDOW_LEN];
    let mut writer = Writer::with_outlet(window, None, None);
    writer.item(value);
    writer.finish()
}
