//! What deterministic encoding (RFC 8949 section 4.2) and each profile ask of an item. Checking and rewriting share it.

use core::cmp::Ordering;

use super::cid;
use crate::wire::float;
use crate::wire::head::{BYTES, FALSE, FLOAT16, FLOAT64, Head, NULL, SIMPLE, TAG, TEXT, TRUE};
use crate::wire::order::KeyOrder;
use crate::wire::profile::Profile;
use crate::wire::tag_numbers::CID;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rules {
    Deterministic(KeyOrder),
    Profile(Profile),
}

impl Rules {
    /// The one spelling of a float, which has these bits as a binary64.
    pub(super) fn float(self, head: Head, bits: u64) -> Head {
        match self {
            Self::Profile(Profile::Ctap2) => head,
            Self::Profile(Profile::DagCbor) => Head { initial: FLOAT64, argument: bits },
            Self::Profile(Profile::CanonicalNan) if f64::from_bits(bits).is_nan() => {
                Head { initial: FLOAT16, argument: 0x7e00 }
            }
            _ => float::shortest64(bits),
        }
    }

    pub(super) fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        let major = |key: &[u8]| key.first().map(|initial| initial >> 5);
        match self {
            Self::Deterministic(order) => order.compare(left, right),
            Self::Profile(Profile::Ctap2) => {
                major(left).cmp(&major(right)).then_with(|| KeyOrder::LengthFirst.compare(left, right))
            }
            Self::Profile(_) => KeyOrder::Bytewise.compare(left, right),
        }
    }

    pub(super) fn order_rule(self) -> &'static str {
        match self {
            Self::Deterministic(KeyOrder::LengthFirst) => "not deterministic: the key is out of length-first order",
            Self::Profile(Profile::Ctap2) => {
                "not CTAP2's form: the key is out of order by major type, length and bytes"
            }
            _ => "not deterministic: the key is out of bytewise order",
        }
    }

    /// The rule that the item with this head breaks, if any.
    pub(super) fn broken_by(self, head: Head, after: &[u8], is_key: bool) -> Option<&'static str> {
        self.forbids(head, after, is_key).or_else(|| self.misspelling(head, after))
    }

    /// What a profile has no place for, in any spelling.
    fn forbids(self, head: Head, after: &[u8], is_key: bool) -> Option<&'static str> {
        let Self::Profile(profile) = self else { return None };
        Some(match (profile, head.major(), float::widen(head)) {
            (Profile::Ctap2, TAG, _) => "not CTAP2's form: it has no tags",
            (Profile::DagCbor, major, _) if is_key && major != TEXT => "not DAG-CBOR: a key must be text",
            (Profile::DagCbor, TAG, _) if head.argument != CID => "not DAG-CBOR: it has no tag but 42",
            (Profile::DagCbor, TAG, _) if !byte_string(after).is_some_and(cid::is_link) => {
                "not DAG-CBOR: tag 42 must hold a byte string of a zero and a CID"
            }
            (Profile::DagCbor, _, Some(bits)) if !f64::from_bits(bits).is_finite() => {
                "not DAG-CBOR: a float must be finite"
            }
            (Profile::DagCbor, _, Some(0x8000_0000_0000_0000)) => "not DAG-CBOR: it has no -0.0",
            (Profile::DagCbor, SIMPLE, None) if !matches!(head.initial, FALSE | TRUE | NULL) => {
                "not DAG-CBOR: it has no simple values but false, true and null"
            }
            _ => return None,
        })
    }

    fn misspelling(self, head: Head, after: &[u8]) -> Option<&'static str> {
        if head.is_indefinite() {
            Some("not deterministic: the length is indefinite")
        } else if head.major() == SIMPLE {
            let bits = float::widen(head)?;
            (self.float(head, bits) != head).then_some(match self {
                Self::Profile(Profile::DagCbor) => "not DAG-CBOR: a float must have 64 bits",
                Self::Profile(_) if f64::from_bits(bits).is_nan() => "not deterministic: a NaN must be f97e00",
                _ => "not deterministic: a shorter float has the same value",
            })
        } else if head != Head::shortest(head.major(), head.argument) {
            Some("not deterministic: the head is longer than it must be")
        } else if head.is_bignum_tag() {
            match byte_string(after)? {
                [0, ..] => Some("not deterministic: the bignum has a leading zero"),
                digits => (digits.len() <= 8).then_some("not deterministic: the bignum fits an integer"),
            }
        } else {
            None
        }
    }
}

/// The content of a byte string of definite length.
fn byte_string(item: &[u8]) -> Option<&[u8]> {
    let (head, rest) = Head::read(item).ok().filter(|(head, _)| head.major() == BYTES && !head.is_indefinite())?;
    rest.get(..usize::try_from(head.argument).ok()?)
}
