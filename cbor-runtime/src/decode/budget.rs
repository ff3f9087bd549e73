//! Keeps work and memory linear in the input, whatever the input claims.

use super::decoder::Decoder;
use super::error::{DecodeError, Failed, Fault};

/// Decoding may go over the input again this many times in all ...
const REREAD_FACTOR: usize = 64;
/// ... plus this many bytes, so that no small input is refused.
const REREAD_ALLOWANCE: usize = 1 << 16;

/// All open arrays together may reserve this many bytes for each byte of input ...
#[cfg(feature = "alloc")]
const RESERVE_FACTOR: usize = 8;
/// ... plus this many.
#[cfg(feature = "alloc")]
const RESERVE_ALLOWANCE: usize = 1 << 10;

impl Decoder<'_> {
    /// Tries to read the next item with `read`. If the item does not fit, goes back to its start
    /// and returns `None`.
    ///
    /// Damaged input is still an error, and so is going back more than 64 times over the whole input.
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
        self.probe(|decoder| decoder.by_hand(read)).map(Result::ok).map_err(|Failed| self.take_error())
    }

    /// Like [`attempt`](Self::attempt), but tells how many bytes a failed attempt read.
    pub(crate) fn probe<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<Result<T, usize>, Failed> {
        let (rest, depth, mut context) = (self.rest, self.depth, self.context);
        self.context.probing = true;
        let result = read(self);
        self.context.probing = context.probing;
        if let Ok(value) = result {
            return Ok(Ok(value));
        }
        let (error, reached) = (self.take_error(), rest.len().saturating_sub(self.rest.len()));
        if error.kind().is_final() {
            return Err(self.fail_at(error.kind(), error.offset()));
        }
        context.reread = self.context.reread;
        (self.rest, self.depth, self.context) = (rest, depth, context);
        self.charge(reached.saturating_add(1)).map(|()| Err(reached))
    }

    /// Accounts for `len` bytes that are read or copied once more.
    pub(crate) fn charge(&mut self, len: usize) -> Result<(), Failed> {
        self.try_charge(len).map_err(|fault| self.fail_here(fault))
    }

    pub(crate) fn try_charge(&mut self, len: usize) -> Result<(), Fault> {
        self.context.reread = self.context.reread.saturating_add(len);
        let limit = self.context.input_len.saturating_mul(REREAD_FACTOR).saturating_add(REREAD_ALLOWANCE);
        if self.context.reread > limit { Err(Fault::TooComplex) } else { Ok(()) }
    }

    /// Books room for `items` of `size` bytes each, and tells for how many. The caller sets `reserved` back when they
    /// have arrived.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn reserve(&mut self, items: super::items::Items, size: usize) -> usize {
        let budget = self.context.input_len.saturating_mul(RESERVE_FACTOR).saturating_add(RESERVE_ALLOWANCE);
        // A count that the remaining bytes cannot meet is going to fail.
        let claimed = items.definite().filter(|&count| count <= self.rest.len()).unwrap_or(0);
        let capacity = claimed.min((budget - self.context.reserved) / size.max(1));
        self.context.reserved += capacity * size;
        capacity
    }
}
