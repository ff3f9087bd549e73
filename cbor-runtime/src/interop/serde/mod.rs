//! `#[cbor(with = cbor_runtime::serde)]`, for a field whose type has only serde's traits.
//!
//! A struct is a map with text keys, and all maps are sorted. A unit variant is its name, and any
//! other variant the one-entry map `{name: content}`. `None`, `()` and unit structs are null.
//! A `Vec<u8>` is an array of integers, as serde presents it. Types are asked for their compact form.
//!
//! The field's bytes must be valid as [`DecodeOptions::strict`](crate::DecodeOptions::strict) defines it,
//! since serde's maps would let a repeated key pass. Two keys that serde cannot tell apart are refused too, such as
//! `1` and a bignum for it. A tag is an error, unless it stands in a field that the type ignores.
//!
//! ```
//! use cbor_runtime::{Cbor, diag, to_vec};
//!
//! #[derive(Cbor)]
//! struct Job {
//!     #[cbor(key = 1, with = cbor_runtime::serde)]
//!     timeout: std::time::Duration,
//! }
//!
//! let bytes = to_vec(&Job { timeout: std::time::Duration::from_secs(5) })?;
//! assert_eq!(diag::to_string(&bytes)?, r#"{1: {"secs": 5, "nanos": 0}}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod deserializer;
mod keys;
mod opaque;
mod serializer;

use serde_core::{Deserialize, Serialize};

use crate::validity::strict;
use crate::{DecodeError, Decoder, Encode, EncodeError, Encoder, Sink, Written};

/// Writes a value through its `Serialize` impl.
pub fn encode<T: Serialize + ?Sized, S: Sink>(value: &T, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
    // Sorting keys, and lengths that serde does not announce, need the whole value first.
    value.serialize(serializer::ToValue).map_err(|failure| failure.0)?.encode(encoder)
}

/// Reads a value through its `Deserialize` impl, which may borrow from the input.
pub fn decode<'de, T: Deserialize<'de>>(decoder: &mut Decoder<'de>) -> Result<T, DecodeError> {
    let (start, mut checker) = (decoder.rest, decoder.fork());
    decoder.skip()?;
    strict::check(&mut checker)?;
    decoder.rewind(start);
    deserializer::read(decoder, core::marker::PhantomData).map_err(|failure| failure.located(decoder, 0))
}
