//! COSE (RFC 9052): six kinds of message, their headers, and keys.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, Encode, EncodeError, Protected, Schema, Value, tags, to_vec};

/// Any COSE message, picked by its tag.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Message {
    #[cbor(tag = tags::COSE_SIGN1)]
    Sign1(Sign1),
    #[cbor(tag = tags::COSE_SIGN)]
    Sign(Sign),
    #[cbor(tag = tags::COSE_MAC0)]
    Mac0(Mac0),
    #[cbor(tag = tags::COSE_MAC)]
    Mac(Mac),
    #[cbor(tag = tags::COSE_ENCRYPT0)]
    Encrypt0(Encrypt0),
    #[cbor(tag = tags::COSE_ENCRYPT)]
    Encrypt(Encrypt),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Int(i64),
    Text(String),
}

/// The standard asks for bytes, but senders of text are about.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum KeyId {
    Bytes(Vec<u8>),
    Text(String),
}

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
pub struct Header {
    #[cbor(key = 1)]
    pub algorithm: Option<Label>,
    #[cbor(key = 2)]
    pub critical: Option<Vec<Label>>,
    #[cbor(key = 3)]
    pub content_type: Option<Label>,
    #[cbor(key = 4)]
    pub key_id: Option<KeyId>,
    #[cbor(key = 5)]
    pub iv: Option<Vec<u8>>,
    #[cbor(key = 6)]
    pub partial_iv: Option<Vec<u8>>,
    #[cbor(rest)]
    pub others: BTreeMap<Label, Value>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Sign1 {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub payload: Option<Vec<u8>>,
    pub signature: Vec<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Sign {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub payload: Option<Vec<u8>>,
    pub signatures: Vec<Signature>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Signature {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub signature: Vec<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Mac0 {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub payload: Option<Vec<u8>>,
    pub tag: Vec<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Mac {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub payload: Option<Vec<u8>>,
    pub tag: Vec<u8>,
    pub recipients: Vec<Recipient>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Encrypt0 {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub ciphertext: Option<Vec<u8>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Encrypt {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub ciphertext: Option<Vec<u8>>,
    pub recipients: Vec<Recipient>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Recipient {
    pub protected: Protected<Header>,
    pub unprotected: Header,
    pub ciphertext: Option<Vec<u8>>,
    #[cbor(optional)]
    pub recipients: Option<Vec<Recipient>>,
}

/// A key, picked by its `kty` entry.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(discriminator = 1)]
pub enum Key {
    #[cbor(value = 1)]
    OctetKeyPair {
        #[cbor(flatten)]
        common: KeyCommon,
        #[cbor(key = -1)]
        curve: Label,
        #[cbor(key = -2)]
        x: Option<Vec<u8>>,
        #[cbor(key = -4)]
        d: Option<Vec<u8>>,
    },
    #[cbor(value = 2)]
    EllipticCurve {
        #[cbor(flatten)]
        common: KeyCommon,
        #[cbor(key = -1)]
        curve: Label,
        #[cbor(key = -2)]
        x: Option<Vec<u8>>,
        #[cbor(key = -3)]
        y: Option<Coordinate>,
        #[cbor(key = -4)]
        d: Option<Vec<u8>>,
    },
    #[cbor(value = 3)]
    Rsa {
        #[cbor(flatten)]
        common: KeyCommon,
        #[cbor(key = -1)]
        n: Vec<u8>,
        #[cbor(key = -2)]
        e: Vec<u8>,
    },
    #[cbor(value = 4)]
    Symmetric {
        #[cbor(flatten)]
        common: KeyCommon,
        #[cbor(key = -1)]
        k: Vec<u8>,
    },
    #[cbor(other)]
    Unknown(BTreeMap<Label, Value>),
}

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
pub struct KeyCommon {
    #[cbor(key = 2)]
    pub id: Option<KeyId>,
    #[cbor(key = 3)]
    pub algorithm: Option<Label>,
    #[cbor(rest)]
    pub others: BTreeMap<Label, Value>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Coordinate {
    Whole(Vec<u8>),
    SignBit(bool),
}

/// `Sig_structure` and `MAC_structure`: the bytes that a signature or tag covers.
#[derive(Encode)]
#[cbor(array)]
struct Covered<'a> {
    context: &'a str,
    protected: &'a Protected<Header>,
    external_aad: &'a [u8],
    payload: &'a [u8],
}

impl Covered<'_> {
    fn to_vec(&self) -> Result<Vec<u8>, EncodeError> {
        // An empty header is covered as the empty string, also if it came as h'a0'.
        let empty = Protected::new(Header::default());
        to_vec(&Covered { protected: if *self.protected == empty { &empty } else { self.protected }, ..*self })
    }
}

impl Sign1 {
    /// `None` if the payload travels apart from the message.
    pub fn to_be_signed(&self, external_aad: &[u8]) -> Option<Result<Vec<u8>, EncodeError>> {
        let payload = self.payload.as_ref()?;
        Some(Covered { context: "Signature1", protected: &self.protected, external_aad, payload }.to_vec())
    }
}

impl Mac0 {
    /// `None` if the payload travels apart from the message.
    pub fn to_be_maced(&self, external_aad: &[u8]) -> Option<Result<Vec<u8>, EncodeError>> {
        let payload = self.payload.as_ref()?;
        Some(Covered { context: "MAC0", protected: &self.protected, external_aad, payload }.to_vec())
    }
}
