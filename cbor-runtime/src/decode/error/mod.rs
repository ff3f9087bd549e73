//! Why decoding stopped, and where.

#[cfg(feature = "alloc")]
mod boxed;
mod expected;
#[cfg(not(feature = "alloc"))]
mod inline;
mod kind;
mod step;
#[cfg(feature = "alloc")]
mod summary;

use core::fmt;
#[cfg(feature = "std")]
use std::io;

#[cfg(feature = "alloc")]
use boxed::Record;
pub(crate) use expected::{Expected, TagNumber};
#[cfg(not(feature = "alloc"))]
use inline::Record;
pub use kind::DecodeErrorKind;
pub(crate) use step::Step;

use crate::wire::head::{ARRAY, BYTES, Head, MAP, NEGATIVE, TAG};
use crate::wire::label::ShownKey;

/// The cause of an error whose place is a decoder's cursor.
pub(crate) type Fault = DecodeErrorKind;

/// Says that a read has failed, and that the decoder keeps the error.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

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
pub struct DecodeError(Record);

impl DecodeError {
    /// The cause.
    pub fn kind(&self) -> DecodeErrorKind {
        self.0.kind()
    }

    /// Where the item at fault starts, in bytes from the start of the input.
    /// For incomplete input, it is where the input ends.
    pub fn offset(&self) -> usize {
        self.0.offset()
    }

    /// Whether more bytes could complete the item.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.kind(), DecodeErrorKind::Incomplete | DecodeErrorKind::EndOfStream)
    }

    /// The reader's error, if the kind is [`Io`](DecodeErrorKind::Io).
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.source()
    }

    /// A `brief` error is likely to be dropped, and so allocates nothing.
    #[cold]
    pub(crate) fn new(kind: DecodeErrorKind, offset: usize, brief: bool) -> Self {
        Self(Record::new(kind, offset, brief))
    }

    /// The cause in words, without its place.
    #[cfg(feature = "alloc")]
    pub(crate) fn rule(&self) -> &'static str {
        if let Some(Expected::Rule(rule)) = self.0.expected() { rule } else { self.kind().description() }
    }

    /// Moves the error out, and leaves what is to be dropped.
    pub(super) fn take(&mut self) -> Self {
        Self(self.0.take())
    }

    /// The item at `offset` is longer than `limit` bytes.
    #[cold]
    pub(crate) fn too_large(offset: usize, limit: usize) -> Self {
        Self::new(DecodeErrorKind::TooLarge, offset, false).expecting(Expected::AtMost(limit))
    }

    #[cold]
    pub(crate) fn expecting(mut self, expected: Expected) -> Self {
        self.0.set_expected(expected);
        self
    }

    /// Says what was expected, and what was found.
    pub(super) fn contrast(&mut self, expected: &Expected, found: Head) {
        self.0.set_expected(*expected);
        self.0.set_found(found);
    }

    /// Says that a tag would have been taken too.
    pub(super) fn mention_tag(&mut self, number: u64) {
        if matches!(
            self.kind(),
            DecodeErrorKind::WrongType | DecodeErrorKind::WrongTag | DecodeErrorKind::UnknownVariant
        ) {
            self.0.mention_tag(number);
        }
    }

    /// Names the key or value at the start of `encoded`.
    #[cold]
    pub(crate) fn naming(mut self, encoded: &[u8]) -> Self {
        self.0.set_subject(ShownKey(encoded));
        if let Ok((head, _)) = Head::read(encoded) {
            self.0.set_found(head);
        }
        self
    }

    /// The same as [`contrast`](Self::contrast), by value.
    #[cold]
    pub(crate) fn contrasting(mut self, expected: Expected, found: Head) -> Self {
        self.contrast(&expected, found);
        self
    }

    /// Adds the value at fault, or a user's message, where there is an allocator.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.set_subject(subject);
        self
    }

    /// Puts a step before the path.
    pub(crate) fn prepend(&mut self, step: Step<'_>) {
        self.0.prepend(step);
    }

    /// An embedded item that is cut short stays so however many bytes follow its string.
    #[cold]
    pub(crate) fn enclosed(mut self) -> Self {
        if self.is_incomplete() {
            self.0.restate(DecodeErrorKind::Invalid, self.offset());
            self.0.set_expected(Expected::Rule("the embedded item is cut short"));
        }
        self
    }

    /// Counts the offset from a point `distance` bytes earlier.
    pub(crate) fn shifted(mut self, distance: usize) -> Self {
        self.0.restate(self.kind(), self.offset().saturating_add(distance));
        self
    }

    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let description = self.kind().description();
        match self.0.expected() {
            Some(Expected::Type(name)) if self.kind() == DecodeErrorKind::InexactFloat => {
                write!(f, "expected a number that {name} holds exactly")
            }
            Some(Expected::Type(name) | Expected::OneEntry(name) | Expected::End(name)) => write!(f, "expected {name}"),
            Some(Expected::Integer(integer)) => write!(f, "expected {integer}"),
            Some(Expected::Tag(TagNumber(number))) => write!(f, "expected tag {number}"),
            Some(Expected::Elements { min, max }) if min == max => write!(f, "expected array of length {min}"),
            Some(Expected::Elements { min, max }) => write!(f, "expected array of length {min} to {max}"),
            Some(Expected::Value(label)) => write!(f, "expected {label}"),
            Some(Expected::Range(bounds)) => write!(f, "expected {bounds}"),
            Some(Expected::Tags(bounds)) => write!(f, "expected tag {bounds}"),
            Some(Expected::Size(bounds)) => {
                let [one, many] = match self.0.found().map(|(head, _)| head.major()) {
                    Some(BYTES) => ["byte", "bytes"],
                    Some(MAP) => ["entry", "entries"],
                    _ => ["element", "elements"],
                };
                let is_one = matches!(bounds.counts((0, usize::MAX)), (1, 1 | usize::MAX) | (0, 1));
                write!(f, "expected {bounds} {}", if is_one { one } else { many })
            }
            Some(Expected::Bytes(len)) => write!(f, "expected bytes of length {len}"),
            Some(Expected::AtMost(limit)) => write!(f, "{description} of {limit}"),
            Some(Expected::Rule(rule)) => f.write_str(rule),
            None => f.write_str(description),
        }
    }

    fn write_found(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(subject) = self.0.subject() {
            let found =
                if matches!(self.0.expected(), Some(Expected::Type(_) | Expected::Value(_) | Expected::Range(_))) {
                    ", found"
                } else {
                    ""
                };
            return write!(f, "{found} {subject}");
        }
        let Some((head, is_exact)) = self.0.found() else { return Ok(()) };
        if let Some(Expected::Size(_)) = self.0.expected() {
            return write!(f, ", found {}{}", head.argument, if is_exact { "" } else { " or more" });
        } else if let Some(Expected::OneEntry(_)) = self.0.expected() {
            return match head.is_indefinite() || !is_exact {
                true => f.write_str(", found a map of more than one entry or none, where it must have one"),
                false => write!(f, ", found a map of {} entries, where it must have one", head.argument),
            };
        }
        let is_length =
            self.kind() == DecodeErrorKind::WrongLength && !matches!(self.0.expected(), Some(Expected::End(_)));
        match (head.major(), is_length) {
            _ if head.is_bignum_tag() && self.kind() == DecodeErrorKind::OutOfRange => {
                f.write_str(", found a bignum that is out of range")
            }
            (ARRAY | BYTES, true) if head.is_indefinite() || !is_exact => f.write_str(", found another length"),
            (ARRAY | BYTES, true) => write!(f, ", found length {}", head.argument),
            (..NEGATIVE | TAG, _) if !is_exact => write!(f, ", found {head} or above"),
            (NEGATIVE, _) if !is_exact => write!(f, ", found {head} or below"),
            _ => write!(f, ", found {head}"),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_path(f)?;
        self.write_expected(f)?;
        self.0.mentioned_tags().iter().try_for_each(|number| write!(f, " or tag {number}"))?;
        self.write_found(f)?;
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
    fn from(source: io::Error) -> Self {
        let mut error = Self::new(DecodeErrorKind::Io, 0, false);
        error.0.set_source(source);
        error
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for DecodeError {
    fn format(&self, f: defmt::Formatter<'_>) {
        if let Some(place) = self.0.places().next() {
            defmt::write!(f, "{}: ", place);
        }
        defmt::write!(f, "{} at byte {=usize}", self.kind(), self.offset());
    }
}
