//! The ways into the shortcuts of reading. A build that optimises for size has none.
//!
//! Each takes a usual spelling, and gives what the general path would. For all else it gives `None`, has read
//! nothing, and leaves every error to that path.

use super::decoder::{Decode, Decoder};
use crate::wire::head::{BadHead, Head, NEGATIVE, SIMPLE, TAG, TEXT, WIDE_SIMPLE};
use crate::wire::key_table::KeyWords;
use crate::wire::layout::Layout;
use crate::wire::switch::usual;
use crate::wire::tag_numbers::has_content_rule;
use crate::wire::unbranched::{flat_len, unpack};

impl<'de> Decoder<'de> {
    /// Reads a number or string.
    #[inline(always)]
    pub(crate) fn leaf<T: Decode<'de>>(&mut self) -> Option<T> {
        let (value, rest) = T::__read_leaf(usual(self.rest)?, false)?;
        self.rest = rest;
        Some(value)
    }

    /// The length of an array or map with a head of one byte, and what follows that, if there is room for its level.
    #[inline]
    pub(crate) fn short_container(&self, major: u8) -> Option<(usize, &'de [u8])> {
        let (initial, rest) = usual(self.rest)?.split_first()?;
        (initial.wrapping_sub(major) < 24 && self.depth > 0).then_some((initial.wrapping_sub(major).into(), rest))
    }

    /// What follows the tag, if there is room for its level.
    #[inline]
    pub(super) fn after_shortest_tag(&self, number: u64) -> Option<&'de [u8]> {
        let head = Head::shortest(TAG, number);
        let (digits, rest) = usual(self.rest)?.strip_prefix(&[head.initial])?.split_at_checked(head.width().into())?;
        (number.to_be_bytes().ends_with(digits) && self.depth > 0 && !(has_content_rule(number) && self.is_on_trust()))
            .then_some(rest)
    }

    /// Whether the first byte shows that no tag comes next.
    #[inline]
    pub(super) fn is_plainly_untagged(&self) -> bool {
        matches!(usual(self.rest), Some([..TAG | SIMPLE.., ..]))
    }
}

/// [`Head::read`], which takes a head of definite length as one word if it can.
#[inline]
pub(crate) fn read_head(input: &[u8]) -> Result<(Head, &[u8]), BadHead> {
    if let Some(window @ &[initial, ..]) = usual(input).and_then(<[u8]>::first_chunk::<9>)
        && initial & 31 < 28
        && initial != WIDE_SIMPLE
        && let (argument, len) = unpack(initial & 31, window)
        && let Some(rest) = input.get(len..)
    {
        return Ok((Head { initial, argument }, rest));
    }
    Head::read(input)
}

/// An integer of one byte.
#[inline]
pub(crate) fn small_integer(input: &[u8]) -> Option<(Head, &[u8])> {
    let (&initial, rest) = usual(input)?.split_first()?;
    (initial & !NEGATIVE < 24).then_some((Head { initial, argument: (initial & 31).into() }, rest))
}

/// What follows an item whose first byte tells its length.
#[inline]
pub(crate) fn after_flat_item(input: &[u8]) -> Option<&[u8]> {
    match flat_len(*usual(input)?.first()?) {
        0 => None,
        len => input.get(len..),
    }
}

/// The same, or a string of up to 255 bytes.
#[inline]
pub(crate) fn after_leaf(input: &[u8]) -> Option<&[u8]> {
    after_flat_item(input).or_else(|| match usual(input)? {
        [0x58 | 0x78, len, content @ ..] => content.get(usize::from(*len)..),
        _ => None,
    })
}

/// The words of a text key, or an integer of over a byte, in its shortest spelling, which equals another only if their bytes do.
#[inline(always)]
pub(crate) fn key_words(input: &[u8]) -> Option<KeyWords> {
    match *usual(input)? {
        [initial @ TEXT..0x78, ..] => KeyWords::of(input, usize::from(1 + initial - TEXT)),
        [0x78, len @ 24..=0xff, ..] => KeyWords::of(input, 2 + usize::from(len)),
        [0x18 | 0x38, 24..=0xff, ..] => KeyWords::of(input, 2),
        [0x19 | 0x39, 1..=0xff, ..] => KeyWords::of(input, 3),
        [0x1a | 0x3a, first, second, ..] if first | second != 0 => KeyWords::of(input, 5),
        _ => None,
    }
}

/// The number of the field whose key comes next, if there is one, and what follows the key.
#[inline(always)]
pub(crate) fn key<'de>(input: &'de [u8], layout: &Layout) -> Option<(Option<usize>, &'de [u8])> {
    if let Some((head, rest)) = small_integer(input) {
        return Some((layout.table.find_small(head.initial), rest));
    }
    let words = key_words(input)?;
    Some((layout.table.find(&layout.keys, input, words), input.get(words.len..)?))
}
