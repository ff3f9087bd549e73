//! Rewrites an item so that all its spellings become the same bytes.

use alloc::vec::Vec;
use core::ops::Range;

use super::rules::Rules;
use crate::decode::items::Items;
use crate::decode::strings::Chunks;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::encode::Encoder;
use crate::types::integers::write_big;
use crate::wire::backfill::{fill_head, push_head, reserve_head};
use crate::wire::float;
use crate::wire::head::{ARRAY, BYTES, Head, MAP, TAG, TEXT};
use crate::wire::identity::Identity;
use crate::wire::order::KeyOrder;

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Meeting(Rules),
    /// Equal bytes mean the same map key (RFC 8949 section 5.6.1): zeros and NaNs lose their
    /// sign, and a bignum stays apart from an integer.
    KeyIdentity,
    /// Equal bytes mean the same key to serde, which has no bignum and no undefined. A type that asks for text also
    /// takes bytes, and one that asks for a number takes a float or an integer.
    #[cfg(feature = "serde")]
    Converted {
        is_untyped: bool,
    },
}

impl Form {
    fn string_major(self, head: Head) -> u8 {
        match self {
            #[cfg(feature = "serde")]
            Self::Converted { is_untyped: false } => BYTES,
            _ => head.major(),
        }
    }
}

#[cfg(feature = "serde")]
fn converted(head: Head, is_untyped: bool) -> Head {
    use crate::wire::head::{NEGATIVE, NULL, SIMPLE, UNDEFINED};
    match float::widen(head).and_then(float::to_integer) {
        Some((negative, Some(argument))) if !is_untyped && argument >> 64 == 0 => {
            Head::shortest(u8::from(negative) * NEGATIVE, argument as u64)
        }
        _ if head.initial == UNDEFINED => Head::shortest(SIMPLE, (NULL - SIMPLE).into()),
        _ => head,
    }
}

/// Appends the next item, which is known to be well-formed and within the depth limit.
pub(crate) fn rewrite(decoder: &mut Decoder<'_>, form: Form, out: &mut Vec<u8>) -> Result<(), DecodeError> {
    let head = decoder.head()?;
    match (head.major(), form) {
        (ARRAY, _) => {
            let (position, mut items, mut count) = (reserve_head(out), Items::of(head), 0);
            while items.next(decoder) {
                rewrite(decoder, form, out)?;
                count += 1;
            }
            fill_head(out, position, Head::shortest(ARRAY, count));
            Ok(())
        }
        (MAP, _) => rewrite_map(decoder, Items::of(head), form, out),
        (TAG, _) if head.is_bignum_tag() && !matches!(form, Form::KeyIdentity) => rewrite_bignum(decoder, head, out),
        (TAG, _) => {
            push_head(out, Head::shortest(TAG, head.argument));
            rewrite(decoder, form, out)
        }
        _ => rewrite_leaf(decoder, head, form, out),
    }
}

fn rewrite_leaf(decoder: &mut Decoder<'_>, head: Head, form: Form, out: &mut Vec<u8>) -> Result<(), DecodeError> {
    #[cfg(feature = "serde")]
    let head = if let Form::Converted { is_untyped } = form { converted(head, is_untyped) } else { head };
    match (head.major(), float::widen(head), form) {
        (BYTES | TEXT, ..) => {
            let mut chunks = Chunks::after(head);
            push_head(out, Head::shortest(form.string_major(head), decoder.fork().skip_chunks(chunks)? as u64));
            while let Some(chunk) = chunks.next(decoder)? {
                out.extend_from_slice(chunk);
            }
        }
        (_, Some(bits), Form::Meeting(rules)) => push_head(out, rules.float(head, bits)),
        (_, Some(bits), _) => push_head(out, float::shortest64(Identity::of_float(bits).argument)),
        (_, None, _) => push_head(out, Identity::of(head).head()),
    }
    Ok(())
}

fn rewrite_bignum(decoder: &mut Decoder<'_>, tag: Head, out: &mut Vec<u8>) -> Result<(), DecodeError> {
    // Writing to a vector cannot fail.
    let _ = write_big(Encoder::new(out), tag.argument == 3, &decoder.cow_bytes()?);
    Ok(())
}

/// An entry whose key has been rewritten.
pub(crate) struct Entry<'de> {
    pub(crate) key: Range<usize>,
    pub(crate) end: usize,
    /// The input from the key on, for the error.
    pub(crate) source: &'de [u8],
}

fn rewrite_map(decoder: &mut Decoder<'_>, mut items: Items, form: Form, out: &mut Vec<u8>) -> Result<(), DecodeError> {
    let (position, mut entries) = (reserve_head(out), Vec::new());
    while items.next(decoder) {
        let (source, start) = (decoder.rest, out.len());
        rewrite(decoder, form, out)?;
        let key = start..out.len();
        rewrite(decoder, form, out)?;
        entries.push(Entry { key, end: out.len(), source });
    }
    let rules = if let Form::Meeting(rules) = form { rules } else { Rules::Deterministic(KeyOrder::Bytewise) };
    if sort_distinct(decoder, &mut entries, out, rules)? {
        let unsorted = out.split_off(position + 1);
        for entry in &entries {
            out.extend_from_slice(&unsorted[entry.key.start - position - 1..entry.end - position - 1]);
        }
    }
    fill_head(out, position, Head::shortest(MAP, entries.len() as u64));
    Ok(())
}

/// Sorts entries by their keys in `keys`, and fails on the first that repeats. Returns whether any moved.
pub(crate) fn sort_distinct(
    decoder: &Decoder<'_>,
    entries: &mut [Entry<'_>],
    keys: &[u8],
    rules: Rules,
) -> Result<bool, DecodeError> {
    let compare = |a: &Entry<'_>, b: &Entry<'_>| rules.compare(&keys[a.key.clone()], &keys[b.key.clone()]);
    if entries.is_sorted_by(|a, b| compare(a, b).is_lt()) {
        return Ok(false);
    }
    entries.sort_by(compare);
    let repeats = entries.windows(2).filter(|pair| compare(&pair[0], &pair[1]).is_eq()).map(|pair| pair[1].source);
    match repeats.max_by_key(|source| source.len()) {
        Some(source) => Err(decoder.error_naming(DecodeErrorKind::DuplicateKey, source)),
        None => Ok(true),
    }
}
