//! Turns what went wrong, and where the cursor stands, into an error.
//!
//! The innermost readers fail with a [`Fault`], which fits a register, and leave the cursor at the
//! place. Building the error once, further out, is most of what keeps firmware small.

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Expected, Fault};
use crate::wire::head::Head;

impl Decoder<'_> {
    /// An error of kind [`Invalid`](DecodeErrorKind::Invalid) about the item that starts at `offset`.
    #[cold]
    pub fn invalid(&self, offset: usize, message: &'static str) -> DecodeError {
        self.error_at(DecodeErrorKind::Invalid, offset).expecting(Expected::Rule(message))
    }

    /// An error of kind [`WrongType`](DecodeErrorKind::WrongType) about the next item:
    /// "expected `expected`, found ...".
    #[cold]
    pub fn wrong_type(&self, expected: &'static str) -> DecodeError {
        self.mismatch(DecodeErrorKind::WrongType, Expected::Type(expected))
    }

    #[cold]
    pub(crate) fn error(&self, fault: Fault) -> DecodeError {
        self.error_at(fault, if fault == Fault::Incomplete { self.end } else { self.offset() })
    }

    #[cold]
    #[cfg_attr(for_size, inline(always))]
    pub(crate) fn error_at(&self, kind: DecodeErrorKind, offset: usize) -> DecodeError {
        DecodeError::new(kind, offset, self.context.probing)
    }

    /// The error of a reader that looked for `expected`. Only a fault in the item's type or value names that.
    #[cold]
    pub(crate) fn explain(&self, fault: Fault, expected: Expected) -> DecodeError {
        match fault {
            Fault::WrongType | Fault::WrongTag | Fault::OutOfRange | Fault::InexactFloat => {
                self.mismatch(fault, expected)
            }
            _ => self.error(fault),
        }
    }

    /// An error about the next item, or about its head if that is damaged.
    #[cold]
    pub(crate) fn mismatch(&self, kind: DecodeErrorKind, expected: Expected) -> DecodeError {
        match Head::read(self.rest) {
            Ok((head, _)) => self.error_at(kind, self.offset()).expecting(expected).finding(head),
            Err(fault) => self.error(fault.into()),
        }
    }

    /// An error that names the key or value at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn error_naming(&self, kind: DecodeErrorKind, start: &[u8]) -> DecodeError {
        self.error_at(kind, self.offset_of(start)).naming(start)
    }
}
