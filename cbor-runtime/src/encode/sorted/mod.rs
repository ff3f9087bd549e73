//! Puts the entries of a collection in the order of their encoded keys, and refuses two that are alike.

#[cfg(feature = "alloc")]
mod in_memory;
#[cfg(not(feature = "alloc"))]
mod in_place;

#[cfg(feature = "alloc")]
pub(crate) use in_memory::for_each_distinct;
#[cfg(not(feature = "alloc"))]
pub(crate) use in_place::for_each_distinct;
