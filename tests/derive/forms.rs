//! The forms of a field: `each`, `pairs`, `chunks`, `typed_array` and `tag_range`.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use cbor_runtime::{Cbor, Kept, MaxLen, f16, from_slice, to_vec};
use support::{assert_item, assert_wire, cbor, read, refusal, unwritable};

/// A type with none of our traits.
#[derive(Debug, PartialEq)]
struct Pause(Duration);

mod seconds {
    use cbor_runtime::{DecodeError, Decoder, EncodeError, Encoder, Sink, Written};

    use super::{Duration, Pause};

    pub const MAX_LEN: usize = 9;

    pub fn encode<S: Sink>(pause: &Pause, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(&pause.0.as_secs())
    }

    pub fn decode(decoder: &mut Decoder<'_>) -> Result<Pause, DecodeError> {
        decoder.decode().map(Duration::from_secs).map(Pause)
    }
}

#[test]
fn each_holds_for_elements_and_for_the_values_of_a_map() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Each(
        #[cbor(each(tag = 100))] Vec<Option<u8>>,
        #[cbor(each(array))] BTreeMap<i8, [u8; 1]>,
        #[cbor(indefinite, each(each(float = 32)))] [Vec<f32>; 1],
        #[cbor(each(tag = 100))] HashSet<i8>,
    );
    let each = Each(vec![Some(1), None], [(-1, [2]), (0, [3])].into(), [vec![1.0]], [-1, 0].into());
    assert_item(each, "[[100(1), null], {0: [3], -1: [2]}, [_ [1.0_2]], [100(0), 100(-1)]]");

    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    struct Pauses<const N: usize> {
        #[cbor(key = 1, tag = 200, each(with = seconds))]
        all: Option<heapless::Vec<Pause, N>>,
    }
    let pauses = [Pauses::<2> { all: None }, Pauses { all: Some([Pause(Duration::from_secs(3))].into()) }];
    assert_item(pauses, "[{}, {1: 200([3])}]");
    assert_eq!(Pauses::<2>::MAX_LEN, 1 + 1 + 2 + 1 + 2 * 9);
}

#[test]
fn pairs_keep_their_order_and_their_repeats() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Pairs<'a, V>(#[cbor(pairs, indefinite = "unless_empty", each(tag = 100))] Vec<(&'a str, V)>);
    let pairs = [Pairs(vec![]), Pairs(vec![("b", 1), ("a", 2), ("b", 3)])];
    assert_item(pairs, r#"[{}, {_ "b": 100(1), "a": 100(2), "b": 100(3)}]"#);
    assert_eq!(refusal::<Pairs<'_, u8>>(r#"{"a": 1}"#), r#"Pairs["a"]: expected tag 100, found integer 1 at byte 3"#);

    #[derive(Cbor, Debug, PartialEq)]
    struct Streamed(#[cbor(indefinite)] BTreeMap<i8, ()>);
    assert_item(Streamed([(-1, ()), (1, ())].into()), "{_ 1: [], -1: []}");
}

#[test]
fn long_strings_are_cut_into_chunks() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    struct Chunked<'a>(#[cbor(chunks = 2, size = ..=5)] Cow<'a, [u8]>, #[cbor(chunks = 4)] Option<heapless::String<6>>);
    assert_item(Chunked(b"ab".into(), None), "['ab', null]");
    assert_item(Chunked(b"abcde".into(), "abcéd".try_into().ok()), r#"[(_ 'ab', 'cd', 'e'), (_ "abc", "éd")]"#);
}

#[test]
fn typed_arrays_are_little_endian_and_read_in_any_form() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    struct Typed<T>(#[cbor(typed_array, size = ..=2)] Vec<T>);
    assert_wire(Typed(vec![1u8]), "d840 41 01");
    assert_wire(Typed(vec![-2i8]), "d848 41 fe");
    assert_wire(Typed(vec![0x0102u16, 3]), "d845 44 0201 0300");
    assert_wire(Typed(vec![-2i32]), "d84e 44 feffffff");
    assert_wire(Typed(vec![1u64]), "d847 48 0100000000000000");
    assert_wire(Typed(vec![f16::ONE]), "d854 42 003c");
    assert_wire(Typed(vec![1.0f32]), "d855 44 0000803f");
    assert_wire(Typed(vec![1.0f64]), "d856 48 000000000000f03f");
    for form in ["65(h'01020003')", "69((_ h'02', h'', h'0103', h'00'))", "[_ 258, 3]"] {
        assert_eq!(read(form), Ok(Typed(vec![258u16, 3])), "{form}");
    }
    assert_eq!(refusal::<Typed<u16>>("69(h'01')"), "Typed: the typed array ends inside a number at byte 2");
    let wrong = "Typed: expected an array of u16, plain or under tag 65 or 69, found tag 77 at byte 0";
    assert_eq!(refusal::<Typed<u16>>("77(h'')"), wrong);
    assert_eq!(Typed::<f64>::MAX_LEN, 2 + 1 + 16);
}

#[test]
fn a_field_holds_the_tag_of_a_range() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    #[cbor(tag_range = 250..260, array)]
    struct Listed(bool, #[cbor(tag_number)] u16);
    assert_item([Listed(true, 250), Listed(false, 259)], "[250([true]), 259([false])]");
    assert_eq!(Listed::MAX_LEN, 5);
    assert_eq!(refusal::<Listed>("260([true])"), "Listed: expected tag 250 to 259, found tag 260 at byte 0");
    assert_eq!(
        unwritable(&Listed(true, 0)),
        "Listed: the tag number is outside `tag_range`: expected 250 to 259, found 0"
    );

    #[derive(Cbor, Debug, PartialEq)]
    enum Tree {
        #[cbor(tag_range = 121..=127, transparent)]
        Node(#[cbor(tag_number)] u8, Box<Tree>),
        #[cbor(tag_range = 128..=129)]
        Leaf {
            #[cbor(tag_number)]
            kind: u64,
            #[cbor(key = 1)]
            on: bool,
        },
    }
    assert_item(Tree::Node(127, Box::new(Tree::Leaf { kind: 128, on: true })), "127(128({1: true}))");
}

#[test]
fn a_kept_field_writes_what_it_read_until_it_changes() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Signed(Kept<Vec<u16>>, u8);
    let mut signed: Signed = from_slice(cbor("[[_ 1_1], 2_0]")).unwrap();
    assert_eq!(to_vec(&signed).unwrap(), cbor("[[_ 1_1], 2]"));
    signed.0.push(3);
    assert_eq!(to_vec(&signed).unwrap(), cbor("[[1, 3], 2]"));
}
