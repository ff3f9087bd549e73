//! Damaged input, and how errors read.

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, DecodeOptions, Value, diag, from_prefix, from_slice, json};
use support::{hex, refusal};

#[test]
fn each_kind_of_damage_has_its_kind_and_offset_in_every_reader() {
    let cases = [
        ("", Kind::Incomplete, 0),
        ("82 01", Kind::Incomplete, 2),
        ("81 1a 0000", Kind::Incomplete, 4),
        ("5f 41", Kind::Incomplete, 2),
        ("81 1c", Kind::ReservedHead, 1),
        ("81 df", Kind::ReservedHead, 1),
        ("3f", Kind::ReservedHead, 0),
        ("81 ff", Kind::UnexpectedBreak, 1),
        ("bf 00 ff", Kind::UnexpectedBreak, 2),
        ("c6 ff", Kind::UnexpectedBreak, 1),
        ("f8 18", Kind::InvalidSimple, 0),
        ("5f 61 00 ff", Kind::InvalidChunk, 1),
        ("7f 7f ff ff", Kind::InvalidChunk, 1),
        ("01 02", Kind::TrailingBytes, 1),
    ];
    for (input, kind, offset) in cases {
        let bytes = hex(input);
        let errors = [
            DecodeOptions::new().validate(&bytes).unwrap_err(),
            DecodeOptions::new().strict().validate(&bytes).unwrap_err(),
            from_slice::<Value>(&bytes).unwrap_err(),
            diag::to_string(&bytes).unwrap_err(),
            diag::annotate(&bytes).unwrap_err().decode_error().clone(),
            json::from_cbor(&bytes).unwrap_err(),
        ];
        for error in errors {
            assert_eq!((error.kind(), error.offset()), (kind, offset), "{input}");
            assert_eq!(error.is_incomplete(), kind == Kind::Incomplete);
        }
    }
}

#[test]
fn a_prefix_leaves_the_rest() {
    assert_eq!(from_prefix::<u8>(&[1, 0xff]), Ok((1, &[0xff][..])));
}

#[derive(Cbor, Debug)]
#[cbor(deny_unknown_keys)]
struct Node {
    #[cbor(key = "a\"\n")]
    children: Vec<Node>,
}

#[test]
fn text_from_the_input_or_the_schema_stays_on_one_short_line() {
    assert_eq!(refusal::<Node>(r#"{"\u001b[2J\n\"": 0}"#), r#"Node: unknown key "\u{1b}[2J\n\"" at byte 1"#);
    assert_eq!(refusal::<Node>("{}"), r#"Node.children (key "a\"\n"): missing from the map at byte 0"#);
    let long = refusal::<Node>(&format!(r#"{{"{}": 0}}"#, "x".repeat(10_000)));
    assert_eq!(long, format!(r#"Node: unknown key "{}"... at byte 1"#, "x".repeat(64)));
}

#[test]
fn a_long_path_shows_its_two_ends() {
    let message = refusal::<Node>(&format!("{}0{}", r#"{"a\"\n": ["#.repeat(100), "]}".repeat(100)));
    assert!(message.starts_with("Node.children[0].children[0]") && message.contains(" ... "), "{message}");
    assert!(message.ends_with("expected map, found integer 0 at byte 600") && message.len() < 300, "{message}");
}
