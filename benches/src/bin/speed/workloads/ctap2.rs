//! CTAP2's makeCredential request: nested maps with text keys, and half of the options absent.

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::{bytes, word};
use crate::typed::Peers;

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Request<'a> {
    #[cbor(key = 1)]
    #[serde(with = "serde_bytes")]
    pub hash: &'a [u8],
    #[cbor(key = 2)]
    #[serde(borrow)]
    pub party: Party<'a>,
    #[cbor(key = 3)]
    #[serde(borrow)]
    pub user: User<'a>,
    #[cbor(key = 4)]
    #[serde(borrow)]
    pub parameters: Vec<Parameters<'a>>,
    #[cbor(key = 7)]
    pub options: Option<Options>,
    #[cbor(key = 8)]
    #[serde(borrow, with = "serde_bytes")]
    pub pin_auth: Option<&'a [u8]>,
    #[cbor(key = 9)]
    pub pin_protocol: Option<u8>,
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Party<'a> {
    #[cbor(key = "id")]
    pub id: &'a str,
    #[cbor(key = "name")]
    pub name: Option<&'a str>,
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct User<'a> {
    #[cbor(key = "id")]
    #[serde(with = "serde_bytes")]
    pub id: &'a [u8],
    #[cbor(key = "name")]
    pub name: Option<&'a str>,
    #[cbor(key = "displayName")]
    pub display_name: Option<&'a str>,
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Parameters<'a> {
    #[cbor(key = "alg")]
    pub alg: i32,
    #[cbor(key = "type")]
    pub r#type: &'a str,
}

#[derive(cbor_runtime::Cbor, Serialize, Deserialize, Clone, Debug, PartialEq)]
pub struct Options {
    #[cbor(key = "rk")]
    pub rk: Option<bool>,
    #[cbor(key = "uv")]
    pub uv: Option<bool>,
}

pub fn random(rng: &mut Rng) -> Request<'static> {
    fn maybe<T>(rng: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
        rng.bool().then(|| make(rng))
    }
    let algorithm = |rng: &mut Rng| Parameters { alg: [-7, -8, -35, -257][rng.usize(..4)], r#type: "public-key" };
    Request {
        hash: bytes(32, rng),
        party: Party { id: format!("{}.com", word(rng)).leak(), name: maybe(rng, word) },
        user: User {
            id: bytes(rng.usize(8..=32), rng),
            name: maybe(rng, |rng| &*format!("{}@example.com", word(rng)).leak()),
            display_name: maybe(rng, |rng| &*format!("{} {}", word(rng), word(rng)).leak()),
        },
        parameters: (0..rng.usize(1..=3)).map(|_| algorithm(rng)).collect(),
        options: maybe(rng, |rng| Options { rk: maybe(rng, Rng::bool), uv: maybe(rng, Rng::bool) }),
        pin_auth: maybe(rng, |rng| bytes(16, rng)),
        pin_protocol: maybe(rng, |rng| rng.u8(1..=2)),
    }
}

/// The serde peers need these types twice: borrowed, and owned for ciborium.
macro_rules! serde_types {
    ($module:ident $(<$input:lifetime>)?, $text:ty, $bytes:ty) => {
        pub mod $module {
            use serde::{Deserialize, Serialize};

            #[derive(serde_indexed::SerializeIndexed, serde_indexed::DeserializeIndexed)]
            pub struct Request$(<$input>)? {
                #[serde(index = 1)] hash: $bytes,
                #[serde(index = 2)] party: Party<$text>,
                #[serde(index = 3)] user: User<$text, $bytes>,
                #[serde(index = 4)] parameters: Vec<Parameters<$text>>,
                #[serde(index = 7, skip_serializing_if = "Option::is_none")] options: Option<Options>,
                #[serde(index = 8, skip_serializing_if = "Option::is_none")] pin_auth: Option<$bytes>,
                #[serde(index = 9, skip_serializing_if = "Option::is_none")] pin_protocol: Option<u8>,
            }

            #[derive(Serialize, Deserialize)]
            struct Party<Text> {
                id: Text,
                #[serde(skip_serializing_if = "Option::is_none")] name: Option<Text>,
            }

            #[derive(Serialize, Deserialize)]
            #[serde(rename_all = "camelCase")]
            struct User<Text, Bytes> {
                id: Bytes,
                #[serde(skip_serializing_if = "Option::is_none")] name: Option<Text>,
                #[serde(skip_serializing_if = "Option::is_none")] display_name: Option<Text>,
            }

            #[derive(Serialize, Deserialize)]
            struct Parameters<Text> {
                alg: i32,
                r#type: Text,
            }

            #[derive(Serialize, Deserialize)]
            struct Options {
                #[serde(skip_serializing_if = "Option::is_none")] rk: Option<bool>,
                #[serde(skip_serializing_if = "Option::is_none")] uv: Option<bool>,
            }
        }
    };
}

serde_types!(borrowed<'a>, &'a str, &'a serde_bytes::Bytes);
serde_types!(owned, String, serde_bytes::ByteBuf);

impl Peers for Request<'static> {
    type Minicbor = super::ctap2_minicbor::Request<'static>;
    type Serde = borrowed::Request<'static>;
    type Owned = owned::Request;
}

/// Flat, which spares prost the lengths of nested messages.
#[derive(prost::Message, PartialEq)]
pub struct Proto {
    #[prost(bytes)]
    hash: Vec<u8>,
    #[prost(string)]
    party_id: String,
    #[prost(string, optional)]
    party_name: Option<String>,
    #[prost(bytes)]
    user_id: Vec<u8>,
    #[prost(string, optional)]
    user_name: Option<String>,
    #[prost(string, optional)]
    display_name: Option<String>,
    #[prost(sint32, repeated)]
    algorithms: Vec<i32>,
    #[prost(string, repeated)]
    types: Vec<String>,
    #[prost(bool, optional)]
    rk: Option<bool>,
    #[prost(bool, optional)]
    uv: Option<bool>,
    #[prost(bytes, optional)]
    pin_auth: Option<Vec<u8>>,
    #[prost(uint32, optional)]
    pin_protocol: Option<u32>,
}

pub fn to_prost(request: &Request) -> Proto {
    Proto {
        hash: request.hash.into(),
        party_id: request.party.id.into(),
        party_name: request.party.name.map(String::from),
        user_id: request.user.id.into(),
        user_name: request.user.name.map(String::from),
        display_name: request.user.display_name.map(String::from),
        algorithms: request.parameters.iter().map(|parameters| parameters.alg).collect(),
        types: request.parameters.iter().map(|parameters| parameters.r#type.into()).collect(),
        rk: request.options.as_ref().and_then(|options| options.rk),
        uv: request.options.as_ref().and_then(|options| options.uv),
        pin_auth: request.pin_auth.map(Vec::from),
        pin_protocol: request.pin_protocol.map(u32::from),
    }
}
