//! A shortcut for the strict check: one quick pass that clears an item in the usual spellings.
//!
//! It gives no error. What it does not clear goes through the general checks.

use alloc::vec::Vec;

use super::tag_content;
use crate::decode::shortcuts::{after_flat_item, key_words, read_head, small_integer};
use crate::decode::{Decoder, leaves};
use crate::wire::head::{ARRAY, BREAK, BYTES, FLOAT64, Head, MAP, TAG, TEXT};
use crate::wire::switch::{in_line, usual};

/// Up to this many keys of a map are searched one by one, and more are sorted.
const SEARCHED: usize = 64;

/// Whether the next item is sure to be well-formed, within the depth limit and valid.
pub(super) fn clears(decoder: &Decoder<'_>) -> bool {
    let mut screen = Screen { decoder, hashes: Vec::new() };
    usual(decoder.rest).and_then(|input| screen.item(input, decoder.depth)).is_some()
}

struct Screen<'a, 'de> {
    decoder: &'a Decoder<'de>,
    /// The hashes of the keys of all open maps. Keys whose hashes differ are distinct.
    hashes: Vec<u64>,
}

impl<'de> Screen<'_, 'de> {
    /// Gives what follows the item.
    #[inline(always)]
    fn item(&mut self, input: &'de [u8], depth: usize) -> Option<&'de [u8]> {
        match input {
            [TEXT..ARRAY, ..] => in_line::<false, _>(
                #[inline(always)]
                || Some(leaves::text(input)?.1),
            ),
            // Common in long runs, where a branch is quicker than the table.
            [FLOAT64, ..] => input.get(9..),
            [ARRAY | MAP, rest @ ..] if depth > 0 => Some(rest),
            _ => after_flat_item(input).or_else(|| self.other_item(input, depth)),
        }
    }

    fn other_item(&mut self, input: &'de [u8], depth: usize) -> Option<&'de [u8]> {
        let (head, mut rest) = match input {
            &[initial, ref rest @ ..] if initial & 31 < 24 => (Head { initial, argument: (initial & 31).into() }, rest),
            _ => read_head(input).ok()?,
        };
        match head.major() {
            BYTES => Some(leaves::string(input, BYTES)?.1),
            ARRAY => {
                let (depth, mut count) = (depth.checked_sub(1)?, 0);
                while has_more(head, count, &mut rest) {
                    rest = match rest {
                        // A short row is walked in place, which spares a table of them a call for each.
                        [initial @ ARRAY..0x98, row @ ..] if depth > 0 => {
                            (ARRAY..*initial).try_fold(row, |row, _| self.item(row, depth - 1))
                        }
                        _ => self.item(rest, depth),
                    }?;
                    count += 1;
                }
                Some(rest)
            }
            MAP => self.entries(head, rest, depth.checked_sub(1)?),
            TAG => {
                let after = self.item(rest, depth.checked_sub(1)?)?;
                tag_content::check(&self.decoder.on(rest, self.decoder.end), 0, head.argument).ok().map(|()| after)
            }
            _ => Some(rest),
        }
    }

    fn entries(&mut self, head: Head, mut input: &'de [u8], depth: usize) -> Option<&'de [u8]> {
        // One bit for each integer of one byte, and a filter on the hashes of the other keys.
        let (first, mut small, mut filter, mut count) = (self.hashes.len(), 0u64, [0u64; 8], 0);
        while has_more(head, count, &mut input) {
            let (value, is_new) = match small_integer(input) {
                Some((key, value)) => (value, set_bit(&mut small, key.initial.into())),
                None => {
                    let words = key_words(input)?;
                    let (hash, earlier) = (words.hash(), &self.hashes[first..]);
                    let is_new = set_bit(&mut filter[(hash >> 61) as usize], hash >> 55)
                        || earlier.len() >= SEARCHED
                        || !earlier.contains(&hash);
                    self.hashes.push(hash);
                    (if words.is_ascii() { input.get(words.len..) } else { self.item(input, depth) }?, is_new)
                }
            };
            (input, count) = (self.item(is_new.then_some(value)?, depth)?, count + 1);
        }
        let own = &mut self.hashes[first..];
        if own.len() > SEARCHED {
            own.sort_unstable();
            own.is_sorted_by(|a, b| a < b).then_some(())?;
        }
        self.hashes.truncate(first);
        Some(input)
    }
}

/// Whether the array or map has a part after the first `count`. Passes over the break at its end.
#[inline]
fn has_more(head: Head, count: u64, input: &mut &[u8]) -> bool {
    match input {
        _ if !head.is_indefinite() => count < head.argument,
        [BREAK, rest @ ..] => {
            *input = rest;
            false
        }
        _ => true,
    }
}

/// Returns whether the bit was clear.
#[inline]
fn set_bit(word: &mut u64, bit: u64) -> bool {
    let before = *word;
    *word |= 1 << (bit % 64);
    *word != before
}
