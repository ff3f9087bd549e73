//! Items that stay encoded, and items inside byte strings.

use std::collections::BTreeMap;

use cbor_runtime::{
    Cbor, DecodeErrorKind as Kind, DecodeOptions, Embedded, EmbeddedRef, KeyOrder, Protected, ProtectedRef, Raw,
    RawBuf, to_vec,
};
use support::{assert_wire, cbor, read, refusal};

#[derive(Cbor, Clone, Debug, Default, PartialEq)]
struct Header {
    #[cbor(key = 1)]
    algorithm: Option<i8>,
}

#[test]
fn raw_items_are_written_back_untouched() {
    let loose = cbor(r#"[55799({_ 1_2: (_ "a"), 1: 1.5_3}), undefined]"#);
    let (raw, owned): (Raw, RawBuf) = cbor_runtime::from_slice(loose).unwrap();
    assert_eq!((raw.as_bytes(), owned.as_bytes()), (&loose[1..loose.len() - 1], &[0xf7][..]));
    assert_eq!(to_vec(&(raw, owned)).unwrap(), loose);
    assert_eq!(Raw::new(cbor("55799(1)")).unwrap().as_bytes(), [0xd9, 0xd9, 0xf7, 0x01]);
}

#[test]
fn a_raw_item_is_one_well_formed_item() {
    let kind = |bytes: &[u8]| RawBuf::new(bytes.to_vec()).unwrap_err().kind();
    assert_eq!(
        [kind(&[]), kind(&[1, 2]), kind(&[0xff])],
        [Kind::Incomplete, Kind::TrailingBytes, Kind::UnexpectedBreak]
    );
}

#[test]
fn new_embedded_items() {
    let header = Header { algorithm: Some(-7) };
    assert_wire(Embedded::new(header.clone()), "43 a10126");
    assert_wire(EmbeddedRef::new(EmbeddedRef::new("a")), "43 42 6161");
    assert_wire((Protected::new(header.clone()), ProtectedRef::new(header)), "82 43a10126 43a10126");
    assert_wire((Protected::new(Header::default()), Embedded::new(Header::default())), "82 40 41a0");
    assert_wire(Embedded::new([0u8; 23]), &format!("5818 57{}", "00".repeat(23)));
}

#[test]
fn embedded_items_keep_their_bytes_until_changed() {
    let notation = "<<{_ 9: 0, 1_0: -7_1}>>";
    let (mut owned, borrowed) = (read::<Embedded<Header>>(notation).unwrap(), read::<EmbeddedRef<Header>>(notation));
    assert_eq!((owned.algorithm, owned.source()), (Some(-7), Some(&cbor(notation)[1..])));
    assert_eq!([to_vec(&owned).unwrap(), to_vec(&borrowed.unwrap()).unwrap()], [cbor(notation); 2]);
    owned.make_mut().algorithm = Some(1);
    assert_eq!(to_vec(&owned).unwrap(), cbor("<<{1: 1}>>"));
    assert_eq!(to_vec(&read::<Protected<Header>>("h'a0'").unwrap()).unwrap(), [0x41, 0xa0]);
}

#[test]
fn an_embedded_item_may_come_in_chunks() {
    assert_eq!(read::<Embedded<Header>>("(_ h'a1', h'0126')").unwrap().algorithm, Some(-7));
    assert_eq!(read::<EmbeddedRef<Header>>("(_ h'a0')").unwrap_err().kind(), Kind::CannotBorrow);
}

#[test]
fn the_string_holds_exactly_one_item() {
    assert_eq!(refusal::<Embedded<u8>>("<<1, 2>>"), "bytes left over after the item at byte 2");
    assert_eq!(refusal::<(u8, Embedded<u8>)>(r#"[0, <<"">>]"#), "[1]: expected u8, found text at byte 3");
    for cut in ["h''", "h'18'"] {
        let error = read::<Embedded<u8>>(cut).unwrap_err();
        assert!(!error.is_incomplete() && error.to_string().starts_with("the embedded item is cut short"));
    }
}

#[test]
fn options_apply_inside() {
    let deterministic = DecodeOptions::new().deterministic(KeyOrder::Bytewise);
    assert_eq!(deterministic.decode::<Embedded<u8>>(cbor("<<1_0>>")).unwrap_err().kind(), Kind::NotDeterministic);
    let repeated = cbor("<<{9: 0, 9: 0}>>");
    assert_eq!(
        DecodeOptions::new().strict().decode::<Protected<Header>>(repeated).unwrap_err().kind(),
        Kind::DuplicateKey
    );
    let nested = |levels| DecodeOptions::new().max_depth(levels).decode::<Embedded<BTreeMap<u8, u8>>>(cbor("<<{}>>"));
    assert_eq!((nested(2).is_ok(), nested(1).unwrap_err().kind()), (true, Kind::TooDeep));
}
