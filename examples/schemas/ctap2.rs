//! CTAP2 commands, and WebAuthn's attestation object.
//!
//! CTAP2's canonical order is the bytewise one for all of these keys.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, Schema, Value};

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct GetInfoResponse<'a> {
    #[cbor(key = 1)]
    pub versions: Vec<Version<'a>>,
    #[cbor(key = 2)]
    pub extensions: Option<Vec<&'a str>>,
    #[cbor(key = 3)]
    pub aaguid: [u8; 16],
    #[cbor(key = 4)]
    pub options: Option<BTreeMap<&'a str, bool>>,
    #[cbor(key = 5)]
    pub max_message_size: Option<u32>,
    #[cbor(key = 6)]
    pub pin_protocols: Option<Vec<u32>>,
    #[cbor(key = 7)]
    pub max_credentials_in_list: Option<u32>,
    #[cbor(key = 8)]
    pub max_credential_id_length: Option<u32>,
    #[cbor(key = 9)]
    pub transports: Option<Vec<&'a str>>,
    #[cbor(key = 10)]
    pub algorithms: Option<Vec<CredentialParameters<'a>>>,
    #[cbor(rest)]
    pub newer: BTreeMap<u32, Value>,
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub enum Version<'a> {
    #[cbor(value = "U2F_V2")]
    U2f,
    #[cbor(value = "FIDO_2_0")]
    Fido20,
    #[cbor(value = "FIDO_2_1")]
    Fido21,
    #[cbor(other)]
    Unknown(&'a str),
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    #[cbor(value = -7)]
    Es256,
    #[cbor(value = -8)]
    EdDsa,
    #[cbor(value = -257)]
    Rs256,
    #[cbor(other)]
    Unknown(i64),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct MakeCredentialRequest<'a> {
    #[cbor(key = 1)]
    pub client_data_hash: [u8; 32],
    #[cbor(key = 2)]
    pub relying_party: RelyingParty<'a>,
    #[cbor(key = 3)]
    pub user: User<'a>,
    #[cbor(key = 4)]
    pub parameters: Vec<CredentialParameters<'a>>,
    #[cbor(key = 5)]
    pub exclude_list: Option<Vec<CredentialDescriptor<'a>>>,
    #[cbor(key = 6)]
    pub extensions: Option<BTreeMap<&'a str, Value>>,
    #[cbor(key = 7)]
    pub options: Option<Options>,
    #[cbor(key = 8)]
    pub pin_auth: Option<&'a [u8]>,
    #[cbor(key = 9)]
    pub pin_protocol: Option<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct MakeCredentialResponse<'a> {
    #[cbor(key = 1)]
    pub format: &'a str,
    #[cbor(key = 2)]
    pub authenticator_data: &'a [u8],
    #[cbor(key = 3)]
    pub statement: Statement<'a>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct GetAssertionRequest<'a> {
    #[cbor(key = 1)]
    pub relying_party_id: &'a str,
    #[cbor(key = 2)]
    pub client_data_hash: [u8; 32],
    #[cbor(key = 3)]
    pub allow_list: Option<Vec<CredentialDescriptor<'a>>>,
    #[cbor(key = 4)]
    pub extensions: Option<BTreeMap<&'a str, Value>>,
    #[cbor(key = 5)]
    pub options: Option<Options>,
    #[cbor(key = 6)]
    pub pin_auth: Option<&'a [u8]>,
    #[cbor(key = 7)]
    pub pin_protocol: Option<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct GetAssertionResponse<'a> {
    #[cbor(key = 1)]
    pub credential: Option<CredentialDescriptor<'a>>,
    #[cbor(key = 2)]
    pub authenticator_data: &'a [u8],
    #[cbor(key = 3)]
    pub signature: &'a [u8],
    #[cbor(key = 4)]
    pub user: Option<User<'a>>,
    #[cbor(key = 5)]
    pub credential_count: Option<u32>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct AttestationObject<'a> {
    #[cbor(key = "fmt")]
    pub format: &'a str,
    #[cbor(key = "authData")]
    pub authenticator_data: &'a [u8],
    #[cbor(key = "attStmt")]
    pub statement: Statement<'a>,
}

/// The entries that most attestation formats share, and those of the one at hand.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Statement<'a> {
    #[cbor(key = "alg")]
    pub algorithm: Option<Algorithm>,
    #[cbor(key = "sig")]
    pub signature: Option<&'a [u8]>,
    #[cbor(key = "x5c")]
    pub certificates: Option<Vec<&'a [u8]>>,
    #[cbor(rest)]
    pub others: BTreeMap<&'a str, Value>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct RelyingParty<'a> {
    #[cbor(key = "id")]
    pub id: &'a str,
    #[cbor(key = "name")]
    pub name: Option<&'a str>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct User<'a> {
    #[cbor(key = "id")]
    pub id: &'a [u8],
    #[cbor(key = "name")]
    pub name: Option<&'a str>,
    #[cbor(key = "displayName")]
    pub display_name: Option<&'a str>,
    #[cbor(key = "icon")]
    pub icon: Option<&'a str>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct CredentialParameters<'a> {
    #[cbor(key = "type")]
    pub r#type: &'a str,
    #[cbor(key = "alg")]
    pub algorithm: Algorithm,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct CredentialDescriptor<'a> {
    #[cbor(key = "type")]
    pub r#type: &'a str,
    #[cbor(key = "id")]
    pub id: &'a [u8],
    #[cbor(key = "transports")]
    pub transports: Option<Vec<&'a str>>,
}

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
pub struct Options {
    #[cbor(key = "rk")]
    pub resident_key: Option<bool>,
    #[cbor(key = "up")]
    pub user_presence: Option<bool>,
    #[cbor(key = "uv")]
    pub user_verification: Option<bool>,
}
