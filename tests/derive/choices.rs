//! `try_in_order`, and what is said when no variant fits.

use cbor_runtime::{Cbor, DecodeErrorKind, DecodeOptions, Embedded, Encode};
use support::{assert_item, cbor, read, refusal};

#[derive(Cbor, Debug, PartialEq)]
#[cbor(try_in_order)]
enum Content {
    Flags(Embedded<(bool, bool)>),
    Counts(Embedded<(u8, u8)>),
    Pair(u8, u8),
    Triple(u8, u8, u8),
    Number(u32),
}

#[test]
fn the_variant_that_got_furthest_is_blamed() {
    let cases = [
        ("<<[1, true]>>", "Content::Counts[1]: expected u8, found true at byte 3"),
        ("[1, 2, true]", "Content::Triple.2: expected u8, found true at byte 3"),
        ("[_ 1, 2, true]", "Content::Triple.2: expected u8, found true at byte 3"),
        ("2(h'0100000000')", "Content::Number: expected u32, found a bignum that is out of range at byte 0"),
    ];
    assert_eq!(cases.map(|(input, _)| refusal::<Content>(input)), cases.map(|(_, message)| message));
}

#[test]
fn damage_inside_a_byte_string_does_not_end_the_search() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(try_in_order)]
    enum Blob {
        Item(Embedded<Vec<u16>>),
        Bytes(Vec<u8>),
    }
    assert_eq!(
        read("[h'82', h'1c', h'']"),
        Ok([Blob::Bytes(vec![0x82]), Blob::Bytes(vec![0x1c]), Blob::Bytes(vec![])])
    );
}

#[test]
fn a_failed_attempt_does_not_call_off_the_strict_check() {
    #[derive(Cbor, Debug)]
    struct Skipping {}
    let refused = DecodeOptions::new().strict().decode::<(Content, Skipping)>(cbor("[5, {1: 1, 1: 1}]"));
    assert_eq!(refused.unwrap_err().kind(), DecodeErrorKind::DuplicateKey);
}

#[test]
fn a_keyed_variant_names_the_count_of_entries() {
    #[derive(Cbor, Debug)]
    enum Keyed {
        #[cbor(key = 1)]
        One(u8),
    }
    assert_eq!(
        ["{1: 0, 2: 0}", "{_ 1: 0, 2: 0}"].map(refusal::<Keyed>),
        [
            "Keyed: expected {1: ...}, found a map of 2 entries, where it must have one at byte 0",
            "Keyed: expected {1: ...}, found a map of more than one entry or none, where it must have one at byte 0"
        ]
    );
}

#[test]
fn a_path_has_each_key_at_its_own_step() {
    #[derive(Cbor, Debug)]
    #[cbor(discriminator = 0)]
    enum Marked {
        #[cbor(value = 2)]
        Two,
    }
    #[derive(Cbor, Debug)]
    struct Outer {
        #[cbor(key = 4)]
        marked: Option<Marked>,
        #[cbor(key = 5, optional_tag = 1)]
        time: Option<u8>,
        #[cbor(key = 6)]
        by_id: Option<std::collections::BTreeMap<u8, bool>>,
    }
    let cases = [
        ("{4: 1}", "Outer.marked (key 4): expected a map marked 2, found integer 1 at byte 2"),
        ("{5: 0(1)}", "Outer.time (key 5): expected u8 or tag 1, found tag 0 at byte 2"),
        ("{6: {3: 4}}", "Outer.by_id (key 6)[3]: expected bool, found integer 4 at byte 4"),
    ];
    assert_eq!(cases.map(|(input, _)| refusal::<Outer>(input)), cases.map(|(_, message)| message));
}

#[test]
fn a_custom_function_agrees_with_its_partner_on_none() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(bound(decode = "T: cbor_runtime::Decode<'de>"))]
    struct Custom<T> {
        #[cbor(key = 1, decode_with = cbor_runtime::Decoder::decode)]
        hidden: T,
        #[cbor(key = 2, encode_with = Encode::encode, decode_with = cbor_runtime::Decoder::decode)]
        twice: Option<Option<u8>>,
    }
    assert_item(Custom { hidden: None::<u8>, twice: Some(None) }, "{1: null, 2: null}");
}
