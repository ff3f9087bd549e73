//! The claims of a CWT, with borrowed text.

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_indexed::{DeserializeIndexed, SerializeIndexed};

use super::{bytes, word};
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Claims<'a> {
    #[cbor(key = 1)]
    issuer: &'a str,
    #[cbor(key = 2)]
    subject: &'a str,
    #[cbor(key = 3)]
    audience: &'a str,
    #[cbor(key = 4)]
    expires: u64,
    #[cbor(key = 5)]
    not_before: u64,
    #[cbor(key = 6)]
    issued_at: u64,
    #[cbor(key = 7)]
    #[serde(with = "serde_bytes")]
    id: &'a [u8],
}

pub fn random(rng: &mut Rng) -> Claims<'static> {
    let issued_at = rng.u64(1_700_000_000..1_800_000_000);
    Claims {
        issuer: format!("coap://{}.example.com", word(rng)).leak(),
        subject: word(rng),
        audience: format!("coap://{}.{}.com", word(rng), word(rng)).leak(),
        expires: issued_at + rng.u64(60..86_400),
        not_before: issued_at,
        issued_at,
        id: bytes(rng.usize(2..=16), rng),
    }
}

#[derive(minicbor::Encode, minicbor::Decode, SerializeIndexed, DeserializeIndexed)]
#[cbor(map)]
#[serde(auto_index, offset = 1)]
pub struct Borrowed<'a> {
    #[n(1)]
    issuer: &'a str,
    #[n(2)]
    subject: &'a str,
    #[n(3)]
    audience: &'a str,
    #[n(4)]
    expires: u64,
    #[n(5)]
    not_before: u64,
    #[n(6)]
    issued_at: u64,
    #[cbor(n(7), with = "minicbor::bytes")]
    #[serde(with = "serde_bytes")]
    id: &'a [u8],
}

#[derive(SerializeIndexed, DeserializeIndexed)]
#[serde(auto_index, offset = 1)]
pub struct Owned {
    issuer: String,
    subject: String,
    audience: String,
    expires: u64,
    not_before: u64,
    issued_at: u64,
    id: serde_bytes::ByteBuf,
}

impl Peers for Claims<'static> {
    type Minicbor = Borrowed<'static>;
    type Serde = Borrowed<'static>;
    type Owned = Owned;
}

#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(string)]
    issuer: String,
    #[prost(string)]
    subject: String,
    #[prost(string)]
    audience: String,
    #[prost(uint64)]
    expires: u64,
    #[prost(uint64)]
    not_before: u64,
    #[prost(uint64)]
    issued_at: u64,
    #[prost(bytes)]
    id: Vec<u8>,
}

pub fn to_prost(&Claims { issuer, subject, audience, expires, not_before, issued_at, id }: &Claims) -> Proto {
    let [issuer, subject, audience] = [issuer, subject, audience].map(String::from);
    Proto { issuer, subject, audience, expires, not_before, issued_at, id: id.into() }
}
