//! From text to a tree, by the grammar of RFC 9682 appendix A.

mod cursor;
mod literals;
mod parser;
pub(crate) mod tree;

pub(crate) use parser::parse;
