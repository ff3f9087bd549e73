//! `rest` and `flatten`.

use std::collections::{BTreeMap, HashMap};

use cbor_runtime::{Cbor, EncodeErrorKind, Value, cbor, to_vec};
use support::{assert_wire, read, refusal};

#[derive(Cbor, Debug, Default, PartialEq)]
struct Header {
    #[cbor(key = 2)]
    two: u8,
    #[cbor(key = "b")]
    text: Option<u8>,
    #[cbor(rest)]
    rest: BTreeMap<Value, Value>,
}

fn header(keys: impl IntoIterator<Item = Value>) -> Header {
    Header { rest: keys.into_iter().map(|key| (key, Value::Null)).collect(), ..Header::default() }
}

#[test]
fn rest_entries_are_merged_into_key_order() {
    let keys = [cbor!([]), cbor!("c"), cbor!("a"), cbor!(-1), cbor!(1000), cbor!(1)];
    assert_wire(Header { text: Some(1), ..header(keys) }, "a8 01f6 0200 1903e8f6 20f6 6161f6 616201 6163f6 80f6");
    assert_eq!(refusal::<Header>("{2: 0, 7: 0, 7_0: 0}"), "Header: repeated key 7 at byte 5");
}

#[test]
fn a_rest_entry_that_clashes_is_an_error_even_if_the_field_is_absent() {
    for (key, field) in [(cbor!(2), "two (key 2)"), (cbor!("b"), r#"text (key "b")"#)] {
        let error = to_vec(&header([key])).unwrap_err();
        assert_eq!(error.kind(), EncodeErrorKind::DuplicateKey);
        assert_eq!(error.to_string(), format!("Header.{field}: the `rest` field holds this declared key"));
    }
}

#[test]
fn rest_follows_the_other_orders() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(key_order = "length_first")]
    struct ByLength {
        #[cbor(key = 100)]
        own: u8,
        #[cbor(rest)]
        rest: HashMap<i32, u8>,
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(key_order = "declared")]
    struct Declared {
        #[cbor(rest)]
        rest: HashMap<i32, u8>,
        #[cbor(key = 100)]
        own: u8,
    }
    let rest = || HashMap::from([(1000, 1), (-1, 2)]);
    assert_wire(ByLength { own: 0, rest: rest() }, "a3 2002 186400 1903e801");
    assert_wire(Declared { own: 0, rest: rest() }, "a3 186400 1903e801 2002");
    assert!(to_vec(&Declared { own: 0, rest: HashMap::from([(1, 0), (100, 0)]) }).is_err());
    assert_eq!(refusal::<ByLength>(r#"{"x": 0}"#), "ByLength: expected i32, found text at byte 1");
    assert_eq!(refusal::<ByLength>("{5: -1}"), "ByLength[5]: expected u8, found integer -1 at byte 2");
}

#[derive(Cbor, Debug, Default, PartialEq)]
struct Odd {
    #[cbor(key = 3)]
    three: u8,
    #[cbor(key = 1)]
    one: u8,
}

#[derive(Cbor, Debug, Default, PartialEq)]
struct Outer<T> {
    #[cbor(key = 4)]
    four: u8,
    #[cbor(flatten)]
    inner: T,
}

#[test]
fn flattened_fields_are_merged_into_key_order() {
    #[derive(Cbor, Debug, Default, PartialEq)]
    struct Nested {
        #[cbor(flatten)]
        outer: Outer<Odd>,
        #[cbor(flatten)]
        header: Box<Header>,
        #[cbor(key = 0)]
        zero: u8,
    }
    assert_wire(Outer::<Odd>::default(), "a3 0100 0300 0400");
    // The `rest` field of one part gets the keys that no part declares.
    let nested = Nested { header: Box::new(header([cbor!(5)])), ..Nested::default() };
    assert_wire(nested, "a6 0000 0100 0200 0300 0400 05f6");
    let clash = to_vec(&Nested { header: Box::new(header([cbor!(3)])), ..Nested::default() }).unwrap_err();
    assert_eq!(clash.to_string(), "Odd.three (key 3): the `rest` field holds this declared key");
    assert_eq!(refusal::<Outer<Odd>>("{4: 0, 1: 0}"), "Outer.inner.three (key 3): missing from the map at byte 0");
    assert_eq!(refusal::<Outer<Odd>>("{4: 0, 1: 0, 1: 0}"), "Outer.inner.one (key 1): repeated key at byte 5");
}

#[test]
fn flatten_combines_with_declared_order_and_denied_keys() {
    #[derive(Cbor, Debug, Default, PartialEq)]
    #[cbor(key_order = "declared", deny_unknown_keys, tag = 100)]
    struct Closed {
        #[cbor(key = 9)]
        before: u8,
        #[cbor(flatten)]
        odd: Odd,
        #[cbor(key = 0)]
        after: u8,
    }
    assert_wire(Closed::default(), "d864 a4 0900 0100 0300 0000");
    assert_eq!(read("100({0: 0, 3: 0, 9: 0, 1: 0})"), Ok(Closed::default()));
    assert_eq!(refusal::<Closed>("100({1: 0, 2: 0})"), "Closed: unknown key 2 at byte 5");
}
