//! Big integers to and from digits. Both ways take quadratic time, so both have a size limit.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

/// The longest bignum, in bytes, that is printed as digits or parsed from them.
pub(crate) const MAX_BYTES: usize = 1024;

/// An integer as CBOR holds it: `argument`, or `-1 - argument` when negative.
pub(crate) struct BigInteger {
    pub(crate) negative: bool,
    /// Big-endian.
    pub(crate) argument: Vec<u8>,
}

impl BigInteger {
    /// `digits` are all of `radix`. Returns `None` past the size limit.
    pub(crate) fn parse(minus: bool, digits: &str, radix: u32) -> Option<Self> {
        let mut limbs: Vec<u32> = Vec::new();
        // Seven digits of a radix up to 16 fit one limb.
        for group in digits.as_bytes().chunks(7) {
            let scale = u64::from(radix.pow(group.len() as u32));
            let mut carry = u64::from_str_radix(core::str::from_utf8(group).ok()?, radix).ok()?;
            for limb in &mut limbs {
                carry += u64::from(*limb) * scale;
                (*limb, carry) = (carry as u32, carry >> 32);
            }
            limbs.extend((carry != 0).then_some(carry as u32));
            if limbs.len() > MAX_BYTES / 4 + 1 {
                return None;
            }
        }
        let negative = minus && !limbs.is_empty();
        if negative {
            for limb in &mut limbs {
                *limb = limb.wrapping_sub(1);
                if *limb != u32::MAX {
                    break;
                }
            }
        }
        let argument: Vec<u8> =
            limbs.iter().rev().flat_map(|limb| limb.to_be_bytes()).skip_while(|&byte| byte == 0).collect();
        (argument.len() <= MAX_BYTES).then_some(Self { negative, argument })
    }
}

/// Appends `argument`, or `-1 - argument`, in decimal.
pub(crate) fn push_decimal(out: &mut String, negative: bool, argument: &[u8]) {
    const BASE: u64 = 1_000_000_000;
    let mut limbs: Vec<u32> = Vec::new();
    let mut accumulate = |shift: usize, mut carry: u64| {
        for limb in &mut limbs {
            carry += u64::from(*limb) << shift;
            (*limb, carry) = ((carry % BASE) as u32, carry / BASE);
        }
        while carry != 0 {
            limbs.push((carry % BASE) as u32);
            carry /= BASE;
        }
    };
    for group in argument.chunks(4) {
        accumulate(8 * group.len(), group.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte)));
    }
    if negative {
        accumulate(0, 1);
        out.push('-');
    }
    let _ = write!(out, "{}", limbs.pop().unwrap_or(0));
    for limb in limbs.iter().rev() {
        let _ = write!(out, "{limb:09}");
    }
}
