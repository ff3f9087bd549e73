//! Runs of elements in an array, which CDDL calls groups: `flatten`, `rest` and `omit_none`, and arrays with no head.

mod ambiguity;
pub(crate) mod elements;
pub(crate) mod embedded;
mod reader;
pub(crate) mod sequence;
mod shape;

/// What generated code calls.
pub(crate) mod generated {
    pub use super::ambiguity::check_run;
    pub use super::elements::{DecodeElements, EncodeElements, Optional, count_each};
    pub use super::reader::{RunReader, read_part};
    pub use super::shape::{Run, Tail};
}
