//! Seven numbers and flags under integer keys.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_indexed::{DeserializeIndexed, SerializeIndexed};

use super::{any_size, measurement};
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Record {
    #[cbor(key = 1)]
    device: u32,
    #[cbor(key = 2)]
    time: u64,
    #[cbor(key = 3)]
    celsius: f32,
    #[cbor(key = 4)]
    humidity: f32,
    #[cbor(key = 5)]
    rssi: i16,
    #[cbor(key = 6)]
    battery: u8,
    #[cbor(key = 7)]
    alarm: bool,
}

pub fn random(rng: &mut Rng) -> Record {
    Record {
        device: any_size(32, rng) as u32,
        time: rng.u64(1_700_000_000..1_800_000_000),
        celsius: measurement(-20.0, 45.0, rng),
        humidity: measurement(0.0, 100.0, rng),
        rssi: rng.i16(-120..0),
        battery: rng.u8(..=100),
        alarm: rng.u8(..10) == 0,
    }
}

#[derive(minicbor::Encode, minicbor::Decode, SerializeIndexed, DeserializeIndexed)]
#[cbor(map)]
#[serde(auto_index, offset = 1)]
pub struct Peer {
    #[n(1)]
    device: u32,
    #[n(2)]
    time: u64,
    #[n(3)]
    celsius: f32,
    #[n(4)]
    humidity: f32,
    #[n(5)]
    rssi: i16,
    #[n(6)]
    battery: u8,
    #[n(7)]
    alarm: bool,
}

impl Peers for Record {
    type Minicbor = Peer;
    type Serde = Peer;
    type Owned = Peer;
}

/// cbor2 has a derive of its own for integer keys, which enters beside serde-indexed.
#[derive(cbor2::Cbor)]
pub struct Cbor2Derived {
    #[cbor(key = 1)]
    device: u32,
    #[cbor(key = 2)]
    time: u64,
    #[cbor(key = 3)]
    celsius: f32,
    #[cbor(key = 4)]
    humidity: f32,
    #[cbor(key = 5)]
    rssi: i16,
    #[cbor(key = 6)]
    battery: u8,
    #[cbor(key = 7)]
    alarm: bool,
}

#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(uint32)]
    device: u32,
    #[prost(uint64)]
    time: u64,
    #[prost(float)]
    celsius: f32,
    #[prost(float)]
    humidity: f32,
    #[prost(sint32)]
    rssi: i32,
    #[prost(uint32)]
    battery: u32,
    #[prost(bool)]
    alarm: bool,
}

pub fn to_prost(&Record { device, time, celsius, humidity, rssi, battery, alarm }: &Record) -> Proto {
    Proto { device, time, celsius, humidity, rssi: rssi.into(), battery: battery.into(), alarm }
}
