//! The keys that a derived map declares.

use super::head::{Head, TEXT};
use super::identity::Identity;
use super::label::Label;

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

    /// The room that the longest of these keys takes.
    pub const fn room_for(mut keys: &[Label]) -> usize {
        let mut room = 1;
        while let [key, rest @ ..] = keys {
            (room, keys) = (if key.encoded_len() > room { key.encoded_len() } else { room }, rest);
        }
        room
    }

    /// Encodes and pads keys that only the compiler can evaluate.
    pub const fn pad<const LEN: usize>(keys: &[Label]) -> [u8; LEN] {
        let (mut padded, mut index) = ([0; LEN], 0);
        while index < keys.len() {
            let (Label { identity, text }, room) = (keys[index], padded.split_at_mut(LEN / keys.len() * index).1);
            let head = Head::shortest(identity.major, identity.argument);
            let (width, digits) = (head.width() as usize, identity.argument.to_be_bytes());
            let (start, rest) = room.split_at_mut(1 + width);
            start[0] = head.initial;
            start.split_at_mut(1).1.copy_from_slice(digits.split_at(8 - width).1);
            rest.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            index += 1;
        }
        padded
    }

    /// The key with that number, for the checks at compile time.
    pub(crate) const fn label(&self, index: usize) -> Option<Label> {
        match self.parts(index) {
            Some((head, text)) if index < self.count() => match core::str::from_utf8(text) {
                Ok(text) => Some(Label { identity: Identity::of(head), text }),
                Err(_) => None,
            },
            _ => None,
        }
    }

    pub(crate) const fn count(&self) -> usize {
        self.padded.len() / self.room
    }

    /// The key with that number: its head, and its text.
    pub(crate) const fn parts(&self, index: usize) -> Option<(Head, &'static [u8])> {
        match Head::read(self.get(index)) {
            Ok(parts) => Some(parts),
            Err(_) => None,
        }
    }

    /// The same as [`get`](Self::get), for a caller who knows the length.
    #[inline]
    pub(crate) fn get_of_len(&self, index: usize, len: usize) -> Option<&'static [u8]> {
        self.padded.get(index.wrapping_mul(self.room)..)?.get(..len)
    }

    /// The encoded key with that number; empty if there is none.
    pub(crate) const fn get(&self, index: usize) -> &'static [u8] {
        if let Some((_, key)) = self.padded.split_at_checked(index.wrapping_mul(self.room))
            && let Ok((head, rest)) = Head::read(key)
            && let text_len = if head.major() == TEXT { head.argument as usize } else { 0 }
            && let Some((whole, _)) = key.split_at_checked(key.len().wrapping_sub(rest.len()).wrapping_add(text_len))
        {
            return whole;
        }
        &[]
    }
}
