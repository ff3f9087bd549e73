// Generated from CDDL by cbor-cddl. Change the schema, and generate this again.

extern crate alloc;

use alloc::string::String;
use alloc::vec::Vec;

use cbor_runtime::{Cbor, Extensible, Extension};

/// Each kind of extension point.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub struct Device {
    #[cbor(key = 1)]
    pub role: Role,
    #[cbor(key = 2)]
    pub address: Option<Address>,
    #[cbor(key = 3)]
    pub profile: Option<Profile>,
    #[cbor(key = 4)]
    pub digest: Option<DeviceDigest>,
    #[cbor(key = 5)]
    pub route: Option<DeviceRoute>,
    #[cbor(rest)]
    pub others: Extensible<String, u64>,
}

/// A part of the rule `device`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct DeviceDigest {
    pub algorithm: i64,
    pub value: Vec<u8>,
    /// The elements that later specifications add.
    #[cbor(rest)]
    pub extensions: Vec<Extension>,
}

/// A part of the rule `device`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array, try_in_order)]
pub enum DeviceRoute {
    Hop(Hop, u64),
    Text(String, u64),
}

/// The rule `$profile`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum Profile {
    /// What a later specification adds.
    #[cbor(other)]
    Extension(Extension),
}

/// The rule `$role`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum Role {
    #[cbor(value = 1)]
    Sensor,
    #[cbor(value = 2)]
    Relay,
    /// What a later specification adds.
    #[cbor(other)]
    Extension(Extension),
}

/// The rule `$address`.
#[derive(Cbor, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Address {
    #[cbor(key = 1)]
    Host { host: String },
    /// What a later specification adds.
    #[cbor(other)]
    Extension(Extension),
}

/// The rule `$hop`.
#[derive(Cbor, Clone, Debug, PartialEq)]
pub enum Hop {
    Uint(u64),
}
