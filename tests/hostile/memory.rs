//! Allocation, as a counting allocator sees it.

use allocation_counter::measure;
use cbor_runtime::{
    DecodeErrorKind as Kind, DecodeOptions, KeyOrder, Value, encoded_len, from_slice, to_slice, to_vec,
};
use fastrand::Rng;
use schemas::{ctap2, cwt};
use support::hostile::{ATTACKS, Backtracking, Chain, ENTRY_POINTS, Large, Tree};
use support::random::Random;
use support::{cbor, for_each_layout};

use crate::on_2_mib_stack;

const MILLION: usize = 1_000_000;

fn attack(name: &str, size: usize) -> Vec<u8> {
    ATTACKS.iter().find(|attack| attack.0 == name).unwrap().1(size)
}

fn peak(work: impl FnOnce()) -> usize {
    measure(work).bytes_max as usize
}

fn assert_linear_memory(size: usize) {
    on_2_mib_stack(|| {
        for (attack, build) in ATTACKS {
            let input = build(size);
            for (entry_point, run) in ENTRY_POINTS {
                // One byte becomes a node of a tree, or an indented line, in a buffer that doubles.
                let (used, allowed) = (peak(|| _ = run(&input)), 200 * input.len());
                assert!(used <= allowed, "{attack}, {entry_point}: {used} bytes for {}", input.len());
            }
        }
    });
}

#[test]
fn every_entry_point_answers_every_attack_in_linear_memory() {
    assert_linear_memory(10_000);
}

/// Work that grew with the square of a million would not end.
#[test]
#[ignore = "takes minutes in a debug build"]
fn every_entry_point_answers_every_attack_of_a_million_parts() {
    assert_linear_memory(MILLION);
}

#[test]
fn endless_nesting_is_refused_at_once() {
    for name in ["nested arrays", "nested open arrays", "nested maps", "nested tags"] {
        let input = attack(name, MILLION);
        for (entry_point, run) in ENTRY_POINTS {
            assert!(peak(|| assert!(!run(&input), "{name}, {entry_point}")) < 100_000, "{name}, {entry_point}");
        }
    }
    let embedded = from_slice::<Tree>(&attack("nested byte strings", MILLION));
    assert_eq!(embedded.unwrap_err().kind(), Kind::TooDeep);
}

#[test]
fn the_greatest_length_reserves_nothing() {
    for initial in [0x5b, 0x7b, 0x9b, 0xbb] {
        for before in [&[][..], &[0xa1, 0x01], &[0xc2], &[0x5f]] {
            let input = [before, &[initial], &[0xff; 8], &[0]].concat();
            for (entry_point, run) in ENTRY_POINTS {
                assert!(peak(|| assert!(!run(&input), "{entry_point}")) < 2000, "{entry_point}");
            }
        }
    }
}

#[test]
fn reserving_ahead_of_the_data_is_bounded_for_the_whole_input() {
    for name in ["arrays that each claim the rest", "maps that each claim the rest", "empty maps"] {
        let input = attack(name, MILLION);
        // The rest of the allowance is for the error's path.
        let allowed = 8 * input.len() + 50_000;
        assert!(peak(|| assert!(from_slice::<Vec<Large>>(&input).is_err())) < allowed);
        if name != "empty maps" {
            assert!(peak(|| assert!(from_slice::<Value>(&input).is_err())) < allowed);
            assert!(peak(|| assert!(from_slice::<Tree>(&input).is_err())) < allowed);
        }
    }
}

#[test]
fn reading_the_same_bytes_over_and_over_is_refused() {
    let kinds = [
        from_slice::<Backtracking>(&attack("choices that fail late", 10)).unwrap_err().kind(),
        from_slice::<Chain>(&attack("discriminators that come last", MILLION)).unwrap_err().kind(),
        from_slice::<Tree>(&attack("deep byte strings around much", MILLION)).unwrap_err().kind(),
    ];
    assert_eq!(kinds, [Kind::TooComplex; 3]);
    assert!(from_slice::<Backtracking>(cbor("[[[[[1], null], null], 0], true]")).is_ok());
}

#[test]
fn a_megabyte_bignum_is_printed_and_parsed_as_hex() {
    let input = attack("a bignum", MILLION);
    let notation = cbor_runtime::diag::to_string(&input).unwrap();
    assert!(notation.starts_with("2(h'7a7a") && cbor(&notation) == input);
    let digits = cbor_runtime::diag::parse(&"9".repeat(MILLION)).unwrap_err().to_string();
    assert!(digits.starts_with("an integer of over 1024 bytes must be written as 2(h'...')"), "{digits}");
}

#[test]
fn borrowed_decoding_and_to_slice_allocate_nothing() {
    let claims = cbor(r#"{_ 7: h'0b71', "x": [{}], 1_0: "issuer", 4: 1.5}"#);
    let attestation = cbor(r#"{"fmt": "none", "attStmt": {}, "authData": h'00'}"#);
    let counted = measure(|| {
        let buffer = &mut [0; 100];
        to_slice(&from_slice::<cwt::Claims>(claims).unwrap(), buffer).unwrap();
        to_slice(&from_slice::<ctap2::AttestationObject>(attestation).unwrap(), buffer).unwrap();
        DecodeOptions::new().validate(claims).unwrap();
        DecodeOptions::new().deterministic(KeyOrder::Bytewise).validate(attestation).unwrap();
    });
    assert_eq!(counted.count_total, 0);
    assert_eq!(measure(|| drop(std::hint::black_box(to_vec(&0)))).count_total, 1, "the counter is not running");
}

#[test]
fn no_bounded_layout_allocates_in_any_spelling() {
    fn check<T: Random + cbor_runtime::Encode + cbor_runtime::DecodeOwned>(rng: &mut Rng) {
        let loose = support::respell::respell(&to_vec(&T::random(rng)).unwrap(), rng);
        let counted = measure(|| {
            let value = from_slice::<T>(&loose).unwrap();
            assert_eq!(to_slice(&value, &mut [0; 100]), encoded_len(&value));
        });
        assert_eq!(counted.count_total, 0, "{}", std::any::type_name::<T>());
    }
    let rng = &mut Rng::with_seed(7);
    for _ in 0..200 {
        for_each_layout!(check(rng));
    }
}
