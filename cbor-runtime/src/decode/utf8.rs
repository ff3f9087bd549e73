//! UTF-8 validation. This is the crate's only `unsafe`.
//!
//! Most text in protocols is short, and there the standard check costs more than all the rest of decoding. In
//! firmware it would take a tenth of the codec's flash. `docs/performance.md` has the gain, and the fuzz targets
//! `validation` and `paths` compare both paths with the standard check.

#![allow(unsafe_code)]

use crate::wire::switch::usual;

const WINDOW: usize = 32;

/// From `WINDOW - len` on, it has the high bit in the first `len` bytes.
const HIGH_BITS: [u8; 2 * WINDOW] = {
    let mut bits = [0; 2 * WINDOW];
    *bits.first_chunk_mut().unwrap() = [0x80; WINDOW];
    bits
};

/// The content as text, or else how many bytes are left at the first fault.
pub(super) fn text(content: &[u8]) -> Result<&str, usize> {
    as_text(content, content).ok_or_else(|| after_valid(content).len())
}

/// `input` starts with `content`.
#[inline(always)]
pub(super) fn as_text<'a>(content: &'a [u8], input: &[u8]) -> Option<&'a str> {
    let is_valid = match usual(input) {
        Some(input) => is_short_ascii(content, input) || is_utf8(content),
        None => after_valid(content).is_empty(),
    };
    // SAFETY: `content` is UTF-8. Either it has no byte with its high bit set, or a validator has passed all of it.
    is_valid.then(|| unsafe { core::str::from_utf8_unchecked(content) })
}

/// The general validator: what is left after the characters that are right.
#[inline(never)]
fn after_valid(mut content: &[u8]) -> &[u8] {
    while let [first, ..] = content {
        let marks = first.leading_ones() as usize;
        let Some(([_, tail @ ..], rest)) = content.split_at_checked(marks.max(1)).filter(|_| marks != 1) else { break };
        // A byte that is no continuation gives a number that is no character.
        let push = |code: u32, byte: &u8| if byte & 0xc0 == 0x80 { code << 6 | u32::from(byte & 63) } else { u32::MAX };
        let code = tail.iter().fold(u32::from(*first) & 0x7f >> marks, push);
        if char::from_u32(code).is_none_or(|character| character.len_utf8() != 1 + tail.len()) {
            break;
        }
        content = rest;
    }
    content
}

#[inline(never)]
fn is_utf8(content: &[u8]) -> bool {
    is_ascii(content) || is_utf8_beyond_ascii(content)
}

/// `simdutf8` leaves less than a block to the standard check. Zeros after the text fill a block, and change no verdict.
#[cfg(feature = "std")]
fn is_utf8_beyond_ascii(content: &[u8]) -> bool {
    let mut block = [0; 64];
    let Some(start) = block.get_mut(..content.len()) else { return simdutf8::basic::from_utf8(content).is_ok() };
    start.copy_from_slice(content);
    simdutf8::basic::from_utf8(&block).is_ok()
}

#[cfg(not(feature = "std"))]
fn is_utf8_beyond_ascii(content: &[u8]) -> bool {
    core::str::from_utf8(content).is_ok()
}

/// `input` starts with `content`. A whole window of it, masked, needs no branch on the length.
#[inline(always)]
fn is_short_ascii(content: &[u8], input: &[u8]) -> bool {
    let mask = WINDOW.checked_sub(content.len()).and_then(|start| HIGH_BITS.get(start..)?.first_chunk());
    match (input.first_chunk(), mask) {
        (Some(window), Some(mask)) => masked(window, mask) == 0,
        _ => false,
    }
}

#[inline]
fn masked(window: &[u8; WINDOW], mask: &[u8; WINDOW]) -> u64 {
    let words = window.as_chunks().0.iter().zip(mask.as_chunks().0);
    words.fold(0, |bits, (word, mask)| bits | u64::from_ne_bytes(*word) & u64::from_ne_bytes(*mask))
}

#[inline]
fn is_ascii(content: &[u8]) -> bool {
    let high_bits = |window| masked(window, &[0x80; WINDOW]);
    match content.last_chunk() {
        Some(last) => content.as_chunks().0.iter().fold(high_bits(last), |bits, next| bits | high_bits(next)) == 0,
        None => both_ends::<16>(content)
            .or_else(|| both_ends::<8>(content))
            .or_else(|| both_ends::<4>(content))
            .unwrap_or_else(|| content.iter().all(u8::is_ascii)),
    }
}

/// Whether the first and the last `N` bytes are ASCII, if there are that many.
#[inline]
fn both_ends<const N: usize>(content: &[u8]) -> Option<bool> {
    let pairs = content.first_chunk::<N>()?.iter().zip(content.last_chunk::<N>()?);
    Some(pairs.fold(0, |bits, (first, last)| bits | first | last) < 0x80)
}
