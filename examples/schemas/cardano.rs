//! Cardano's transactions and blocks, from Shelley to Conway.
//!
//! A transaction's id is the hash of its body as it was sent, in whatever spelling, so the body is a `KeptRef`.
//! Block headers, metadata and governance stay `Raw`.

use cbor_runtime::{Cbor, EmbeddedRef, KeptRef, Raw, Schema};

use crate::plutus::Data;

pub type Hash28 = [u8; 28];
pub type Hash32 = [u8; 32];

/// A block, after the number of its era.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct EraBlock<'a>(#[cbor(range = 2..)] pub u8, pub Block<'a>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Block<'a> {
    pub header: Raw<'a>,
    pub bodies: Vec<KeptRef<'a, Body<'a>>>,
    pub witnesses: Vec<Witnesses<'a>>,
    #[cbor(pairs)]
    pub metadata: Vec<(u16, Raw<'a>)>,
    #[cbor(optional)]
    pub invalid: Option<Vec<u16>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Transaction<'a> {
    pub body: KeptRef<'a, Body<'a>>,
    pub witnesses: Witnesses<'a>,
    /// Since Alonzo.
    #[cbor(omit_none)]
    pub is_valid: Option<bool>,
    pub metadata: Option<Raw<'a>>,
}

/// Its tag is new in Conway.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(optional_tag = 258)]
pub struct Set<T>(pub Vec<T>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Body<'a> {
    #[cbor(key = 0)]
    pub inputs: Set<Input>,
    #[cbor(key = 1)]
    pub outputs: Vec<Output<'a>>,
    #[cbor(key = 2)]
    pub fee: u64,
    #[cbor(key = 3)]
    pub valid_until: Option<u64>,
    #[cbor(key = 4)]
    pub certificates: Option<Set<Certificate<'a>>>,
    #[cbor(key = 5, pairs)]
    pub withdrawals: Option<Vec<(&'a [u8], u64)>>,
    #[cbor(key = 6)]
    pub update: Option<Raw<'a>>,
    #[cbor(key = 7)]
    pub metadata_hash: Option<Hash32>,
    #[cbor(key = 8)]
    pub valid_from: Option<u64>,
    #[cbor(key = 9)]
    pub mint: Option<Assets<'a, i64>>,
    #[cbor(key = 11)]
    pub script_data_hash: Option<Hash32>,
    #[cbor(key = 13)]
    pub collateral: Option<Set<Input>>,
    #[cbor(key = 14)]
    pub signers: Option<Set<Hash28>>,
    #[cbor(key = 15, range = 0..=1)]
    pub network: Option<u8>,
    #[cbor(key = 16)]
    pub collateral_return: Option<Box<Output<'a>>>,
    #[cbor(key = 17)]
    pub total_collateral: Option<u64>,
    #[cbor(key = 18)]
    pub references: Option<Set<Input>>,
    #[cbor(key = 19)]
    pub votes: Option<Raw<'a>>,
    #[cbor(key = 20)]
    pub proposals: Option<Raw<'a>>,
    #[cbor(key = 21)]
    pub treasury: Option<u64>,
    #[cbor(key = 22, range = 1..)]
    pub donation: Option<u64>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Input {
    pub transaction: Hash32,
    pub index: u16,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Output<'a> {
    #[cbor(array)]
    Shelley {
        address: &'a [u8],
        amount: Amount<'a>,
        #[cbor(optional)]
        datum_hash: Option<Hash32>,
    },
    Babbage {
        #[cbor(key = 0)]
        address: &'a [u8],
        #[cbor(key = 1)]
        amount: Amount<'a>,
        #[cbor(key = 2)]
        datum: Option<Datum<'a>>,
        #[cbor(key = 3, tag = 24)]
        script: Option<&'a [u8]>,
    },
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Amount<'a> {
    Coin(u64),
    WithAssets(u64, Assets<'a, u64>),
}

/// Quantities by policy, and then by name.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Assets<'a, Quantity>(#[cbor(pairs, each(pairs))] pub Vec<(Hash28, Vec<(AssetName<'a>, Quantity)>)>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct AssetName<'a>(#[cbor(size = ..=32)] pub &'a [u8]);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Datum<'a> {
    #[cbor(key = 0)]
    Hash(Hash32),
    #[cbor(key = 1)]
    Inline(#[cbor(tag = 24)] EmbeddedRef<'a, Data>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Credential {
    #[cbor(key = 0)]
    Key(Hash28),
    #[cbor(key = 1)]
    Script(Hash28),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Certificate<'a> {
    #[cbor(key = 0)]
    Register(Credential),
    #[cbor(key = 1)]
    Unregister(Credential),
    #[cbor(key = 2)]
    Delegate { stake: Credential, pool: Hash28 },
    #[cbor(key = 3)]
    RegisterPool(#[cbor(flatten)] Box<Pool<'a>>),
    #[cbor(key = 4)]
    RetirePool { pool: Hash28, epoch: u64 },
    #[cbor(other)]
    Other(Raw<'a>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Pool<'a> {
    pub operator: Hash28,
    pub vrf_key: Hash32,
    pub pledge: u64,
    pub cost: u64,
    #[cbor(tag = 30)]
    pub margin: (u64, u64),
    pub reward_account: &'a [u8],
    pub owners: Set<Hash28>,
    pub relays: Vec<Relay<'a>>,
    /// A URL, and the hash of what it holds.
    pub metadata: Option<(&'a str, &'a [u8])>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Relay<'a> {
    #[cbor(key = 0)]
    Address { port: Option<u16>, v4: Option<[u8; 4]>, v6: Option<[u8; 16]> },
    #[cbor(key = 1)]
    Host { port: Option<u16>, name: &'a str },
    #[cbor(key = 2)]
    Hosts { name: &'a str },
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Witnesses<'a> {
    /// Keys and their signatures.
    #[cbor(key = 0)]
    pub keys: Option<Set<(&'a [u8], &'a [u8])>>,
    #[cbor(key = 1)]
    pub native_scripts: Option<Set<KeptRef<'a, NativeScript>>>,
    #[cbor(key = 2)]
    pub bootstrap: Option<Set<[&'a [u8]; 4]>>,
    #[cbor(key = 3)]
    pub plutus_v1: Option<Set<&'a [u8]>>,
    #[cbor(key = 4)]
    pub data: Option<Set<KeptRef<'a, Data>>>,
    #[cbor(key = 5)]
    pub redeemers: Option<Redeemers>,
    #[cbor(key = 6)]
    pub plutus_v2: Option<Set<&'a [u8]>>,
    #[cbor(key = 7)]
    pub plutus_v3: Option<Set<&'a [u8]>>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum NativeScript {
    #[cbor(key = 0)]
    Key(Hash28),
    #[cbor(key = 1)]
    All(Vec<NativeScript>),
    #[cbor(key = 2)]
    Any(Vec<NativeScript>),
    #[cbor(key = 3)]
    AtLeast(i64, Vec<NativeScript>),
    #[cbor(key = 4)]
    From(u64),
    #[cbor(key = 5)]
    Until(u64),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Redeemers {
    List(Vec<Redeemer>),
    Map(#[cbor(pairs)] Vec<(Purpose, Argument)>),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Redeemer(#[cbor(flatten)] pub Purpose, #[cbor(flatten)] pub Argument);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Purpose {
    #[cbor(range = 0..=5)]
    pub kind: u8,
    pub index: u32,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct Argument {
    pub data: Data,
    /// Memory and steps.
    pub budget: (u64, u64),
}
