//! The shortcuts of writing. A build that optimises for size has none.
//!
//! Each stores whole words into a window at `at`, and gives the new end, or `None` if there is no room for them.
//! None touches more than eight bytes past its item.

use super::copy::copy;
use crate::wire::key_table::KeyWords;
use crate::wire::switch::{SHORTCUTS, usual};
use crate::wire::unbranched::{Packed, pack_byte};

/// The window in front of a sink. It is zeroed for each item, and stands on the stack, of which firmware has little.
pub(crate) const WINDOW_LEN: usize = if SHORTCUTS { 256 } else { 32 };
/// The window that takes over when an item proves to be longer. From 2 KiB on, glibc zeroes and copies with
/// string instructions, which are slow to start.
pub(crate) const WIDE_WINDOW_LEN: usize = if SHORTCUTS && cfg!(feature = "std") { 2032 } else { 0 };

/// An item that is a head, and perhaps the content of a string.
#[derive(Clone, Copy, Debug)]
pub struct Leaf<'a> {
    head: Packed,
    content: &'a [u8],
}

impl<'a> Leaf<'a> {
    #[inline]
    pub(crate) fn head(head: Packed) -> Self {
        Self { head, content: &[] }
    }

    /// A long string is no leaf: it gains nothing from the shortcut.
    #[inline]
    pub(crate) fn string(major: u8, content: &'a [u8]) -> Option<Self> {
        let len = u16::try_from(content.len()).ok()?;
        let head = match u8::try_from(len) {
            Ok(short) => pack_byte(major, short),
            Err(_) => Packed { initial: major | 25, tail: u64::from(len) << 48, len: 3 },
        };
        Some(Self { head, content })
    }
}

#[inline(always)]
pub(crate) fn room(window: &mut [u8], at: usize, len: usize) -> Option<&mut [u8]> {
    // The mask changes nothing, but shows the compiler that the sum does not overflow.
    let at = at & isize::MAX as usize;
    usual(window)?.get_mut(at..at.wrapping_add(len))
}

/// Stores constant bytes.
#[inline(always)]
pub(crate) fn store(window: &mut [u8], at: usize, bytes: &[u8]) -> Option<usize> {
    if !bytes.is_empty() {
        room(window, at, bytes.len())?.copy_from_slice(bytes);
    }
    Some(at + bytes.len())
}

/// Stores constant bytes and a leaf, under one check for room.
#[inline(always)]
pub(crate) fn store_leaf(
    window: &mut [u8],
    at: usize,
    prefix: &[u8],
    Leaf { head, content }: Leaf<'_>,
) -> Option<usize> {
    // The mask changes nothing, but shows the compiler that the one check covers all below.
    let (room, head_len) = (room(window, at, prefix.len() + 15 + content.len())?, head.len & 15);
    let (constant, item) = room.split_at_mut_checked(prefix.len())?;
    let [initial, tail @ ..] = item.first_chunk_mut::<9>()?;
    constant.copy_from_slice(prefix);
    (*initial, *tail) = (head.initial, head.tail.to_be_bytes());
    copy(item.get_mut(head_len..head_len + content.len())?, content);
    Some(at + prefix.len() + head_len + content.len())
}

/// Stores a key, if it is whole in its two words.
#[inline]
pub(crate) fn store_key(window: &mut [u8], at: usize, &KeyWords { first, last, len }: &KeyWords) -> Option<usize> {
    let room = room(window, at, KeyWords::WHOLE_LEN)?;
    *room.get_mut(len.saturating_sub(8)..)?.first_chunk_mut()? = last.to_le_bytes();
    *room.first_chunk_mut()? = first.to_le_bytes();
    Some(at + len)
}
