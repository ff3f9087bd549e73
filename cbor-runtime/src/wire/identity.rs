//! When two items are the same map key (RFC 8949 section 5.6.1).
//!
//! A schema's keys, the names in the input, `Value` and the strict check all compare by this.

use super::head::Head;

/// What is left of a head once its spelling is taken away. Two items are the same key if these are
/// equal, and so is what follows them. The order is that of the shortest heads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Identity {
    pub(crate) major: u8,
    /// For a string, array or map, its whole length.
    pub(crate) argument: u64,
}

impl Identity {
    /// For any head but that of a float or an indefinite length.
    #[inline]
    pub(crate) const fn of(head: Head) -> Self {
        Self { major: head.major(), argument: head.argument }
    }

    /// For a float of any width, as a binary64. Zeros and NaNs lose their sign.
    #[cfg(feature = "alloc")]
    pub(crate) const fn of_float(bits: u64) -> Self {
        let magnitude = bits << 1 >> 1;
        let is_signless = magnitude == 0 || magnitude > f64::INFINITY.to_bits();
        Self { major: super::head::FLOAT64, argument: if is_signless { magnitude } else { bits } }
    }

    /// `==`, for compile time too.
    #[inline]
    pub(crate) const fn equals(self, other: Self) -> bool {
        self.major == other.major && self.argument == other.argument
    }

    /// The shortest spelling, for all but a float.
    #[inline]
    pub(crate) const fn head(self) -> Head {
        Head::shortest(self.major, self.argument)
    }
}
