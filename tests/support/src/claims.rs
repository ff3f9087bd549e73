//! What must hold for any input. Each fuzz target runs one of these, and so do the seeded tests.

use std::fmt::Debug;

use cbor_runtime::stream::Framer;
use cbor_runtime::{
    Cbor, DecodeErrorKind as Kind, DecodeOptions, DecodeOwned, Encode, Extensible, Extension, KeyOrder, Raw, Value,
    canonicalize, diag, encoded_len, from_prefix, from_reader, from_slice, json, sequence, to_vec,
};
use fastrand::Rng;

use crate::respell::respell;

fn seeded_by(input: &[u8]) -> Rng {
    Rng::with_seed(input.iter().fold(0u64, |hash, &byte| hash.wrapping_mul(31).wrapping_add(byte.into())))
}

fn is_well_formed(input: &[u8]) -> bool {
    DecodeOptions::new().validate(input).is_ok()
}

/// What decodes is well-formed and re-encodes to a fixed point, and the general path agrees with the in-order one.
pub fn typed(input: &[u8]) {
    crate::for_each_layout!(all typed_as(input));
    typed_as::<(String, Vec<f64>, std::collections::BTreeMap<i8, char>)>(input);
    typed_as::<Open>(input);
}

/// Each kind of extension point.
#[derive(Cbor, Debug)]
struct Open {
    #[cbor(key = 0)]
    tail: Option<Tail>,
    #[cbor(rest)]
    others: Extensible<i8, Tail>,
}

#[derive(Cbor, Debug)]
struct Tail(Box<Open>, #[cbor(rest)] Vec<Extension>);

fn typed_as<T: Encode + DecodeOwned + Debug>(input: &[u8]) {
    let value = match from_slice::<T>(input) {
        Ok(value) => value,
        Err(error) => {
            assert!(error.offset() <= input.len() && !error.to_string().contains(char::is_control), "{error}");
            return assert!(!(error.is_incomplete() && is_well_formed(input)), "{error}");
        }
    };
    assert!(is_well_formed(input));
    let first = to_vec(&value).unwrap();
    assert_eq!(encoded_len(&value), Ok(first.len()));
    assert_eq!(to_vec(&from_slice::<T>(&first).unwrap()).unwrap(), first);
    // A `Value` keeps the order of its maps, so the two are compared as values.
    let shuffled: T = from_slice(&respell(&first, &mut seeded_by(input))).unwrap();
    assert_eq!(Value::from_typed(&shuffled), Value::from_typed(&value));
}

/// A value re-encodes to a fixed point, is the same in every spelling, and is refused only for invalid input.
pub fn value(input: &[u8]) {
    let value = match from_slice::<Value>(input) {
        Ok(value) => value,
        Err(error) => {
            assert!(
                !is_well_formed(input) || matches!(error.kind(), Kind::DuplicateKey | Kind::InvalidUtf8),
                "{error}"
            );
            return assert!(DecodeOptions::new().strict().validate(input).is_err());
        }
    };
    let first = to_vec(&value).unwrap();
    assert_eq!(to_vec(&from_slice::<Value>(&first).unwrap()).unwrap(), first);
    assert_eq!(from_slice::<Value>(&respell(input, &mut seeded_by(input))).as_ref(), Ok(&value));
    assert_eq!(diag::parse(&value.to_string()), Ok(first));
    let strict = DecodeOptions::new().strict().validate(input).map_err(|error| error.kind());
    assert!(matches!(strict, Ok(()) | Err(Kind::InvalidTagContent | Kind::TooDeep)), "{strict:?}");
}

/// Well-formedness agrees with the `cbor2` crate's, and text with the standard library's.
pub fn validation(input: &[u8]) {
    let (ours, theirs) = (DecodeOptions::new().validate(input), cbor2::validate(input));
    match (&ours, &theirs) {
        (Ok(()), Ok(())) | (Err(_), Err(_)) => {}
        // RFC 8949 counts UTF-8 as validity, but `cbor2` checks it here.
        (Ok(()), Err(_)) => assert_eq!(diag::to_string(input).map_err(|error| error.kind()), Err(Kind::InvalidUtf8)),
        (Err(_), Ok(())) => panic!("{ours:?}"),
    }
    if ours.is_ok() {
        let cut = seeded_by(input).usize(..input.len());
        assert!(DecodeOptions::new().validate(&input[..cut]).unwrap_err().is_incomplete());
    }
    let mut as_text = to_vec(input).unwrap();
    as_text[0] |= 0x20;
    assert_eq!(from_slice::<&str>(&as_text).ok(), std::str::from_utf8(input).ok());
}

/// The canonical form passes the deterministic check, is the same for every spelling, and is the only one that passes.
pub fn canonical(input: &[u8]) {
    let is_valid = DecodeOptions::new().strict().validate(input).is_ok();
    for order in [KeyOrder::Bytewise, KeyOrder::LengthFirst] {
        let deterministic = DecodeOptions::new().strict().deterministic(order);
        match canonicalize(input, order) {
            Ok(form) => {
                assert_eq!(deterministic.validate(&form), Ok(()));
                assert_eq!(deterministic.validate(input).is_ok(), form == input);
                assert_eq!(canonicalize(&respell(input, &mut seeded_by(input)), order), Ok(form));
            }
            // A bignum key and an integer key are distinct until the bignum is shortened.
            Err(error) => assert!(!is_valid || error.kind() == Kind::DuplicateKey, "{error}"),
        }
    }
}

/// However a stream is split, the framer and the reader find the items that the slice has.
pub fn framing(input: &[u8]) {
    let expected: Vec<_> = sequence::<Raw>(input).collect();
    let (mut framer, mut rng, mut rest) = (Framer::new(), seeded_by(input), input);
    let mut found = Vec::new();
    while let Some(piece) = rest.split_off(..rng.usize(1..12).min(rest.len())).filter(|piece| !piece.is_empty()) {
        framer.push(piece);
        while let Ok(Some(item)) = framer.next_item() {
            found.push(item.to_vec());
        }
    }
    assert_eq!(found, expected.iter().flatten().map(Raw::as_bytes).collect::<Vec<_>>());
    match (framer.finish(), expected.last()) {
        // The framer refuses a huge length at its head, before the slice meets a later fault.
        (Err(ours), Some(Err(theirs))) => assert!(ours.kind() == Kind::TooLarge || ours == *theirs, "{ours}, {theirs}"),
        (end, last) => assert!(end.is_ok() && last.is_none_or(Result::is_ok), "{end:?}"),
    }
    let mut reader = input;
    let read = from_reader::<cbor_runtime::RawBuf>(&mut reader).ok();
    assert_eq!(read.as_ref().map(|item| (item.as_raw(), reader)), from_prefix(input).ok());
}

/// Notation with indicators parses back to the same bytes, and what parses is well-formed.
pub fn notation(input: &[u8]) {
    let exact = diag::Options::new().indicators();
    assert_eq!(diag::annotate(input).is_ok(), is_well_formed(input));
    for style in [exact, exact.indented()] {
        let parsed = style.print(input).ok().map(|text| diag::parse(&text).unwrap());
        assert_eq!(parsed.as_deref(), is_well_formed(input).then_some(input));
    }
    if let Ok(Ok(bytes)) = std::str::from_utf8(input).map(diag::parse) {
        assert_eq!(diag::parse(&exact.print(&bytes).unwrap()), Ok(bytes));
    }
}

/// Our JSON is JSON, and JSON comes back from CBOR with its meaning.
pub fn json(input: &[u8]) {
    if let Ok(text) = json::from_cbor(input) {
        assert!(is_well_formed(input) && !text.contains(char::is_control));
        let _: Box<serde_json::value::RawValue> = serde_json::from_str(&text).unwrap();
    }
    if let Ok(text) = std::str::from_utf8(input)
        && let Ok(bytes) = json::to_cbor(text)
    {
        // Notation is a superset of JSON with a parser of its own.
        assert_eq!(diag::parse(text).as_ref(), Ok(&bytes));
        assert_eq!(DecodeOptions::new().strict().validate(&bytes), Ok(()));
        let back = json::from_cbor(&bytes).unwrap();
        // A bignum comes back as a string, and so only the second trip is sure to change nothing.
        assert_eq!(json::from_cbor(&json::to_cbor(&back).unwrap()), Ok(back));
    }
}
