//! CBOR (RFC 8949) with a specialised encoder and decoder for each type.
//!
//! ```
//! use cbor_runtime::{Cbor, from_slice, to_vec};
//!
//! #[derive(Cbor, Debug, PartialEq)]
//! struct Reading<'a> {
//!     #[cbor(key = 1)]          device: &'a str,
//!     #[cbor(key = 2, tag = 1)] time: u64,
//!     #[cbor(key = -1)]         celsius: f32,
//!     #[cbor(key = 3)]          battery: Option<u8>,
//! }
//!
//! let reading = Reading { device: "t1", time: 1700000000, celsius: 21.5, battery: None };
//! let bytes = to_vec(&reading)?;
//! assert_eq!(bytes, b"\xa3\x01\x62t1\x02\xc1\x1a\x65\x53\xf1\x00\x20\xf9\x4d\x60");
//! assert_eq!(from_slice::<Reading>(&bytes)?, reading);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Output is deterministic unless the schema asks otherwise. Input may use any key order, head
//! width, float width or indefinite length, and is taken to be hostile.
//!
//! | To | Use |
//! | --- | --- |
//! | state a schema | [`Cbor`](macro@Cbor) and its attributes, [`tags`], [`Embedded`], [`Kept`], [`Raw`] |
//! | encode | [`to_vec`], [`to_slice`] with [`MaxLen`](trait@MaxLen), [`to_writer`], [`to_sequence`] |
//! | decode | [`from_slice`], [`from_prefix`], [`from_buf_read`], [`from_reader`], [`from_sequence`], [`stream`] |
//! | check what you sign | [`DecodeOptions`], [`canonicalize`], [`Profile`] |
//! | look at any item | [`Value`], [`diag`] |
//! | write an impl by hand | [`Encode`](trait@Encode), [`Decode`](trait@Decode) |
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `std` (default) | `alloc`, readers and writers, hash collections, `SystemTime` |
//! | `derive` (default) | the derive macros |
//! | `alloc` | owned types, `Value`, `diag`, strict checks, whole error paths |
//! | `json`, `cddl` | conversion to and from JSON; CDDL schemas |
//! | `serde`, `tokio`, `embedded-io` | the module of that name |
//! | `defmt` | `defmt::Format` for the errors |
//! | `bytes`, `chrono`, `heapless`, `indexmap`, `jiff`, `num-bigint`, `rust_decimal`, `time`, `url`, `uuid` | impls for that crate's types |

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "cddl")]
pub mod cddl;
mod collections;
mod decode;
mod derived;
#[cfg(feature = "alloc")]
pub mod diag;
mod encode;
#[cfg(feature = "alloc")]
mod extension;
mod forms;
mod heads;
mod interop;
#[cfg(feature = "json")]
pub mod json;
mod max_len;
mod runs;
pub mod stream;
mod syntax;
pub mod tags;
mod types;
mod validity;
#[cfg(feature = "alloc")]
pub mod value;
mod wire;

/// The crates whose types are in source from `cbor generate`, which so needs no other dependency.
#[cfg(feature = "heapless")]
pub mod reexports {
    #[doc(no_inline)]
    pub use heapless;
}

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "cddl")]
    pub use crate::cddl::generated::*;
    pub use crate::derived::*;
    #[cfg(feature = "alloc")]
    pub use crate::diag::{options::print_remarked, print::Remark};
    pub use crate::forms::*;
    pub use crate::runs::generated::*;
}

#[cfg(feature = "derive")]
#[doc = include_str!("../attributes.md")]
pub use cbor_derive::Cbor;
#[cfg(all(feature = "derive", feature = "cddl"))]
pub use cbor_derive::Schema;
#[cfg(feature = "derive")]
pub use cbor_derive::{Decode, Encode, MaxLen};
#[cfg(feature = "cddl")]
pub use cddl::{Schema, cddl};
pub use decode::{
    ArrayDecoder, Decode, DecodeError, DecodeErrorKind, DecodeOwned, Decoder, MapDecoder, from_prefix, from_slice,
};
pub use encode::{
    ArrayEncoder, BytesEncoder, Encode, EncodeError, EncodeErrorKind, Encoder, MapEncoder, Sink, TextEncoder, Written,
    encoded_len, to_slice,
};
#[cfg(feature = "std")]
pub use encode::{IoSink, to_writer};
#[cfg(feature = "alloc")]
pub use encode::{append_to_vec, to_vec};
#[cfg(feature = "alloc")]
pub use extension::{Extensible, Extension, Extensions};
pub use forms::TypedNumber;
#[doc(no_inline)]
pub use half::f16;
pub use heads::Heads;
#[cfg(feature = "embedded-io")]
pub use interop::embedded_io;
#[cfg(feature = "serde")]
pub use interop::serde;
#[cfg(feature = "tokio")]
pub use interop::tokio;
pub use max_len::MaxLen;
pub use runs::elements::{DecodeElements, EncodeElements};
#[cfg(feature = "alloc")]
pub use runs::embedded::EmbeddedSequence;
pub use runs::embedded::EmbeddedSequenceRef;
#[cfg(feature = "alloc")]
pub use runs::sequence::to_sequence;
pub use runs::sequence::{from_sequence, to_sequence_slice};
#[cfg(feature = "std")]
pub use stream::buffered::from_buf_read;
#[cfg(feature = "std")]
pub use stream::reader::{from_reader, read_sequence};
pub use stream::slice::sequence;
#[cfg(feature = "alloc")]
pub use types::embedded::{Embedded, Protected};
pub use types::embedded::{EmbeddedRef, ProtectedRef};
#[cfg(feature = "alloc")]
pub use types::kept::Kept;
pub use types::kept::KeptRef;
pub use types::raw::Raw;
#[cfg(feature = "alloc")]
pub use types::raw::RawBuf;
pub use types::undefined::Undefined;
pub use validity::DecodeOptions;
#[cfg(feature = "alloc")]
pub use validity::canonicalize;
#[cfg(feature = "alloc")]
pub use value::Value;
pub use wire::head::ItemKind;
pub use wire::order::KeyOrder;
pub use wire::profile::Profile;
