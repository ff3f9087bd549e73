//! A stream of small commands, each `[number, fields...]`, with enums inside enums.

use std::fmt;

use fastrand::Rng;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::any_size;
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Command {
    #[cbor(key = 0)]
    Stop,
    #[cbor(key = 1)]
    Ping(u32),
    #[cbor(key = 2)]
    Move(i16, i16),
    #[cbor(key = 3)]
    SetMode(Mode),
    #[cbor(key = 4)]
    SetPin(u8, bool),
    #[cbor(key = 5)]
    Schedule(u64, Mode, u16),
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Off = 0,
    Idle = 1,
    Active = 2,
    Boost = 3,
}

pub fn random(rng: &mut Rng) -> Command {
    let mode = [Mode::Off, Mode::Idle, Mode::Active, Mode::Boost][rng.usize(..4)];
    match rng.u8(..6) {
        0 => Command::Stop,
        1 => Command::Ping(any_size(32, rng) as u32),
        2 => Command::Move(rng.i16(-500..500), rng.i16(-500..500)),
        3 => Command::SetMode(mode),
        4 => Command::SetPin(rng.u8(..48), rng.bool()),
        _ => Command::Schedule(rng.u64(1_700_000_000..1_800_000_000), mode, any_size(16, rng) as u16),
    }
}

#[derive(minicbor::Encode, minicbor::Decode)]
#[cbor(flat)]
pub enum Peer {
    #[n(0)]
    Stop,
    #[n(1)]
    Ping(#[n(0)] u32),
    #[n(2)]
    Move(#[n(0)] i16, #[n(1)] i16),
    #[n(3)]
    SetMode(#[n(0)] PeerMode),
    #[n(4)]
    SetPin(#[n(0)] u8, #[n(1)] bool),
    #[n(5)]
    Schedule(#[n(0)] u64, #[n(1)] PeerMode, #[n(2)] u16),
}

#[derive(minicbor::Encode, minicbor::Decode, Clone, Copy)]
#[cbor(index_only)]
pub enum PeerMode {
    #[n(0)]
    Off,
    #[n(1)]
    Idle,
    #[n(2)]
    Active,
    #[n(3)]
    Boost,
}

impl Peers for Command {
    type Minicbor = Peer;
    type Serde = Peer;
    type Owned = Peer;
}

/// Serde's derive would write each variant's name, which is longer and slower.
impl Serialize for Peer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Stop => (0u8,).serialize(serializer),
            Self::Ping(id) => (1u8, id).serialize(serializer),
            Self::Move(x, y) => (2u8, x, y).serialize(serializer),
            Self::SetMode(mode) => (3u8, mode as u8).serialize(serializer),
            Self::SetPin(pin, level) => (4u8, pin, level).serialize(serializer),
            Self::Schedule(time, mode, minutes) => (5u8, time, mode as u8, minutes).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Peer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(PeerVisitor)
    }
}

struct PeerVisitor;

#[inline]
fn next<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(fields: &mut A) -> Result<T, A::Error> {
    fields.next_element()?.ok_or_else(|| de::Error::custom("too few fields"))
}

#[inline]
fn next_mode<'de, A: SeqAccess<'de>>(fields: &mut A) -> Result<PeerMode, A::Error> {
    let modes = [PeerMode::Off, PeerMode::Idle, PeerMode::Active, PeerMode::Boost];
    modes.get(usize::from(next::<u8, A>(fields)?)).copied().ok_or_else(|| de::Error::custom("unknown mode"))
}

impl<'de> Visitor<'de> for PeerVisitor {
    type Value = Peer;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a command")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Peer, A::Error> {
        let fields = &mut fields;
        Ok(match next::<u8, A>(fields)? {
            0 => Peer::Stop,
            1 => Peer::Ping(next(fields)?),
            2 => Peer::Move(next(fields)?, next(fields)?),
            3 => Peer::SetMode(next_mode(fields)?),
            4 => Peer::SetPin(next(fields)?, next(fields)?),
            5 => Peer::Schedule(next(fields)?, next_mode(fields)?, next(fields)?),
            _ => return Err(de::Error::custom("unknown command")),
        })
    }
}

/// Fields that are zero take no room, so one flat message serves all commands.
#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(uint32)]
    kind: u32,
    #[prost(uint64)]
    number: u64,
    #[prost(sint32)]
    first: i32,
    #[prost(sint32)]
    second: i32,
}

pub fn to_prost(command: &Command) -> Proto {
    let (kind, number, first, second) = match *command {
        Command::Stop => (0, 0, 0, 0),
        Command::Ping(id) => (1, id.into(), 0, 0),
        Command::Move(x, y) => (2, 0, x.into(), y.into()),
        Command::SetMode(mode) => (3, 0, mode as i32, 0),
        Command::SetPin(pin, level) => (4, 0, pin.into(), level.into()),
        Command::Schedule(time, mode, minutes) => (5, time, mode as i32, minutes.into()),
    };
    Proto { kind, number, first, second }
}
