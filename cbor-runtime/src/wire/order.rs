//! The two orders of map keys.

use core::cmp::Ordering;

/// How deterministic encoding sorts the keys of a map, by their encoded bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyOrder {
    /// Byte by byte: RFC 8949 section 4.2.1.
    #[default]
    Bytewise,
    /// Shorter keys first, then byte by byte: RFC 8949 section 4.2.3, the canonical order of RFC 7049.
    LengthFirst,
}

impl KeyOrder {
    #[inline]
    pub(crate) fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        match self {
            Self::Bytewise => left.cmp(right),
            Self::LengthFirst => left.len().cmp(&right.len()).then_with(|| left.cmp(right)),
        }
    }

    /// [`compare`](Self::compare) for compile time, where `memcmp` is out of reach.
    pub(crate) const fn compare_const(self, left: &[u8], right: &[u8]) -> Ordering {
        match self {
            Self::LengthFirst if left.len() != right.len() => by_length(left, right),
            _ => bytewise(left, right),
        }
    }
}

pub(crate) const fn bytewise(mut left: &[u8], mut right: &[u8]) -> Ordering {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if *a != *b {
            return if *a < *b { Ordering::Less } else { Ordering::Greater };
        }
        (left, right) = (left_rest, right_rest);
    }
    by_length(left, right)
}

const fn by_length(left: &[u8], right: &[u8]) -> Ordering {
    if left.len() < right.len() {
        Ordering::Less
    } else if left.len() > right.len() {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}
