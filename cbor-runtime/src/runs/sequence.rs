//! An array without its head, as a sequence of RFC 8742.

use super::elements::{DecodeElements, EncodeElements};
use super::reader::RunReader;
use crate::encode::writer::Writer;
use crate::{DecodeError, DecodeOptions, Encode, EncodeError, Encoder, Sink, Written};

/// Encodes the elements of an array type one after another, with no head.
///
/// ```
/// use cbor_runtime::{Cbor, from_sequence, to_sequence};
///
/// #[derive(Cbor, Debug, PartialEq)]
/// struct Hello<'a>(u8, #[cbor(omit_none)] Option<u8>, &'a str);
///
/// let bytes = to_sequence(&Hello(1, None, "a"))?;
/// assert_eq!(bytes, [0x01, 0x61, b'a']);
/// assert_eq!(from_sequence(&bytes), Ok(Hello(1, None, "a")));
/// # Ok::<(), cbor_runtime::EncodeError>(())
/// ```
#[cfg(feature = "alloc")]
pub fn to_sequence<T: EncodeElements + ?Sized>(value: &T) -> Result<alloc::vec::Vec<u8>, EncodeError> {
    crate::to_vec(&Headless(value))
}

/// Encodes the same into the start of a buffer, and returns its length, as [`to_slice`](crate::to_slice) does.
pub fn to_sequence_slice<T: EncodeElements + ?Sized>(value: &T, buffer: &mut [u8]) -> Result<usize, EncodeError> {
    crate::to_slice(&Headless(value), buffer)
}

/// Decodes all items in `bytes` as the elements of an array type.
pub fn from_sequence<'de, T: DecodeElements<'de>>(bytes: &'de [u8]) -> Result<T, DecodeError> {
    DecodeOptions::new().decode_sequence(bytes)
}

impl DecodeOptions {
    /// Like [`from_sequence`], with these options. The checks apply to each item.
    pub fn decode_sequence<'de, T: DecodeElements<'de>>(&self, bytes: &'de [u8]) -> Result<T, DecodeError> {
        self.unchecked_decoder(bytes).handing_out(|decoder| RunReader::in_sequence(decoder, T::__read_elements))
    }
}

/// Writes any number of items, and so is never handed out as an `Encode`.
pub(super) struct Headless<'a, T: ?Sized>(pub(super) &'a T);

impl<T: EncodeElements + ?Sized> Encode for Headless<'_, T> {
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    fn __write(&self, writer: &mut Writer<'_>) {
        self.0.__write_elements(writer);
    }
}
