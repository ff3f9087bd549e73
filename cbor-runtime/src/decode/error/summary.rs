//! The part of an error that needs no allocation, in one word.

use core::num::NonZeroU64;

use super::kind::DecodeErrorKind;

/// A kind, a flag and an offset. With them in one word, a `Result` travels in two registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Summary(NonZeroU64);

const PRESENT: u64 = 0x80;
const BRIEF: u64 = 0x40;
const KIND: u64 = 0x3f;
const OFFSET_SHIFT: u32 = 8;
const MAX_OFFSET: u64 = u64::MAX >> OFFSET_SHIFT;

impl Summary {
    pub(super) const fn new(kind: DecodeErrorKind, offset: usize, brief: bool) -> Self {
        let offset = if offset as u64 > MAX_OFFSET { MAX_OFFSET } else { offset as u64 };
        match NonZeroU64::new(PRESENT | offset << OFFSET_SHIFT | kind as u64 | if brief { BRIEF } else { 0 }) {
            Some(word) => Self(word),
            None => Self(NonZeroU64::MAX),
        }
    }

    pub(super) fn kind(self) -> DecodeErrorKind {
        DecodeErrorKind::ALL.get((self.0.get() & KIND) as usize).copied().unwrap_or(DecodeErrorKind::Invalid)
    }

    pub(super) fn offset(self) -> usize {
        (self.0.get() >> OFFSET_SHIFT) as usize
    }

    /// The error is likely to be dropped, so it gathers no detail and allocates nothing.
    pub(super) fn is_brief(self) -> bool {
        self.0.get() & BRIEF != 0
    }
}
