//! The three tag attributes.

use cbor_runtime::tags::{self, SelfDescribed};
use cbor_runtime::{Cbor, DecodeErrorKind as Kind, Raw, Value, assert_unique_tags};
use support::{assert_wire, read, refusal};

#[derive(Cbor, Debug, PartialEq)]
#[cbor(accept_tag = tags::CWT, optional_tag = 18, array)]
struct Token(u8);

#[derive(Cbor, Debug, PartialEq)]
#[cbor(tag = 1000, tag = Self::INNER)]
struct Stacked<'a> {
    #[cbor(key = 1, tag = 100, tag = tags::URI)]
    uri: &'a str,
}

impl Stacked<'_> {
    const INNER: u64 = 1 << 32;
}

#[derive(cbor_runtime::Decode)]
#[cbor(tag = 17)]
struct OnlyRead;

assert_unique_tags!(Token, Stacked<'_>, OnlyRead, tags::Uri);

#[test]
fn optional_and_accepted_tags() {
    assert_wire(Token(1), "d2 81 01");
    for spelling in ["[1]", "18([1])", "61([1])", "61_3(18_0([1]))"] {
        assert_eq!(read(spelling), Ok(Token(1)));
    }
    assert_eq!(refusal::<Token>("18(61([1]))"), "Token: expected array, found tag 61 at byte 1");
}

#[test]
fn tags_stack_outermost_first() {
    assert_wire(Stacked { uri: "a" }, "d903e8 db0000000100000000 a1 01 d864 d820 6161");
    assert_eq!(refusal::<Stacked<'_>>("1001({})"), "Stacked: expected tag 1000, found tag 1001 at byte 0");
    assert_eq!(read::<Stacked<'_>>("1000({})").unwrap_err().kind(), Kind::WrongTag);
}

#[test]
fn only_the_outermost_self_described_tag_is_passed_over() {
    assert_eq!(read("55799(18([1]))"), Ok(Token(1)));
    assert_eq!(read("55799(1)"), Ok(SelfDescribed::new(1)));
    assert_eq!(read("55799(1)"), Ok(Value::tag(55799, 1)));
    assert_eq!(read::<Raw<'_>>("55799(1)").unwrap().as_bytes().len(), 4);
    assert_eq!(refusal::<Vec<u16>>("[55799(1)]"), "[0]: expected u16, found tag 55799 at byte 1");
    assert_eq!(refusal::<u8>("1(1)"), "expected u8, found tag 1 at byte 0");
}
