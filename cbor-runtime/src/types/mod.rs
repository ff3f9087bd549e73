//! `Encode`, `Decode` and `MaxLen` for the types of the standard library, and the types that hold encoded items.

pub(crate) mod collections;
pub(crate) mod embedded;
mod floats;
pub(crate) mod formats;
pub(crate) mod integers;
#[cfg(feature = "alloc")]
mod maps;
mod net;
mod option;
mod pointers;
pub(crate) mod raw;
pub(crate) mod sequences;
#[cfg(feature = "alloc")]
mod sets;
mod text;
pub(crate) mod tuples;
#[cfg(feature = "alloc")]
mod vectors;
