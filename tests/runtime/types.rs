//! The standard library's types on the wire.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use cbor_runtime::{DecodeErrorKind as Kind, from_prefix, from_slice, to_vec};
use support::{assert_wire, hex, read, refusal};

#[test]
fn integers_take_the_shortest_head() {
    let edges: [(u64, &str); 10] = [
        (0, "00"),
        (23, "17"),
        (24, "1818"),
        (255, "18ff"),
        (256, "190100"),
        (65_535, "19ffff"),
        (65_536, "1a00010000"),
        (0xffff_ffff, "1affffffff"),
        (0x1_0000_0000, "1b0000000100000000"),
        (u64::MAX, "1bffffffffffffffff"),
    ];
    macro_rules! where_it_fits {
        ($value:expr, $bytes:expr; $($integer:ty)*) => {$(
            // In a long array, and with input after it, an integer takes other paths.
            let many = format!("8c{}", $bytes.repeat(12));
            if let Ok(value) = <$integer>::try_from($value) {
                assert_wire(value, $bytes);
                assert_eq!(from_slice::<VecDeque<$integer>>(&hex(&many)).unwrap(), [value; 12]);
            } else {
                assert_eq!(from_slice::<$integer>(&hex($bytes)).unwrap_err().kind(), Kind::OutOfRange);
                assert_eq!(from_slice::<VecDeque<$integer>>(&hex(&many)).unwrap_err().kind(), Kind::OutOfRange);
            }
        )*};
    }
    for (argument, positive) in edges {
        let negative = format!("{:x}{}", hex(positive)[0] | 0x20, &positive[2..]);
        for (value, bytes) in [(i128::from(argument), positive), (-1 - i128::from(argument), &negative)] {
            where_it_fits!(value, bytes; u8 u16 u32 u64 u128 usize i8 i16 i32 i64 isize);
            assert_wire(value, bytes);
        }
    }
    assert_wire((i8::MIN, i16::MIN, i32::MIN, i64::MIN), "84 387f 397fff 3a7fffffff 3b7fffffffffffffff");
    assert_eq!(refusal::<i8>("128"), "expected i8, found integer 128 at byte 0");
    assert_eq!(refusal::<i8>("-129"), "expected i8, found integer -129 at byte 0");
}

#[test]
fn integers_past_64_bits_are_bignums() {
    assert_wire(1u128 << 64, "c2 49 010000000000000000");
    assert_wire(-1 - (1i128 << 64), "c3 49 010000000000000000");
    assert_wire(u128::MAX, "c2 50 ffffffffffffffffffffffffffffffff");
    assert_wire(i128::MIN, "c3 50 7fffffffffffffffffffffffffffffff");
}

#[test]
fn any_width_and_any_bignum_that_fits_is_read() {
    for spelling in ["7_0", "7_1", "7_2", "7_3", "2(h'07')", "2_1((_ h'00', h'', h'07'))"] {
        assert_eq!((read(spelling), read(spelling), read(spelling)), (Ok(7u8), Ok(7i64), Ok(7u128)));
    }
    assert_eq!(read("2(h'0000000000000000000000000000000000000000 ff')"), Ok(255u8));
    assert_eq!((read("2(h'')"), read("3(h'')")), (Ok(0u8), Ok(-1i8)));
    assert_eq!(read::<u8>("3(h'')").unwrap_err().kind(), Kind::OutOfRange);
    assert_eq!(read::<u64>("2(h'01 0000000000000000')").unwrap_err().kind(), Kind::OutOfRange);
    assert_eq!(read::<i128>("2(h'80000000000000000000000000000000')").unwrap_err().kind(), Kind::OutOfRange);
    assert_eq!(read::<u128>("2(h'01 00000000000000000000000000000000')").unwrap_err().kind(), Kind::OutOfRange);
    assert_eq!(refusal::<u8>("2(1)"), "invalid tag content at byte 1");
    assert_eq!(refusal::<u8>("1.0"), "expected u8, found float at byte 0");
}

#[test]
fn non_zero_integers() {
    assert_wire((NonZero::<u8>::MAX, NonZero::<i16>::MIN), "82 18ff 397fff");
    assert_eq!(refusal::<NonZero<u32>>("0"), "expected non-zero u32, found integer 0 at byte 0");
}

#[test]
fn text() {
    assert_wire("", "60");
    assert_wire("水".to_owned(), "63 e6b0b4");
    assert_wire((Cow::from("a"), Box::<str>::from("b"), 'ü'), "83 6161 6162 62c3bc");
    assert_eq!(read(r#"(_ "a", "", "bc")"#), Ok("abc".to_owned()));
    assert_eq!(read(r#"(_ "", "ü")"#), Ok('ü'));
    assert!(matches!(read::<Cow<str>>(r#""a""#), Ok(Cow::Borrowed("a"))));
    assert!(matches!(read::<Cow<str>>(r#"(_ "a")"#), Ok(Cow::Owned(text)) if text == "a"));
    assert_eq!(read::<&str>(r#"(_ "a")"#).unwrap_err().kind(), Kind::CannotBorrow);
    assert_eq!(refusal::<char>(r#""ab""#), "expected text of exactly one character at byte 0");
    assert_eq!(refusal::<String>(r#"(_ "\xc3", "\xbc")"#), "text that is not UTF-8 at byte 2");
}

#[test]
fn a_bad_byte_is_found_at_every_place_in_text_of_every_length() {
    for len in 1..100 {
        for (place, after) in (0..len).flat_map(|place| [(place, 0), (place, 40)]) {
            let mut bytes = [vec![0x78, len as u8], vec![b'a'; len], vec![0xff; after]].concat();
            assert_eq!(from_prefix::<&str>(&bytes).map(|(text, _)| text.len()), Ok(len));
            bytes[2 + place] = 0x80;
            let error = from_prefix::<&str>(&bytes).unwrap_err();
            assert_eq!((error.kind(), error.offset()), (Kind::InvalidUtf8, 2 + place));
        }
    }
}

#[test]
fn sequences_of_u8_are_byte_strings_at_any_depth() {
    assert_wire(&[1u8, 2][..], "42 0102");
    assert_wire((vec![1u8], [2u8], &[3u8]), "83 4101 4102 4103");
    assert_wire((Cow::from(&[1u8][..]), Box::<[u8]>::from([2])), "82 4101 4102");
    assert_wire(vec![Some(vec![[1u8, 2]]), None], "82 81420102 f6");
    assert_eq!((read("(_ h'01', h'02')"), read("(_ h'01', h'02')")), (Ok(vec![1u8, 2]), Ok([1u8, 2])));
    assert!(matches!(read::<Cow<[u8]>>("h'01'"), Ok(Cow::Borrowed([1]))));
    assert_eq!(read::<&[u8]>("(_ h'01')").unwrap_err().kind(), Kind::CannotBorrow);
    assert_eq!(refusal::<[u8; 2]>("h'01'"), "expected bytes of length 2, found length 1 at byte 0");
    assert_eq!(refusal::<Vec<u8>>("[1]"), "expected bytes, found array at byte 0");
}

#[test]
fn strings_of_every_short_length_are_copied_whole() {
    for len in 0..=255u8 {
        let content: Vec<u8> = (0..len).collect();
        let head = if len < 24 { vec![0x40 + len] } else { vec![0x58, len] };
        let mut roomy = [0xee; 300];
        let written = cbor_runtime::to_slice(&content, &mut roomy).unwrap();
        assert_eq!(roomy[..written], [head, content].concat());
        assert!(roomy[written + 8..].iter().all(|&byte| byte == 0xee));
    }
}

#[test]
fn other_sequences_are_arrays() {
    assert_wire((vec![1u16], [2i8, 3], (), PhantomData::<str>), "84 8101 820203 80 80");
    assert_wire((VecDeque::from([1u8]), LinkedList::from([2u8])), "82 8101 8102");
    assert_wire(BTreeSet::from([-1, 0, 1]), "83 20 00 01");
    assert_wire(HashSet::from([-1, 0, 1, 100, 1000]), "85 00 01 1864 1903e8 20");
    assert_eq!(read("[_ [_ 1], [_ ], [_ 2, 3]]"), Ok((vec![1u16], (), [2u16, 3])));
    assert_eq!(refusal::<BTreeSet<u8>>("[1, 1_0]"), "[1]: repeated element 1 at byte 2");
    assert_eq!(refusal::<(u8, u8)>("[1]"), "expected array of length 2, found length 1 at byte 0");
    assert_eq!(refusal::<[i8; 1]>("[_ 1, 2]"), "expected array of length 1, found another length at byte 0");
}

#[test]
fn maps_are_sorted_by_encoded_key() {
    assert_wire(BTreeMap::from([(-1, true), (100, false), (10, true)]), "a3 0af5 1864f4 20f5");
    assert_wire(HashMap::from([("aa", 1), ("b", 2)]), "a2 616202 62616101");
    assert_wire(HashMap::from([-2, -1, 0, 1, 24, 256].map(|key| (key, ()))), "a6 0080 0180 181880 19010080 2080 2180");
    let long = |last: char| format!("{}{last}", "k".repeat(70));
    let written = to_vec(&HashMap::from([(long('b'), 2), (long('a'), 1)])).unwrap();
    assert_eq!(written, hex(&format!("a2 7847{0}61 01 7847{0}62 02", "6b".repeat(70))));
    assert_eq!(read("{_ 2: 0, 1: 0}"), Ok(BTreeMap::from([(1, 0), (2, 0)])));
    assert_eq!(refusal::<HashMap<u8, u8>>("{1: 0, 1_0: 1}"), "repeated key 1 at byte 3");
    assert_eq!(refusal::<BTreeMap<&str, u8>>(r#"{"a": -1}"#), r#"["a"]: expected u8, found integer -1 at byte 3"#);
}

#[test]
fn options_booleans_and_pointers() {
    assert_wire((Some(false), None::<bool>, true), "83 f4 f6 f5");
    assert_eq!(read("undefined"), Ok(None::<u8>));
    assert_wire((Box::new(1), Rc::new(2), Arc::<str>::from("a"), Rc::<[u8]>::from([4])), "84 01 02 6161 4104");
    assert_eq!(refusal::<bool>("0"), "expected bool, found integer 0 at byte 0");
}

#[test]
fn addresses_follow_rfc_9164() {
    assert_wire(Ipv4Addr::new(192, 0, 2, 1), "d834 44 c0000201");
    let v6: Ipv6Addr = "2001:db8:1234:deed:beef:cafe:face:feed".parse().unwrap();
    assert_wire(IpAddr::V6(v6), "d836 50 20010db81234deedbeefcafefacefeed");
    assert_eq!(refusal::<IpAddr>("h'c0000201'"), "expected tag 52 or 54, found bytes at byte 0");
    assert_eq!(read::<IpAddr>("52([24, h'c00002'])").unwrap_err().kind(), Kind::WrongType);
}
