//! One item at an extension point.

use crate::decode::error::Expected;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::value::Value;

/// An item that a later version of the schema may add, as at a CDDL socket (`$name`, or `* $$name` in an array).
///
/// It is kept and written back, but is no part of this version: `exact()` refuses it, and it claims no head. So it is
/// for an `other` variant, or for a `rest` field at the end of an array.
///
/// ```
/// use cbor_runtime::{Cbor, DecodeOptions, Extension, from_slice};
///
/// #[derive(Cbor, Debug, PartialEq)]
/// enum Role {
///     #[cbor(value = 1)]
///     Signer,
///     #[cbor(other)]
///     Extension(Extension),
/// }
///
/// assert_eq!(from_slice(&[7]), Ok(Role::Extension(Extension(7.into()))));
/// assert!(DecodeOptions::new().exact().decode::<Role>(&[7]).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extension(pub Value);

impl Encode for Extension {
    const HEADS: Heads = Heads::NONE;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(&self.0)
    }
}

impl<'de> Decode<'de> for Extension {
    const HEADS: Heads = Heads::NONE;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        if decoder.context.checks.exact {
            return Err(decoder.mismatch(DecodeErrorKind::UnknownVariant, Expected::Type("what the schema lists")));
        }
        decoder.decode().map(Self)
    }
}
