//! Why decoding stopped, and where.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
use core::fmt;
#[cfg(feature = "std")]
use std::{io, sync::Arc};

use super::error_kind::DecodeErrorKind;
use super::summary::Summary;
use crate::wire::head::{ARRAY, BYTES, Head};
#[cfg(feature = "alloc")]
use crate::wire::label::ShownKey;
use crate::wire::place::Place;

/// Bytes could not be read as the type asked for.
///
/// It prints the path to the item, what was expected, what was found and the offset. Without
/// `alloc` the path is the innermost field.
///
/// ```
/// use cbor_runtime::{Cbor, DecodeErrorKind, from_slice};
///
/// #[derive(Cbor, Debug)]
/// struct Reading {
///     #[cbor(key = 2, tag = 1)]
///     time: u64,
/// }
///
/// let error = from_slice::<Reading>(b"\xa1\x02\x63now").unwrap_err();
/// assert_eq!(error.kind(), DecodeErrorKind::WrongTag);
/// assert_eq!(error.to_string(), "Reading.time (key 2): expected tag 1, found text at byte 2");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DecodeError {
    summary: Summary,
    #[cfg(feature = "alloc")]
    detail: Option<Box<Detail>>,
    #[cfg(not(feature = "alloc"))]
    detail: Detail,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Detail {
    expected: Option<Expected>,
    found: Option<Head>,
    /// Innermost first.
    #[cfg(feature = "alloc")]
    path: Vec<Segment>,
    #[cfg(not(feature = "alloc"))]
    place: Option<&'static Place>,
    /// The key or value at fault, or another library's message.
    #[cfg(feature = "alloc")]
    subject: Option<String>,
    #[cfg(feature = "std")]
    source: Option<Source>,
}

/// What the schema asks for at the place of an error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expected {
    Type(&'static str),
    Tag(u64),
    Elements {
        min: u32,
        max: u32,
    },
    Bytes(usize),
    AtMost(usize),
    /// A whole sentence, which replaces the kind's own.
    Rule(&'static str),
}

#[cfg(feature = "alloc")]
#[derive(Clone, PartialEq, Eq)]
enum Segment {
    Place(&'static Place),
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

impl DecodeError {
    /// The cause.
    pub fn kind(&self) -> DecodeErrorKind {
        self.summary.kind()
    }

    /// Where the item at fault starts, in bytes from the start of the input.
    /// For incomplete input, it is where the input ends.
    pub fn offset(&self) -> usize {
        self.summary.offset()
    }

    /// Whether more bytes could complete the item.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.kind(), DecodeErrorKind::Incomplete | DecodeErrorKind::EndOfStream)
    }

    /// The reader's error, if the kind is [`Io`](DecodeErrorKind::Io).
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&io::Error> {
        Some(&self.detail()?.source.as_ref()?.0)
    }

    #[cold]
    pub(crate) fn new(kind: DecodeErrorKind, offset: usize, brief: bool) -> Self {
        Self { summary: Summary::new(kind, offset, brief), detail: Default::default() }
    }

    /// Ends a map's first pass where the input leaves the straight line. No caller of the crate sees it.
    #[inline]
    pub(crate) fn detour() -> Self {
        Self { summary: Summary::DETOUR, detail: Default::default() }
    }

    #[inline]
    pub(crate) fn is_detour(&self) -> bool {
        self.summary == Summary::DETOUR
    }

    /// The item at `offset` is longer than `limit` bytes.
    #[cold]
    pub(crate) fn too_large(offset: usize, limit: usize) -> Self {
        Self::new(DecodeErrorKind::TooLarge, offset, false).expecting(Expected::AtMost(limit))
    }

    #[cfg(feature = "alloc")]
    fn detail(&self) -> Option<&Detail> {
        self.detail.as_deref()
    }

    #[cfg(not(feature = "alloc"))]
    fn detail(&self) -> Option<&Detail> {
        Some(&self.detail)
    }

    #[cfg_attr(for_size, inline(always))]
    fn with_detail(mut self, change: impl FnOnce(&mut Detail)) -> Self {
        #[cfg(feature = "alloc")]
        if !self.summary.is_brief() {
            change(self.detail.get_or_insert_default());
        }
        #[cfg(not(feature = "alloc"))]
        change(&mut self.detail);
        self
    }

    #[cold]
    pub(crate) fn expecting(self, expected: Expected) -> Self {
        self.with_detail(|detail| detail.expected = Some(expected))
    }

    #[cold]
    pub(crate) fn finding(self, head: Head) -> Self {
        self.with_detail(|detail| detail.found = Some(head))
    }

    /// Names the key or value at the start of `encoded`.
    #[cold]
    pub(crate) fn naming(self, encoded: &[u8]) -> Self {
        self.with_detail(|detail| {
            #[cfg(feature = "alloc")]
            {
                detail.subject = Some(ShownKey(encoded).to_string());
            }
            detail.found = Head::read(encoded).ok().map(|(head, _)| head);
        })
    }

    /// Adds another library's message, escaped because it may quote the input.
    #[cfg(feature = "serde")]
    pub(crate) fn quoting(self, message: &str) -> Self {
        self.with_detail(|detail| detail.subject = Some(alloc::format!("{message:?}")))
    }

    #[cold]
    pub(crate) fn at(self, place: &'static Place) -> Self {
        self.with_detail(|detail| {
            #[cfg(feature = "alloc")]
            detail.path.push(Segment::Place(place));
            #[cfg(not(feature = "alloc"))]
            detail.place.get_or_insert(place);
        })
    }

    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always), expect(unused_variables))]
    pub(crate) fn at_index(self, index: usize) -> Self {
        #[cfg(feature = "alloc")]
        return self.with_detail(|detail| detail.path.push(Segment::Index(index)));
        #[cfg(not(feature = "alloc"))]
        self
    }

    /// Adds the key at the start of `encoded` to the path.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always), expect(unused_variables))]
    pub(crate) fn at_key(self, encoded: &[u8]) -> Self {
        #[cfg(feature = "alloc")]
        return self.with_detail(|detail| detail.path.push(Segment::Key(ShownKey(encoded).to_string())));
        #[cfg(not(feature = "alloc"))]
        self
    }

    /// An embedded item that is cut short stays so however many bytes follow its string.
    #[cold]
    pub(crate) fn enclosed(mut self) -> Self {
        if self.is_incomplete() {
            self.summary = Summary::new(DecodeErrorKind::Invalid, self.offset(), self.summary.is_brief());
            self = self.expecting(Expected::Rule("the embedded item is cut short"));
        }
        self
    }

    /// Counts the offset from a point `distance` bytes earlier.
    pub(crate) fn shifted(mut self, distance: usize) -> Self {
        self.summary = Summary::new(self.kind(), self.offset().saturating_add(distance), self.summary.is_brief());
        self
    }

    #[cfg(feature = "alloc")]
    fn write_path(detail: &Detail, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A path through hostile nesting shows this many segments at each end.
        const SHOWN: usize = 12;
        let hidden = SHOWN..detail.path.len().saturating_sub(SHOWN);
        for (position, segment) in detail.path.iter().rev().enumerate() {
            match segment {
                _ if hidden.contains(&position) && position == SHOWN => f.write_str(" ... ")?,
                _ if hidden.contains(&position) => {}
                Segment::Place(place) if position == 0 => f.write_str(place.name)?,
                Segment::Place(place) => f.write_str(place.suffix())?,
                Segment::Index(index) => write!(f, "[{index}]")?,
                Segment::Key(key) => write!(f, "[{key}]")?,
            }
        }
        let innermost_field = detail.path.iter().find_map(|segment| match segment {
            Segment::Place(place) if !place.key.is_empty() || place.suffix().contains('.') => Some(place),
            _ => None,
        });
        innermost_field.map_or(Ok(()), |place| place.write_key(f))?;
        if detail.path.is_empty() { Ok(()) } else { f.write_str(": ") }
    }

    #[cfg(not(feature = "alloc"))]
    fn write_path(detail: &Detail, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        detail.place.map_or(Ok(()), |place| write!(f, "{place}: "))
    }

    fn write_cause(&self, detail: &Detail, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.kind().description();
        match detail.expected {
            Some(Expected::Type(name)) => write!(f, "expected {name}")?,
            Some(Expected::Tag(number)) => write!(f, "expected tag {number}")?,
            Some(Expected::Elements { min, max }) if min == max => write!(f, "expected array of length {min}")?,
            Some(Expected::Elements { min, max }) => write!(f, "expected array of length {min} to {max}")?,
            Some(Expected::Bytes(len)) => write!(f, "expected bytes of length {len}")?,
            Some(Expected::AtMost(limit)) => write!(f, "{description} of {limit}")?,
            Some(Expected::Rule(rule)) => f.write_str(rule)?,
            None => f.write_str(description)?,
        }
        #[cfg(feature = "alloc")]
        if let Some(subject) = &detail.subject {
            let found = if matches!(detail.expected, Some(Expected::Type(_))) { ", found" } else { "" };
            return write!(f, "{found} {subject}");
        }
        match detail.found {
            Some(head) if self.kind() == DecodeErrorKind::WrongLength && matches!(head.major(), ARRAY | BYTES) => {
                match head.is_indefinite() {
                    true => f.write_str(", found another length"),
                    false => write!(f, ", found length {}", head.argument),
                }
            }
            Some(head) => write!(f, ", found {head}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.detail() {
            Some(detail) => {
                Self::write_path(detail, f)?;
                self.write_cause(detail, f)?;
            }
            None => f.write_str(self.kind().description())?,
        }
        write!(f, " at byte {}", self.offset())
    }
}

/// Shows the message too, since `unwrap` and `main` print errors this way.
impl fmt::Debug for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DecodeError({:?}: {self})", self.kind())
    }
}

impl core::error::Error for DecodeError {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

#[cfg(feature = "std")]
impl From<io::Error> for DecodeError {
    fn from(error: io::Error) -> Self {
        Self::new(DecodeErrorKind::Io, 0, false).with_detail(|detail| detail.source = Some(Source(Arc::new(error))))
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for DecodeError {
    fn format(&self, f: defmt::Formatter<'_>) {
        #[cfg(feature = "alloc")]
        let place = self.detail().into_iter().flat_map(|detail| &detail.path).find_map(|segment| match segment {
            Segment::Place(place) => Some(*place),
            _ => None,
        });
        #[cfg(not(feature = "alloc"))]
        let place = self.detail.place;
        if let Some(place) = place {
            defmt::write!(f, "{=str}: ", place.name);
        }
        defmt::write!(f, "{} at byte {=usize}", self.kind(), self.offset());
    }
}
