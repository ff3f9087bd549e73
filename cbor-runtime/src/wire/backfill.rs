//! Writes to a vector where an item's length is known only after its content.

use alloc::vec::Vec;

use super::head::Head;

pub(crate) fn push_head(out: &mut Vec<u8>, head: Head) {
    head.with_bytes(|bytes| out.extend_from_slice(bytes));
}

/// Keeps one byte for a head, which is enough for most, and returns its position.
pub(crate) fn reserve_head(out: &mut Vec<u8>) -> usize {
    out.push(0);
    out.len() - 1
}

pub(crate) fn fill_head(out: &mut Vec<u8>, position: usize, head: Head) {
    head.with_bytes(|bytes| match bytes {
        [initial] => out[position] = *initial,
        _ => drop(out.splice(position..=position, bytes.iter().copied())),
    });
}
