//! Why an item did not match, as a chain from the outermost item to the one at fault.

use crate::model::TypeId;
use crate::source::Span;

/// How far a match got: two for each item that fitted, and one more if the item at fault is of the right kind.
pub(super) type Progress = usize;

#[derive(Clone, Copy, Debug)]
pub(super) struct Miss {
    pub progress: Progress,
    pub note: NoteId,
}

pub(super) type Outcome = Result<Progress, Miss>;

pub(super) type NoteId = usize;

/// The way from an item to a part of it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step<'a> {
    Element(usize, Option<&'a str>),
    Key(usize),
    Value(usize, Option<&'a str>),
    Tagged,
    Embedded,
    /// Into a byte string whose items are taken as an array.
    Sequence,
}

#[derive(Clone, Debug)]
pub(super) enum Note<'a> {
    /// The fault is in a part, which the schema has at this place.
    In(Step<'a>, Span, NoteId),
    /// The fault is in a type of the prelude, which the schema uses at this place.
    Within(Span, NoteId),
    /// Two alternatives failed alike on one item.
    Either(NoteId, NoteId),
    Expected(TypeId),
    MissingElement(Span),
    ExtraElement(Span),
    MissingEntry(Span),
    UnknownKey(Span),
    /// The key is declared, but has no room beside the others.
    ExtraEntry(Span),
    /// A byte string holds no CBOR, for this reason.
    Damaged(Span, String),
}

impl Step<'_> {
    /// Whether both lead to one part, whatever they call it.
    pub fn is_same_way(self, other: Self) -> bool {
        match (self, other) {
            (Self::Element(own, _), Self::Element(other, _))
            | (Self::Value(own, _), Self::Value(other, _))
            | (Self::Key(own), Self::Key(other)) => own == other,
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }
}
