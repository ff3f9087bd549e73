//! Conversion between CBOR and JSON (RFC 8949 section 6).
//!
//! ```
//! use cbor_runtime::json;
//!
//! let bytes = json::to_cbor(r#"{"t": 21.5}"#)?;
//! assert_eq!(bytes, b"\xa1\x61t\xf9\x4d\x60");
//! assert_eq!(json::from_cbor(b"\xa1\x01\x42\xfb\xff")?, r#"{"1":"-_8"}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod read;
mod write;

pub use read::{ParseError, to_cbor};
pub use write::from_cbor;
