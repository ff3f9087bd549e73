//! Checks beyond well-formedness: validity, deterministic encoding, and the options that ask for them.

#[cfg(feature = "alloc")]
pub(crate) mod canonical;
mod cid;
mod deterministic;
mod options;
#[cfg(feature = "alloc")]
mod profile;
pub(crate) mod rules;
#[cfg(feature = "alloc")]
mod screen;
#[cfg(feature = "alloc")]
pub(crate) mod strict;
#[cfg(feature = "alloc")]
pub(crate) mod tag_content;

pub use options::DecodeOptions;
#[cfg(feature = "alloc")]
pub use options::canonicalize;
