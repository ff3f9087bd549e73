//! Equality, order and hashing of values, all by key equivalence (RFC 8949 section 5.6.1).
//!
//! The order follows that of encoded keys, so the entries of a deterministic map arrive sorted.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::tree::Value;
use crate::wire::head::{ARRAY, BYTES, FALSE, MAP, NEGATIVE, NULL, SIMPLE, TAG, TEXT, UNDEFINED, UNSIGNED};
use crate::wire::identity::Identity;

impl Value {
    /// What the head says, which settles most comparisons.
    #[inline]
    pub(super) fn identity(&self) -> Identity {
        let (major, argument) = match self {
            Self::Integer(integer) => (if integer.negative { NEGATIVE } else { UNSIGNED }, integer.argument),
            Self::Bytes(bytes) => (BYTES, bytes.len() as u64),
            Self::Text(text) => (TEXT, text.len() as u64),
            Self::Array(items) => (ARRAY, items.len() as u64),
            Self::Map(map) => (MAP, map.len() as u64),
            Self::Tag(number, _) => (TAG, *number),
            Self::Bool(truth) => (SIMPLE, u64::from(FALSE - SIMPLE) + u64::from(*truth)),
            Self::Null => (SIMPLE, (NULL - SIMPLE).into()),
            Self::Undefined => (SIMPLE, (UNDEFINED - SIMPLE).into()),
            Self::Simple(simple) => (SIMPLE, simple.get().into()),
            Self::Float(float) => return Identity::of_float(float.to_bits()),
        };
        Identity { major, argument }
    }

    fn compare_content(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Bytes(a), Self::Bytes(b)) => a.cmp(b),
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Array(a), Self::Array(b)) => a.cmp(b),
            (Self::Map(a), Self::Map(b)) => a.compare(b),
            (Self::Tag(_, a), Self::Tag(_, b)) => a.cmp(b),
            _ => Ordering::Equal,
        }
    }
}

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.identity().cmp(&other.identity()) {
            Ordering::Equal => self.compare_content(other),
            unequal => unequal,
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
        match self {
            Self::Bytes(bytes) => bytes.hash(state),
            Self::Text(text) => text.hash(state),
            Self::Array(items) => items.hash(state),
            Self::Map(map) => map.hash(state),
            Self::Tag(_, content) => content.hash(state),
            _ => {}
        }
    }
}
