//! `Value` and its map.

use std::collections::HashSet;

use cbor_runtime::value::{Integer, Map, Simple};
use cbor_runtime::{DecodeErrorKind as Kind, Value, cbor, to_vec};
use fastrand::Rng;
use support::{assert_wire, read, refusal};

#[test]
fn the_whole_data_model() {
    assert_wire(cbor!([Integer::MIN, Integer::MAX]), "82 3bffffffffffffffff 1bffffffffffffffff");
    assert_wire(cbor!([b"\x01", "a", 1.5, true, null, undefined]), "86 4101 6161 f93e00 f5 f6 f7");
    assert_wire(cbor!([Simple::new(0), Simple::new(255)]), "82 e0 f8ff");
    assert_wire(cbor!({[1]: {}, -1: Value::tag(u64::MAX - 1, 0), 0: 0}), "a3 8101a0 20dbfffffffffffffffe00 0000");
    assert_wire(cbor!([1u128 << 64, -5i128]), "82 c249010000000000000000 24");
    assert_eq!((Simple::new(20), Simple::new(31), Integer::try_from(1i128 << 64).ok()), (None, None, None));
}

#[test]
fn accessors_and_indexing() {
    let mut value = cbor!({1: [10, -2], "k": {(1.5): b"x"}, -1: Value::tag(7, "t")});
    assert_eq!((value[1][0].as_u64(), value[1][1].as_u64(), value[1][1].as_i64()), (Some(10), None, Some(-2)));
    assert_eq!(value["k"][&Value::from(1.5)].as_bytes(), Some(&b"x"[..]));
    assert_eq!(value[-1].as_tag(), Some((7, &cbor!("t"))));
    assert!(value["none"][5][-1].is_undefined() && value.get(2).is_none());
    value.get_mut(1).and_then(Value::as_array_mut).unwrap().clear();
    assert_eq!(value.to_string(), r#"{1: [], "k": {1.5: h'78'}, -1: 7("t")}"#);
    assert_eq!(format!("{:#}", cbor!([1])), "[\n  1\n]");
}

#[test]
fn keys_are_equivalent_as_section_5_6_1_says() {
    let same = [
        ("1", "1_3"),
        ("0.0", "-0.0"),
        ("1.5", "1.5_3"),
        ("NaN", "float'fff8000000000000'"),
        (r#""ab""#, r#"(_ "a", "b")"#),
        ("[1]", "[_ 1]"),
        ("{1: 2, 3: 4}", "{3: 4, 1: 2}"),
        ("9(0.0)", "9_1(-0.0)"),
    ];
    let distinct = [
        ("1", "1.0"),
        ("1", "2(h'01')"),
        ("NaN", "float'7e01'"),
        (r#""a""#, "'a'"),
        ("2", "simple(2)"),
        ("9(1)", "1"),
        ("{1: 2}", "{1: 3}"),
    ];
    for (pairs, is_same) in [(&same[..], true), (&distinct, false)] {
        for (left, right) in pairs {
            let both = HashSet::from([read::<Value>(left).unwrap(), read(right).unwrap()]);
            assert_eq!(both.len() == 1, is_same, "{left} and {right}");
            let map = format!("{{{left}: 0, 7: 0, {right}: 0}}");
            let expected = if is_same { Err(Kind::DuplicateKey) } else { Ok(()) };
            assert_eq!(read::<Value>(&map).map(drop).map_err(|error| error.kind()), expected, "{map}");
            let strict = cbor_runtime::DecodeOptions::new().strict().validate(support::cbor(&map));
            assert_eq!(strict.map_err(|error| error.kind()), expected, "{map}");
        }
    }
    assert_eq!(refusal::<Value>("[{3: 0, 2: 0, 3: 0, 2: 0}]"), "[0]: repeated key 3 at byte 6");
}

#[test]
fn a_map_behaves_as_an_index_map_does() {
    let (mut rng, mut ours, mut model) = (Rng::with_seed(5), Map::new(), indexmap::IndexMap::new());
    let mut inserted = Vec::new();
    for step in 0..3000 {
        let key = rng.i8(-20..20);
        if rng.u8(..3) == 0 {
            assert_eq!(ours.remove(key), model.shift_remove(&key));
            inserted.retain(|&(earlier, _)| earlier != key);
        } else {
            assert_eq!(ours.insert(key, step), model.insert(key, Value::from(step)));
            inserted.push((key, step));
        }
        assert_eq!(ours.get(0), model.get(&0));
        assert_eq!(to_vec(&ours), to_vec(&model));
        assert_eq!(to_vec(&Map::from_iter(inserted.clone())), to_vec(&model));
    }
}

#[test]
fn to_and_from_derived_types() {
    let vesting = schemas::plutus::Maybe::Just(5u8);
    let value = Value::from_typed(&vesting).unwrap();
    assert_eq!((&value, value.to_typed()), (&Value::tag(121, cbor!([5])), Ok(vesting)));
    assert_eq!(cbor!(["a"]).to_typed::<Vec<u16>>().unwrap_err().kind(), Kind::WrongType);
}
