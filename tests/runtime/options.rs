//! The options for what other libraries write, and the profiles.

use std::collections::BTreeMap;
use std::io::{BufReader, Read};

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, DecodeOptions, Embedded, Profile, Value, from_buf_read, from_slice};
use support::{cbor, hex, read};

#[derive(Cbor, Debug, PartialEq)]
struct Sample {
    #[cbor(key = 1)]
    count: Option<u8>,
    #[cbor(key = 2)]
    ratio: Option<f32>,
    #[cbor(key = 3, nullable)]
    note: Option<bool>,
}

#[test]
fn exact_takes_only_what_the_schema_says() {
    let exact = |notation| {
        DecodeOptions::new().exact().decode::<Sample>(cbor(notation)).map(drop).map_err(|error| error.kind())
    };
    assert_eq!(exact("{_ 3: null, 2: 0.5_3, 1_1: 1_2}"), Ok(()));
    let loose = [
        ("{3: null, 9: 0}", Kind::UnknownKey),
        ("{3: null, 1: 2(h'01')}", Kind::WrongType),
        ("{3: undefined}", Kind::WrongType),
        ("{1: null, 3: null}", Kind::WrongType),
        ("{2: 1, 3: null}", Kind::WrongType),
        ("{2: 0.1, 3: null}", Kind::InexactFloat),
        ("{}", Kind::MissingKey),
    ];
    for (notation, kind) in loose {
        assert_eq!((read::<Sample>(notation).is_ok(), exact(notation)), (true, Err(kind)), "{notation}");
    }
}

#[test]
fn exact_knows_the_keys_of_flattened_types() {
    #[derive(Cbor, Debug)]
    struct Outer {
        #[cbor(key = 0, alias = 8)]
        own: u8,
        #[cbor(flatten)]
        sample: Sample,
    }
    let exact = |notation| DecodeOptions::new().exact().decode::<Outer>(cbor(notation)).is_ok();
    assert_eq!(["{0: 0, 3: true}", "{8: 0, 3: true}", "{0: 0, 3: true, 9: 0}"].map(exact), [true, true, false]);
}

#[test]
fn a_whole_float_can_stand_for_an_integer() {
    let options = DecodeOptions::new().integers_from_floats();
    assert_eq!(options.decode(cbor("[-3.0, 9007199254740992.0, -0.0]")), Ok((-3i8, 1u64 << 53, 0u8)));
    assert_eq!(options.decode(cbor("{1.0: 2.0}")), Ok(Sample { count: Some(2), ratio: None, note: None }));
    for notation in ["0.5", "256.0", "-1.0", "NaN", "Infinity"] {
        assert!(options.decode::<u8>(cbor(notation)).is_err(), "{notation}");
    }
    assert!(read::<u8>("1.0").is_err());
}

#[test]
fn the_budget_for_reading_again_can_be_set() {
    let input = cbor_runtime::to_vec(&Embedded::new(Embedded::new(vec![0u8; 200_000]))).unwrap();
    let within =
        |factor| DecodeOptions::new().max_rereads(factor).decode::<Embedded<Embedded<Vec<u8>>>>(&input).map(drop);
    assert_eq!((within(1).unwrap_err().kind(), within(3)), (Kind::TooComplex, Ok(())));
}

#[test]
fn each_profile_writes_its_form_and_refuses_the_others() {
    let value = BTreeMap::from([("aa", 1.5), ("b", f64::from_bits(0x7ff8_0000_0000_0001))]);
    assert_eq!(Profile::CanonicalNan.to_vec(&value), Ok(hex("a2 6162 f97e00 626161 f93e00")));
    assert!(Profile::DagCbor.to_vec(&value).is_err());
    let keys: Value = read(r#"{"": 0, -1: 0, 1000: 0}"#).unwrap();
    assert_eq!(Profile::Ctap2.to_vec(&keys), Ok(hex("a3 1903e800 2000 6000")));

    let verdicts = |notation| {
        [Profile::CanonicalNan, Profile::DagCbor, Profile::Ctap2]
            .map(|profile| DecodeOptions::new().profile(profile).validate(cbor(notation)).is_ok())
    };
    let cases = [
        (r#"{"a": [1, h'', null]}"#, [true, true, true]),
        ("1.5", [true, false, true]),
        ("1.5_3", [false, true, true]),
        ("NaN_2", [false, false, true]),
        ("{1: 0}", [true, false, true]),
        ("100(0)", [true, false, false]),
        ("[_ ]", [false, false, false]),
        ("1_0", [false, false, false]),
        (r#"{"b": 0, "a": 0}"#, [false, false, false]),
    ];
    assert_eq!(cases.map(|(notation, _)| (notation, verdicts(notation))), cases);
}

#[test]
fn a_buffered_reader_gives_up_one_item_and_no_more() {
    let input = [cbor(r#"[_ "abcdef", {1: 2}]"#), &[7, 8]].concat();
    for capacity in 1..=input.len() {
        let mut reader = BufReader::with_capacity(capacity, &input[..]);
        assert_eq!(from_buf_read::<Value>(&mut reader).ok(), from_slice(&input[..input.len() - 2]).ok());
        let mut rest = Vec::new();
        reader.read_to_end(&mut rest).unwrap();
        assert_eq!(rest, [7, 8], "{capacity}");
    }
    assert!(from_buf_read::<Value>(&input[..5]).is_err());
}
