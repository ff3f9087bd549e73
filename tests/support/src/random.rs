//! Seeded values and damage.

use cbor_runtime::Value;
use cbor_runtime::value::{Integer, Map, Simple};
use fastrand::Rng;

/// A type with seeded values. One in two is as long on the wire as the type allows.
pub trait Random {
    fn random(rng: &mut Rng) -> Self;
}

/// An argument of any width.
pub fn argument(rng: &mut Rng) -> u64 {
    rng.u64(..) >> rng.u32(..64)
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Random for $integer {
            fn random(rng: &mut Rng) -> Self {
                rng.u128(..) as Self >> if rng.bool() { 0 } else { rng.u32(..Self::BITS) }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 i8 i16 i32 i64 i128);

impl Random for bool {
    fn random(rng: &mut Rng) -> Self {
        rng.bool()
    }
}

/// Never NaN, which would not equal itself.
impl Random for f32 {
    fn random(rng: &mut Rng) -> Self {
        let float = if rng.bool() { f32::from_bits(rng.u32(..)) } else { f32::from(rng.i8(..)) / 4.0 };
        if float.is_nan() { f32::INFINITY } else { float }
    }
}

impl Random for f64 {
    fn random(rng: &mut Rng) -> Self {
        let float = if rng.bool() { f64::from_bits(rng.u64(..)) } else { f32::random(rng).into() };
        if float.is_nan() { f64::NEG_INFINITY } else { float }
    }
}

impl<T: Random> Random for Option<T> {
    fn random(rng: &mut Rng) -> Self {
        (rng.u8(..4) != 0).then(|| T::random(rng))
    }
}

impl<A: Random, B: Random> Random for (A, B) {
    fn random(rng: &mut Rng) -> Self {
        (A::random(rng), B::random(rng))
    }
}

impl<T: Random, const N: usize> Random for [T; N] {
    fn random(rng: &mut Rng) -> Self {
        std::array::from_fn(|_| T::random(rng))
    }
}

impl<T: Random, const N: usize> Random for heapless::Vec<T, N> {
    fn random(rng: &mut Rng) -> Self {
        (0..rng.usize(..=2 * N).min(N)).map(|_| T::random(rng)).collect()
    }
}

impl<const N: usize> Random for heapless::String<N> {
    fn random(rng: &mut Rng) -> Self {
        let mut bounded = Self::new();
        let padding = if rng.bool() { N } else { 0 };
        text(rng)
            .chars()
            .chain(std::iter::repeat_n('x', padding))
            .for_each(|character| bounded.push(character).unwrap_or(()));
        bounded
    }
}

/// Short text, rich in what needs escaping.
pub fn text(rng: &mut Rng) -> String {
    let awkward = ['"', '\\', '\n', '\0', '\'', '/', '#', 'é', '水', '𐅑', '\u{2028}', '\u{7f}'];
    (0..rng.usize(..6))
        .map(|_| if rng.bool() { rng.alphanumeric() } else { awkward[rng.usize(..awkward.len())] })
        .collect()
}

/// Any valid value, nested up to `depth`. Its tags are none that a standard defines.
pub fn value(rng: &mut Rng, depth: usize) -> Value {
    match rng.u8(..if depth == 0 { 9 } else { 14 }) {
        0 => argument(rng).into(),
        1 => Integer::try_from(!i128::from(argument(rng))).unwrap().into(),
        2 => (0..rng.usize(..40)).map(|_| rng.u8(..)).collect::<Vec<_>>().into(),
        3 | 4 => text(rng).into(),
        5 => f64::random(rng).into(),
        6 => cbor_runtime::f16::from_bits(rng.u16(..)).into(),
        7 => [Value::Null, Value::Undefined, true.into(), false.into()][rng.usize(..4)].clone(),
        8 => Simple::new(rng.u8(..)).into(),
        9 | 10 => (0..rng.usize(..5)).map(|_| value(rng, depth - 1)).collect(),
        11 | 12 => (0..rng.usize(..5)).map(|_| (value(rng, depth / 3), value(rng, depth - 1))).collect::<Map>().into(),
        _ => Value::tag(3_000_000 + u64::from(rng.u8(..)), value(rng, depth - 1)),
    }
}

/// Changes, adds, drops or copies a few bytes.
pub fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    for _ in 0..rng.usize(..3) {
        let (at, from) = (rng.usize(..=bytes.len()), rng.usize(..=bytes.len()));
        match rng.u8(..5) {
            0 if at < bytes.len() => bytes[at] ^= 1 << rng.u8(..8),
            1 if at < bytes.len() => drop(bytes.remove(at)),
            2 => bytes.truncate(at),
            3 => drop(bytes.splice(at..at, bytes[from..].iter().copied().take(4).collect::<Vec<_>>())),
            _ => bytes.insert(at, rng.u8(..)),
        }
    }
}
