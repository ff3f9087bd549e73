//! Bytes to values: the trait, the decoder behind it, and the entry points.

pub(crate) mod attempt;
pub(crate) mod budget;
pub(crate) mod checks;
mod containers;
pub(crate) mod decoder;
pub(crate) mod error;
mod faults;
pub(crate) mod items;
pub(crate) mod leaves;
pub(crate) mod name;
mod numbers;
pub(crate) mod shortcuts;
mod skip;
pub(crate) mod strings;
mod tags;
mod trust;
mod utf8;

pub use containers::{ArrayDecoder, MapDecoder};
pub use decoder::{Decode, DecodeOwned, Decoder};
pub(crate) use error::Failed;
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
    Decoder::new(bytes).pass_mark(is_marked::<T>()).whole()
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
    Ok((decoder.pass_mark(is_marked::<T>()).first()?, decoder.rest))
}

/// Whether the tag of self-described CBOR before a `T` is a mere mark.
const fn is_marked<'de, T: Decode<'de>>() -> bool {
    const { !T::HEADS.claims_tag(SELF_DESCRIBED) }
}

impl<'de> Decoder<'de> {
    /// Gets a decoder that has options ready for a `T` that stands in no other item.
    #[inline]
    pub(crate) fn prepare<T: Decode<'de>>(&mut self) -> &mut Self {
        self.pass_mark(is_marked::<T>() && !self.context.checks.exact)
    }

    /// Reads the outermost item.
    #[inline]
    pub(crate) fn first<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        T::__read(self).map_err(|Failed| self.final_error())
    }

    /// The same for an item that must be all of the input.
    #[inline]
    pub(crate) fn whole<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        match T::__read(self) {
            Ok(value) if self.rest.is_empty() => Ok(value),
            _ => Err(self.final_error()),
        }
    }

    /// The options' checks have the first word.
    #[cold]
    #[inline(never)]
    fn final_error(&mut self) -> DecodeError {
        if let Err(error) = self.verdict() {
            return error;
        }
        self.take_error()
    }

    /// Passes over the tag of self-described CBOR. A fault in that tag is left for `T` to meet.
    #[inline]
    fn pass_mark(&mut self, may_be_there: bool) -> &mut Self {
        if may_be_there && !self.is_plainly_untagged() {
            let _ = self.try_take_tag(SELF_DESCRIBED);
        }
        self
    }
}
