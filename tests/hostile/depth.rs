//! Nesting: 256 levels are read, one more is refused, and neither overflows the stack.

use std::collections::HashSet;

use cbor_runtime::{
    Cbor, DecodeError, DecodeErrorKind as Kind, DecodeOptions, KeyOrder, Raw, Value, canonicalize, diag, from_reader,
    from_slice, json, to_vec,
};
use support::hostile::{Backtracking, Tree, around};

use crate::on_2_mib_stack;

/// Arrays, open arrays, map values, map keys and tags.
const LEVELS: [(&[u8], &[u8]); 5] =
    [(b"\x81", b""), (b"\x9f", b"\xff"), (b"\xa1\x01", b""), (b"\xa1", b"\x01"), (b"\xc6", b"")];

fn nested((before, after): (&[u8], &[u8]), depth: usize) -> Vec<u8> {
    around(before, &[0], after, depth)
}

#[track_caller]
fn assert_limit<T>(read: impl Fn(usize) -> Result<T, DecodeError>) {
    let outcome = |depth| read(depth).map(drop).map_err(|error| error.kind());
    assert_eq!([outcome(256), outcome(257)], [Ok(()), Err(Kind::TooDeep)]);
}

#[test]
fn every_reader_has_the_same_limit() {
    on_2_mib_stack(|| {
        for level in LEVELS {
            assert_limit(|depth| Raw::new(&nested(level, depth)).map(drop));
            assert_limit(|depth| from_slice::<Value>(&nested(level, depth)));
            assert_limit(|depth| from_reader::<Value>(&nested(level, depth)[..]));
            assert_limit(|depth| canonicalize(&nested(level, depth), KeyOrder::Bytewise));
            assert_limit(|depth| diag::to_string(&nested(level, depth)));
            assert_limit(|depth| diag::annotate(&nested(level, depth)).map_err(|error| error.decode_error().clone()));
            assert_limit(|depth| json::from_cbor(&nested(level, depth)));
            let notation = diag::to_string(&nested(level, 256)).unwrap();
            assert_eq!(
                (diag::parse(&notation), diag::parse(&format!("[{notation}]")).ok()),
                (Ok(nested(level, 256)), None)
            );
        }
    });
}

#[test]
fn derived_types_count_tags_skipped_items_and_embedded_items() {
    #[derive(Cbor)]
    struct Skipping {}
    #[derive(Cbor)]
    struct Bridged(#[cbor(with = cbor_runtime::serde)] serde_json::Value);
    on_2_mib_stack(|| {
        for level in [LEVELS[0], LEVELS[1], LEVELS[2], LEVELS[4]] {
            assert_limit(|depth| from_slice::<Tree>(&nested(level, depth)));
            assert_limit(|depth| from_slice::<Skipping>(&[&[0xa1, 0x00], &nested(level, depth - 1)[..]].concat()));
        }
        assert_limit(|depth| from_slice::<Tree>(&(1..depth).fold(vec![0x80], |inner, _| to_vec(&inner).unwrap())));
        assert_limit(|depth| from_slice::<Backtracking>(&around(&[0x82], &[0x80], &[0xf4], depth - 1)));
        assert_limit(|depth| from_slice::<Bridged>(&nested(LEVELS[0], depth)).map(|bridged| to_vec(&bridged).unwrap()));
    });
}

#[test]
fn the_deepest_value_can_be_used() {
    on_2_mib_stack(|| {
        for level in LEVELS {
            let value: Value = from_slice(&nested(level, 256)).unwrap();
            assert!(value.cmp(&value.clone()).is_eq() && HashSet::from([value.clone()]).contains(&value));
            assert!(format!("{value:?}").len() > 256);
            assert_eq!(diag::parse(&format!("{value:#}")).ok(), to_vec(&value).ok());
        }
    });
}

#[test]
fn the_limit_can_be_set() {
    let validate = |limit, depth| DecodeOptions::new().max_depth(limit).validate(&nested(LEVELS[0], depth)).is_ok();
    assert_eq!(
        [validate(0, 0), validate(0, 1), validate(1000, 1000), validate(1000, 1001)],
        [true, false, true, false]
    );
}

#[test]
fn the_deepest_struct_can_be_read_and_written() {
    #[derive(Cbor)]
    struct Node {
        #[cbor(key = 1)]
        next: Option<Box<Node>>,
        #[cbor(key = 2)]
        name: Option<String>,
        #[cbor(key = 3)]
        numbers: Option<Vec<u64>>,
        #[cbor(key = 4)]
        ratio: Option<f64>,
        #[cbor(key = 5)]
        extra: Option<Value>,
        #[cbor(key = 6)]
        note: Option<String>,
        #[cbor(key = 7)]
        count: Option<i64>,
        #[cbor(key = 8)]
        label: Option<String>,
    }
    #[derive(Cbor)]
    struct Nested(std::collections::BTreeMap<u8, Nested>);
    on_2_mib_stack(|| {
        let input = |depth| around(b"\xa1\x01", b"\xa0", b"", depth - 1);
        assert_limit(|depth| from_slice::<Node>(&input(depth)));
        assert_eq!(to_vec(&from_slice::<Node>(&input(256)).unwrap()), Ok(input(256)));
        assert_eq!(to_vec(&from_slice::<Nested>(&input(256)).unwrap()), Ok(input(256)));
        assert_eq!(to_vec(&from_slice::<Value>(&input(256)).unwrap()), Ok(input(256)));
    });
}
