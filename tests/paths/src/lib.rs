//! What the codec makes of an input. This crate is built twice, with the shortcuts and as `general` without them,
//! and the two must see the same.

#[path = "../../support/src/layouts.rs"]
pub mod layouts;
#[path = "../../support/src/mixed.rs"]
pub mod mixed;
#[path = "../../support/src/random.rs"]
pub mod random;
mod usual;

use std::fmt::Debug;

use cbor_runtime::{DecodeError, DecodeOptions, DecodeOwned, Encode, Value, encoded_len, to_slice, to_vec, to_writer};
use fastrand::Rng;
use random::Random;

/// All that a caller can see of one decoding, and of encoding its value again.
#[derive(Debug, PartialEq)]
pub enum Outcome {
    Read { value: String, written: Vec<Result<Vec<u8>, String>> },
    Refused { kind: String, offset: usize, message: String },
}

/// A type under test.
pub struct Subject {
    pub name: &'static str,
    /// The encoding of a random value.
    pub sample: fn(&mut Rng) -> Vec<u8>,
    /// The outcomes with the default options, with `strict`, with little depth, with `exact`, and with floats for integers.
    pub observe: fn(&[u8]) -> [Outcome; 5],
}

pub fn subjects() -> Vec<Subject> {
    let mut subjects = Vec::new();
    for_each_layout!(all add(&mut subjects));
    add::<usual::Small>(&mut subjects);
    add::<usual::Wide>(&mut subjects);
    add::<usual::Runs>(&mut subjects);
    add::<usual::Step>(&mut subjects);
    let sample = |rng: &mut Rng| to_vec(&random::value(rng, 3)).unwrap();
    subjects.push(Subject { name: "Value", sample, observe: observe::<Value> });
    subjects
}

fn add<T: Random + Encode + DecodeOwned + Debug>(subjects: &mut Vec<Subject>) {
    let sample = |rng: &mut Rng| to_vec(&T::random(rng)).unwrap();
    subjects.push(Subject { name: std::any::type_name::<T>(), sample, observe: observe::<T> });
}

fn observe<T: Encode + DecodeOwned + Debug>(input: &[u8]) -> [Outcome; 5] {
    let options = DecodeOptions::new();
    [options, options.strict(), options.max_depth(input.len() % 4), options.exact(), options.integers_from_floats()]
        .map(|options| match options.decode::<T>(input) {
            Ok(value) => Outcome::Read { value: format!("{value:?}"), written: write(&value, input) },
            Err(error) => refused(&error),
        })
}

fn refused(error: &DecodeError) -> Outcome {
    Outcome::Refused { kind: format!("{:?}", error.kind()), offset: error.offset(), message: error.to_string() }
}

/// Writes to each kind of sink, and to slices that are just long enough and too short.
fn write<T: Encode>(value: &T, input: &[u8]) -> Vec<Result<Vec<u8>, String>> {
    let len = encoded_len(value).unwrap_or(1);
    let cut = input.iter().map(|&byte| usize::from(byte)).sum::<usize>() % len;
    let in_slice = |room| {
        let mut buffer = vec![0; room];
        to_slice(value, &mut buffer).map(|len| buffer[..len].to_vec())
    };
    let mut stream = Vec::new();
    let streamed = to_writer(value, &mut stream).map(|()| stream);
    let results = [to_vec(value), streamed, in_slice(len + 64), in_slice(len), in_slice(cut)];
    results.into_iter().map(|result| result.map_err(|error| format!("{:?}: {error}", error.kind()))).collect()
}

/// Whether the bytes are read as the content of a text string.
pub fn is_text(content: &[u8]) -> bool {
    let mut item = to_vec(content).unwrap();
    item[0] |= 0x20;
    cbor_runtime::from_slice::<&str>(&item).is_ok()
}
