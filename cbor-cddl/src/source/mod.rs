//! The text of a schema, and messages that point into it.

pub(crate) mod comments;
pub(crate) mod diagnostic;
pub(crate) mod encoding;
mod text;

pub(crate) use text::{Sources, Span, shortened};
