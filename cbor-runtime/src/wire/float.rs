//! Conversions between the three float widths, on their bits.
//!
//! Hardware conversions and `half` both quiet a signalling NaN, and a cast links soft-float
//! routines on a small core. So NaNs and the common cases go by integer arithmetic, and
//! `half` converts the rest of binary16.

use half::f16;

use super::head::{FLOAT16, FLOAT32, FLOAT64, Head};

pub(super) const SIGN32: u32 = 1 << 31;
const INFINITY16: u16 = 0x7c00;
const INFINITY32: u32 = 0xff << 23;
const INFINITY64: u64 = 0x7ff << 52;
/// The difference between the exponent biases of binary32 and binary16, in place.
pub(super) const REBIAS16: u32 = (127 - 15) << 23;
/// The same between binary64 and binary32.
pub(super) const REBIAS32: u64 = (1023 - 127) << 52;

/// The shortest float with the value, or the NaN sign and payload, of a binary32.
pub(crate) fn shortest32(bits: u32) -> Head {
    match exact16(bits) {
        Some(narrow) => Head { initial: FLOAT16, argument: narrow.into() },
        None => Head { initial: FLOAT32, argument: bits.into() },
    }
}

/// The shortest float with the value, or the NaN sign and payload, of a binary64.
pub(crate) fn shortest64(bits: u64) -> Head {
    match exact32(bits) {
        Some(narrow) => shortest32(narrow),
        None => Head { initial: FLOAT64, argument: bits },
    }
}

/// A binary64 as a float of `width` bits, if that holds it exactly.
pub(crate) fn exactly(bits: u64, width: u8) -> Option<Head> {
    Some(match width {
        16 => Head { initial: FLOAT16, argument: exact16(exact32(bits)?)?.into() },
        32 => Head { initial: FLOAT32, argument: exact32(bits)?.into() },
        _ => Head { initial: FLOAT64, argument: bits },
    })
}

/// The binary16 that holds a binary32 exactly.
fn exact16(bits: u32) -> Option<u16> {
    // Cutting bits off takes less code than rounding, and is as good where none are lost.
    let magnitude = bits & !SIGN32;
    let cut = match magnitude >> 23 {
        0xff => magnitude >> 13,
        113.. => (magnitude - REBIAS16) >> 13,
        exponent => (magnitude & 0x7f_ffff | 1 << 23) >> (126 - exponent).min(31),
    };
    let narrow = (bits >> 16 & 0x8000 | cut & 0x7fff) as u16;
    (widen16(narrow) == bits).then_some(narrow)
}

/// The binary32 that holds a binary64 exactly.
fn exact32(bits: u64) -> Option<u32> {
    let narrow = round32(bits);
    narrow.exact.then_some(narrow.bits)
}

/// A binary16 as a binary32.
#[inline]
pub(crate) fn widen16(bits: u16) -> u32 {
    let sign = u32::from(bits & 0x8000) << 16;
    let magnitude = u32::from(bits & 0x7fff) << 13;
    if bits & INFINITY16 == INFINITY16 {
        sign | INFINITY32 | magnitude
    } else {
        f16::from_bits(bits).to_f32_const().to_bits()
    }
}

/// A binary32 as a binary64.
#[inline]
pub(crate) fn widen32(bits: u32) -> u64 {
    let magnitude = bits & !SIGN32;
    let wide = match magnitude {
        0x0080_0000..INFINITY32 => (u64::from(magnitude) << 29) + REBIAS32,
        0 => 0,
        INFINITY32.. => u64::from(magnitude) << 29 | INFINITY64,
        _ => {
            let shift = magnitude.leading_zeros() - 8;
            (u64::from(magnitude << shift) << 29) + REBIAS32 - (u64::from(shift) << 52)
        }
    };
    u64::from(bits & SIGN32) << 32 | wide
}

/// The float in a head, as a binary64.
#[inline]
pub(crate) fn widen(head: Head) -> Option<u64> {
    match head.initial {
        FLOAT64 => Some(head.argument),
        FLOAT32 => Some(widen32(head.argument as u32)),
        FLOAT16 => Some(widen32(widen16(head.argument as u16))),
        _ => None,
    }
}

/// The binary16 or binary32 in a head, as a binary32.
pub(crate) fn widen_to_32(head: Head) -> Option<u32> {
    match head.initial {
        FLOAT32 => Some(head.argument as u32),
        FLOAT16 => Some(widen16(head.argument as u16)),
        _ => None,
    }
}

/// A float narrowed to the nearest value, ties to even.
pub(crate) struct Rounded<Bits> {
    pub(crate) bits: Bits,
    pub(crate) exact: bool,
    /// A finite value became infinite.
    pub(crate) overflow: bool,
}

impl<Bits> Rounded<Bits> {
    pub(crate) fn exact(bits: Bits) -> Self {
        Self { bits, exact: true, overflow: false }
    }
}

fn round16(bits: u32) -> u16 {
    if bits & !SIGN32 > INFINITY32 {
        let payload = (bits >> 13) as u16 & 0x3ff;
        // A payload that loses all its bits must not turn into infinity.
        (bits >> 16) as u16 & 0x8000 | INFINITY16 | if payload == 0 { 0x200 } else { payload }
    } else {
        f16::from_f32_const(f32::from_bits(bits)).to_bits()
    }
}

/// Rounds a binary64 to binary32.
#[inline(never)]
pub(crate) fn round32(bits: u64) -> Rounded<u32> {
    let sign = (bits >> 32) as u32 & SIGN32;
    let exponent = (bits >> 52) as u32 & 0x7ff;
    let mut kept = (bits >> 29) as u32 & 0x7f_ffff;
    // The dropped bits as a fraction of the last kept one: `SIGN32` is one half.
    let mut dropped = (bits as u32) << 3;
    if exponent == 0x7ff {
        let payload = if kept == 0 && dropped != 0 { 1 << 22 } else { kept };
        return Rounded { bits: sign | INFINITY32 | payload, exact: dropped == 0, overflow: false };
    }
    if exponent > 1023 - 127 {
        kept |= (exponent - (1023 - 127)).min(0xff) << 23;
    } else {
        kept |= u32::from(exponent != 0) << 23;
        for _ in 0..(1023 - 126 - exponent).min(26) {
            dropped = kept << 31 | dropped >> 1 | dropped & 1;
            kept >>= 1;
        }
    }
    let rounded = kept + u32::from(dropped | kept & 1 > SIGN32);
    let overflow = rounded >= INFINITY32;
    Rounded { bits: sign | rounded.min(INFINITY32), exact: dropped == 0 && !overflow, overflow }
}

/// Rounds a binary64 to binary16 once. `half` would round twice, or drop the low bits.
pub(crate) fn round64_to_16(bits: u64) -> Rounded<u16> {
    let finite = bits & INFINITY64 != INFINITY64;
    // Rounding to odd first keeps the second rounding on the right side of a tie.
    let sticky = u64::from(finite && bits & 0x1fff_ffff != 0) << 29;
    let middle = if finite { bits & !0x1fff_ffff | sticky } else { bits };
    let narrow = round16(round32(middle).bits);
    Rounded {
        bits: narrow,
        exact: widen32(widen16(narrow)) == bits,
        overflow: finite && narrow & INFINITY16 == INFINITY16,
    }
}

/// The binary64 that equals an integer, given as the sign and argument of its head.
pub(crate) fn from_integer(negative: bool, argument: u64) -> Option<u64> {
    let sign = u64::from(negative) << 63;
    let Some(magnitude) = argument.checked_add(negative.into()) else {
        return Some(sign | (1023 + 64) << 52);
    };
    if magnitude == 0 {
        return Some(0);
    }
    // A 32-bit core needs a library routine to shift by a variable count.
    let (mut aligned, mut shift) = (magnitude, 0u32);
    while aligned >> 63 == 0 {
        (aligned, shift) = (aligned << 1, shift + 1);
    }
    (aligned & 0x7ff == 0).then(|| sign | ((u64::from(1023 + 62 - shift) << 52) + (aligned >> 11)))
}

/// A binary64 that is a whole number, as the sign and the argument of an integer. No argument if it passes 128 bits.
pub(crate) fn to_integer(bits: u64) -> Option<(bool, Option<u128>)> {
    let (negative, exponent) = (bits >> 63 == 1, (bits >> 52 & 0x7ff) as u32);
    let significand = u128::from(bits & ((1 << 52) - 1) | 1 << 52);
    let magnitude = match exponent {
        0 if bits << 1 == 0 => return Some((false, Some(0))),
        1023..1075 if significand.trailing_zeros() >= 1075 - exponent => Some(significand >> (1075 - exponent)),
        1075..1151 => Some(significand << (exponent - 1075)),
        1151..0x7ff => None,
        _ => return None,
    };
    Some((negative, magnitude.map(|magnitude| magnitude - u128::from(negative))))
}
