//! What the schema asks for at the place of an error.

use crate::wire::bounds::Bounds;
use crate::wire::integer::IntegerType;
use crate::wire::label::Label;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A whole word leaves no padding, which firmware would copy byte by byte.
#[repr(u32)]
pub(crate) enum Expected {
    Type(&'static str),
    /// The same, for a map that is refused for its number of entries.
    OneEntry(&'static str),
    /// The same, for an element that no field is left for.
    End(&'static str),
    Integer(IntegerType),
    Tag(TagNumber),
    Elements {
        min: u32,
        max: u32,
    },
    Value(&'static Label),
    Range(&'static Bounds),
    /// What is found is a head with the count, whose major type tells the unit.
    Size(&'static Bounds),
    Tags(&'static Bounds),
    Bytes(usize),
    AtMost(usize),
    /// A whole sentence, which replaces the kind's own.
    Rule(&'static str),
}

/// A `u64` whose alignment does not pad the error on a 32-bit core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub(crate) struct TagNumber(pub(crate) u64);
