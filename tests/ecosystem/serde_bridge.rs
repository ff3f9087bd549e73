//! `with = cbor_runtime::serde`.

use std::collections::HashMap;

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, from_slice, to_vec};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use support::{assert_wire, read, refusal};

#[derive(Cbor, Debug, PartialEq)]
#[cbor(bound(encode = "T: Serialize", decode = "T: DeserializeOwned"))]
struct Bridged<T>(#[cbor(with = cbor_runtime::serde)] T);

#[derive(Serialize, Deserialize, Debug, PartialEq)]
enum Shape {
    Dot,
    Line(u8),
    Pair(i8, f32),
    Box { w: u128, h: Option<()> },
}

fn shapes() -> Vec<Shape> {
    vec![Shape::Dot, Shape::Line(1), Shape::Pair(-1, 1.5), Shape::Box { w: 1 << 64, h: None }]
}

#[test]
fn serdes_data_model_on_the_wire() {
    let bytes = "84 63446f74 a1644c696e6501 a16450616972 8220f93e00 a163426f78 a2 6168f6 6177c249010000000000000000";
    assert_wire(Bridged(shapes()), bytes);
    assert_wire(Bridged(HashMap::from([(-1, 'a'), (100, 'b')])), "a2 18646162 206161");
    assert_wire(Bridged(std::net::Ipv4Addr::LOCALHOST), "84 187f 00 00 01");
}

#[test]
fn ciborium_reads_what_the_bridge_writes_and_the_reverse() {
    assert_eq!(ciborium::from_reader::<Vec<Shape>, _>(&to_vec(&Bridged(shapes())).unwrap()[..]).unwrap(), shapes());
    let mut theirs = Vec::new();
    ciborium::into_writer(&shapes(), &mut theirs).unwrap();
    assert_eq!(from_slice(&theirs), Ok(Bridged(shapes())));
}

#[test]
fn a_bridged_field_can_borrow_and_be_absent() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Named<'a> {
        #[cbor(key = 1, with = cbor_runtime::serde)]
        name: Option<&'a str>,
    }
    assert_wire(Named { name: Some("a") }, "a1 01 6161");
    assert_wire(Named { name: None }, "a0");
}

#[test]
fn bad_input_is_refused_with_its_place() {
    assert_eq!(read::<Bridged<HashMap<u8, u8>>>("{1: 0, 1: 1}").unwrap_err().kind(), Kind::DuplicateKey);
    assert_eq!(read::<Bridged<(u8,)>>("[1, 2]").unwrap_err().kind(), Kind::WrongLength);
    assert_eq!(read::<Bridged<f32>>("1e300").unwrap_err().kind(), Kind::OutOfRange);
    assert_eq!(read::<Bridged<u8>>("9(1)").unwrap_err().kind(), Kind::WrongType);
    let message = refusal::<Bridged<Vec<Shape>>>(r#"["Dot", "a\nb"]"#);
    assert!(message.contains(r"unknown variant `a\nb`") && message.ends_with("at byte 5"), "{message}");
}

#[test]
fn no_spelling_of_a_repeated_key_is_dropped() {
    #[derive(Cbor, Debug)]
    struct Counts(#[cbor(with = cbor_runtime::serde)] std::collections::BTreeMap<i8, u8>);
    assert!(read::<Counts>("{-1: 0, 3(h'01'): 0}").is_ok() && read::<Counts>("{-1: 0, 3(h''): 0}").is_err());
}

#[test]
fn a_tag_in_a_field_that_serde_buffers_and_ignores_is_passed_over() {
    #[derive(serde::Serialize, serde::Deserialize, Debug, PartialEq)]
    #[serde(tag = "t")]
    enum Marked {
        Empty {},
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct Outer(#[cbor(with = cbor_runtime::serde)] Marked);
    assert_eq!(read(r#"{"x": 100(0), "t": "Empty"}"#), Ok(Outer(Marked::Empty {})));
}
