//! The data model of RFC 8949 section 2.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::integer::Integer;
use super::map::Map;

/// Any CBOR item.
///
/// Two values are equal when they are the same map key (RFC 8949 section 5.6.1): an integer equals
/// no float and no bignum, `0.0` equals `-0.0`, a NaN equals one with the same payload, and the
/// order of a map's entries does not matter. `Ord` agrees with that and sorts by type first; it is
/// not numeric order. `Display` prints diagnostic notation, indented with `{:#}`.
///
/// ```
/// use cbor_runtime::{Value, cbor, from_slice};
///
/// let value: Value = from_slice(b"\xa2\x01\x82\x02\x03\x61t\xc1\x00")?;
/// assert_eq!(value[1][0].as_u64(), Some(2));
/// assert_eq!(value, cbor!({1: [2, 3], "t": Value::tag(1, 0)}));
/// assert_eq!(value.to_string(), r#"{1: [2, 3], "t": 1(0)}"#);
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub enum Value {
    /// An integer from -2^64 to 2^64 - 1. A bignum is a [`Tag`](Self::Tag).
    Integer(Integer),
    /// A byte string.
    Bytes(Vec<u8>),
    /// A text string.
    Text(String),
    /// An array.
    Array(Vec<Value>),
    /// A map, in the order that it was read or built.
    Map(Map),
    /// A tag number and its content, which is not checked.
    Tag(u64, Box<Value>),
    /// `false` or `true`.
    Bool(bool),
    /// `null`.
    #[default]
    Null,
    /// `undefined`.
    Undefined,
    /// Any other simple value.
    Simple(Simple),
    /// A float of any width.
    Float(f64),
}

/// A simple value that has no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Simple(pub(super) u8);

impl Simple {
    /// `None` for 20 to 23, which have their own variants of [`Value`], and 24 to 31, which have no encoding.
    pub const fn new(number: u8) -> Option<Self> {
        if matches!(number, 20..32) { None } else { Some(Self(number)) }
    }

    /// Its number.
    pub const fn get(self) -> u8 {
        self.0
    }
}
