//! The keys that a derived map declares.

use super::head::{Head, TEXT};

/// Encoded keys, each padded to the length of the longest.
#[derive(Clone, Copy, Debug)]
pub struct Keys {
    padded: &'static [u8],
    room: usize,
}

impl Keys {
    pub(crate) const NONE: Self = Self::new(&[], 1);

    /// Each key takes `room` bytes of `padded`.
    pub const fn new(padded: &'static [u8], room: usize) -> Self {
        Self { padded, room }
    }

    pub(crate) const fn count(&self) -> usize {
        self.padded.len() / self.room
    }

    /// The key with that number: its head, its text, and the whole of it.
    pub(crate) const fn parts(&self, index: usize) -> Option<(Head, &'static [u8], &'static [u8])> {
        if let Some((_, key)) = self.padded.split_at_checked(index.wrapping_mul(self.room))
            && let Ok((head, rest)) = Head::read(key)
            && let Some((text, after)) =
                rest.split_at_checked(if head.major() == TEXT { head.argument as usize } else { 0 })
            && let Some((whole, _)) = key.split_at_checked(key.len().wrapping_sub(after.len()))
        {
            return Some((head, text, whole));
        }
        None
    }

    /// The same as [`get`](Self::get), for a caller who knows the length.
    #[inline]
    pub(crate) fn get_of_len(&self, index: usize, len: usize) -> Option<&'static [u8]> {
        self.padded.get(index.wrapping_mul(self.room)..)?.get(..len)
    }

    /// The encoded key with that number; empty if there is none.
    pub(crate) const fn get(&self, index: usize) -> &'static [u8] {
        match self.parts(index) {
            Some((.., whole)) => whole,
            None => &[],
        }
    }
}
