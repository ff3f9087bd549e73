//! The 65-bit integers of major types 0 and 1.

use core::cmp::Ordering;
use core::fmt;
use core::num::TryFromIntError;

/// An integer from -2^64 to 2^64 - 1: all that a head can hold.
///
/// ```
/// use cbor_runtime::value::Integer;
///
/// assert_eq!(i128::from(Integer::MIN), -(1 << 64));
/// assert_eq!(u8::try_from(Integer::from(200)), Ok(200));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Integer {
    pub(super) negative: bool,
    pub(super) argument: u64,
}

impl Integer {
    /// -2^64.
    pub const MIN: Self = Self { negative: true, argument: u64::MAX };
    /// 2^64 - 1.
    pub const MAX: Self = Self { negative: false, argument: u64::MAX };
}

impl From<Integer> for i128 {
    fn from(integer: Integer) -> Self {
        if integer.negative { !Self::from(integer.argument) } else { integer.argument.into() }
    }
}

impl TryFrom<i128> for Integer {
    type Error = TryFromIntError;

    fn try_from(value: i128) -> Result<Self, Self::Error> {
        Ok(Self { negative: value < 0, argument: if value < 0 { !value } else { value }.try_into()? })
    }
}

macro_rules! conversions {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            fn from(value: $primitive) -> Self {
                let value = value as i128;
                Self { negative: value < 0, argument: if value < 0 { !value } else { value } as u64 }
            }
        }

        impl TryFrom<Integer> for $primitive {
            type Error = TryFromIntError;

            fn try_from(integer: Integer) -> Result<Self, Self::Error> {
                i128::from(integer).try_into()
            }
        }
    )*};
}

conversions!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        i128::from(*self).cmp(&i128::from(*other))
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        i128::from(*self).fmt(f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
