//! The checks that need types or constants. Generated code runs them at compile time, and turns
//! a [`Verdict`] into an error at the token that is wrong.

use core::marker::PhantomData;

use crate::decode::Decode;
use crate::decode::decoder::TagRule;
use crate::encode::Encode;
use crate::heads::{Heads, Members};
use crate::wire::head::SIMPLE;
use crate::wire::label::Label;
use crate::wire::layout::{Place, UnknownKeys};
use crate::wire::map_layout::MapLayout;
use crate::wire::tag_numbers as tag;

/// The outcome of a check: a message, or none. Compile-time code has no `format!`.
#[derive(Debug)]
pub struct Verdict {
    bytes: [u8; 512],
    len: usize,
}

impl Verdict {
    const PASS: Self = Self { bytes: [0; 512], len: 0 };

    pub(crate) const fn fail(mut parts: &[&str]) -> Self {
        let mut verdict = Self::PASS;
        while let [part, rest @ ..] = parts
            && verdict.len + part.len() <= verdict.bytes.len()
        {
            verdict.bytes.split_at_mut(verdict.len).1.split_at_mut(part.len()).0.copy_from_slice(part.as_bytes());
            verdict.len += part.len();
            parts = rest;
        }
        verdict
    }

    /// Fails with `message` unless `holds`.
    pub const fn require(holds: bool, message: &str) -> Self {
        if holds { Self::PASS } else { Self::fail(&[message]) }
    }

    /// The message, if the check failed.
    pub const fn failure(&self) -> Option<&str> {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(message) if self.len > 0 => Some(message),
            _ => None,
        }
    }
}

/// A tag must not be reserved, and must be able to hold what it stands on.
pub const fn check_tag(number: u64, content: Heads) -> Verdict {
    const NUMBER: Heads = Heads::any_of(&[Heads::INTEGER, Heads::FLOAT]);
    let (allowed, rule) = match number {
        0xffff | 0xffff_ffff | u64::MAX => {
            return Verdict::fail(&["the all-ones tag numbers are reserved and never valid; use another number"]);
        }
        tag::DATE_TIME => (Heads::TEXT, "tag 0 (date and time) holds text; for seconds since 1970 use tag 1, or else"),
        tag::EPOCH_TIME => {
            (NUMBER, "tag 1 (epoch time) holds an integer or a float; for RFC 3339 text use tag 0, or else")
        }
        tag::POSITIVE_BIGNUM | tag::NEGATIVE_BIGNUM => (Heads::BYTES, "tags 2 and 3 (bignums) hold a byte string;"),
        tag::DECIMAL_FRACTION | tag::BIGFLOAT => (Heads::ARRAY, "tags 4 and 5 hold the array [exponent, mantissa];"),
        tag::ENCODED_ITEM => (Heads::BYTES, "tag 24 holds a byte string; wrap the type in `Embedded`, or else"),
        tag::URI..=tag::MIME => (Heads::TEXT, "tags 32 to 36 hold text;"),
        _ => return Verdict::PASS,
    };
    if content.overlaps(&allowed) {
        Verdict::PASS
    } else if content.names_tag(number) {
        Verdict::fail(&["the type writes this tag itself; remove the attribute"])
    } else {
        Verdict::fail(&[rule, " change the type or the tag"])
    }
}

/// Whether `content` writes this tag itself, and a second one would be invalid. The tag is then written once.
pub const fn is_own_tag(number: u64, content: Heads) -> bool {
    tag::holds_no_tag(number)
        && matches!(content.members, Members::Tags(first, last) if first == number && last == number)
}

/// The rule for the tag that stands right on `content`.
pub const fn innermost_rule(rule: TagRule, content: Heads) -> TagRule {
    match rule {
        TagRule::Required(number) | TagRule::Optional(number) if is_own_tag(number, content) => {
            TagRule::Repeated(number, |decoder, number| decoder.take_repeated_tag(number))
        }
        _ => rule,
    }
}

/// The tags that are written on `content`.
pub const fn written_tags(tags: &'static [u64], content: Heads) -> &'static [u64] {
    match tags {
        [outer @ .., innermost] if is_own_tag(*innermost, content) => outer,
        _ => tags,
    }
}

/// The length of their heads.
pub const fn tags_len(tags: &[u64]) -> usize {
    match tags {
        [first, rest @ ..] => crate::wire::head::head_len(*first) + tags_len(rest),
        [] => 0,
    }
}

/// Each tag of a range must be able to hold `content`.
pub const fn check_tag_range((first, last): (u64, u64), content: Heads) -> Verdict {
    let mut number = 0;
    while number <= tag::MIME + 3 {
        let tag = if number <= tag::MIME { number } else { u64::MAX >> [48, 32, 0][(number - tag::MIME - 1) as usize] };
        let verdict = check_tag(tag, content);
        if first <= tag && tag <= last && verdict.failure().is_some() {
            return verdict;
        }
        number += 1;
    }
    Verdict::PASS
}

/// A tag that is read but not written must not be taken for the start of its own content.
pub const fn check_accepted_tag(number: u64, content: Heads) -> Verdict {
    Verdict::require(
        !content.names_tag(number),
        "the content starts with this tag too, so `accept_tag` would take it away; remove `accept_tag`",
    )
}

/// A variant must not start like an earlier one.
pub const fn check_variant(heads: &[Heads], names: &[&str], index: usize) -> Verdict {
    let mut earlier = 0;
    while earlier < index {
        if heads[earlier].overlaps(&heads[index]) {
            let (fault, remedy) = match (heads[earlier].members, heads[index].members) {
                (Members::Value(_), Members::Value(_)) => ("` has the same value as `", "`; change one"),
                (Members::Key(_), Members::Key(_)) => ("` has the same key as `", "`; change one"),
                (Members::Tags(..), Members::Tags(..)) => ("` has the same tag as `", "`; change one"),
                _ => (
                    "` can start like `",
                    "`; give one a `tag` or a `key`, mark one `other`, or put `try_in_order` on the enum",
                ),
            };
            return Verdict::fail(&["variant `", names[index], fault, names[earlier], remedy]);
        }
        earlier += 1;
    }
    Verdict::PASS
}

/// The keys of the flattened type `position` must be new, and one part at most may claim unknown keys.
pub const fn check_flattened(layout: &MapLayout, position: usize) -> Verdict {
    let inner = layout.flattened[position].0;
    if let Some((field, rival)) = clash(inner, layout, position) {
        let (name, rival, clash) = (field.name_parts(), rival.name_parts(), "` has the same key as `");
        let remedy = "`; change one of the keys";
        return Verdict::fail(&["`", name[0], name[1], name[2], clash, rival[0], rival[1], rival[2], remedy]);
    }
    let (keeping, denying) = policies(layout, position + 1);
    let (inner_keeping, inner_denying) = policies(inner, inner.flattened.len());
    Verdict::require(
        inner_keeping + inner_denying == 0 || keeping == 0 || keeping + denying == 1,
        "a map with a `rest` field can have no second one and no `deny_unknown_keys`, flattened types included; remove one",
    )
}

/// A field of `inner` with a key or alias that `outer` reads too, before its flattened type `position`.
const fn clash(inner: &MapLayout, outer: &MapLayout, position: usize) -> Option<(Place, Place)> {
    let (count, mut number) = (inner.own.keys.count(), 0);
    while number < count + inner.aliases.len() {
        let (key, index) = match inner.own.keys.label(number) {
            Some(key) => (key, number),
            None => inner.aliases[number - count],
        };
        if let Some(rival) = outer.reader_of(key, position) {
            return Some((Place { layout: inner.own, index }, rival));
        }
        number += 1;
    }
    let mut deeper = inner.flattened;
    while let [(first, _), rest @ ..] = deeper {
        if let Some(found) = clash(first, outer, position) {
            return Some(found);
        }
        deeper = rest;
    }
    None
}

/// A key or alias must be an integer or text, and differ from the earlier ones. `owners` names their fields.
pub const fn check_key(keys: &[Label], owners: &[&str], index: usize) -> Verdict {
    let mut earlier = 0;
    while earlier < index {
        if keys[earlier].equals(keys[index]) {
            return Verdict::fail(&["this key is taken by ", owners[earlier], "; use another"]);
        }
        earlier += 1;
    }
    Verdict::require(keys[index].identity.major != SIMPLE, "a key is an integer or text")
}

/// How many parts keep unknown keys, and how many deny them, up to a flattened type.
const fn policies(layout: &MapLayout, flattened: usize) -> (usize, usize) {
    let mut keeping = matches!(layout.own.unknown, UnknownKeys::Keep) as usize;
    let mut denying = matches!(layout.own.unknown, UnknownKeys::Deny) as usize;
    let mut position = 0;
    while position < flattened {
        let inner = layout.flattened[position].0;
        let counts = policies(inner, inner.flattened.len());
        (keeping, denying, position) = (keeping + counts.0, denying + counts.1, position + 1);
    }
    (keeping, denying)
}

/// A message type must have an outermost tag that no earlier one has.
pub const fn check_unique_tag(heads: &[Heads], names: &[&str], index: usize) -> Verdict {
    if !shares_tag(&heads[index], &heads[index]) {
        return Verdict::fail(&["`", names[index], "` is written with no tag; give it `#[cbor(tag = ...)]`"]);
    }
    let mut earlier = 0;
    while earlier < index {
        if shares_tag(&heads[index], &heads[earlier]) {
            return Verdict::fail(&[
                "`",
                names[index],
                "` has the same outermost tag as `",
                names[earlier],
                "`; change one",
            ]);
        }
        earlier += 1;
    }
    Verdict::PASS
}

const fn shares_tag(own: &Heads, other: &Heads) -> bool {
    match own.members {
        Members::Tags(first, last) => other.names_any_tag(first, last),
        Members::Union(mut sets) => {
            while let [set, rest @ ..] = sets {
                if shares_tag(set, other) {
                    return true;
                }
                sets = rest;
            }
            false
        }
        _ => false,
    }
}

/// `HeadsOf::<T>::HEADS` is what `T` writes or, if it can only be read, what it reads.
#[derive(Debug)]
pub struct HeadsOf<T>(PhantomData<T>);

impl<T: Encode> HeadsOf<T> {
    /// What `T` writes.
    pub const HEADS: Heads = T::HEADS;
}

/// `HeadsWritten::<T>::HEADS` is what `T` writes, for a derive that does not require `Encode`.
#[derive(Debug)]
pub struct HeadsWritten<T>(PhantomData<T>);

impl<T: Encode> HeadsWritten<T> {
    /// What `T` writes.
    pub const HEADS: Heads = T::HEADS;
}

/// The fallback for [`HeadsWritten`].
pub trait HeadsUnknown {
    /// What is assumed of any type.
    const HEADS: Heads = Heads::NOT_NULL;
}

impl<T> HeadsUnknown for HeadsWritten<T> {}

/// The fallback for [`HeadsOf`].
pub trait HeadsRead {
    /// What `T` reads.
    const HEADS: Heads;
}

impl<T: Decode<'static>> HeadsRead for HeadsOf<T> {
    const HEADS: Heads = T::HEADS;
}
