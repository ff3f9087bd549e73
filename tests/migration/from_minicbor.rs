//! `docs/from-minicbor.md`.

use std::collections::BTreeMap;
use std::fmt::Debug;

use cbor_runtime::{Cbor, Decode, DecodeErrorKind as Kind, Encode, from_slice, to_vec};
use support::{assert_wire, cbor, to_hex};

fn theirs(value: &impl minicbor::Encode<()>) -> String {
    to_hex(&minicbor::to_vec(value).unwrap())
}

#[track_caller]
fn assert_same<T: minicbor::Encode<()> + Encode + Decode<'static> + PartialEq + Debug>(value: T) {
    let bytes = theirs(&value);
    assert_wire(value, &bytes);
}

#[derive(Cbor, minicbor::Encode, minicbor::Decode, Debug, PartialEq)]
struct Plain(#[n(0)] u8, #[n(1)] u8);

#[test]
fn maps_arrays_tags_and_bytes() {
    #[derive(minicbor::Encode)]
    #[cbor(map, tag(100))]
    struct OldMap {
        #[cbor(n(0), tag(1))]
        time: u64,
        #[n(1)]
        name: Option<u8>,
        #[cbor(n(2), with = "minicbor::bytes")]
        bytes: Vec<u8>,
        #[n(3)]
        list: Vec<u8>,
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(tag = 100)]
    struct NewMap {
        #[cbor(key = 0, tag = 1)]
        time: u64,
        #[cbor(key = 1)]
        name: Option<u8>,
        #[cbor(key = 2)]
        bytes: Vec<u8>,
        #[cbor(key = 3, array)]
        list: Vec<u8>,
    }
    let old = OldMap { time: 5, name: None, bytes: vec![1], list: vec![2] };
    assert_wire(NewMap { time: 5, name: None, bytes: vec![1], list: vec![2] }, &theirs(&old));
    assert_same(Plain(1, 2));
    assert_same((-500, "a", Some(true), None::<u8>, (), vec![1u16]));
}

#[test]
fn gaps_and_trailing_options_in_an_array() {
    #[derive(minicbor::Encode)]
    struct Old(#[n(0)] u8, #[n(2)] u8, #[n(3)] Option<u8>);
    #[derive(Cbor, Debug, PartialEq)]
    struct New(u8, Option<()>, u8, #[cbor(optional)] Option<u8>);
    assert_wire(New(1, None, 2, None), &theirs(&Old(1, 2, None)));
    assert_wire(New(1, None, 2, Some(3)), &theirs(&Old(1, 2, Some(3))));
}

#[test]
fn enums() {
    #[derive(minicbor::Encode)]
    enum Nested {
        #[n(0)]
        Stop,
        #[n(1)]
        Go(#[n(0)] u8, #[n(1)] u8),
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    enum NewNested {
        #[cbor(key = 0)]
        Stop(()),
        #[cbor(key = 1)]
        Go((u8, u8)),
    }
    assert_wire(NewNested::Stop(()), &theirs(&Nested::Stop));
    assert_wire(NewNested::Go((2, 3)), &theirs(&Nested::Go(2, 3)));

    #[derive(minicbor::Encode)]
    #[cbor(flat)]
    enum Flat {
        #[n(1)]
        Go(#[n(0)] u8, #[n(1)] u8),
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    enum NewFlat {
        #[cbor(key = 1)]
        Go(u8, u8),
    }
    assert_wire(NewFlat::Go(2, 3), &theirs(&Flat::Go(2, 3)));

    #[derive(minicbor::Encode)]
    #[cbor(index_only)]
    enum Index {
        #[n(7)]
        Seven,
    }
    #[derive(Cbor, Debug, PartialEq)]
    enum NewIndex {
        Seven = 7,
    }
    assert_wire(NewIndex::Seven, &theirs(&Index::Seven));
}

#[test]
fn one_field_tuples() {
    #[derive(minicbor::Encode)]
    struct Old(#[n(0)] u8);
    #[derive(minicbor::Encode)]
    #[cbor(transparent)]
    struct OldTransparent(#[n(0)] u8);
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    struct New(u8);
    #[derive(Cbor, Debug, PartialEq)]
    struct NewTransparent(u8);
    assert_wire((New(1), NewTransparent(1)), &theirs(&(Old(1), OldTransparent(1))));
}

#[test]
fn floats_are_shortened_unless_the_width_is_fixed() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Fixed(#[cbor(float = 32)] f32);
    assert_eq!((&*theirs(&1.5f32), &*to_hex(&to_vec(&1.5f32).unwrap())), ("fa3fc00000", "f93e00"));
    assert_wire(Fixed(1.5), &theirs(&1.5f32));
}

#[test]
fn other_differences_in_writing() {
    let map = BTreeMap::from([(-1, 0), (1, 0)]);
    assert_eq!((&*theirs(&map), &*to_hex(&to_vec(&map).unwrap())), ("a220000100", "a201002000"));
    assert_eq!((&*theirs(&'a'), &*to_hex(&to_vec(&'a').unwrap())), ("1861", "6161"));
    assert_eq!(theirs(&std::net::Ipv4Addr::LOCALHOST), "447f000001");
}

#[test]
fn a_tagged_none_is_read_and_a_duration_differs() {
    #[derive(minicbor::Encode)]
    struct Old(#[cbor(n(0), tag(1))] Option<u8>, #[n(1)] u8);
    #[derive(Cbor, Debug, PartialEq)]
    struct New(#[cbor(tag = 1)] Option<u8>, u8);
    assert_eq!(theirs(&Old(None, 2)), "82c1f602");
    assert_eq!(from_slice(&minicbor::to_vec(Old(None, 2)).unwrap()), Ok(New(None, 2)));
    assert_wire(New(None, 2), "82 f6 02");
    assert_eq!(theirs(&std::time::Duration::new(1, 2)), "820102");
}

#[test]
fn what_minicbor_lets_pass_is_refused() {
    #[derive(minicbor::Decode)]
    #[cbor(map)]
    struct Old(#[n(1)] u8);
    #[derive(Cbor, Debug)]
    struct New {
        #[cbor(key = 1)]
        field: u8,
    }
    let (repeated, longer, trailing) = (cbor("{1: 1, 1: 2}"), cbor("[1, 2, 3]"), &[1, 2]);
    assert_eq!(minicbor::decode::<Old>(repeated).unwrap().0, 2);
    assert_eq!(from_slice::<New>(repeated).unwrap_err().kind(), Kind::DuplicateKey);
    assert_eq!(minicbor::decode::<Plain>(longer).unwrap(), Plain(1, 2));
    assert_eq!(from_slice::<Plain>(longer).unwrap_err().kind(), Kind::WrongLength);
    assert_eq!(minicbor::decode::<u8>(trailing).unwrap(), 1);
    assert_eq!(from_slice::<u8>(trailing).unwrap_err().kind(), Kind::TrailingBytes);
}
