//! What the schema asks for at the place of an error.

use crate::wire::integer::IntegerType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A whole word leaves no padding, which firmware would copy byte by byte.
#[repr(u32)]
pub(crate) enum Expected {
    Type(&'static str),
    Integer(IntegerType),
    Tag(TagNumber),
    Elements {
        min: u32,
        max: u32,
    },
    Bytes(usize),
    AtMost(usize),
    /// A whole sentence, which replaces the kind's own.
    Rule(&'static str),
}

/// A `u64` whose alignment does not pad the error on a 32-bit core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub(crate) struct TagNumber(pub(crate) u64);
