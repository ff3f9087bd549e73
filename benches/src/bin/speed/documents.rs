//! Enters codecs in the rows of text-keyed documents. minicbor's derive has no text keys, so it is not among them.

use std::hint::black_box;
use std::io::BufReader;
use std::sync::Arc;

use cbor_runtime::{DecodeOptions, DecodeOwned, Encode};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::codecs::*;
use crate::race::Row;
use crate::typed::{Message, SCRATCH_LEN, Shared, decode_all, encode_all, enter_decoder, wire_len};

/// Documents, and their bytes as another library wrote them.
pub struct Documents<T> {
    pub name: &'static str,
    pub values: Arc<Vec<T>>,
    pub inputs: Vec<Input>,
}

impl<T: Encode + DecodeOwned + Serialize + DeserializeOwned + Clone + PartialEq + Shared> Documents<T> {
    /// The values as serde writes them: keys in declaration order, null for `None`, floats in 64 bits.
    pub fn written_by_serde(name: &'static str, values: Vec<T>) -> Self {
        Self { name, inputs: encode_all::<T, Cbor4ii>(&values), values: Arc::new(values) }
    }

    pub fn decoding(&self) -> Row {
        fn enter<T: PartialEq, C: Codec<T>>(row: &mut Row, values: &[T], inputs: &[Input]) {
            assert!(decode_all::<T, C>(inputs) == values, "{} changed a value", C::NAME);
            enter_decoder::<T, C>(row, inputs.to_vec());
        }
        let mut row = Row::new(self.name, "decode", self.values.len());
        // Not every peer reads an integer as a float, so they get the same values as serde writes them.
        let plain = encode_all::<T, Cbor4ii>(&self.values);
        enter::<T, Ours>(&mut row, &self.values, &self.inputs);
        enter::<T, Cbor2>(&mut row, &self.values, &plain);
        enter::<T, Cbor4ii>(&mut row, &self.values, &plain);
        enter::<T, SerdeCbor>(&mut row, &self.values, &plain);
        enter::<T, Ciborium>(&mut row, &self.values, &plain);
        row
    }

    /// Each document comes through a `BufReader` of its own, as from a file.
    pub fn reading(&self) -> Row {
        let mut row = Row::new(&format!("{}, BufReader", self.name), "decode", self.values.len());
        let mut enter = |codec, read: fn(BufReader<Input>, &mut [u8]) -> T| {
            let (inputs, mut scratch) = (self.inputs.clone(), vec![0; SCRATCH_LEN]);
            assert!(inputs.iter().map(|&input| read(BufReader::new(input), &mut scratch)).eq(self.values.to_vec()));
            row.enter(codec, wire_len(&inputs), move || {
                for &input in &inputs {
                    black_box(&read(BufReader::new(black_box(input)), &mut scratch));
                }
            });
        };
        enter("ours", |reader, _| cbor_runtime::from_buf_read(reader).unwrap());
        enter("cbor2", |reader, _| cbor2::from_reader(reader).unwrap());
        enter("cbor4ii", |reader, _| cbor4ii::serde::from_reader(reader).unwrap());
        enter("serde_cbor", |reader, _| serde_cbor::from_reader(reader).unwrap());
        enter("ciborium", |reader, scratch| ciborium::from_reader_with_buffer(reader, scratch).unwrap());
        row
    }

    /// Each document goes into a new vector.
    pub fn encoding(&self) -> Row {
        let mut row = Row::new(&format!("{}, new vector", self.name), "encode", self.values.len());
        let mut enter = |codec, write: fn(&T) -> Vec<u8>| {
            let values = self.values.clone();
            let outputs: Vec<Input> = values.iter().map(|value| &*write(value).leak()).collect();
            assert!(decode_all::<T, Ours>(&outputs) == *values, "{codec} changed a value");
            row.enter(codec, wire_len(&outputs), move || {
                for value in values.iter() {
                    black_box(&write(black_box(value)));
                }
            });
        };
        enter("ours", |value| cbor_runtime::to_vec(value).unwrap());
        enter("cbor2", |value| cbor2::to_vec(value).unwrap());
        enter("cbor4ii", |value| cbor4ii::serde::to_vec(Vec::with_capacity(128), value).unwrap());
        enter("serde_cbor", |value| serde_cbor::to_vec(value).unwrap());
        enter("ciborium", |value| {
            let mut bytes = Vec::with_capacity(128);
            Ciborium::append(value, &mut bytes);
            bytes
        });
        row
    }
}

/// Our strict decoding beside our plain one.
pub fn strictness<T: Message>(name: &str, units: usize, inputs: &[Input]) -> Row {
    let (mut row, inputs) = (Row::new(name, "strict", units), inputs.to_vec());
    enter_decoder::<T, Ours>(&mut row, inputs.clone());
    row.enter("strict", wire_len(&inputs), move || {
        for input in &inputs {
            black_box(&DecodeOptions::new().strict().decode::<T>(black_box(input)).unwrap());
        }
    });
    row
}
