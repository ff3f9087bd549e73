//! Keeps work and memory linear in the input, whatever the input claims.

use super::decoder::Decoder;
use super::error::{Failed, Fault};

/// Decoding may go over the input again this many times in all ...
pub(crate) const REREAD_FACTOR: usize = 64;
/// ... plus this many bytes, so that no small input is refused.
const REREAD_ALLOWANCE: u64 = 1 << 16;
/// The budget is kept in parts of a byte. An ordinary reread costs one, so each of 256 levels can have four.
const PARTS: u64 = 16;

/// All open arrays together may reserve this many bytes for each byte of input ...
#[cfg(feature = "alloc")]
const RESERVE_FACTOR: usize = 8;
/// ... plus this many.
#[cfg(feature = "alloc")]
const RESERVE_ALLOWANCE: usize = 1 << 10;

/// Why bytes are gone over again.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reread {
    /// A schema needs this once at each level of its own output, or else once for each of this many parts.
    Ordinary(usize),
    /// Work that can multiply, a copy that takes memory, or a search that our own output would spare.
    Costly,
}

/// A budget other than the default.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rereads {
    pub(crate) factor: usize,
    /// Whether an ordinary reread costs as much as any other.
    pub(crate) counts_all: bool,
}

impl<'de> Decoder<'de> {
    /// Accounts for `len` bytes that are read or copied once more.
    pub(crate) fn charge(&mut self, len: usize, reason: Reread) -> Result<(), Failed> {
        self.try_charge(len, reason).map_err(|fault| self.fail_here(fault))
    }

    /// The sums have 64 bits, which no input makes saturate where `usize` has fewer.
    pub(crate) fn try_charge(&mut self, len: usize, reason: Reread) -> Result<(), Fault> {
        let context = &mut self.context;
        let Rereads { factor, counts_all } =
            context.checks.rereads.unwrap_or(Rereads { factor: REREAD_FACTOR, counts_all: false });
        let parts = match reason {
            Reread::Ordinary(sharing) if !counts_all => len.div_ceil(sharing.max(1)) as u64,
            _ => (len as u64).saturating_mul(PARTS),
        };
        context.reread = context.reread.saturating_add(parts);
        let limit = (context.input_len as u64).saturating_mul(factor as u64).saturating_add(REREAD_ALLOWANCE);
        if context.reread / PARTS > limit { Err(Fault::TooComplex) } else { Ok(()) }
    }

    /// A copy of some input. It is charged, since each level of nesting may keep its own.
    #[cfg(feature = "alloc")]
    pub(crate) fn copy_of(&mut self, source: &[u8]) -> Result<alloc::vec::Vec<u8>, Failed> {
        self.charge(source.len(), Reread::Costly).map(|()| source.to_vec())
    }

    /// Moves the cursor back to `start`. An attempt that fails is charged for those bytes all the same.
    #[inline]
    pub(crate) fn rewind(&mut self, start: &'de [u8]) {
        self.context.rewound = self.context.rewound.wrapping_add(start.len().wrapping_sub(self.rest.len()));
        self.rest = start;
    }

    /// Books room for `items` of `size` bytes each, and tells for how many. The caller sets `reserved` back when they
    /// have arrived.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn reserve(&mut self, items: super::items::Items, size: usize) -> usize {
        // A quarter of the address space is the most, so that the sum neither overflows nor is too much for a vector.
        let budget = self.context.input_len.min(usize::MAX / 4 / RESERVE_FACTOR) * RESERVE_FACTOR + RESERVE_ALLOWANCE;
        // A count that the remaining bytes cannot meet is going to fail.
        let claimed = items.definite().filter(|&count| count <= self.rest.len()).unwrap_or(0);
        let capacity = claimed.min((budget - self.context.reserved) / size.max(1));
        self.context.reserved += capacity * size;
        capacity
    }
}
