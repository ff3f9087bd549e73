//! `range`.

use core::num::NonZero;

use half::f16;

use crate::decode::error::Expected;
use crate::decode::{DecodeErrorKind, Decoder, Failed};
use crate::derived::Verdict;
use crate::encode::EncodeError;
use crate::encode::writer::Writer;
use crate::wire::bounds::{Bounds, Number};
use crate::wire::head::{Head, TAG, head_len};

/// A number, perhaps behind a pointer or in an `Option`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number",
    label = "`range` and `tag_number` need one",
    note = "use `size` for the length of a string or collection, and `each(range = ...)` for its elements"
)]
pub trait Ranged {
    /// The least and the greatest value of an integer type.
    const LIMITS: Option<(i128, i128)>;
    /// How many `Option`s stand around it.
    const OPTIONS: usize = 0;

    /// An end of a range, as the type holds it.
    fn round(end: f64) -> f64 {
        end
    }

    /// The number, if it is outside the bounds.
    fn outside(&self, bounds: &Bounds) -> Option<Number>;
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Ranged for $integer {
            const LIMITS: Option<(i128, i128)> =
                Some((Self::MIN as i128, if Self::BITS == 128 { i128::MAX } else { Self::MAX as i128 }));

            #[inline]
            fn outside(&self, bounds: &Bounds) -> Option<Number> {
                let ((least, greatest), value) = (bounds.within((i128::MIN, i128::MAX)), i128::try_from(*self));
                let value = value.unwrap_or(i128::MAX);
                (value < least || value > greatest).then_some(Number::Integer(value))
            }
        }

        impl Ranged for NonZero<$integer> {
            const LIMITS: Option<(i128, i128)> = match $integer::LIMITS {
                Some((0, greatest)) => Some((1, greatest)),
                signed => signed,
            };

            #[inline]
            fn outside(&self, bounds: &Bounds) -> Option<Number> {
                self.get().outside(bounds)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// The ends are rounded to the field's type, as Rust would: an `f32` of 0.1 lies in `..=0.1`. NaN lies in no range.
macro_rules! floats {
    ($($float:ident: $round:expr),*) => {$(
        impl Ranged for $float {
            const LIMITS: Option<(i128, i128)> = None;

            fn round(end: f64) -> f64 {
                $round(end).into()
            }

            #[inline]
            fn outside(&self, bounds: &Bounds) -> Option<Number> {
                let [start, end] = [bounds.start, bounds.end].map(|end| end.map(Number::to_f64).map($round));
                let is_inside = start.is_none_or(|start| start <= *self)
                    && end.is_none_or(|end| *self < end || *self == end && !bounds.excludes_end);
                (!is_inside).then(|| Number::float((*self).into()))
            }
        }
    )*};
}

fn narrow(end: f64) -> f32 {
    end as f32
}

floats!(f16: f16::from_f64, f32: narrow, f64: core::convert::identity);

macro_rules! around {
    ($outer:ty, options: $options:literal, |$this:ident| $inner:expr) => {
        impl<T: Ranged> Ranged for $outer {
            const LIMITS: Option<(i128, i128)> = T::LIMITS;
            const OPTIONS: usize = T::OPTIONS + $options;

            fn round(end: f64) -> f64 {
                T::round(end)
            }

            #[inline]
            fn outside(&self, bounds: &Bounds) -> Option<Number> {
                let $this = self;
                T::outside($inner, bounds)
            }
        }
    };
}

around!(Option<T>, options: 1, |option| option.as_ref()?);
around!(&T, options: 0, |pointer| pointer);
#[cfg(feature = "alloc")]
around!(alloc::boxed::Box<T>, options: 0, |pointer| pointer);

/// A number in a message.
pub(super) struct Shown(pub(super) Number);

impl core::fmt::Display for Shown {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self.0 {
            Number::Integer(value) => write!(f, "{value}"),
            Number::Float(bits) => write!(f, "{:?}", f64::from_bits(bits)),
        }
    }
}

/// Whether the value may be written. If not, the writer keeps the error.
#[inline]
pub fn fits_range<T: Ranged>(writer: &mut Writer<'_>, value: &T, bounds: &Bounds) -> bool {
    let Some(found) = value.outside(bounds) else { return true };
    let error = EncodeError::invalid("the number is outside the field's range");
    writer.fail(error.with_detail(format_args!(": expected {bounds}, found {}", Shown(found))));
    false
}

/// Reads a value with `read`, and checks its range.
#[inline]
pub fn read_in_range<'de, T: Ranged>(
    decoder: &mut Decoder<'de>,
    bounds: &'static Bounds,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let start = decoder.rest;
    let value = read(decoder)?;
    value.outside(bounds).map_or(Ok(value), |found| Err(refuse(decoder, start, bounds, found)))
}

#[cold]
fn refuse<'de>(decoder: &mut Decoder<'de>, mut start: &'de [u8], bounds: &'static Bounds, found: Number) -> Failed {
    while let Ok((head, rest)) = Head::read(start)
        && head.major() == TAG
        && !head.is_bignum_tag()
    {
        start = rest;
    }
    let error = decoder.on(start, decoder.end).mismatch(DecodeErrorKind::OutOfRange, Expected::Range(bounds));
    decoder.keep(error.about(Shown(found)))
}

/// A range holds some value of the type.
pub const fn check_range(bounds: &Bounds, limits: Option<(i128, i128)>) -> Verdict {
    let is_empty = match limits {
        Some(_) if !bounds.is_integral() => {
            return Verdict::fail(&["the field is an integer; write its range in integers"]);
        }
        Some(limits) => bounds.within(limits).0 > bounds.within(limits).1,
        None => bounds.is_empty(),
    };
    Verdict::require(!is_empty, "no value of the field's type lies in this range; change one of them")
}

/// The greatest length of a number in the range, whose type needs `unbounded` at most.
pub const fn range_len(bounds: &Bounds, limits: Option<(i128, i128)>, unbounded: usize) -> usize {
    let Some(limits) = limits else { return unbounded };
    let (least, greatest) = bounds.within(limits);
    let argument = if least < 0 && !least > greatest { !least } else { greatest };
    if argument >> 64 == 0 { head_len(argument as u64) } else { 2 + (argument.ilog2() / 8 + 1) as usize }
}
