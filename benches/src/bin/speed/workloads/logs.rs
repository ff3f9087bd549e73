//! Log records that own their text, of which one in five is not ASCII.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_indexed::{DeserializeIndexed, SerializeIndexed};

use super::{any_size, word};
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Record {
    #[cbor(key = 1)]
    millis: u64,
    #[cbor(key = 2)]
    level: u8,
    #[cbor(key = 3)]
    target: String,
    #[cbor(key = 4)]
    message: String,
    #[cbor(key = 5)]
    line: u32,
    #[cbor(key = 6)]
    labels: Vec<String>,
}

pub fn random(rng: &mut Rng) -> Record {
    let mut words: Vec<_> = (0..rng.usize(2..16)).map(|_| word(rng)).collect();
    if rng.u8(..5) == 0 {
        let position = rng.usize(..words.len());
        words[position] = ["Größe", "température", "接続に失敗しました", "ошибка", "21 °C"][rng.usize(..5)];
    }
    Record {
        millis: rng.u64(1_700_000_000_000..1_800_000_000_000),
        level: rng.u8(..5),
        target: format!("{}::{}", word(rng), word(rng)),
        message: words.join(" "),
        line: any_size(12, rng) as u32,
        labels: (0..rng.usize(..3)).map(|_| word(rng).into()).collect(),
    }
}

#[derive(minicbor::Encode, minicbor::Decode, SerializeIndexed, DeserializeIndexed)]
#[cbor(map)]
#[serde(auto_index, offset = 1)]
pub struct Peer {
    #[n(1)]
    millis: u64,
    #[n(2)]
    level: u8,
    #[n(3)]
    target: String,
    #[n(4)]
    message: String,
    #[n(5)]
    line: u32,
    #[n(6)]
    labels: Vec<String>,
}

impl Peers for Record {
    type Minicbor = Peer;
    type Serde = Peer;
    type Owned = Peer;
}

#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(uint64)]
    millis: u64,
    #[prost(uint32)]
    level: u32,
    #[prost(string)]
    target: String,
    #[prost(string)]
    message: String,
    #[prost(uint32)]
    line: u32,
    #[prost(string, repeated)]
    labels: Vec<String>,
}

pub fn to_prost(record: &Record) -> Proto {
    let Record { millis, level, target, message, line, labels } = record.clone();
    Proto { millis, level: level.into(), target, message, line, labels }
}
