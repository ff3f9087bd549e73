//! The check for deterministic encoding, or for a profile.

use core::cmp::Ordering;

use super::rules::Rules;
use crate::decode::error::Expected;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::wire::head::{ARRAY, BYTES, MAP, TAG, TEXT};

/// Walks the next item, which is known to be well-formed and within the depth limit.
pub(super) fn check(decoder: &mut Decoder<'_>, rules: Rules) -> Result<(), DecodeError> {
    check_item(decoder, rules, false)
}

fn check_item(decoder: &mut Decoder<'_>, rules: Rules, is_key: bool) -> Result<(), DecodeError> {
    let start = decoder.offset();
    let head = decoder.head()?;
    if let Some(rule) = rules.broken_by(head, decoder.rest, is_key) {
        return Err(refusal(decoder, start, rule));
    }
    match head.major() {
        TEXT if matches!(rules, Rules::Profile(_)) => {
            decoder.take(head.argument).and_then(|content| decoder.text_of(content)).map(drop)
        }
        BYTES | TEXT => decoder.take(head.argument).map(drop),
        ARRAY => (0..head.argument).try_for_each(|_| check(decoder, rules)),
        MAP => check_entries(decoder, head.argument, rules),
        TAG => check(decoder, rules),
        _ => Ok(()),
    }
}

fn check_entries(decoder: &mut Decoder<'_>, count: u64, rules: Rules) -> Result<(), DecodeError> {
    let mut previous: &[u8] = &[];
    for _ in 0..count {
        let (start, offset) = (decoder.rest, decoder.offset());
        check_item(decoder, rules, true)?;
        let key = decoder.since(start);
        match rules.compare(previous, key) {
            Ordering::Less => previous = key,
            Ordering::Equal => return Err(decoder.error_naming(DecodeErrorKind::DuplicateKey, start)),
            Ordering::Greater => return Err(refusal(decoder, offset, rules.order_rule())),
        }
        check(decoder, rules)?;
    }
    Ok(())
}

#[cold]
fn refusal(decoder: &Decoder<'_>, offset: usize, rule: &'static str) -> DecodeError {
    decoder.error_at(DecodeErrorKind::NotDeterministic, offset).expecting(Expected::Rule(rule))
}
