//! The examples of RFC 8949, and the CBOR working group's tests.

use cbor_runtime::{Cbor, DecodeOptions, KeyOrder, Value, diag, from_slice, stream::Scanner, to_vec};
use support::to_hex;

use crate::{Entry, load};

/// Three of the working group's items nest past the default limit.
const DEEP: DecodeOptions = DecodeOptions::new().max_depth(600);

#[test]
#[ignore = "needs the public test data"]
fn appendix_a_decodes_prints_parses_and_encodes() {
    let mut preferred = 0;
    for entry in load("rfc8949_appendix_a", 81) {
        let value: Value = DecodeOptions::new().strict().decode(&entry.bytes).unwrap();
        let expected =
            entry.text("diagnostic").replace("\\u00fc", "ü").replace("\\u6c34", "水").replace("\\ud800\\udd51", "𐅑");
        assert_eq!(diag::to_string(&entry.bytes).unwrap(), expected);
        let parsed = diag::parse(entry.text("diagnostic")).unwrap();
        assert_eq!(from_slice::<Value>(&parsed).as_ref(), Ok(&value));
        // The RFC prints an over-wide float with no indicator.
        assert!(parsed == entry.bytes || value.as_f64().is_some() && !entry.is("preferred"), "{}", entry.name);
        assert_eq!(to_vec(&value).unwrap() == entry.bytes, entry.is("preferred"), "{}", entry.name);
        preferred += usize::from(entry.is("preferred"));
    }
    assert_eq!(preferred, 64);
}

#[test]
#[ignore = "needs the public test data"]
fn appendix_f_is_refused_alone_and_under_an_unknown_key() {
    #[derive(Cbor, Debug)]
    struct Known {
        #[cbor(key = 1)]
        known: u8,
    }
    for entry in load("rfc8949_appendix_f", 94) {
        let nested = [&[0xa2, 0x01, 0x00, 0x02], entry.bytes.as_slice()].concat();
        let errors = [
            DecodeOptions::new().validate(&entry.bytes).unwrap_err(),
            from_slice::<Value>(&entry.bytes).unwrap_err(),
            from_slice::<Known>(&nested).unwrap_err(),
            diag::to_string(&entry.bytes).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(error.is_incomplete(), entry.text("kind") == "too little data", "{}: {error}", entry.name);
        }
        assert!(!matches!(Scanner::new().scan(&entry.bytes), Ok(Some(_))), "{}", entry.name);
    }
}

#[test]
#[ignore = "needs the public test data"]
fn working_group_entries_behave_as_marked() {
    let mut too_deep_by_default = 0;
    for entry in load("cbor_wg", 1546) {
        assert_eq!(DEEP.validate(&entry.bytes).is_ok(), entry.is("well_formed"), "{}", entry.name);
        match DEEP.strict().decode::<Value>(&entry.bytes) {
            Ok(value) => {
                assert!(!entry.is("fail"), "{}", entry.name);
                check_value(&entry, &value);
                check_determinism(&entry);
                too_deep_by_default += usize::from(from_slice::<Value>(&entry.bytes).is_err());
            }
            Err(error) => assert!(entry.is("fail"), "{}: {error}", entry.name),
        }
    }
    assert_eq!(too_deep_by_default, 3);
}

fn canonical(bytes: &[u8]) -> String {
    to_hex(&DEEP.canonicalize(bytes, KeyOrder::Bytewise).unwrap())
}

fn check_value(entry: &Entry, value: &Value) {
    if entry.fields["decoded_hex"].is_null() {
        return;
    }
    let expected = entry.hex("decoded_hex");
    // The source folds a small bignum into an integer, as `canonicalize` does and `Value` does not.
    if !matches!(value.as_tag(), Some((2 | 3, _))) {
        assert_eq!(DEEP.decode::<Value>(&expected).as_ref(), Ok(value), "{}", entry.name);
    }
    assert_eq!(canonical(&entry.bytes), canonical(&expected), "{}", entry.name);
    if entry.is("roundtrip") {
        assert_eq!(to_hex(&to_vec(value).unwrap()), to_hex(&entry.bytes), "{}", entry.name);
    }
}

fn check_determinism(entry: &Entry) {
    let passes = |order| DEEP.deterministic(order).validate(&entry.bytes).is_ok();
    match entry.text("group") {
        "spike/spike" => {
            assert_eq!(passes(KeyOrder::Bytewise), entry.lists("flags", "CDE"), "{}", entry.name);
            assert_eq!(passes(KeyOrder::LengthFirst), entry.lists("flags", "LDE"), "{}", entry.name);
        }
        "cde" => assert_eq!(passes(KeyOrder::Bytewise), entry.is("cde"), "{}", entry.name),
        // This draft gives a NaN payload no deterministic form. We keep it, as the other two sources do.
        "serialization" if entry.name.contains("nan_payload") => assert_eq!(canonical(&entry.bytes), "f97dff"),
        "serialization" => {
            assert_eq!(passes(KeyOrder::Bytewise), entry.is("deterministic"), "{}", entry.name);
            assert_eq!(canonical(&entry.bytes), entry.text("deterministic_hex"), "{}", entry.name);
        }
        _ => {}
    }
}

#[test]
#[ignore = "needs the public test data"]
fn notation_with_indicators_gives_every_item_back() {
    let files =
        [("rfc8949_appendix_a", 81), ("cbor_wg", 1546), ("cose", 306), ("cwt", 9), ("senml", 56), ("ctap2", 55)];
    let exact = diag::Options::new().indicators().max_depth(600);
    for entry in files.into_iter().flat_map(|(file, count)| load(file, count)).filter(|entry| entry.is("well_formed")) {
        for style in [exact, exact.indented()] {
            assert_eq!(exact.parse(&style.print(&entry.bytes).unwrap()).as_ref(), Ok(&entry.bytes), "{}", entry.name);
        }
    }
}

#[test]
#[ignore = "needs the public test data"]
fn the_notation_of_other_authors_parses() {
    let cose = load("cose", 306).into_iter().filter(|entry| entry.is("diagnostic_matches"));
    let entries: Vec<_> = cose.chain(load("cwt", 9)).filter(|entry| !entry.text("diagnostic").is_empty()).collect();
    assert!(entries.len() > 250);
    for entry in entries {
        if entry.text("note").contains("lacks a comma") {
            assert!(diag::parse(entry.text("diagnostic")).unwrap_err().to_string().starts_with("expected `,`"));
            continue;
        }
        let parsed = diag::parse(entry.text("diagnostic")).unwrap_or_else(|error| panic!("{}: {error}", entry.name));
        assert_eq!(from_slice::<Value>(&parsed), from_slice(&entry.bytes), "{}", entry.name);
    }
}
