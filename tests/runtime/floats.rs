//! Float shortening, widening and rounding. Expected values come from the hardware and from arithmetic on the bits.

use std::collections::HashMap;
use std::sync::LazyLock;

use cbor_runtime::{Decode, DecodeErrorKind as Kind, DecodeOptions, f16, from_prefix, from_slice, to_vec};
use fastrand::Rng;
use support::{assert_wire, cbor, read, refusal};

/// A binary16 as a binary64, by the definition of IEEE 754.
fn half_as_double(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), bits & 0x3ff);
    let magnitude = match exponent {
        0 => f64::from(fraction) * 2f64.powi(-24),
        31 => f64::from_bits(0x7ff << 52 | u64::from(fraction) << 42),
        _ => f64::from(1024 + fraction) * 2f64.powi(exponent - 25),
    };
    f64::from_bits(magnitude.to_bits() | u64::from(bits >> 15) << 63)
}

/// The binary32 that holds the value exactly. A cast would change a NaN.
fn exact_single(double: f64) -> Option<f32> {
    let bits = double.to_bits();
    if double.is_nan() {
        let narrow = (bits >> 63 << 31 | 0xff << 23 | bits >> 29 & 0x7f_ffff) as u32;
        return (bits << 35 == 0).then(|| f32::from_bits(narrow));
    }
    Some(double as f32).filter(|&single| f64::from(single) == double)
}

static HALVES: LazyLock<HashMap<u64, u16>> =
    LazyLock::new(|| (0..=u16::MAX).map(|bits| (half_as_double(bits).to_bits(), bits)).collect());

fn item(initial: u8, bits: &[u8]) -> Vec<u8> {
    [&[initial], bits].concat()
}

/// Decodes at the end of the input and before more of it, which are two paths.
fn both_ways<T: for<'de> Decode<'de>, Bits: PartialEq + std::fmt::Debug>(item: &[u8], bits: fn(T) -> Bits) -> Bits {
    let alone = bits(from_slice(item).unwrap());
    assert_eq!(bits(from_prefix(&[item, &[0xff; 9]].concat()).unwrap().0), alone);
    alone
}

fn assert_shortest_and_exact(double: f64) {
    let single = exact_single(double);
    let half = HALVES.get(&double.to_bits());
    let spellings = [
        half.map(|half| item(0xf9, &half.to_be_bytes())),
        single.map(|single| item(0xfa, &single.to_be_bytes())),
        Some(item(0xfb, &double.to_be_bytes())),
    ];
    let shortest = spellings.iter().flatten().next().unwrap();
    assert_eq!(&to_vec(&double).unwrap(), shortest);
    single.inspect(|single| assert_eq!(&to_vec(single).unwrap(), shortest));
    half.inspect(|&&half| assert_eq!(&to_vec(&f16::from_bits(half)).unwrap(), shortest));
    for spelling in spellings.iter().flatten() {
        assert_eq!(both_ways(spelling, f64::to_bits), double.to_bits());
        single.inspect(|single| assert_eq!(both_ways(spelling, f32::to_bits), single.to_bits()));
        half.inspect(|&&half| assert_eq!(both_ways(spelling, f16::to_bits), half));
    }
}

#[test]
fn every_binary16_and_its_neighbours() {
    assert_eq!(HALVES.len(), 65_536);
    for &bits in HALVES.keys() {
        for step in [0, 1, 1 << 29, 1 << 41] {
            assert_shortest_and_exact(f64::from_bits(bits ^ step));
        }
    }
}

#[test]
fn every_exponent_with_each_length_of_fraction() {
    for sign_and_exponent in 0..1 << 12 {
        for kept in [0, 1, 2, 9, 10, 11, 22, 23, 24, 52] {
            assert_shortest_and_exact(f64::from_bits(sign_and_exponent << 52 | ((1 << kept) - 1) << (52 - kept)));
        }
    }
}

#[test]
fn seeded_floats_and_subnormals() {
    let mut rng = Rng::with_seed(754);
    for _ in 0..50_000 {
        assert_shortest_and_exact(f64::from_bits(rng.u64(..) << rng.u32(..52)));
        assert_shortest_and_exact(f64::from_bits(rng.u64(..) >> rng.u32(12..64)));
        assert_shortest_and_exact(f32::from_bits(rng.u32(..) & 0x807f_ffff >> rng.u32(..23)).into());
        assert_shortest_and_exact(f32::from_bits(rng.u32(..)).into());
    }
}

#[test]
fn golden_floats() {
    assert_wire((0.0f64, 1.5f32, 65504.0f64, 100_000.0f32), "84 f90000 f93e00 f97bff fa47c35000");
    assert_wire((1.1f64, f32::MAX, f64::NEG_INFINITY), "83 fb3ff199999999999a fa7f7fffff f9fc00");
    assert_eq!(to_vec(&-0.0f32).unwrap(), [0xf9, 0x80, 0x00]);
    let signalling = f32::from_bits(0xff80_2000);
    assert_eq!(to_vec(&signalling).unwrap(), [0xf9, 0xfc, 0x01]);
}

#[test]
fn wider_floats_are_rounded_as_the_hardware_does() {
    let mut rng = Rng::with_seed(32);
    for _ in 0..200_000 {
        let (exponent, fraction) = (rng.u64(1023 - 160..1023 + 130), rng.u64(..1 << 52) & !0 << rng.u32(..40));
        let double = f64::from_bits(u64::from(rng.bool()) << 63 | exponent << 52 | fraction);
        let expected = Some(double as f32).filter(|single| single.is_finite()).ok_or(Kind::OutOfRange);
        let decoded = from_slice::<f32>(&item(0xfb, &double.to_be_bytes()));
        assert_eq!(decoded.map(f32::to_bits).map_err(|error| error.kind()), expected.map(f32::to_bits), "{double:e}");
    }
}

#[test]
fn ties_between_binary16_values_go_to_even_and_are_rounded_once() {
    let round = |bits: u64| from_slice::<f16>(&item(0xfb, &bits.to_be_bytes())).map(f16::to_bits);
    for low in 0..0x7bff {
        let tie = half_as_double(low).midpoint(half_as_double(low + 1)).to_bits();
        assert_eq!([round(tie - 1), round(tie), round(tie + 1)], [Ok(low), Ok(low + low % 2), Ok(low + 1)]);
    }
    assert_eq!(read("65519.99"), Ok(f16::MAX));
    assert_eq!(refusal::<f16>("65520.0"), "expected f16, found float at byte 0");
}

#[test]
fn a_nan_that_loses_its_payload_stays_a_nan() {
    assert!(read::<f32>("float'7ff0000000000001'").unwrap().is_nan());
    assert!(read::<f16>("float'ff800001'").is_ok_and(|nan| nan.is_nan() && nan.is_sign_negative()));
}

#[test]
fn integers_are_read_if_they_convert_exactly() {
    let mut rng = Rng::with_seed(64);
    let edges = [0, 1, -1, 1 << 24, (1 << 24) + 1, 1 << 53, (1 << 53) + 1, (1 << 64) - 1, -(1 << 64), -(1 << 63)];
    let seeded = std::iter::repeat_with(|| (rng.i128(..) >> rng.u32(63..128) << rng.u32(..64)) % (1 << 64));
    for integer in edges.into_iter().chain(seeded.take(50_000)) {
        let bytes = to_vec(&integer).unwrap();
        assert_eq!(from_slice(&bytes).ok(), Some(integer as f32).filter(|&float| float as i128 == integer));
        assert_eq!(from_slice(&bytes).ok(), Some(integer as f64).filter(|&float| float as i128 == integer));
    }
    assert_eq!(read("-2048"), Ok(f16::from_f32(-2048.0)));
    assert_eq!(refusal::<f16>("2049"), "expected a number that f16 holds exactly, found integer 2049 at byte 0");
}

#[test]
fn strict_decoding_refuses_rounding_and_integers() {
    let strict = |notation| DecodeOptions::new().strict().decode::<f32>(cbor(notation)).map_err(|error| error.kind());
    assert_eq!([strict("1.5_3"), strict("1.1"), strict("1")], [Ok(1.5), Err(Kind::InexactFloat), Err(Kind::WrongType)]);
}
