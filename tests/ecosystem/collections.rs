//! `heapless`, `bytes` and `indexmap`.

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, EncodeErrorKind, Encoder, MaxLen};
use heapless::index_map::FnvIndexMap;
use heapless::index_set::FnvIndexSet;
use heapless::{Deque, LinearMap, String, Vec};
use support::{assert_wire, read, refusal};

#[test]
fn heapless_containers_are_written_as_the_standard_ones() {
    assert_wire(
        (Vec::<u8, 4>::from([1, 2]), Vec::<i8, 4>::from([1]), String::<4>::try_from("a").unwrap()),
        "83 420102 8101 6161",
    );
    assert_wire(LinearMap::<i8, u8, 4>::from_iter([(-1, 0), (2, 0), (1, 0)]), "a3 0100 0200 2000");
    assert_wire(FnvIndexMap::<&str, u8, 4>::from_iter([("aa", 0), ("b", 1)]), "a2 616201 62616100");
    assert_wire(FnvIndexSet::<u8, 2>::from_iter([2, 1]), "82 01 02");
    assert_wire(Deque::<u8, 2>::try_from([2, 1]).unwrap(), "82 02 01");
    assert_eq!(read::<String<2>>(r#"(_ "a", "b")"#).unwrap(), "ab");
}

#[test]
fn a_full_container_is_an_error_of_its_own() {
    let errors = [
        read::<Vec<u8, 1>>("(_ h'01', h'02')").unwrap_err(),
        read::<Vec<i8, 1>>("[1, 2]").unwrap_err(),
        read::<String<1>>(r#""é""#).unwrap_err(),
        read::<Deque<u8, 1>>("[1, 2]").unwrap_err(),
        read::<LinearMap<u8, u8, 1>>("{1: 0, 2: 0}").unwrap_err(),
        read::<FnvIndexMap<u8, u8, 2>>("{1: 0, 2: 0, 3: 0}").unwrap_err(),
        read::<FnvIndexSet<u8, 2>>("[1, 2, 3]").unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [Kind::ContainerFull; 7]);
    assert_eq!(refusal::<String<1>>(r#""ab""#), "content passes the container's capacity of 1 at byte 0");
    assert_eq!(read::<LinearMap<u8, u8, 1>>("{1: 0, 1: 0}").unwrap_err().kind(), Kind::DuplicateKey);
}

#[test]
fn heapless_containers_have_a_greatest_length() {
    assert_eq!([Vec::<u8, 24>::MAX_LEN, Vec::<u16, 2>::MAX_LEN, String::<256>::MAX_LEN], [2 + 24, 1 + 2 * 3, 3 + 256]);
    assert_eq!([Deque::<u8, 2>::MAX_LEN, LinearMap::<u8, bool, 2>::MAX_LEN], [1 + 2 * 2, 1 + 2 * 3]);
}

#[test]
fn a_heapless_map_can_be_a_rest_field_and_a_vector_a_sink() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Header {
        #[cbor(key = 2)]
        known: u8,
        #[cbor(rest)]
        others: LinearMap<u8, bool, 2>,
    }
    assert_wire(Header { known: 0, others: LinearMap::from_iter([(3, true), (1, false)]) }, "a3 01f4 0200 03f5");
    let mut sink = Vec::<u8, 3>::new();
    Encoder::new(&mut sink).encode(&1000).unwrap();
    assert_eq!(Encoder::new(&mut sink).null().unwrap_err().kind(), EncodeErrorKind::BufferFull);
    assert_eq!(sink, [0x19, 0x03, 0xe8]);
}

#[test]
fn bytes_are_byte_strings() {
    assert_wire((bytes::Bytes::from_static(&[1]), bytes::BytesMut::from(&[2u8][..])), "82 4101 4102");
}

#[test]
fn index_collections_keep_their_order() {
    assert_wire(indexmap::IndexMap::<_, _>::from([(2, 0), (1, 0)]), "a2 0200 0100");
    assert_wire(indexmap::IndexSet::<u8>::from([2, 1]), "82 02 01");
    assert!(read::<indexmap::IndexMap<u8, u8>>("{2: 0, 1: 0}").unwrap().into_keys().eq([2, 1]));
    assert_eq!(read::<indexmap::IndexMap<u8, u8>>("{1: 0, 1: 0}").unwrap_err().kind(), Kind::DuplicateKey);
}
