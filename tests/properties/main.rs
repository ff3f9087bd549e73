//! Seeded property tests: each layout's codec, and the claims that the fuzz targets make.

use std::any::type_name;
use std::fmt::Debug;

use cbor_runtime::{DecodeOptions, DecodeOwned, Encode, MaxLen, diag, encoded_len, from_slice, json, to_vec};
use fastrand::Rng;
use support::random::{self, Random};
use support::respell::respell;
use support::{claims, for_each_layout, to_hex};

fn samples<T: Random>(count: usize) -> impl Iterator<Item = T> {
    let mut rng = Rng::with_seed(8949);
    std::iter::repeat_with(move || T::random(&mut rng)).take(count)
}

#[test]
fn values_come_back_from_every_spelling() {
    fn check<T: Random + Encode + DecodeOwned + PartialEq + Debug>() {
        let mut rng = Rng::with_seed(1);
        for value in samples::<T>(1000) {
            let bytes = to_vec(&value).unwrap();
            assert_eq!(encoded_len(&value), Ok(bytes.len()));
            assert_eq!(DecodeOptions::new().strict().decode::<T>(&bytes).as_ref(), Ok(&value));
            assert_eq!(DecodeOptions::new().exact().decode::<T>(&bytes).as_ref(), Ok(&value));
            for _ in 0..4 {
                let other = respell(&bytes, &mut rng);
                assert_eq!(from_slice::<T>(&other).as_ref(), Ok(&value), "{}", to_hex(&other));
                let cut = from_slice::<T>(&other[..rng.usize(..other.len())]).unwrap_err();
                assert!(cut.is_incomplete(), "{}: {cut}", to_hex(&other));
            }
        }
    }
    for_each_layout!(all check());
}

#[test]
fn max_len_is_reached_and_never_passed() {
    fn check<T: Random + Encode + MaxLen>() {
        let longest = samples::<T>(20_000).map(|value| encoded_len(&value).unwrap()).max();
        assert_eq!(longest, Some(T::MAX_LEN), "{}", type_name::<T>());
    }
    for_each_layout!(check());
}

/// Runs a claim on respelt values of every layout and of no schema, most of them damaged.
fn on_binary_input(claim: fn(&[u8])) {
    fn add<T: Random + Encode>(items: &mut Vec<Vec<u8>>) {
        items.extend(samples::<T>(300).map(|value| to_vec(&value).unwrap()));
    }
    let mut rng = Rng::with_seed(2);
    let mut items: Vec<_> = (0..3000).map(|_| to_vec(&random::value(&mut rng, 4)).unwrap()).collect();
    for_each_layout!(all add(&mut items));
    for item in items {
        let mut input = respell(&item, &mut rng);
        random::damage(&mut input, &mut rng);
        let result = std::panic::catch_unwind(|| claim(&input));
        assert!(result.is_ok(), "input {}", to_hex(&input));
    }
}

/// Runs a claim on the printed form of random values, most of them damaged.
fn on_text_input(claim: fn(&[u8]), print: fn(&[u8]) -> Result<String, cbor_runtime::DecodeError>) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..3000 {
        let mut input = print(&to_vec(&random::value(&mut rng, 4)).unwrap()).unwrap_or_default().into_bytes();
        random::damage(&mut input, &mut rng);
        claim(&input);
    }
}

#[test]
fn typed_decoding_keeps_its_claims() {
    on_binary_input(claims::typed);
}

#[test]
fn value_keeps_its_claims() {
    on_binary_input(claims::value);
}

#[test]
fn validation_keeps_its_claims() {
    on_binary_input(claims::validation);
    on_text_input(claims::validation, diag::to_string);
}

#[test]
fn canonicalize_keeps_its_claims() {
    on_binary_input(claims::canonical);
}

#[test]
fn framing_keeps_its_claims() {
    on_binary_input(claims::framing);
}

#[test]
fn notation_keeps_its_claims() {
    on_binary_input(claims::notation);
    on_text_input(claims::notation, diag::to_string);
}

#[test]
fn json_keeps_its_claims() {
    on_binary_input(claims::json);
    on_text_input(claims::json, json::from_cbor);
}
