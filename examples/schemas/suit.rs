//! SUIT firmware manifests, whose command sequences are `[+ (code, argument)]`.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, Embedded, Schema, Value};

use crate::cose::Message;

// The envelope carries the members that are cut out of the manifest, under the same keys.
const PAYLOAD_FETCH: u8 = 16;
const INSTALL: u8 = 20;
const TEXT: u8 = 23;

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(tag = 107)]
pub struct Envelope {
    #[cbor(key = 2)]
    pub authentication: Embedded<Authentication>,
    #[cbor(key = 3)]
    pub manifest: Embedded<Manifest>,
    #[cbor(key = PAYLOAD_FETCH)]
    pub payload_fetch: Option<Embedded<Commands>>,
    #[cbor(key = INSTALL)]
    pub install: Option<Embedded<Commands>>,
    #[cbor(key = TEXT)]
    pub text: Option<Embedded<Texts>>,
    #[cbor(rest)]
    pub payloads: BTreeMap<String, Vec<u8>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Authentication {
    pub digest: Embedded<Digest>,
    #[cbor(rest)]
    pub blocks: Vec<Embedded<Message>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Digest {
    pub algorithm: i32,
    pub bytes: Vec<u8>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Manifest {
    #[cbor(key = 1, value = 1)]
    pub version: (),
    #[cbor(key = 2)]
    pub sequence_number: u64,
    #[cbor(key = 3)]
    pub common: Embedded<Common>,
    #[cbor(key = 4)]
    pub reference_uri: Option<String>,
    #[cbor(key = 7)]
    pub validate: Option<Embedded<Commands>>,
    #[cbor(key = 8)]
    pub load: Option<Embedded<Commands>>,
    #[cbor(key = 9)]
    pub invoke: Option<Embedded<Commands>>,
    #[cbor(key = PAYLOAD_FETCH)]
    pub payload_fetch: Option<Severable<Commands>>,
    #[cbor(key = INSTALL)]
    pub install: Option<Severable<Commands>>,
    #[cbor(key = TEXT)]
    pub text: Option<Severable<Texts>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Severable<T> {
    Severed(Digest),
    Inline(Embedded<T>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Common {
    #[cbor(key = 2, size = 1..)]
    pub components: Option<Vec<ComponentId>>,
    #[cbor(key = 4)]
    pub shared: Option<Embedded<Commands>>,
}

pub type ComponentId = Vec<Vec<u8>>;

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Commands(#[cbor(rest, flatten, size = 1..)] pub Vec<Command>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Command {
    #[cbor(key = 1)]
    CheckVendor(Reporting),
    #[cbor(key = 2)]
    CheckClass(Reporting),
    #[cbor(key = 3)]
    CheckImage(Reporting),
    #[cbor(key = 5)]
    CheckSlot(Reporting),
    #[cbor(key = 6)]
    CheckContent(Reporting),
    #[cbor(key = 12)]
    SetComponent(Components),
    #[cbor(key = 14)]
    Abort(Reporting),
    #[cbor(key = 15)]
    TryEach(Alternatives),
    #[cbor(key = 18)]
    Write(Reporting),
    #[cbor(key = 20)]
    Override(Box<Parameters>),
    #[cbor(key = 21)]
    Fetch(Reporting),
    #[cbor(key = 22)]
    Copy(Reporting),
    #[cbor(key = 23)]
    Invoke(Reporting),
    #[cbor(key = 24)]
    CheckDevice(Reporting),
    #[cbor(key = 31)]
    Swap(Reporting),
    #[cbor(key = 32)]
    Run(Embedded<Commands>),
    #[cbor(other)]
    Custom((i64, Value)),
}

/// Four bits, which say what is recorded on success and on failure.
#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub struct Reporting(#[cbor(range = 0..16)] pub u8);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Components {
    One(u32),
    #[cbor(value = true)]
    All,
    Some(#[cbor(size = 1..)] Vec<u32>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Alternatives {
    #[cbor(rest, size = 2..)]
    pub sequences: Vec<Embedded<Commands>>,
    /// With it, the command succeeds though all sequences fail.
    #[cbor(omit_none)]
    pub fallback: Option<Nothing>,
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub struct Nothing(#[cbor(value = null)] ());

#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
pub struct Parameters {
    #[cbor(key = 1)]
    pub vendor: Option<Vendor>,
    #[cbor(key = 2)]
    pub class: Option<[u8; 16]>,
    #[cbor(key = 3)]
    pub image_digest: Option<Embedded<Digest>>,
    #[cbor(key = 5)]
    pub slot: Option<u64>,
    #[cbor(key = 12)]
    pub strict_order: Option<bool>,
    #[cbor(key = 13)]
    pub soft_failure: Option<bool>,
    #[cbor(key = 14)]
    pub image_size: Option<u64>,
    #[cbor(key = 18)]
    pub content: Option<Vec<u8>>,
    #[cbor(key = 21)]
    pub uri: Option<String>,
    #[cbor(key = 22)]
    pub source_component: Option<u32>,
    #[cbor(rest)]
    pub others: BTreeMap<i64, Value>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Vendor {
    Uuid([u8; 16]),
    #[cbor(tag = 112)]
    EnterpriseNumber(Vec<u8>),
}

/// By language.
pub type Texts = BTreeMap<String, Text>;

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Text {
    #[cbor(key = 1)]
    pub manifest: Option<String>,
    #[cbor(key = 2)]
    pub update: Option<String>,
    #[cbor(key = 3)]
    pub json_source: Option<String>,
    #[cbor(key = 4)]
    pub yaml_source: Option<String>,
    #[cbor(rest)]
    pub components: BTreeMap<ComponentId, BTreeMap<u8, String>>,
}
