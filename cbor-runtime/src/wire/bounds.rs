//! The ranges in a schema: of a number, a size or a tag.

use core::fmt;
use core::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::label::Constant;

/// One end of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// An integer; one past `i128` is that type's greatest.
    Integer(i128),
    /// The bits of a binary64.
    Float(u64),
}

impl Number {
    /// A float.
    pub const fn float(value: f64) -> Self {
        Self::Float(value.to_bits())
    }

    pub(crate) const fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(bits) => f64::from_bits(bits),
        }
    }
}

/// A Rust range, whatever its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub(crate) start: Option<Number>,
    pub(crate) end: Option<Number>,
    pub(crate) excludes_end: bool,
    /// As the schema has it. Errors show this for floats, which spares firmware the code to print one.
    pub(crate) source: &'static str,
}

impl Bounds {
    /// No bound at all.
    pub const ANY: Self = Self::new(None, None, false, "");

    /// A range from its parts.
    pub const fn new(start: Option<Number>, end: Option<Number>, excludes_end: bool, source: &'static str) -> Self {
        Self { start, end, excludes_end, source }
    }

    /// Whether neither end is a float.
    pub const fn is_integral(&self) -> bool {
        !matches!(self.start, Some(Number::Float(_))) && !matches!(self.end, Some(Number::Float(_)))
    }

    /// Whether it holds no number.
    pub const fn is_empty(&self) -> bool {
        match (self.start, self.end) {
            (Some(Number::Integer(start)), Some(Number::Integer(end))) => {
                start > end || start == end && self.excludes_end
            }
            (Some(start), Some(end)) => {
                !(start.to_f64() < end.to_f64() || start.to_f64() == end.to_f64() && !self.excludes_end)
            }
            _ => false,
        }
    }

    /// The least and the greatest integer that it shares with the range from `least` to `greatest`.
    #[inline]
    pub const fn within(&self, (mut least, mut greatest): (i128, i128)) -> (i128, i128) {
        if let Some(Number::Integer(start)) = self.start
            && start > least
        {
            least = start;
        }
        if let Some(Number::Integer(end)) = self.end
            && end.saturating_sub(self.excludes_end as i128) < greatest
        {
            greatest = end.saturating_sub(self.excludes_end as i128);
        }
        (least, greatest)
    }

    /// The same for counts.
    #[inline]
    pub const fn counts(&self, (least, greatest): (usize, usize)) -> (usize, usize) {
        match self.within((least as i128, greatest as i128)) {
            (least, greatest) if least <= greatest => (least as usize, greatest as usize),
            _ => (1, 0),
        }
    }

    /// The same for all tags.
    pub const fn tags(&self) -> (u64, u64) {
        let (first, last) = self.within((0, u64::MAX as i128));
        (first as u64, last as u64)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.within((i128::MIN, i128::MAX)) {
            _ if !self.is_integral() => write!(f, "a number in {}", self.source),
            (least, greatest) if least == greatest => write!(f, "{least}"),
            (least, i128::MAX) => write!(f, "at least {least}"),
            (i128::MIN, greatest) => write!(f, "at most {greatest}"),
            (least, greatest) => write!(f, "{least} to {greatest}"),
        }
    }
}

/// Gives a user's constant of a number type the method `number`, and it and its ranges the method `bounds`.
macro_rules! constants {
    ($($number:ident)*, |$value:ident| $convert:expr) => {$(
        impl Constant<$number> {
            /// The constant as the end of a range.
            pub const fn number(self) -> Number {
                let $value = self.0;
                $convert
            }

            /// The range that holds this number alone.
            pub const fn bounds(self, source: &'static str) -> Bounds {
                Constant(self.0..=self.0).bounds(source)
            }
        }

        constants!(@range RangeInclusive<$number>, |range| [*range.start()], [*range.end()], false);
        constants!(@range Range<$number>, |range| [range.start], [range.end], true);
        constants!(@range RangeFrom<$number>, |range| [range.start], [], false);
        constants!(@range RangeTo<$number>, |range| [], [range.end], true);
        constants!(@range RangeToInclusive<$number>, |range| [], [range.end], false);
    )*};
    (@range $ty:ty, |$range:ident| [$($start:expr)?], [$($end:expr)?], $excludes_end:literal) => {
        impl Constant<$ty> {
            /// The constant as a range of any type.
            pub const fn bounds(self, source: &'static str) -> Bounds {
                let $range = self.0;
                Bounds {
                    $(start: Some(Constant($start).number()),)?
                    $(end: Some(Constant($end).number()),)?
                    ..Bounds::new(None, None, $excludes_end, source)
                }
            }
        }
    };
}

constants!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize, |value| Number::Integer(value as i128));
constants!(u128, |value| Number::Integer(if value >> 127 == 0 { value as i128 } else { i128::MAX }));
constants!(f32 f64, |value| Number::float(value as f64));
