//! Keys, their order, and bad maps.

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, from_slice};
use support::{assert_wire, hex, read, refusal};

#[derive(Cbor, Debug, PartialEq)]
struct Reading<'a> {
    #[cbor(key = 1)]
    device: &'a str,
    #[cbor(key = 2, tag = 1)]
    time: u64,
    #[cbor(key = -1)]
    celsius: f32,
    #[cbor(key = 3)]
    battery: Option<u8>,
}

const READING: Reading<'_> = Reading { device: "t1", time: 1_700_000_000, celsius: 21.5, battery: None };

#[derive(Cbor, Debug, PartialEq)]
struct Small {
    #[cbor(key = 1)]
    one: Option<u8>,
    #[cbor(key = -1)]
    minus_one: Option<u8>,
    #[cbor(key = "né")]
    text: Option<u8>,
}

const NOTHING: Small = Small { one: None, minus_one: None, text: None };

#[test]
fn keys_are_written_in_bytewise_order() {
    assert_wire(READING, "a3 01 627431 02 c1 1a6553f100 20 f94d60");
    assert_wire(Reading { battery: Some(99), ..READING }, "a4 01 627431 02 c1 1a6553f100 03 1863 20 f94d60");
}

#[test]
fn the_three_key_orders() {
    macro_rules! ordered {
        ($name:ident, $order:literal) => {
            #[derive(Cbor, Debug, Default, PartialEq)]
            #[cbor(key_order = $order)]
            struct $name {
                #[cbor(key = "z")]
                text: u8,
                #[cbor(key = -18446744073709551616)]
                least: u8,
                #[cbor(key = -1)]
                negative: u8,
                #[cbor(key = 1000)]
                wide: u8,
            }
        };
    }
    ordered!(Bytewise, "bytewise");
    ordered!(LengthFirst, "length_first");
    ordered!(Declared, "declared");
    assert_wire(Bytewise::default(), "a4 1903e800 2000 3bffffffffffffffff00 617a00");
    assert_wire(LengthFirst::default(), "a4 2000 617a00 1903e800 3bffffffffffffffff00");
    assert_wire(Declared::default(), "a4 617a00 3bffffffffffffffff00 2000 1903e800");
}

#[test]
fn any_order_width_and_length_is_read() {
    assert_eq!(read(r#"{_ -1_3: 21.5_3, 2_0: 1_1(1700000000_3), 1: "t1"_2}"#), Ok(READING));
    assert_eq!(read(r#"{(_ "n", "", "é"): 1}"#), Ok(Small { text: Some(1), ..NOTHING }));
}

#[test]
fn unknown_keys_of_any_type_are_skipped() {
    let unknown =
        r#"{0: [_ {1: 2}], [1]: 1, 1.0: 1, h'01': 1, 2(h'02'): 1, "1": 1, 18446744073709551615: 1, null: 1, "n": 1}"#;
    assert_eq!(read(unknown), Ok(NOTHING));
    // Chunks that split a character are not the text that their bytes would make.
    assert_eq!(from_slice(&hex("a1 7f 626ec3 61a9 ff 01")), Ok(NOTHING));
}

#[test]
fn unknown_keys_can_be_denied() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(deny_unknown_keys, indefinite)]
    struct Closed {
        #[cbor(key = 1)]
        one: u8,
    }
    assert_wire(Closed { one: 2 }, "bf 01 02 ff");
    assert_eq!(refusal::<Closed>("{1: 0, -9: 0}"), "Closed: unknown key -9 at byte 3");
    assert_eq!(refusal::<Closed>(r#"{"a\n": 0}"#), r#"Closed: unknown key "a\n" at byte 1"#);
    assert_eq!(refusal::<Closed>("{[]: 0}"), "Closed: unknown key <array> at byte 1");
}

#[test]
fn a_key_given_twice_is_refused_in_any_width() {
    for twice in ["a2 01 00 01 01", "a2 01 00 18 01 01", "a2 01 f6 01 01"] {
        let error = from_slice::<Small>(&hex(twice)).unwrap_err();
        assert_eq!(error.to_string(), "Small.one (key 1): repeated key at byte 3");
        assert_eq!(error.kind(), Kind::DuplicateKey);
    }
    assert_eq!(refusal::<Small>(r#"{"né": 0, (_ "né"): 0}"#), r#"Small.text (key "né"): repeated key at byte 6"#);
}

#[test]
fn errors_give_the_path_and_what_was_expected_and_found() {
    #[derive(Cbor, Debug)]
    struct Batch<'a> {
        #[cbor(key = 0)]
        readings: Vec<Reading<'a>>,
    }
    let good = r#"{1: "", 2: 1(0), -1: 0}"#;
    let batch = |last: &str| refusal::<Batch<'_>>(&format!("{{0: [{good}, {good}, {good}, {last}]}}"));
    assert_eq!(batch(r#"{2: "noon"}"#), "Batch.readings[3].time (key 2): expected tag 1, found text at byte 29");
    assert_eq!(batch(r#"{1: "", -1: 0}"#), "Batch.readings[3].time (key 2): missing from the map at byte 27");
    assert_eq!(batch("{3: 256}"), "Batch.readings[3].battery (key 3): expected u8, found integer 256 at byte 29");
    assert_eq!(batch(r#"{1: "a\xff"}"#), "Batch.readings[3].device (key 1): text that is not UTF-8 at byte 31");
    assert_eq!(batch("7"), "Batch.readings[3] (key 0): expected map, found integer 7 at byte 27");
}

#[test]
fn damage_is_refused_in_known_and_unknown_entries() {
    let faults = [
        ("1c", Kind::ReservedHead),
        ("ff", Kind::UnexpectedBreak),
        ("f8 18", Kind::InvalidSimple),
        ("3f", Kind::ReservedHead),
    ];
    for (fault, kind) in faults {
        for prefix in ["", "a1", "a1 01", "a1 09", "bf 09"] {
            let error = from_slice::<Small>(&hex(&format!("{prefix} {fault}"))).unwrap_err();
            assert_eq!((error.kind(), error.offset()), (kind, hex(prefix).len()), "{prefix} {fault}");
        }
    }
    assert_eq!(from_slice::<Small>(&hex("a0 00")).unwrap_err().to_string(), "bytes left over after the item at byte 1");
}
