//! Heads and floats with no branch on their width, which in much data varies from one value to the next.
//!
//! Each reads or fills a whole window, of which only a part counts. `head` and `float` have the
//! general forms, which take the values that these leave.

use core::hint::select_unpredictable;

use super::float::{REBIAS16, REBIAS32, SIGN32};
use super::head::{ARRAY, BYTES, FLOAT16, FLOAT32, FLOAT64, SIMPLE, size_class};

/// A head ready to be stored: nine bytes, of which the first `len` count.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed {
    pub(crate) initial: u8,
    /// The argument, moved up to the most significant end.
    pub(crate) tail: u64,
    pub(crate) len: usize,
}

impl Packed {
    #[inline]
    pub(crate) fn byte(initial: u8) -> Self {
        Self { initial, tail: 0, len: 1 }
    }
}

const SIGN64: u64 = 1 << 63;

/// For each size class: what of an argument goes into the initial byte, and the factor that moves it to the top of
/// a word.
struct Classes {
    scales: [u64; 5],
    masks: [u8; 5],
    infos: [u8; 5],
    lens: [u8; 5],
}

const CLASSES: &Classes = &Classes {
    scales: [0, 1 << 56, 1 << 48, 1 << 32, 1],
    masks: [31, 0, 0, 0, 0],
    infos: [0, 24, 25, 26, 27],
    lens: [1, 2, 3, 5, 9],
};

/// The shortest head for an argument of one byte.
#[inline]
pub(crate) fn pack_byte(major: u8, argument: u8) -> Packed {
    Packed { initial: major | argument.min(24), tail: u64::from(argument) << 56, len: 1 + usize::from(argument >= 24) }
}

/// The shortest head for any argument.
#[inline(always)]
pub(crate) fn pack(major: u8, argument: u64) -> Packed {
    let class = size_class(argument);
    let initial = major | CLASSES.infos[class] | argument as u8 & CLASSES.masks[class];
    Packed { initial, tail: argument.wrapping_mul(CLASSES.scales[class]), len: CLASSES.lens[class].into() }
}

/// How many bytes follow an initial byte whose additional information is 24 to 27. Each item's position
/// waits for the length of the one before, and a rotation gives it in one step.
#[inline]
fn argument_len(initial: u8) -> usize {
    (1u32 << 8).rotate_left(initial.into()) as usize
}

/// The argument and the length of the integer head in a window.
/// `info` is the initial byte without its major type, and is below 28.
#[inline]
pub(crate) fn unpack(info: u8, [_, tail @ ..]: &[u8; 9]) -> (u64, usize) {
    let (wide, width) = (info >= 24, argument_len(info));
    let argument = u64::from_be_bytes(*tail).wrapping_shr((width as u32).wrapping_mul(8).wrapping_neg());
    (select_unpredictable(wide, argument, u64::from(info)), select_unpredictable(wide, width.wrapping_add(1), 1))
}

/// For each additional information up to 26: where the argument lies in a word that starts with the
/// initial byte, and the head's length.
struct Spans {
    shifts: [u8; 27],
    masks: [u32; 27],
    lens: [u8; 27],
}

const SPANS: &Spans = &{
    let mut spans = Spans { shifts: [56; 27], masks: [31; 27], lens: [1; 27] };
    let mut info = 24;
    while info < 27 {
        let width = 1 << (info - 24);
        spans.shifts[info] = 56 - 8 * width;
        spans.masks[info] = u32::MAX >> (32 - 8 * width);
        spans.lens[info] = 1 + width;
        info += 1;
    }
    spans
};

/// Like [`unpack`], for a head with up to 32 bits at the top of a word.
#[inline]
pub(crate) fn unpack_word(info: u8, word: u64) -> Option<(u64, usize)> {
    let info = usize::from(info);
    Some((word >> SPANS.shifts.get(info)? & u64::from(*SPANS.masks.get(info)?), usize::from(*SPANS.lens.get(info)?)))
}

/// The shortest float with the bits of a binary32, unless that is a subnormal, infinite or NaN binary16.
#[inline(always)]
pub(crate) fn pack32(bits: u32) -> Option<Packed> {
    let (wide, magnitude) = (bits & 0x1fff != 0, bits & !SIGN32);
    let rebiased = magnitude.wrapping_sub(REBIAS16);
    let is_kept = wide | (magnitude == 0);
    if select_unpredictable(is_kept, 0, rebiased.wrapping_sub(1 << 23)) >= 30 << 23 {
        return None;
    }
    let tail = select_unpredictable(is_kept, bits, bits & SIGN32 | rebiased << 3);
    Some(Packed { initial: FLOAT16 + u8::from(wide), tail: u64::from(tail) << 32, len: 3 + 2 * usize::from(wide) })
}

/// The bits of the binary32 in a window, or of a binary16 that is normal or zero, and the item's length.
#[inline(always)]
pub(crate) fn unpack32(&[initial, ref tail @ ..]: &[u8; 5]) -> Option<(u32, usize)> {
    let (class, bits) = (initial.wrapping_sub(FLOAT16), u32::from_be_bytes(*tail));
    if class > 1 {
        return None;
    }
    // Zero for a binary32. The compiler would turn a condition here into a branch on the width.
    let half_magnitude = bits >> 3 & 0x7fff << 13 & u32::from(class).wrapping_sub(1);
    if half_magnitude.wrapping_sub(1) < (1 << 23) - 1 || half_magnitude >= 31 << 23 {
        return None;
    }
    let from_half = bits & SIGN32 | select_unpredictable(half_magnitude == 0, 0, half_magnitude + REBIAS16);
    Some((select_unpredictable(initial == FLOAT32, bits, from_half), 3 + 2 * usize::from(class)))
}

/// How a float of one width, at the top of a word, relates to a binary64.
struct Width {
    magnitude_mask: u64,
    /// How many more bits the exponent of a binary64 has.
    shift: u32,
    rebias: u64,
    /// How many exponents are normal, in place.
    normal_span: u64,
}

const WIDTHS: &[Width; 3] = &[
    Width { magnitude_mask: 0x7fff << 48, shift: 6, rebias: (1023 - 15) << 52, normal_span: 30 << 52 },
    Width { magnitude_mask: 0x7fff_ffff << 32, shift: 3, rebias: REBIAS32, normal_span: 254 << 52 },
    Width { magnitude_mask: !SIGN64, shift: 0, rebias: 0, normal_span: 2046 << 52 },
];

impl Width {
    #[inline]
    fn is_normal_or(&self, zero: bool, magnitude: u64) -> bool {
        select_unpredictable(zero, 0, magnitude.wrapping_sub(1 << 52)) < self.normal_span
    }
}

/// The shortest float with the bits of a binary64, if that is normal or zero.
#[inline(always)]
pub(crate) fn pack64(bits: u64) -> Option<Packed> {
    let class = u8::from(bits << 22 != 0) + u8::from(bits << 35 != 0);
    let (width, magnitude) = (&WIDTHS[usize::from(class)], bits & !SIGN64);
    let rebiased = magnitude.saturating_sub(width.rebias);
    if !width.is_normal_or(magnitude == 0, rebiased) {
        return None;
    }
    Some(Packed { initial: FLOAT16 + class, tail: bits & SIGN64 | rebiased << width.shift, len: 1 + (2 << class) })
}

/// The bits, as a binary64, of a float in a window that is normal or zero, and the item's length.
#[inline(always)]
pub(crate) fn unpack64(&[initial, ref tail @ ..]: &[u8; 9]) -> Option<(u64, usize)> {
    let (class, bits) = (initial.wrapping_sub(FLOAT16), u64::from_be_bytes(*tail));
    let width = WIDTHS.get(usize::from(class))?;
    let magnitude = (bits & width.magnitude_mask) >> width.shift;
    let widened = bits & SIGN64 | select_unpredictable(magnitude == 0, 0, magnitude + width.rebias);
    width.is_normal_or(magnitude == 0, magnitude).then_some((widened, 1 + argument_len(initial)))
}

/// The whole length of the item that starts with `initial`, if that byte tells it, and else zero.
#[inline]
pub(crate) fn flat_len(initial: u8) -> usize {
    static LENS: [u8; 256] = {
        let (mut table, mut index) = ([0; 256], 0);
        while index < table.len() {
            table[index] = match (index as u8, index as u8 & 31) {
                (BYTES..ARRAY, info @ 0..24) => 1 + info,
                (0..BYTES | SIMPLE.., 0..24) => 1,
                (0..BYTES | FLOAT16..=FLOAT64, info @ 24..28) => 1 + (1 << (info - 24)),
                _ => 0,
            };
            index += 1;
        }
        table
    };
    LENS[usize::from(initial)].into()
}
