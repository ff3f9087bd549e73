//! What an error holds where there is no allocator: seven words on a 32-bit core.

use core::fmt;

use super::expected::Expected;
use super::kind::DecodeErrorKind;
use super::step::Step;
use crate::wire::head::{BREAK, Head};
use crate::wire::layout::Place;

/// No head starts with a break.
const NOTHING_FOUND: u8 = BREAK;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Record {
    kind: DecodeErrorKind,
    found_initial: u8,
    /// `u16::MAX` stands for itself and all above.
    found_argument: u16,
    offset: usize,
    expected: Option<Expected>,
    /// The innermost one.
    place: Option<Place>,
}

impl Record {
    #[inline]
    pub(super) const fn new(kind: DecodeErrorKind, offset: usize, _brief: bool) -> Self {
        Self { kind, found_initial: NOTHING_FOUND, found_argument: 0, offset, expected: None, place: None }
    }

    /// Field by field, since a move of the whole would link `memcpy`.
    pub(super) fn take(&mut self) -> Self {
        Self { expected: self.expected.take(), place: self.place.take(), ..*self }
    }

    pub(super) fn kind(&self) -> DecodeErrorKind {
        self.kind
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn restate(&mut self, kind: DecodeErrorKind, offset: usize) {
        (self.kind, self.offset) = (kind, offset);
    }

    pub(super) fn expected(&self) -> Option<Expected> {
        self.expected
    }

    pub(super) fn set_expected(&mut self, expected: Expected) {
        self.expected = Some(expected);
    }

    /// The head, and whether its argument is exact.
    pub(super) fn found(&self) -> Option<(Head, bool)> {
        let head = Head { initial: self.found_initial, argument: self.found_argument.into() };
        (head.initial != NOTHING_FOUND).then_some((head, self.found_argument < u16::MAX))
    }

    pub(super) fn set_found(&mut self, head: Head) {
        (self.found_initial, self.found_argument) = (head.initial, head.argument.try_into().unwrap_or(u16::MAX));
    }

    pub(super) fn subject(&self) -> Option<&str> {
        None
    }

    pub(super) fn set_subject(&mut self, _: impl fmt::Display) {}

    pub(super) fn mentioned_tags(&self) -> &[u64] {
        &[]
    }

    pub(super) fn mention_tag(&mut self, _: u64) {}

    pub(super) fn prepend(&mut self, step: Step<'_>) {
        if let Step::Place(place) = step {
            self.place.get_or_insert(place);
        }
    }

    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        self.place.into_iter()
    }

    pub(super) fn write_path(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.places().try_for_each(|place| write!(f, "{place}: "))
    }
}
