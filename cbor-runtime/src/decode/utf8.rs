//! A shortcut for UTF-8 validation. This is the crate's only `unsafe`.
//!
//! Most text in protocols is short, and there the standard check costs more than all the rest of decoding.
//! `docs/performance.md` has the gain, and the fuzz target `validation` compares the two.

#![allow(unsafe_code)]

const WINDOW: usize = 32;

/// From `WINDOW - len` on, it has the high bit in the first `len` bytes.
const HIGH_BITS: [u8; 2 * WINDOW] = {
    let mut bits = [0; 2 * WINDOW];
    *bits.first_chunk_mut().unwrap() = [0x80; WINDOW];
    bits
};

/// The first `len` bytes as text, if they are there and are UTF-8, and the bytes after them.
#[inline(always)]
pub(crate) fn split(input: &[u8], len: usize) -> Option<(&str, &[u8])> {
    let (content, rest) = input.split_at_checked(len)?;
    // SAFETY: either no byte of `content` has its high bit set, and ASCII is UTF-8; or `is_utf8` has validated it.
    (is_short_ascii(content, input) || is_utf8(content))
        .then(|| (unsafe { core::str::from_utf8_unchecked(content) }, rest))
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
