//! Text formats that CBOR refers to: dates, URIs, base encodings, decimal digits and escapes.

#[cfg(feature = "alloc")]
pub(crate) mod base64;
#[cfg(feature = "alloc")]
pub(crate) mod digits;
#[cfg(feature = "alloc")]
pub(crate) mod escape;
#[cfg(any(feature = "alloc", feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) mod rfc3339;
#[cfg(feature = "alloc")]
pub(crate) mod uri;
