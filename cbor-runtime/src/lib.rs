#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
#![cfg_attr(docsrs, feature(doc_cfg))]
//! TODO

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod decode;
mod derived;
mod encode;
mod heads;
mod max_len;
mod types;
mod wire;

#[doc(hidden)]
pub mod __private {
    pub use crate::derived::*;
}

#[cfg(feature = "derive")]
pub use cbor_derive::{Cbor, Decode, Encode, MaxLen};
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
pub use half::f16;
pub use heads::Heads;
pub use max_len::MaxLen;
#[cfg(feature = "alloc")]
pub use types::embedded::{Embedded, Protected};
pub use types::embedded::{EmbeddedRef, ProtectedRef};
pub use types::raw::Raw;
#[cfg(feature = "alloc")]
pub use types::raw::RawBuf;
pub use wire::head::ItemKind;
pub use wire::order::KeyOrder;
