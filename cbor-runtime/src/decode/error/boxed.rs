//! What an error holds where there is an allocator: one word, and the whole path behind a pointer.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
#[cfg(feature = "std")]
use std::{io, sync::Arc};

use super::expected::Expected;
use super::kind::DecodeErrorKind;
use super::step::Step;
use super::summary::Summary;
use crate::wire::head::Head;
use crate::wire::label::ShownKey;
use crate::wire::layout::Place;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Record {
    summary: Summary,
    detail: Option<Box<Detail>>,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Detail {
    expected: Option<Expected>,
    found: Option<Head>,
    /// The optional tags that could have stood there.
    tags: Vec<u64>,
    /// Innermost first.
    path: Vec<Segment>,
    /// The key or value at fault, or another library's message.
    subject: Option<String>,
    #[cfg(feature = "std")]
    source: Option<Source>,
}

#[derive(Clone, PartialEq, Eq)]
enum Segment {
    Place(Place),
    Index(usize),
    Key(String),
}

#[cfg(feature = "std")]
#[derive(Clone)]
struct Source(Arc<io::Error>);

#[cfg(feature = "std")]
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

#[cfg(feature = "std")]
impl Eq for Source {}

impl Record {
    pub(super) const fn new(kind: DecodeErrorKind, offset: usize, brief: bool) -> Self {
        Self { summary: Summary::new(kind, offset, brief), detail: None }
    }

    pub(super) fn take(&mut self) -> Self {
        Self { summary: self.summary, detail: self.detail.take() }
    }

    pub(super) fn kind(&self) -> DecodeErrorKind {
        self.summary.kind()
    }

    pub(super) fn offset(&self) -> usize {
        self.summary.offset()
    }

    pub(super) fn restate(&mut self, kind: DecodeErrorKind, offset: usize) {
        self.summary = Summary::new(kind, offset, self.summary.is_brief());
    }

    fn change(&mut self, change: impl FnOnce(&mut Detail)) {
        if !self.summary.is_brief() {
            change(self.detail.get_or_insert_default());
        }
    }

    pub(super) fn expected(&self) -> Option<Expected> {
        self.detail.as_ref()?.expected
    }

    pub(super) fn set_expected(&mut self, expected: Expected) {
        self.change(|detail| detail.expected = Some(expected));
    }

    /// The head, and whether its argument is exact.
    pub(super) fn found(&self) -> Option<(Head, bool)> {
        Some((self.detail.as_ref()?.found?, true))
    }

    pub(super) fn set_found(&mut self, head: Head) {
        self.change(|detail| detail.found = Some(head));
    }

    pub(super) fn subject(&self) -> Option<&str> {
        self.detail.as_ref()?.subject.as_deref()
    }

    pub(super) fn set_subject(&mut self, subject: impl fmt::Display) {
        self.change(|detail| detail.subject = Some(subject.to_string()));
    }

    #[cfg(feature = "std")]
    pub(super) fn source(&self) -> Option<&io::Error> {
        Some(&self.detail.as_ref()?.source.as_ref()?.0)
    }

    #[cfg(feature = "std")]
    pub(super) fn set_source(&mut self, error: io::Error) {
        self.change(|detail| detail.source = Some(Source(Arc::new(error))));
    }

    pub(super) fn mentioned_tags(&self) -> &[u64] {
        self.detail.as_ref().map_or(&[], |detail| &detail.tags)
    }

    pub(super) fn mention_tag(&mut self, number: u64) {
        self.change(|detail| detail.tags.push(number));
    }

    pub(super) fn prepend(&mut self, step: Step<'_>) {
        self.change(|detail| {
            detail.path.push(match step {
                Step::Place(place) => Segment::Place(place),
                Step::Index(index) => Segment::Index(index),
                Step::Key(encoded) => Segment::Key(ShownKey(encoded).to_string()),
            });
        });
    }

    fn path(&self) -> &[Segment] {
        self.detail.as_ref().map_or(&[], |detail| &detail.path)
    }

    /// Innermost first.
    #[cfg(feature = "defmt")]
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        self.path().iter().filter_map(|segment| if let Segment::Place(place) = segment { Some(*place) } else { None })
    }

    pub(super) fn write_path(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A path through hostile nesting shows this many segments at each end.
        const SHOWN: usize = 12;
        let hidden = SHOWN..self.path().len().saturating_sub(SHOWN);
        // The innermost field's key follows its name, and any index or variant, but comes before another key.
        let is_field = |segment: &Segment| matches!(segment, Segment::Place(place) if !place.field().is_empty());
        let innermost_field = self.path().iter().rev().rposition(is_field);
        let mut owed = None::<Place>;
        for (position, segment) in self.path().iter().rev().enumerate() {
            let is_discriminator = matches!(segment, Segment::Place(place) if place.is_discriminator());
            if is_discriminator || matches!(segment, Segment::Key(_)) {
                owed.take().map_or(Ok(()), |place| place.write_key(f))?;
            }
            match segment {
                _ if hidden.contains(&position) && position == SHOWN => f.write_str(" ... ")?,
                _ if hidden.contains(&position) => {}
                Segment::Place(place) => {
                    place.write_name(position == 0, f)?;
                    if is_discriminator && position > 0 {
                        f.write_str(", discriminator")?;
                    }
                    owed = (is_discriminator || innermost_field == Some(position)).then_some(*place).or(owed);
                }
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Key(key) => write!(f, "[{key}]")?,
            }
        }
        owed.map_or(Ok(()), |place| place.write_key(f))?;
        if self.path().is_empty() { Ok(()) } else { f.write_str(": ") }
    }
}
