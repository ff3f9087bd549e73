//! Why encoding stopped.

use core::fmt;
#[cfg(feature = "std")]
use std::{io, sync::Arc};

use crate::wire::layout::Place;

/// The cause of an [`EncodeError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// A whole word leaves the error no padding, which firmware would copy byte by byte.
#[repr(u32)]
pub enum EncodeErrorKind {
    /// The output buffer is too short.
    BufferFull,
    /// A float does not fit its field's fixed width exactly.
    InexactFloat,
    /// A map would hold a key twice.
    DuplicateKey,
    /// An array or map got another number of items than it announced.
    WrongLength,
    /// The value has no encoding; the message says why.
    Invalid,
    /// The writer failed.
    Io,
}

/// A value could not be written.
///
/// It prints the innermost derived field and the cause.
///
/// ```
/// use cbor_runtime::{EncodeErrorKind, to_slice};
///
/// let error = to_slice("too long", &mut [0; 4]).unwrap_err();
/// assert_eq!(error.kind(), EncodeErrorKind::BufferFull);
/// ```
#[derive(Clone, Debug)]
pub struct EncodeError {
    kind: EncodeErrorKind,
    message: Option<&'static str>,
    place: Option<Place>,
    #[cfg(feature = "std")]
    source: Option<Arc<io::Error>>,
    /// What follows the message: the value at fault, or another library's words.
    #[cfg(feature = "alloc")]
    detail: Option<alloc::boxed::Box<str>>,
}

impl EncodeError {
    /// An error of kind [`Invalid`](EncodeErrorKind::Invalid), for a hand-written impl.
    #[cold]
    pub fn invalid(message: &'static str) -> Self {
        Self::from(EncodeErrorKind::Invalid).because(message)
    }

    /// Field by field, which is less code for firmware than a swap. What stays behind still marks a failure.
    #[inline]
    pub(super) fn take(&mut self) -> Self {
        Self {
            #[cfg(feature = "std")]
            source: self.source.take(),
            #[cfg(feature = "alloc")]
            detail: self.detail.take(),
            ..*self
        }
    }

    /// The cause.
    pub fn kind(&self) -> EncodeErrorKind {
        self.kind
    }

    /// The writer's error, if the kind is [`Io`](EncodeErrorKind::Io).
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&io::Error> {
        self.source.as_deref()
    }

    pub(crate) fn because(mut self, message: &'static str) -> Self {
        self.message = Some(message);
        self
    }

    /// What a map calls a key is an element here.
    pub(crate) fn of_set(self) -> Self {
        let is_own = self.kind == EncodeErrorKind::DuplicateKey && self.message.is_none();
        if is_own { self.because("two elements of a set have the same encoding") } else { self }
    }

    /// Adds to the message, where there is an allocator.
    #[cfg_attr(not(feature = "alloc"), expect(unused_mut, unused_variables))]
    pub(crate) fn with_detail(mut self, detail: fmt::Arguments<'_>) -> Self {
        #[cfg(feature = "alloc")]
        {
            self.detail = Some(alloc::fmt::format(detail).into());
        }
        self
    }

    /// Names the field, unless a deeper one is named already.
    pub(crate) fn locate(&mut self, place: Place) {
        self.place.get_or_insert(place);
    }

    fn cause(&self) -> &'static str {
        self.message.unwrap_or(match self.kind {
            EncodeErrorKind::BufferFull => "the output buffer is full",
            EncodeErrorKind::InexactFloat => "the float does not fit the field's width exactly",
            EncodeErrorKind::DuplicateKey => "a map would hold a key twice",
            EncodeErrorKind::WrongLength => "an array or map got another number of items than it announced",
            EncodeErrorKind::Invalid => "the value has no encoding",
            EncodeErrorKind::Io => "the writer failed",
        })
    }
}

/// For a [`Sink`](crate::Sink) that is full or has failed.
impl From<EncodeErrorKind> for EncodeError {
    #[inline]
    fn from(kind: EncodeErrorKind) -> Self {
        Self {
            kind,
            message: None,
            place: None,
            #[cfg(feature = "std")]
            source: None,
            #[cfg(feature = "alloc")]
            detail: None,
        }
    }
}

#[cfg(feature = "std")]
impl From<io::Error> for EncodeError {
    fn from(error: io::Error) -> Self {
        Self { source: Some(Arc::new(error)), ..EncodeErrorKind::Io.into() }
    }
}

/// Compares all but the writer's error, which has no equality.
impl PartialEq for EncodeError {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.message, self.place) == (other.kind, other.message, other.place)
    }
}

impl Eq for EncodeError {}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place {
            write!(f, "{place}: ")?;
        }
        f.write_str(self.cause())?;
        #[cfg(feature = "alloc")]
        if let Some(detail) = &self.detail {
            f.write_str(detail)?;
        }
        Ok(())
    }
}

impl core::error::Error for EncodeError {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for EncodeError {
    fn format(&self, f: defmt::Formatter<'_>) {
        if let Some(place) = self.place {
            defmt::write!(f, "{}: ", place);
        }
        defmt::write!(f, "{=str}", self.cause());
    }
}
