//! Each codec behind one trait, through its APIs that reuse a buffer.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Input lives for good, so that values may borrow from it.
pub type Input = &'static [u8];

pub trait Codec<T> {
    const NAME: &str;

    /// Returns the length written.
    fn to_slice(value: &T, buffer: &mut [u8]) -> usize;
    fn append(value: &T, buffer: &mut Vec<u8>);
    /// `scratch` is for the codec that cannot read in place.
    fn decode(input: Input, scratch: &mut [u8]) -> T;
}

/// The length that `write` takes from the front of `buffer`.
#[inline]
fn consumed(mut buffer: &mut [u8], write: impl FnOnce(&mut &mut [u8])) -> usize {
    let capacity = buffer.len();
    write(&mut buffer);
    capacity - buffer.len()
}

pub struct Ours;

impl<T: cbor_runtime::Encode + cbor_runtime::Decode<'static>> Codec<T> for Ours {
    const NAME: &str = "ours";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        cbor_runtime::to_slice(value, buffer).unwrap()
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        cbor_runtime::append_to_vec(value, buffer).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        cbor_runtime::from_slice(input).unwrap()
    }
}

pub struct Minicbor;

impl<T: minicbor::Encode<()> + minicbor::Decode<'static, ()>> Codec<T> for Minicbor {
    const NAME: &str = "minicbor";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| minicbor::encode(value, rest).unwrap())
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        minicbor::encode(value, buffer).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        minicbor::decode(input).unwrap()
    }
}

pub struct Cbor2;

impl<T: Serialize + Deserialize<'static>> Codec<T> for Cbor2 {
    const NAME: &str = "cbor2";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        cbor2::to_slice(value, buffer).unwrap().len()
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        cbor2::to_writer(value, buffer).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        cbor2::from_slice(input).unwrap()
    }
}

pub struct Cbor4ii;

impl<T: Serialize + Deserialize<'static>> Codec<T> for Cbor4ii {
    const NAME: &str = "cbor4ii";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| cbor4ii::serde::to_writer(rest, value).unwrap())
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        *buffer = cbor4ii::serde::to_vec(std::mem::take(buffer), value).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        cbor4ii::serde::from_slice(input).unwrap()
    }
}

/// The traits of `cbor4ii` itself, which its `Value` and its sequences of numbers have.
pub struct Cbor4iiCore;

impl<T: cbor4ii::core::enc::Encode + cbor4ii::core::dec::Decode<'static>> Codec<T> for Cbor4iiCore {
    const NAME: &str = "cbor4ii";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| value.encode(&mut cbor4ii::core::utils::IoWriter::new(rest)).unwrap())
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        let mut writer = cbor4ii::core::utils::BufWriter::new(std::mem::take(buffer));
        value.encode(&mut writer).unwrap();
        *buffer = writer.into_inner();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        T::decode(&mut cbor4ii::core::utils::SliceReader::new(input)).unwrap()
    }
}

pub struct SerdeCbor;

impl<T: Serialize + Deserialize<'static>> Codec<T> for SerdeCbor {
    const NAME: &str = "serde_cbor";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        let mut serializer = serde_cbor::Serializer::new(serde_cbor::ser::SliceWrite::new(buffer));
        value.serialize(&mut serializer).unwrap();
        serializer.into_inner().bytes_written()
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        serde_cbor::to_writer(buffer, value).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        serde_cbor::from_slice(input).unwrap()
    }
}

pub struct Ciborium;

impl<T: Serialize + DeserializeOwned> Codec<T> for Ciborium {
    const NAME: &str = "ciborium";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| ciborium::into_writer(value, rest).unwrap())
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        ciborium::into_writer(value, buffer).unwrap();
    }

    fn decode(input: Input, scratch: &mut [u8]) -> T {
        ciborium::from_reader_with_buffer(input, scratch).unwrap()
    }
}

pub struct Postcard;

impl<T: Serialize + Deserialize<'static>> Codec<T> for Postcard {
    const NAME: &str = "postcard";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        postcard::to_slice(value, buffer).unwrap().len()
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        postcard::to_io(value, buffer).unwrap();
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        postcard::from_bytes(input).unwrap()
    }
}

pub struct Prost;

impl<T: prost::Message + Default> Codec<T> for Prost {
    const NAME: &str = "prost";

    fn to_slice(value: &T, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| value.encode_raw(rest))
    }

    fn append(value: &T, buffer: &mut Vec<u8>) {
        value.encode_raw(buffer);
    }

    fn decode(input: Input, _: &mut [u8]) -> T {
        T::decode(input).unwrap()
    }
}

/// A repeated field, which is what a batch is in Protocol Buffers.
pub struct ProstRepeated;

impl<T: prost::Message + Default> Codec<Vec<T>> for ProstRepeated {
    const NAME: &str = "prost";

    fn to_slice(batch: &Vec<T>, buffer: &mut [u8]) -> usize {
        consumed(buffer, |rest| prost::encoding::message::encode_repeated(1, batch, rest))
    }

    fn append(batch: &Vec<T>, buffer: &mut Vec<u8>) {
        prost::encoding::message::encode_repeated(1, batch, buffer);
    }

    fn decode(mut input: Input, _: &mut [u8]) -> Vec<T> {
        let mut batch = Vec::new();
        while input.split_off_first().is_some() {
            let len = prost::decode_length_delimiter(&mut input).unwrap();
            batch.push(T::decode(input.split_off(..len).unwrap()).unwrap());
        }
        batch
    }
}
