//! `Encode`, `Decode` and `MaxLen` for the types of the standard library, and the types that hold encoded items.

pub(crate) mod atomics;
mod c_strings;
mod cells;
mod duration;
pub(crate) mod embedded;
mod floats;
pub(crate) mod formats;
pub(crate) mod integers;
pub(crate) mod kept;
#[cfg(feature = "alloc")]
mod lists;
#[cfg(feature = "alloc")]
mod maps;
mod net;
mod option;
#[cfg(feature = "std")]
mod paths;
mod pointers;
mod ranges;
pub(crate) mod raw;
mod result;
pub(crate) mod sequences;
#[cfg(feature = "alloc")]
mod sets;
mod text;
pub(crate) mod tuples;
pub(crate) mod undefined;
#[cfg(feature = "alloc")]
mod vectors;
