//! Values that do not come from the wire as they are: defaults, and conversions.

use cbor_runtime::{Cbor, Decode, MaxLen};
use support::{assert_item, read, refusal, unwritable};

#[test]
fn absent_fields_come_from_the_default_of_the_struct() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(default, text_keys)]
    struct Config {
        a: u8,
        b: Option<u8>,
        c: Option<u8>,
        #[cbor(null_as_default)]
        d: String,
        #[cbor(skip)]
        e: u8,
    }
    impl Default for Config {
        fn default() -> Self {
            Self { a: 1, b: Some(2), c: None, d: "x".into(), e: 5 }
        }
    }
    assert_eq!(read(r#"{"d": null}"#), Ok(Config::default()));
    assert_item(Config { b: None, ..Config::default() }, r#"{"a": 1, "b": null, "d": "x"}"#);
}

#[test]
fn null_can_stand_for_the_default() {
    #[derive(Cbor, Debug, PartialEq)]
    struct FromGo(#[cbor(null_as_default)] Vec<u16>, #[cbor(null_as_default, default = seven, tag = 100)] u8);
    fn seven() -> u8 {
        7
    }
    assert_eq!(read("[null, null]"), Ok(FromGo(vec![], 7)));
    assert_item(FromGo(vec![], 7), "[[], 100(7)]");
}

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cbor(try_from = u8, into = u8, tag = 100)]
struct Even(u16);

impl TryFrom<u8> for Even {
    type Error = String;

    fn try_from(number: u8) -> Result<Self, String> {
        if number.is_multiple_of(2) { Ok(Self(number.into())) } else { Err(format!("{number} is\nodd")) }
    }
}

impl From<Even> for u8 {
    fn from(even: Even) -> Self {
        even.0 as Self
    }
}

#[test]
fn a_type_is_read_and_written_as_another() {
    assert_item(Even(4), "100(4)");
    assert_eq!(Even::MAX_LEN, 4);
    assert_eq!(refusal::<Vec<Even>>("[100(3)]"), r"[0]: the conversion failed: 3 is\nodd at byte 3");
}

#[test]
fn a_conversion_may_borrow_and_need_not_clone() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(try_from = &'a str, into = &'a str)]
    struct Word<'a>(&'a [u8], &'a str);
    impl<'a> TryFrom<&'a str> for Word<'a> {
        type Error = &'static str;

        fn try_from(text: &'a str) -> Result<Self, &'static str> {
            if text.contains(' ') { Err("two words") } else { Ok(Self(text.as_bytes(), text)) }
        }
    }
    impl<'a> From<&Word<'a>> for &'a str {
        fn from(word: &Word<'a>) -> Self {
            word.1
        }
    }
    assert_item(Word(b"a", "a"), r#""a""#);
    assert_eq!(refusal::<Word<'_>>(r#""a b""#), "Word: two words at byte 0");
}

#[test]
fn one_direction_can_be_converted_alone() {
    #[derive(Decode)]
    struct Old(u8, u8);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(try_from = Old)]
    struct New {
        #[cbor(key = 1, range = ..100)]
        sum: u16,
    }
    impl From<Old> for New {
        fn from(Old(left, right): Old) -> Self {
            Self { sum: u16::from(left) + u16::from(right) }
        }
    }
    assert_eq!(read("[1, 2]"), Ok(New { sum: 3 }));
    assert!(unwritable(&New { sum: 100 }).starts_with("New.sum (key 1): "));
}
