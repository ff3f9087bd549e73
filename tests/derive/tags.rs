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

#[test]
fn no_null_is_written_under_a_tag_that_cannot_hold_it() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Unknown(Option<u32>);
    #[derive(Cbor, Debug, PartialEq)]
    struct Seen(#[cbor(tag = 1)] Unknown, #[cbor(tag = 100)] Unknown, #[cbor(tag = 1)] Option<u32>);
    assert_wire(Seen(Unknown(None), Unknown(None), None), "83 f6 d864f6 f6");
    assert_eq!(read("[1(null), 100(null), 1(null)]"), Ok(Seen(Unknown(None), Unknown(None), None)));

    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(tag = 1)]
    struct Stamp(Unknown);
    let rule = "this tag cannot hold null; put the `Option` around the tagged type";
    assert_eq!(support::unwritable(&Stamp(Unknown(None))), format!("Stamp: {rule}"));
    assert_eq!(support::unwritable(&tags::Tagged::<1, _>(None::<u8>)), rule);
}

#[test]
fn a_tag_that_the_type_writes_itself_stands_once() {
    #[derive(Cbor, cbor_runtime::MaxLen, Debug, PartialEq)]
    struct Peer(#[cbor(tag = 52)] std::net::Ipv4Addr);
    assert_wire(Peer([10, 0, 0, 1].into()), "d834 44 0a000001");
    assert_eq!(read("52(52(h'0a000001'))"), Ok(Peer([10, 0, 0, 1].into())));
    assert_eq!(<Peer as cbor_runtime::MaxLen>::MAX_LEN, 7);
}

#[test]
fn an_accepted_tag_stays_on_what_other_keeps() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(tag = 200, accept_tag = 61)]
    enum Token {
        Known(bool),
        #[cbor(other)]
        Other(cbor_runtime::Value),
    }
    assert_eq!(read("200(61(true))"), Ok(Token::Known(true)));
    assert_wire(Token::Other(cbor_runtime::Value::tag(61, 0)), "d8c8 d83d 00");
}
