//! One view of all strings, sequences, sets and maps, on which the attributes for their parts work.

pub(crate) mod impls;
pub(crate) mod read;
pub(crate) mod view;
pub(crate) mod write;
