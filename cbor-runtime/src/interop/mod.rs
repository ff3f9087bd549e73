//! Other crates' types and traits: one module for each feature, named after its crate.

#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "embedded-io")]
pub mod embedded_io;
#[cfg(feature = "heapless")]
mod heapless;
#[cfg(feature = "indexmap")]
mod indexmap;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "serde")]
pub mod serde;
#[cfg(feature = "time")]
mod time;
#[cfg(feature = "tokio")]
pub mod tokio;
#[cfg(feature = "url")]
mod url;
#[cfg(feature = "uuid")]
mod uuid;
