//! The ranges of Rust's integer types of at most 64 bits.

use core::fmt;

/// How many bits a type's greatest value has. A signed type has one less than its width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct IntegerType(pub(crate) u8);

impl IntegerType {
    #[inline]
    pub(crate) const fn is_signed(self) -> bool {
        self.0 & 1 == 1
    }

    /// Whether it holds `argument`, or `-1 - argument` if that is negative.
    #[inline]
    pub(crate) const fn holds(self, negative: bool, argument: u64) -> bool {
        u64::BITS - argument.leading_zeros() <= self.0 as u32 && (self.is_signed() || !negative)
    }
}

impl fmt::Display for IntegerType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_signed() { write!(f, "i{}", self.0 + 1) } else { write!(f, "u{}", self.0) }
    }
}
