//! Six fields under integer keys: a short text, integers and a flag.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_indexed::{DeserializeIndexed, SerializeIndexed};

use super::{any_size, word};
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Record {
    #[cbor(key = 0)]
    name: String,
    #[cbor(key = 1)]
    id: u32,
    #[cbor(key = 2)]
    time: u64,
    #[cbor(key = 3)]
    level: i16,
    #[cbor(key = 4)]
    state: u8,
    #[cbor(key = 5)]
    online: bool,
}

/// Each field keeps about one width, which suits a codec that branches on it.
pub fn random(rng: &mut Rng) -> Record {
    Record {
        name: word(rng).into(),
        id: rng.u32(1000..60_000),
        time: 1_700_000_000 + any_size(24, rng),
        level: rng.i16(-120..-30),
        state: rng.u8(..8),
        online: rng.u8(..10) != 0,
    }
}

#[derive(minicbor::Encode, minicbor::Decode, SerializeIndexed, DeserializeIndexed)]
#[cbor(map)]
#[serde(auto_index)]
pub struct Peer {
    #[n(0)]
    name: String,
    #[n(1)]
    id: u32,
    #[n(2)]
    time: u64,
    #[n(3)]
    level: i16,
    #[n(4)]
    state: u8,
    #[n(5)]
    online: bool,
}

impl Peers for Record {
    type Minicbor = Peer;
    type Serde = Peer;
    type Owned = Peer;
}
