//! `docs/from-serde.md`, with ciborium as serde's CBOR.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, from_slice, to_vec};
use serde::Serialize;
use support::{assert_wire, cbor, hex, to_hex};

fn theirs(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    to_hex(&bytes)
}

#[derive(Serialize, Cbor, Debug, PartialEq)]
#[cbor(key_order = "declared")]
struct Device {
    #[cbor(key = "name")]
    name: String,
    #[cbor(key = "id", array)]
    id: Vec<u8>,
    #[cbor(key = "room", nullable)]
    room: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cbor(key = "level")]
    level: Option<f64>,
}

#[test]
fn a_struct_with_the_same_bytes() {
    for level in [None, Some(1.5), Some(0.1)] {
        let device = Device { name: "a".into(), id: vec![1], room: None, level };
        let bytes = theirs(&device);
        assert_wire(device, &bytes);
    }
}

#[test]
fn the_three_enum_forms() {
    #[derive(Serialize, Cbor, Debug, PartialEq)]
    enum External {
        #[cbor(value = "Stop")]
        Stop,
        #[cbor(key = "Go")]
        Go(u8, u8),
    }
    #[derive(Serialize, Cbor, Debug, PartialEq)]
    #[serde(tag = "type")]
    #[cbor(discriminator = "type")]
    enum Internal {
        #[cbor(value = "Go", key_order = "declared")]
        Go {
            #[cbor(key = "x")]
            x: u8,
        },
    }
    #[derive(Serialize, Cbor, Debug, PartialEq)]
    #[serde(untagged)]
    enum Untagged {
        Number(u8),
        Name(String),
    }
    let all =
        (External::Stop, External::Go(1, 2), Internal::Go { x: 1 }, Untagged::Number(1), Untagged::Name("a".into()));
    let bytes = theirs(&all);
    assert_wire(all, &bytes);
}

#[test]
fn differences_in_writing() {
    let both = |theirs: String, ours: Result<Vec<u8>, _>| format!("{theirs} {}", to_hex(&ours.unwrap()));
    assert_eq!(both(theirs(&vec![1u8]), to_vec(&vec![1u8])), "8101 4101");
    assert_eq!(both(theirs(&()), to_vec(&())), "f6 80");
    let map = BTreeMap::from([("aa", 0), ("b", 0)]);
    assert_eq!(both(theirs(&map), to_vec(&map)), "a262616100616200 a261620062616100");
    assert_eq!(from_slice(&hex(&theirs(&map))), Ok(map));
}

#[test]
fn what_ciborium_lets_pass_is_refused() {
    let (repeated, tagged, trailing) = (cbor("{1: 1, 1: 2}"), cbor("99(1)"), &[1, 2][..]);
    assert_eq!(ciborium::from_reader::<BTreeMap<u8, u8>, _>(repeated).unwrap()[&1], 2);
    assert_eq!(from_slice::<BTreeMap<u8, u8>>(repeated).unwrap_err().kind(), Kind::DuplicateKey);
    for (input, kind) in [(tagged, Kind::WrongType), (trailing, Kind::TrailingBytes)] {
        assert_eq!(ciborium::from_reader::<u8, _>(input).unwrap(), 1);
        assert_eq!(from_slice::<u8>(input).unwrap_err().kind(), kind);
    }
}
