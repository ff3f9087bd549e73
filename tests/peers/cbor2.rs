//! Python's `cbor2` reads what we write, and we read what it writes.

use std::fmt::Debug;
use std::net::Ipv4Addr;

use cbor_runtime::value::Map;
use cbor_runtime::{Cbor, DecodeOwned, Encode, KeyOrder, Value, canonicalize, from_slice, to_vec};
use chrono::{DateTime, FixedOffset, SecondsFormat};
use fastrand::Rng;
use serde_json::json;
use support::layouts::{ByHead, Command, Flattening, Listed, Marked, Ordered, Wrapped};
use support::random::{self, Random};
use support::{hex, read, to_hex};

use crate::python;

const COUNT: usize = 1000;

fn encoded(values: &[impl Encode]) -> Vec<String> {
    assert_eq!(values.len(), COUNT);
    values.iter().map(|value| to_hex(&to_vec(value).unwrap())).collect()
}

/// Python drops a NaN's payload, and takes `1`, `1.0` and `true` for one key.
fn within_pythons_model(value: Value) -> Value {
    match value {
        Value::Float(float) if float.is_nan() => f64::NAN.into(),
        Value::Array(items) => items.into_iter().map(within_pythons_model).collect(),
        Value::Tag(number, content) => Value::tag(number, within_pythons_model(*content)),
        Value::Map(map) => {
            let plain =
                map.into_iter().filter(|(key, _)| matches!(key, Value::Integer(_) | Value::Text(_) | Value::Bytes(_)));
            plain.map(|(key, value)| (key, within_pythons_model(value))).collect::<Map>().into()
        }
        other => other,
    }
}

#[test]
#[ignore = "needs the peers"]
fn it_reads_our_values() {
    let mut rng = Rng::with_seed(1);
    let values: Vec<_> = (0..COUNT).map(|_| within_pythons_model(random::value(&mut rng, 4))).collect();
    let seen: Vec<String> = python("read_values", json!([encoded(&values)]));
    assert_eq!(seen.iter().map(|notation| read(notation).unwrap()).collect::<Vec<Value>>(), values);
}

#[test]
#[ignore = "needs the peers"]
fn we_read_its_values_and_agree_on_their_canonical_form() {
    let written: Vec<(String, String, String)> = python("write_values", json!([COUNT]));
    assert_eq!(written.len(), COUNT);
    for (notation, plain, canonical) in written {
        assert_eq!(from_slice(&hex(&plain)), Ok(read::<Value>(&notation).unwrap()));
        assert_eq!(to_hex(&canonicalize(&hex(&plain), KeyOrder::LengthFirst).unwrap()), canonical);
    }
}

#[test]
#[ignore = "needs the peers"]
fn derived_layouts_come_back_in_its_spelling() {
    fn check<T: Random + Encode + DecodeOwned + PartialEq + Debug>() {
        let mut rng = Rng::with_seed(2);
        let values: Vec<_> = (0..COUNT).map(|_| T::random(&mut rng)).collect();
        let echoed: Vec<String> = python("echo", json!([encoded(&values)]));
        assert_eq!(echoed.iter().map(|item| from_slice(&hex(item)).unwrap()).collect::<Vec<T>>(), values);
    }
    // `Keyed` has times that Python cannot hold, and `Open` has such keys.
    check::<Listed>();
    check::<Wrapped>();
    check::<Flattening>();
    check::<ByHead>();
    check::<Command>();
    check::<Marked>();
    check::<Ordered>();
}

#[test]
#[ignore = "needs the peers"]
fn tagged_fields_mean_the_same_in_both_languages() {
    #[derive(Cbor)]
    struct Invoice {
        #[cbor(key = 1)]
        id: uuid::Uuid,
        #[cbor(key = 2)]
        time: DateTime<FixedOffset>,
        #[cbor(key = -1)]
        origin: Ipv4Addr,
        #[cbor(key = "total")]
        total: rust_decimal::Decimal,
    }
    let mut invoices = Vec::new();
    for (item, text) in python::<Vec<(String, String)>>("write_invoices", json!([COUNT])) {
        let invoice @ Invoice { id, time, origin, total } = from_slice(&hex(&item)).unwrap();
        assert_eq!(format!("{id} {} {origin} {total}", time.to_rfc3339_opts(SecondsFormat::Micros, false)), text);
        invoices.push(invoice);
    }
    assert_eq!(python::<Vec<bool>>("match_invoices", json!([encoded(&invoices)])), [true; COUNT]);
}
