//! `COSE_Sign1` with borrowed bytes. It has no tag here, since the serde peers share no way to write one.

use fastrand::Rng;
use minicbor::bytes::ByteSlice;
use serde::{Deserialize, Serialize};
use serde_bytes::{ByteBuf, Bytes};
use serde_indexed::{DeserializeIndexed, SerializeIndexed};

use super::bytes;
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Sign1<'a> {
    #[serde(with = "serde_bytes")]
    protected: &'a [u8],
    #[serde(borrow)]
    unprotected: Header<'a>,
    #[serde(with = "serde_bytes")]
    payload: &'a [u8],
    #[serde(with = "serde_bytes")]
    signature: &'a [u8],
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
struct Header<'a> {
    #[cbor(key = 3)]
    content_type: Option<u16>,
    #[cbor(key = 4)]
    #[serde(borrow, with = "serde_bytes")]
    key_id: Option<&'a [u8]>,
}

pub fn random(rng: &mut Rng) -> Sign1<'static> {
    let (protected, signature_len): (&[u8], _) =
        if rng.u8(..4) == 0 { (&[0xa1, 0x01, 0x38, 0x22], 96) } else { (&[0xa1, 0x01, 0x26], 64) };
    let unprotected = Header {
        content_type: rng.bool().then(|| rng.u16(..120)),
        key_id: (rng.u8(..4) != 0).then(|| bytes(rng.usize(2..=20), rng)),
    };
    Sign1 { protected, unprotected, payload: bytes(rng.usize(16..320), rng), signature: bytes(signature_len, rng) }
}

#[derive(minicbor::Encode, minicbor::Decode, SerializeIndexed, DeserializeIndexed)]
#[cbor(map)]
#[serde(auto_index, offset = 3)]
pub struct BorrowedHeader<'a> {
    #[n(3)]
    #[serde(skip_serializing_if = "Option::is_none")]
    content_type: Option<u16>,
    #[cbor(b(4), with = "minicbor::bytes")]
    #[serde(skip_serializing_if = "Option::is_none", with = "serde_bytes")]
    key_id: Option<&'a [u8]>,
}

#[derive(SerializeIndexed, DeserializeIndexed)]
#[serde(auto_index, offset = 3)]
pub struct OwnedHeader {
    #[serde(skip_serializing_if = "Option::is_none")]
    content_type: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    key_id: Option<ByteBuf>,
}

impl Peers for Sign1<'static> {
    type Minicbor = (&'static ByteSlice, BorrowedHeader<'static>, &'static ByteSlice, &'static ByteSlice);
    type Serde = (&'static Bytes, BorrowedHeader<'static>, &'static Bytes, &'static Bytes);
    type Owned = (ByteBuf, OwnedHeader, ByteBuf, ByteBuf);
}

#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(bytes)]
    protected: Vec<u8>,
    #[prost(uint32, optional)]
    content_type: Option<u32>,
    #[prost(bytes, optional)]
    key_id: Option<Vec<u8>>,
    #[prost(bytes)]
    payload: Vec<u8>,
    #[prost(bytes)]
    signature: Vec<u8>,
}

pub fn to_prost(message: &Sign1) -> Proto {
    Proto {
        protected: message.protected.into(),
        content_type: message.unprotected.content_type.map(u32::from),
        key_id: message.unprotected.key_id.map(Vec::from),
        payload: message.payload.into(),
        signature: message.signature.into(),
    }
}
