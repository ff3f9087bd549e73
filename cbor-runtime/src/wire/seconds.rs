//! Seconds as a float.

pub(crate) const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// The nanoseconds in the shortest decimal that gives this binary64, or else the nearest whole number of them.
/// `None` from 2^64 seconds on.
///
/// The writer most likely started from that decimal: JavaScript divides a count of milliseconds by 1000.
pub(crate) fn nanos_of(bits: u64) -> Option<i128> {
    let exponent = (bits >> 52 & 0x7ff) as u32;
    let nanos = u128::from(bits & ((1 << 52) - 1) | 1 << 52) * u128::from(NANOS_PER_SECOND);
    // `nanos` is in units of the float's last place, which is 2 to the power of `exponent - 1075`.
    let magnitude = match exponent {
        ..985 => 0,
        985..1075 => {
            let shift = 1075 - exponent;
            let rounded = |step: u128| (nanos + (step << (shift - 1))) / (step << shift) * step;
            let gives_float = |decimal: &u128| 2 * (decimal << shift).abs_diff(nanos) < NANOS_PER_SECOND.into();
            (1..=9).rev().map(|zeros| rounded(10u128.pow(zeros))).find(gives_float).unwrap_or_else(|| rounded(1))
        }
        1075..1087 => nanos << (exponent - 1075),
        _ => return None,
    };
    Some(if bits >> 63 == 1 { -magnitude.cast_signed() } else { magnitude.cast_signed() })
}
