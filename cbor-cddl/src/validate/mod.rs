//! Matching items against a type, by RFC 8610 appendix C.
//!
//! Every way through a choice or an occurrence counts, and no way is taken twice.

mod arrays;
mod assignment;
mod labels;
mod maps;
mod matcher;
mod mismatch;
mod notes;
mod offsets;

pub(crate) use labels::annotate;
pub(crate) use matcher::{Answer, answer};
pub(crate) use mismatch::validate;
pub use mismatch::{Mismatch, MismatchKind};
