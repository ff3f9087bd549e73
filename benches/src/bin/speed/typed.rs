//! Enters codecs in the rows of one workload, once each has shown that it keeps the values.

use std::fmt::Debug;
use std::hint::black_box;
use std::sync::Arc;

use cbor_runtime::{Decode, Encode};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::codecs::*;
use crate::race::Row;

pub const BATCH_LEN: usize = 200;
pub const SCRATCH_LEN: usize = 4096;

/// What can be handed to the thread that times it.
pub trait Shared: Send + Sync + 'static {}

impl<T: Send + Sync + 'static> Shared for T {}

/// What we, and postcard, can do with a type.
pub trait Message:
    Encode + Decode<'static> + Serialize + Deserialize<'static> + Clone + PartialEq + Debug + Shared
{
}

impl<T> Message for T where
    T: Encode + Decode<'static> + Serialize + Deserialize<'static> + Clone + PartialEq + Debug + Shared
{
}

/// The types in which the CBOR peers hold a message. All give it the same form on the wire.
pub trait Peers {
    type Minicbor: minicbor::Encode<()> + minicbor::Decode<'static, ()> + Shared;
    type Serde: Serialize + Deserialize<'static> + Shared;
    /// For ciborium, which cannot borrow.
    type Owned: Serialize + DeserializeOwned + Shared;
}

impl<T: Peers> Peers for Vec<T> {
    type Minicbor = Vec<T::Minicbor>;
    type Serde = Vec<T::Serde>;
    type Owned = Vec<T::Owned>;
}

/// Each value's encoding, side by side in memory as in a receive buffer.
pub fn encode_all<T, C: Codec<T>>(values: &[T]) -> Vec<Input> {
    let mut all = Vec::new();
    let mut append = |value| {
        let start = all.len();
        C::append(value, &mut all);
        start..all.len()
    };
    let ranges: Vec<_> = values.iter().map(&mut append).collect();
    let all: Input = all.leak();
    ranges.into_iter().map(|range| &all[range]).collect()
}

pub fn decode_all<T, C: Codec<T>>(inputs: &[Input]) -> Vec<T> {
    inputs.iter().map(|input| C::decode(input, &mut [0; SCRATCH_LEN])).collect()
}

/// A store that crosses a page is slow, so no codec is left to the allocator's luck.
fn page_aligned(len: usize) -> &'static mut [u8] {
    const PAGE: usize = 4096;
    let room = vec![0; len + PAGE].leak();
    let start = room.as_ptr().align_offset(PAGE);
    &mut room[start..start + len]
}

pub fn wire_len(inputs: &[Input]) -> usize {
    inputs.iter().map(|input| input.len()).sum()
}

pub fn enter_decoder<T, C: Codec<T>>(row: &mut Row, inputs: Vec<Input>) {
    let mut scratch = vec![0; SCRATCH_LEN];
    row.enter(C::NAME, wire_len(&inputs), move || {
        for input in &inputs {
            black_box(&C::decode(black_box(input), &mut scratch));
        }
    });
}

/// The encode row and the decode row of some values.
pub struct Contest<T> {
    values: Vec<T>,
    ours: Vec<Input>,
    encode: Row,
    decode: Row,
}

impl<T: Encode + Decode<'static> + Clone + PartialEq + Debug + Shared> Contest<T> {
    pub fn new(name: &str, units: usize, values: Vec<T>) -> Self {
        let (encode, decode) = (Row::new(name, "encode", units), Row::new(name, "decode", units));
        let mut contest = Self { ours: encode_all::<T, Ours>(&values), values, encode, decode };
        contest.enter_cbor::<T, Ours, Ours>();
        for row in [&mut contest.encode, &mut contest.decode] {
            let (inputs, mut buffer) = (contest.ours.clone(), Vec::new());
            row.enter("copy", wire_len(&inputs), move || {
                for input in &inputs {
                    buffer.clear();
                    black_box(&mut buffer).extend_from_slice(black_box(input));
                }
            });
        }
        contest
    }

    /// The codec gets its values by way of `Reader` from our bytes. What it then writes, reads
    /// back and writes again must give us the values that we started with.
    pub fn enter_cbor<U: Shared, C: Codec<U>, Reader: Codec<U>>(&mut self) {
        let values = decode_all::<U, Reader>(&self.ours);
        let again = encode_all::<U, C>(&decode_all::<U, C>(&encode_all::<U, C>(&values)));
        assert!(decode_all::<T, Ours>(&again) == self.values, "{} changed a value of {}", C::NAME, self.encode.name);
        self.enter::<U, C>(values);
    }

    /// For a format other than CBOR.
    pub fn enter_other<U: PartialEq + Shared, C: Codec<U>>(&mut self, convert: impl Fn(&T) -> U) {
        let values: Vec<_> = self.values.iter().map(convert).collect();
        assert!(decode_all::<U, C>(&encode_all::<U, C>(&values)) == values, "{} changed a value", C::NAME);
        self.enter::<U, C>(values);
    }

    fn enter<U: Shared, C: Codec<U>>(&mut self, values: Vec<U>) {
        let (inputs, values) = (encode_all::<U, C>(&values), Arc::new(values));
        let capacity = 2 * inputs.iter().map(|input| input.len()).max().unwrap_or(0);
        let (shared, buffer) = (values.clone(), page_aligned(capacity));
        for (value, input) in values.iter().zip(&inputs) {
            let len = C::to_slice(value, buffer);
            assert_eq!(&buffer[..len], *input);
        }
        self.encode.enter(C::NAME, wire_len(&inputs), move || {
            for value in shared.iter() {
                black_box(C::to_slice(black_box(value), black_box(&mut *buffer)));
            }
        });
        let mut buffer = Vec::with_capacity(capacity);
        self.encode.enter(C::NAME, wire_len(&inputs), move || {
            for value in values.iter() {
                buffer.clear();
                C::append(black_box(value), black_box(&mut buffer));
            }
        });
        enter_decoder::<U, C>(&mut self.decode, inputs);
    }

    pub fn into_rows(self, is_typed: bool, has_floats: bool) -> [Row; 2] {
        [self.encode, self.decode].map(|row| Row { is_typed, has_floats, ..row })
    }
}

/// A contest among us, the five CBOR peers and postcard.
pub fn contest<T: Message + Peers>(name: &str, units: usize, values: Vec<T>) -> Contest<T> {
    let mut contest = Contest::new(name, units, values);
    contest.enter_cbor::<T::Minicbor, Minicbor, Minicbor>();
    contest.enter_cbor::<T::Serde, Cbor2, Cbor2>();
    contest.enter_cbor::<T::Serde, Cbor4ii, Cbor2>();
    contest.enter_cbor::<T::Serde, SerdeCbor, Cbor2>();
    contest.enter_cbor::<T::Owned, Ciborium, Cbor2>();
    contest.enter_other::<T, Postcard>(T::clone);
    contest
}

/// The contests for one message a call, and for batches.
pub fn single_and_batched<T: Message + Peers, P: prost::Message + Default + PartialEq + Shared>(
    name: &str,
    values: &[T],
    to_prost: fn(&T) -> P,
) -> (Contest<T>, Contest<Vec<T>>) {
    let mut single = contest(name, values.len(), values.to_vec());
    single.enter_other::<P, Prost>(to_prost);
    let batches = values.chunks(BATCH_LEN).map(<[T]>::to_vec).collect();
    let mut batched = contest(&format!("{name}, batch"), values.len(), batches);
    batched.enter_other::<Vec<P>, ProstRepeated>(|batch| batch.iter().map(to_prost).collect());
    (single, batched)
}
