//! Trying to read an item, and going back if it does not fit.

use super::budget::Reread;
use super::decoder::{Context, Decoder};
use super::error::{DecodeError, DecodeErrorKind, Failed};

/// How an attempt failed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Miss {
    pub(crate) kind: DecodeErrorKind,
    pub(crate) offset: usize,
    /// Twice the bytes that did fit, and one more if the item at fault at least had the right type.
    pub(crate) progress: usize,
    /// How many bytes it went over.
    pub(crate) work: usize,
}

impl Decoder<'_> {
    /// Tries to read the next item with `read`. If the item does not fit, goes back to its start
    /// and returns `None`.
    ///
    /// Damaged input is still an error, and so is passing [the budget](crate::DecodeOptions::max_rereads).
    ///
    /// ```
    /// let mut decoder = cbor_runtime::Decoder::new(b"\x61a");
    /// assert_eq!(decoder.attempt(|d| d.decode::<u8>())?, None);
    /// assert_eq!(decoder.attempt(|d| d.decode::<&str>())?, Some("a"));
    /// # Ok::<(), cbor_runtime::DecodeError>(())
    /// ```
    pub fn attempt<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<Option<T>, DecodeError> {
        self.probe(1, |decoder| decoder.by_hand(read)).map(Result::ok).map_err(|Failed| self.take_error())
    }

    /// Like [`attempt`](Self::attempt), for one of `rivals` ways to read the item.
    pub(crate) fn probe<T>(
        &mut self,
        rivals: usize,
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<Result<T, Miss>, Failed> {
        let before = self.begin_probe();
        let result = read(self);
        self.end_probe(before, rivals, result)
    }

    /// The first half of [`probe`](Self::probe), for a caller that reads with or without one.
    pub(crate) fn begin_probe(&mut self) -> Self {
        let before = self.fork();
        self.context.probing = true;
        before
    }

    pub(crate) fn end_probe<T>(
        &mut self,
        before: Self,
        rivals: usize,
        result: Result<T, Failed>,
    ) -> Result<Result<T, Miss>, Failed> {
        self.context.probing = before.context.probing;
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Failed) => self.go_back(before, rivals).map(Err),
        }
    }

    fn go_back(&mut self, before: Self, rivals: usize) -> Result<Miss, Failed> {
        let (error, start) = (self.take_error(), before.offset());
        let (kind, offset, cursor) = (error.kind(), error.offset(), self.offset());
        let mut work =
            cursor.saturating_sub(start).saturating_add(self.context.rewound.wrapping_sub(before.context.rewound));
        if kind == DecodeErrorKind::TooComplex {
            return Err(self.fail_at(kind, offset));
        } else if kind.is_damage() {
            // Damage inside a byte string is none to a type that takes the string as it is.
            let (mut whole, is_cut) = (before.fork(), error.is_incomplete());
            // A run or an entry is several items, and any of them can have the damage.
            while whole.offset() == start || whole.offset() < offset || is_cut && whole.offset() == offset {
                if let Err(fault) = whole.try_skip() {
                    self.rest = whole.rest;
                    return Err(self.fail_here(fault));
                }
            }
            work = work.saturating_add(whole.offset() - start);
        }
        let fitted = offset.saturating_sub(start).saturating_mul(2);
        let progress = match kind {
            DecodeErrorKind::WrongType | DecodeErrorKind::WrongTag | DecodeErrorKind::UnknownVariant => fitted,
            // These are found once the whole item has been read, and point at its start.
            DecodeErrorKind::MissingKey | DecodeErrorKind::Invalid => {
                (fitted | 1).max(cursor.saturating_sub(start).saturating_mul(2))
            }
            _ => fitted | 1,
        };
        // Work multiplies only where what is thrown away has gone back itself.
        let reread = self.context.reread;
        let reason = if reread == before.context.reread { Reread::Ordinary(rivals) } else { Reread::Costly };
        // A strict check that has been put off is still owed, and so is not taken from the fork.
        (self.rest, self.end, self.depth) = (before.rest, before.end, before.depth);
        self.context = Context { reread, ..before.context };
        self.charge(work.saturating_add(1), reason).map(|()| Miss { kind, offset, progress, work })
    }
}
