//! Turns what went wrong, and where the cursor stands, into an error.
//!
//! The innermost readers fail with a [`Fault`], which fits a register, and leave the cursor at the
//! place. The error is built once, further out, and stays in the decoder while its path grows.

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind, Expected, Failed, Fault, Step};
use crate::wire::head::Head;
use crate::wire::layout::{Layout, Place};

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
        self.error_of(|decoder| decoder.fail_here(fault))
    }

    /// The error that `fail` would keep.
    fn error_of(&self, fail: impl FnOnce(&mut Self) -> Failed) -> DecodeError {
        let mut decoder = self.fork();
        fail(&mut decoder);
        decoder.take_error()
    }

    #[cold]
    pub(crate) fn error_at(&self, kind: DecodeErrorKind, offset: usize) -> DecodeError {
        DecodeError::new(kind, offset, self.context.probing)
    }

    /// The error of a reader that looked for `expected`.
    #[cold]
    pub(crate) fn explain(&self, fault: Fault, expected: Expected) -> DecodeError {
        self.error_of(|decoder| decoder.fail(fault, &expected))
    }

    /// Keeps that error. Only a fault in the item's type or value names what was expected.
    #[cold]
    #[inline(never)]
    pub(crate) fn fail(&mut self, fault: Fault, expected: &Expected) -> Failed {
        match fault {
            Fault::WrongType | Fault::WrongTag | Fault::OutOfRange | Fault::InexactFloat => {
                self.fail_mismatch(fault, expected)
            }
            _ => self.fail_here(fault),
        }
    }

    fn fail_mismatch(&mut self, kind: DecodeErrorKind, expected: &Expected) -> Failed {
        let head = match Head::read(self.rest) {
            Ok((head, _)) => head,
            Err(damage) => return self.fail_here(damage.into()),
        };
        self.fail_here(kind);
        if let Some(error) = &mut *self.failure {
            error.contrast(expected, head);
        }
        Failed
    }

    /// Keeps an error that needs no words on what was expected.
    #[cold]
    #[inline(never)]
    pub(crate) fn fail_at(&mut self, kind: DecodeErrorKind, offset: usize) -> Failed {
        self.keep(self.error_at(kind, offset))
    }

    /// Keeps the error for damage, or a limit, at the cursor.
    #[cold]
    #[inline(never)]
    pub(crate) fn fail_here(&mut self, fault: Fault) -> Failed {
        self.fail_at(fault, if fault == Fault::Incomplete { self.end } else { self.offset() })
    }

    /// Puts a step before the path of the error that is kept.
    #[cold]
    pub(crate) fn failed_in(&mut self, step: Step<'_>) -> Failed {
        if let Some(error) = &mut *self.failure {
            error.prepend(step);
        }
        Failed
    }

    /// The same for a derived type's field, or for the `WHOLE` of it.
    #[cold]
    pub(crate) fn failed_at(&mut self, layout: &'static Layout, index: usize) -> Failed {
        self.failed_in(Step::Place(Place { layout, index }))
    }

    /// An error about the next item, or about its head if that is damaged.
    #[cold]
    pub(crate) fn mismatch(&self, kind: DecodeErrorKind, expected: Expected) -> DecodeError {
        self.error_of(|decoder| decoder.fail_mismatch(kind, &expected))
    }

    /// An error that names the key or value at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn error_naming(&self, kind: DecodeErrorKind, start: &[u8]) -> DecodeError {
        self.error_at(kind, self.offset_of(start)).naming(start)
    }
}
