//! The check for deterministic encoding (RFC 8949 section 4.2).

use core::cmp::Ordering;

use crate::decode::error::Expected;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::wire::float;
use crate::wire::head::{ARRAY, BYTES, Head, MAP, SIMPLE, TAG, TEXT};
use crate::wire::order::KeyOrder;

/// Walks the next item, which is known to be well-formed and within the depth limit.
pub(super) fn check(decoder: &mut Decoder<'_>, order: KeyOrder) -> Result<(), DecodeError> {
    let start = decoder.offset();
    let head = decoder.head()?;
    if let Some(rule) = broken_rule(head, decoder.rest) {
        return Err(refusal(decoder, start, rule));
    }
    match head.major() {
        BYTES | TEXT => decoder.take(head.argument).map(drop),
        ARRAY => (0..head.argument).try_for_each(|_| check(decoder, order)),
        MAP => check_entries(decoder, head.argument, order),
        TAG => check(decoder, order),
        _ => Ok(()),
    }
}

fn broken_rule(head: Head, after: &[u8]) -> Option<&'static str> {
    if head.is_indefinite() {
        Some("not deterministic: the length is indefinite")
    } else if head.major() == SIMPLE {
        (float::shortest64(float::widen(head)?) != head)
            .then_some("not deterministic: a shorter float has the same value")
    } else if head != Head::shortest(head.major(), head.argument) {
        Some("not deterministic: the head is longer than it must be")
    } else if head.is_bignum_tag() {
        match Head::read(after).ok().filter(|(string, _)| string.major() == BYTES && !string.is_indefinite())? {
            (Head { argument: 1.., .. }, [0, ..]) => Some("not deterministic: the bignum has a leading zero"),
            (Head { argument: ..=8, .. }, _) => Some("not deterministic: the bignum fits an integer"),
            _ => None,
        }
    } else {
        None
    }
}

fn check_entries(decoder: &mut Decoder<'_>, count: u64, order: KeyOrder) -> Result<(), DecodeError> {
    let mut previous: &[u8] = &[];
    for _ in 0..count {
        let (start, offset) = (decoder.rest, decoder.offset());
        check(decoder, order)?;
        let key = decoder.since(start);
        match (order.compare(previous, key), order) {
            (Ordering::Less, _) => previous = key,
            (Ordering::Equal, _) => return Err(decoder.error_naming(DecodeErrorKind::DuplicateKey, start)),
            (_, KeyOrder::Bytewise) => {
                return Err(refusal(decoder, offset, "not deterministic: the key is out of bytewise order"));
            }
            (_, KeyOrder::LengthFirst) => {
                return Err(refusal(decoder, offset, "not deterministic: the key is out of length-first order"));
            }
        }
        check(decoder, order)?;
    }
    Ok(())
}

#[cold]
fn refusal(decoder: &Decoder<'_>, offset: usize, rule: &'static str) -> DecodeError {
    decoder.error_at(DecodeErrorKind::NotDeterministic, offset).expecting(Expected::Rule(rule))
}
