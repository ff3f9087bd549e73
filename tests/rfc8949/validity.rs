//! Well-formedness, validity and deterministic encoding.

use cbor_runtime::{DecodeErrorKind as Kind, DecodeOptions, KeyOrder, canonicalize};
use support::{cbor, hex, to_hex};

const STRICT: DecodeOptions = DecodeOptions::new().strict();

#[test]
fn each_rule_of_determinism_is_named_and_mended() {
    let cases = [
        ("1801", "the head is longer than it must be at byte 0", "01"),
        ("d80100", "the head is longer than it must be at byte 0", "c100"),
        ("815800", "the head is longer than it must be at byte 1", "8140"),
        ("9fff", "the length is indefinite at byte 0", "80"),
        ("7f61616162ff", "the length is indefinite at byte 0", "626162"),
        ("a202000100", "the key is out of bytewise order at byte 3", "a201000200"),
        ("fa3fc00000", "a shorter float has the same value at byte 0", "f93e00"),
        ("fb7ff8000000000000", "a shorter float has the same value at byte 0", "f97e00"),
        ("c24101", "the bignum fits an integer at byte 0", "01"),
        ("c340", "the bignum fits an integer at byte 0", "20"),
        ("c24a00010000000000000000", "the bignum has a leading zero at byte 0", "c249010000000000000000"),
    ];
    let deterministic = DecodeOptions::new().deterministic(KeyOrder::Bytewise);
    for (loose, rule, mended) in cases {
        assert_eq!(STRICT.validate(&hex(loose)), Ok(()));
        assert_eq!(deterministic.validate(&hex(loose)).unwrap_err().to_string(), format!("not deterministic: {rule}"));
        assert_eq!(to_hex(&canonicalize(&hex(loose), KeyOrder::Bytewise).unwrap()), mended);
        assert_eq!(deterministic.validate(&hex(mended)), Ok(()));
    }
    assert_eq!(deterministic.validate(&hex("f90000")), Ok(()));
    assert_eq!(deterministic.validate(&hex("a201000100")).unwrap_err().kind(), Kind::DuplicateKey);
}

#[test]
fn the_two_key_orders_of_section_4_2() {
    let bytewise = cbor(r#"{10: 0, 100: 0, -1: 0, "z": 0, "aa": 0, [100]: 0, [-1]: 0, false: 0}"#);
    let length_first = cbor(r#"{10: 0, -1: 0, false: 0, 100: 0, "z": 0, [-1]: 0, "aa": 0, [100]: 0}"#);
    for (order, own, other) in
        [(KeyOrder::Bytewise, bytewise, length_first), (KeyOrder::LengthFirst, length_first, bytewise)]
    {
        let options = DecodeOptions::new().deterministic(order);
        assert_eq!(
            (options.validate(own), options.validate(other).unwrap_err().kind()),
            (Ok(()), Kind::NotDeterministic)
        );
        assert_eq!(canonicalize(other, order).unwrap(), own);
    }
}

#[test]
fn keys_that_become_equal_cannot_be_canonicalized() {
    assert_eq!(canonicalize(cbor("{1: 0, 2(h'01'): 0}"), KeyOrder::Bytewise).unwrap_err().kind(), Kind::DuplicateKey);
}

#[test]
fn strict_looks_into_what_a_type_skips() {
    #[derive(cbor_runtime::Decode, Debug)]
    struct Empty {}
    let cases = [
        ("{9: 0, 9: 0}", Kind::DuplicateKey),
        ("{9: [{{1: 0, 1_0: 0}: 0}]}", Kind::DuplicateKey),
        (r#"{9: "\xff"}"#, Kind::InvalidUtf8),
        (r#"{9: (_ "\xc3", "\xbc")}"#, Kind::InvalidUtf8),
        ("{9: 0(1)}", Kind::InvalidTagContent),
    ];
    for (notation, kind) in cases {
        assert!(DecodeOptions::new().decode::<Empty>(cbor(notation)).is_ok(), "{notation}");
        assert_eq!(STRICT.decode::<Empty>(cbor(notation)).unwrap_err().kind(), kind, "{notation}");
    }
}

#[test]
fn strict_checks_the_content_of_standard_tags() {
    let valid = [
        r#"0((_ "2013-03-21", "T20:04:00Z"))"#,
        "[1(-1), 1(1.5), 2(h''), 3((_ h'00'))]",
        "[4([-2, 1]), 5([_ 1, 3(h'01')])]",
        "[21(1), 22([]), 23({}), 24(<<[1]>>), 55799(null), 1000(0)]",
        r#"[32("a:b"), 33("-_8"), 34("+/8="), 35("("), 36("")]"#,
    ];
    for notation in valid {
        assert_eq!(STRICT.validate(cbor(notation)), Ok(()), "{notation}");
    }
    let invalid = r#"0("today");1("1");1(2(h'01'));2(1);3("");4([1]);4([1, 2, 3]);4([1.0, 1]);5([2(h'01'), 1]);5([1, 1.5]);
        4({});24(1);24(h'');24(h'0101');24(h'ff');32("a b");33("-_8=");34("+/8");35(h'');36(0);65535(0);4294967295(0)"#;
    for notation in invalid.split(';') {
        assert_eq!(DecodeOptions::new().validate(cbor(notation)), Ok(()));
        let error = STRICT.validate(cbor(notation)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (Kind::InvalidTagContent, 0), "{notation}");
    }
}
