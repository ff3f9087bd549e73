//! The part of an error that needs no allocation, in one word.

use core::num::NonZeroU64;

use super::kind::DecodeErrorKind;

/// A kind, a flag and an offset. With them in one word, a `Result` travels in two registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Summary(NonZeroU64);

const PRESENT: NonZeroU64 = NonZeroU64::new(0x80).unwrap();
const BRIEF: u64 = 0x40;
const KIND: u64 = 0x3f;
const OFFSET_SHIFT: u32 = 8;

impl Summary {
    /// No fault, but a signal between two functions of the map reader.
    pub(super) const DETOUR: Self = Self(NonZeroU64::MIN);

    pub(super) fn new(kind: DecodeErrorKind, offset: usize, brief: bool) -> Self {
        let offset = (offset as u64).min(u64::MAX >> OFFSET_SHIFT) << OFFSET_SHIFT;
        Self(PRESENT | offset | kind as u64 | if brief { BRIEF } else { 0 })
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
