//! Bytes to values: the trait, the decoder behind it, and the entry points.

mod budget;
mod containers;
pub(crate) mod decoder;
pub(crate) mod error;
mod faults;
pub(crate) mod items;
pub(crate) mod leaves;
pub(crate) mod name;
mod numbers;
mod skip;
pub(crate) mod strings;
mod tags;
mod utf8;

pub use containers::{ArrayDecoder, MapDecoder};
pub use decoder::{Decode, DecodeOwned, Decoder};
pub use error::{DecodeError, DecodeErrorKind};

use crate::wire::tag_numbers::SELF_DESCRIBED;

/// Decodes the one item that `bytes` holds. Bytes left over are an error.
///
/// ```
/// let pair: (u8, &str) = cbor_runtime::from_slice(&[0x82, 0x01, 0x61, b'a'])?;
/// assert_eq!(pair, (1, "a"));
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[inline]
pub fn from_slice<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Result<T, DecodeError> {
    let mut decoder = Decoder::new(bytes);
    match decoder.outermost() {
        Ok(_) if !decoder.rest.is_empty() => Err(decoder.error(DecodeErrorKind::TrailingBytes)),
        Ok(value) => Ok(value),
        Err(error) => Err(error),
    }
}

/// Decodes the first item in `bytes`, and returns the bytes after it.
///
/// ```
/// assert_eq!(cbor_runtime::from_prefix::<u8>(&[7, 8, 9])?, (7, &[8, 9][..]));
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[inline]
pub fn from_prefix<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Result<(T, &'de [u8]), DecodeError> {
    let mut decoder = Decoder::new(bytes);
    Ok((decoder.outermost()?, decoder.rest))
}

impl<'de> Decoder<'de> {
    /// Reads an item that stands in no other, and so may be marked as self-described CBOR.
    /// A fault in that tag is left for `T` to meet.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn outermost<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        if !const { T::HEADS.claims_tag(SELF_DESCRIBED) } && (cfg!(for_size) || matches!(self.rest, [0xd9..=0xdb, ..]))
        {
            let _ = self.try_take_tag(&decoder::TagRule::Optional(SELF_DESCRIBED));
        }
        T::decode(self)
    }
}
