//! Conversion to and from JSON (section 6).

use cbor_runtime::{DecodeErrorKind as Kind, from_slice, json};
use support::{cbor, to_hex};

#[test]
fn to_json() {
    let cases = [
        ("[-18446744073709551616, 1.5, 1.0, true, null]", "[-18446744073709551616,1.5,1.0,true,null]"),
        ("[NaN, -Infinity, undefined, simple(7)]", "[null,null,null,null]"),
        ("[h'fbff', 22([h'fbff', 21(h'fbff')]), 23({1: h'fbff'})]", r#"["-_8",["+/8=","-_8"],{"1":"FBFF"}]"#),
        ("23([2(h'fbff'), 3(h'fbff')])", r#"["-_8","~-_8"]"#),
        (r#"{_ 32("a"): 1(2), h'00': (_ "b", "c"), [1, "d"]: 0}"#, r#"{"a":2,"AA":"bc","[1, \"d\"]":0}"#),
    ];
    for (notation, expected) in cases {
        assert_eq!(json::from_cbor(cbor(notation)).unwrap(), expected);
    }
}

#[test]
fn keys_that_collide_are_an_error() {
    for notation in [r#"{1: 0, "1": 0}"#, r#"{h'00': 0, "AA": 0}"#, r#"{"a": 0, 32("a"): 0}"#] {
        assert_eq!(json::from_cbor(cbor(notation)).unwrap_err().kind(), Kind::DuplicateKey, "{notation}");
    }
    let error = json::to_cbor("{\"a\": 1,\n \"\\u0061\": 2}").unwrap_err();
    assert!(error.line() == 2 && error.to_string().starts_with(r#"repeated name "a""#), "{error}");
}

#[test]
fn from_json() {
    let cases = [
        (r#" {"b": [1, -1, 1.0, 1e2], "a\"": {}} "#, "a2 6162 84 01 20 f93c00 f95640 626122 a0"),
        ("[18446744073709551616, -18446744073709551616]", "82 c249010000000000000000 3bffffffffffffffff"),
        ("\u{feff}[true, null, \"\\ud800\\udd51\", -0.0]", "84 f5 f6 64f0908591 f98000"),
    ];
    for (text, expected) in cases {
        assert_eq!(to_hex(&json::to_cbor(text).unwrap()), expected.replace(' ', ""));
    }
    for invalid in ["", "[1,]", "01", "1e999", "NaN", "1 2", r#""\ud800""#, "{1: 2}"] {
        assert!(json::to_cbor(invalid).is_err(), "{invalid}");
    }
}

#[test]
fn floats_are_correctly_rounded_both_ways() {
    let parse = |text: &str| from_slice::<f64>(&json::to_cbor(text).unwrap()).unwrap().to_bits();
    // Exactly between 1 and its neighbour, and then a little above.
    let tie = "1.00000000000000011102230246251565404236316680908203125";
    assert_eq!((parse(tie), parse(&format!("{tie}1"))), (0x3ff << 52, (0x3ff << 52) + 1));
    let mut rng = fastrand::Rng::with_seed(6);
    for float in (0..20_000).map(|_| f64::from_bits(rng.u64(..))).filter(|float| float.is_finite()) {
        assert_eq!(parse(&json::from_cbor(&cbor_runtime::to_vec(&float).unwrap()).unwrap()), float.to_bits());
    }
}
