//! The rows beside the typed ones: maps in another form than their type's, skipping, and `Value`.

use std::hint::black_box;

use cbor_runtime::{DecodeOptions, Decoder, Encoder, Raw, RawBuf, Value, to_vec};
use fastrand::Rng;
use serde::de::IgnoredAny;

use crate::codecs::*;
use crate::race::Row;
use crate::typed::{Contest, Message, Peers, SCRATCH_LEN, decode_all, encode_all, enter_decoder, wire_len};

pub type Entries = Vec<(i64, RawBuf)>;
type Change = fn(&mut Entries, &mut Rng);

pub fn shuffle(entries: &mut Entries, rng: &mut Rng) {
    rng.shuffle(entries);
}

/// Adds up to three entries, as a later version of a protocol would.
pub fn add_unknown(entries: &mut Entries, rng: &mut Rng) {
    for key in 20..20 + rng.i64(1..=3) * 2 {
        let value = match rng.u8(..6) {
            0 => to_vec(&rng.u32(..)),
            1 => to_vec(crate::workloads::word(rng)),
            2 => to_vec(&(rng.i16(..), rng.bool())),
            _ => continue,
        };
        entries.push((key, RawBuf::new(value.unwrap()).unwrap()));
    }
}

fn changed(input: Input, change: Change, rng: &mut Rng) -> RawBuf {
    let (mut decoder, mut entries, mut bytes) = (Decoder::new(input), Entries::new(), Vec::new());
    let mut read = decoder.map().unwrap();
    while let Some((key, value)) = read.next_entry().unwrap() {
        entries.push((key, value.decode().unwrap()));
    }
    change(&mut entries, rng);
    let mut map = Encoder::new(&mut bytes).map(entries.len()).unwrap();
    entries.iter().for_each(|(key, value)| map.entry(key, value).unwrap());
    map.end().unwrap();
    RawBuf::new(bytes).unwrap()
}

/// Each codec reads its own encoding, with the same change made to each map.
pub fn changed_maps<T: Message + Peers>(name: &str, values: &[T], change: Change) -> Row {
    fn enter<U, C: Codec<U>>(row: &mut Row, values: Vec<U>, change: Change) {
        let (own, mut rng) = (encode_all::<U, C>(&values), Rng::with_seed(9));
        let maps: Vec<_> = own.iter().map(|input| changed(input, change, &mut rng)).collect();
        let inputs = encode_all::<RawBuf, Ours>(&maps);
        assert!(encode_all::<U, C>(&decode_all::<U, C>(&inputs)) == own, "{} changed a value", C::NAME);
        enter_decoder::<U, C>(row, inputs);
    }
    let (mut row, ours) = (Row::new(name, "decode", values.len()), encode_all::<T, Ours>(values));
    enter::<T, Ours>(&mut row, values.to_vec(), change);
    enter::<T::Minicbor, Minicbor>(&mut row, decode_all::<_, Minicbor>(&ours), change);
    enter::<T::Serde, Cbor2>(&mut row, decode_all::<_, Cbor2>(&ours), change);
    enter::<T::Serde, Cbor4ii>(&mut row, decode_all::<_, Cbor2>(&ours), change);
    enter::<T::Serde, SerdeCbor>(&mut row, decode_all::<_, Cbor2>(&ours), change);
    enter::<T::Owned, Ciborium>(&mut row, decode_all::<_, Cbor2>(&ours), change);
    row
}

pub fn skipping(items: &[Raw<'static>]) -> Row {
    fn enter(
        row: &mut Row,
        codec: &'static str,
        inputs: &[Input],
        mut skip: impl FnMut(Input) -> bool + Send + 'static,
    ) {
        let inputs = inputs.to_vec();
        row.enter(codec, wire_len(&inputs), move || assert!(inputs.iter().all(|input| skip(black_box(input)))));
    }
    let (mut row, inputs) = (Row::new("skipping", "decode", items.len()), encode_all::<Raw, Ours>(items));
    enter(&mut row, "ours", &inputs, |input| DecodeOptions::new().validate(input).is_ok());
    enter(&mut row, "minicbor", &inputs, |input| minicbor::Decoder::new(input).skip().is_ok());
    enter(&mut row, "cbor2", &inputs, |input| cbor2::validate_slice(input).is_ok());
    enter(&mut row, "cbor2", &inputs, |input| cbor2::from_slice::<IgnoredAny>(input).is_ok());
    enter(&mut row, "cbor4ii", &inputs, |input| cbor4ii::serde::from_slice::<IgnoredAny>(input).is_ok());
    enter(&mut row, "serde_cbor", &inputs, |input| serde_cbor::from_slice::<IgnoredAny>(input).is_ok());
    let mut scratch = vec![0; SCRATCH_LEN];
    enter(&mut row, "ciborium", &inputs, move |input| {
        ciborium::from_reader_with_buffer::<IgnoredAny, _>(input, &mut scratch).is_ok()
    });
    row
}

/// minicbor has no such type.
pub fn values(items: &[Raw<'static>]) -> [Row; 2] {
    let values: Vec<Value> = items.iter().map(|item| item.decode().unwrap()).collect();
    let mut contest = Contest::new("Value", values.len(), values);
    contest.enter_cbor::<cbor2::Value, Cbor2, Cbor2>();
    contest.enter_cbor::<cbor4ii::core::Value, Cbor4iiCore, Cbor2>();
    contest.enter_cbor::<serde_cbor::Value, SerdeCbor, SerdeCbor>();
    contest.enter_cbor::<ciborium::Value, Ciborium, Ciborium>();
    contest.into_rows(false, true)
}
