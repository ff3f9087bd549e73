//! Keeps work and memory linear in the input, whatever the input claims.

use super::decoder::Decoder;
use super::error::{DecodeError, DecodeErrorKind};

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
        Ok(self.probe(read)?.ok())
    }

    /// Like [`attempt`](Self::attempt), but tells how many bytes a failed attempt read.
    pub(crate) fn probe<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, DecodeError>,
    ) -> Result<Result<T, usize>, DecodeError> {
        let before = self.fork();
        self.context.probing = true;
        let result = read(self);
        self.context.probing = before.context.probing;
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(error) if error.kind().is_final() => Err(self.error_at(error.kind(), error.offset())),
            Err(_) => {
                let (reached, reread) = (before.rest.len().saturating_sub(self.rest.len()), self.context.reread);
                *self = before;
                self.context.reread = reread;
                self.charge(reached.saturating_add(1))?;
                Ok(Err(reached))
            }
        }
    }

    /// Accounts for `len` bytes that are read or copied once more.
    pub(crate) fn charge(&mut self, len: usize) -> Result<(), DecodeError> {
        self.context.reread = self.context.reread.saturating_add(len);
        let limit = self.context.input_len.saturating_mul(REREAD_FACTOR).saturating_add(REREAD_ALLOWANCE);
        if self.context.reread > limit { Err(self.error(DecodeErrorKind::TooComplex)) } else { Ok(()) }
    }

    /// Runs `fill` with the capacity that it may reserve for `items` of type `T`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn reserving<T, R>(
        &mut self,
        items: super::items::Items,
        fill: impl FnOnce(&mut Self, usize) -> R,
    ) -> R {
        let reserved = self.context.reserved;
        let budget = self.context.input_len.saturating_mul(RESERVE_FACTOR).saturating_add(RESERVE_ALLOWANCE);
        // A count that the remaining bytes cannot meet is going to fail.
        let claimed = items.definite().filter(|&count| count <= self.rest.len()).unwrap_or(0);
        let capacity = claimed.min((budget - reserved) / size_of::<T>().max(1));
        self.context.reserved += capacity * size_of::<T>();
        let result = fill(self, capacity);
        self.context.reserved = reserved;
        result
    }
}
