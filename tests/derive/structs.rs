//! Arrays, transparent types and `validate`.

use cbor_runtime::{Cbor, Decode, DecodeErrorKind as Kind, Encode, to_vec};
use support::{assert_wire, hex, read, refusal};

#[derive(Cbor, Debug, PartialEq)]
#[cbor(array)]
struct Row {
    id: u8,
    #[cbor(skip)]
    cached: u8,
    name: Option<String>,
    #[cbor(optional)]
    first: Option<u8>,
    #[cbor(optional)]
    second: Option<u8>,
}

fn row(first: Option<u8>, second: Option<u8>) -> Row {
    Row { id: 1, cached: 0, name: None, first, second }
}

#[test]
fn trailing_options_are_left_off_an_array() {
    assert_wire(row(None, None), "82 01 f6");
    assert_wire(row(Some(2), None), "83 01 f6 02");
    assert_wire(row(None, Some(3)), "84 01 f6 f6 03");
    assert_eq!(read("[_ 1, undefined, null]"), Ok(row(None, None)));
}

#[test]
fn an_array_of_another_length_is_refused() {
    assert_eq!(refusal::<Row>("[1]"), "Row: expected array of length 2 to 4, found length 1 at byte 0");
    assert_eq!(refusal::<Row>("[_ 1]"), "Row: expected array of length 2 to 4, found another length at byte 0");
    for long in ["[1, null, 2, 3, 4]", "[_ 1, null, 2, 3, 4]"] {
        assert_eq!(read::<Row>(long).unwrap_err().kind(), Kind::WrongLength);
    }
    assert_eq!(refusal::<Row>("[1, 2]"), "Row.name: expected text, found integer 2 at byte 2");
}

#[test]
fn an_optional_element_may_have_a_default() {
    fn seven() -> Option<u8> {
        Some(7)
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct Tail(#[cbor(optional, default)] u8, #[cbor(optional, default = seven)] Option<u8>);
    assert_wire(Tail(0, None), "82 00 f6");
    assert_eq!(read("[]"), Ok(Tail(0, Some(7))));
}

#[test]
fn tuple_and_unit_structs() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Unit;
    #[derive(Cbor, Debug, PartialEq)]
    struct Empty {}
    #[derive(Cbor, Debug, PartialEq)]
    struct Newtype(u8);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    struct Single(u8);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(indefinite)]
    struct Pair(u8, bool);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(transparent)]
    struct Named {
        #[cbor(skip)]
        hits: u8,
        text: String,
    }
    assert_wire(Unit, "80");
    assert_wire(Empty {}, "a0");
    assert_wire(Newtype(5), "05");
    assert_wire(Single(5), "81 05");
    assert_wire(Pair(5, true), "9f 05 f5 ff");
    assert_wire(Named { hits: 0, text: "a".into() }, "6161");
    assert_eq!(refusal::<Newtype>("256"), "Newtype: expected u8, found integer 256 at byte 0");
}

#[test]
fn validate_runs_after_decoding() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(validate = Self::check)]
    struct Span(u8, u8);
    impl Span {
        fn check(&self) -> Result<(), &'static str> {
            if self.0 <= self.1 { Ok(()) } else { Err("it ends before it starts") }
        }
    }
    assert_wire(Span(1, 2), "82 01 02");
    assert_eq!(refusal::<Vec<Span>>("[[1, 2], [2, 1]]"), "[1]: it ends before it starts at byte 4");
    assert_eq!(read::<Span>("[2, 1]").unwrap_err().kind(), Kind::Invalid);
}

#[test]
fn each_direction_can_be_derived_alone() {
    #[derive(Encode)]
    struct Out<'a>(&'a [u16], &'a Row);
    #[derive(Decode, Debug, PartialEq)]
    struct In(Vec<u16>, Row);
    #[derive(Encode, Decode, Debug, PartialEq)]
    struct Both(u8, u8);
    assert_eq!(to_vec(&Out(&[1], &row(None, None))), Ok(hex("82 8101 8201f6")));
    assert_eq!(read("[[1], [1, null]]"), Ok(In(vec![1], row(None, None))));
    assert_wire(Both(1, 2), "82 01 02");
}
