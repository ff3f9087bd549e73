//! Copies bytes between slices of one length.

/// `memcpy` branches on each doubling of a short length, and the strings in messages vary too much for that.
#[inline(always)]
pub(super) fn copy(target: &mut [u8], source: &[u8]) {
    match source.len() {
        0 => {}
        1..4 => in_four_blocks::<1>(target, source),
        4..16 => in_four_blocks::<4>(target, source),
        16..=64 => in_four_blocks::<16>(target, source),
        _ => target.copy_from_slice(source),
    }
}

/// Copies `N` to `4 * N` bytes, in blocks that overlap as far as they must.
#[inline(always)]
fn in_four_blocks<const N: usize>(target: &mut [u8], source: &[u8]) {
    let last = source.len().wrapping_sub(N);
    copy_block::<N>(target, source, 0);
    copy_block::<N>(target, source, last.min(N));
    copy_block::<N>(target, source, last.min(2 * N));
    copy_block::<N>(target, source, last);
}

#[inline]
fn copy_block<const N: usize>(target: &mut [u8], source: &[u8], start: usize) {
    let from = source.get(start..).and_then(<[u8]>::first_chunk::<N>);
    if let (Some(to), Some(from)) = (target.get_mut(start..).and_then(<[u8]>::first_chunk_mut), from) {
        *to = *from;
    }
}
