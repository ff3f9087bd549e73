//! Bundle Protocol version 7 (RFC 9171): an array with a tail, and optional groups at the end of its blocks.

use cbor_runtime::{Cbor, Schema};

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array, indefinite)]
pub struct Bundle<'a> {
    pub primary: PrimaryBlock<'a>,
    #[cbor(rest)]
    pub extensions: Vec<ExtensionBlock<'a>>,
    pub payload: PayloadBlock<'a>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct PrimaryBlock<'a> {
    #[cbor(value = 7)]
    pub version: (),
    pub flags: u64,
    pub crc_type: CrcType,
    pub destination: Endpoint<'a>,
    pub source: Endpoint<'a>,
    pub report_to: Endpoint<'a>,
    /// Milliseconds since 2000, and a count within that time.
    pub created: (u64, u64),
    pub lifetime: u64,
    #[cbor(flatten)]
    pub fragment: Option<Fragment>,
    #[cbor(omit_none, size = 2..=4)]
    pub crc: Option<&'a [u8]>,
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
#[cbor(array)]
pub struct Fragment {
    pub offset: u64,
    pub total_len: u64,
}

#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub enum CrcType {
    None = 0,
    Crc16 = 1,
    Crc32 = 2,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub enum Endpoint<'a> {
    #[cbor(key = 1)]
    Dtn(DtnName<'a>),
    /// A node and a service.
    #[cbor(key = 2)]
    Ipn((u64, u64)),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum DtnName<'a> {
    #[cbor(value = 0)]
    None,
    Path(&'a str),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct ExtensionBlock<'a> {
    pub kind: u64,
    #[cbor(range = 2..)]
    pub number: u64,
    #[cbor(flatten)]
    pub body: BlockBody<'a>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct PayloadBlock<'a> {
    #[cbor(value = 1)]
    pub kind: (),
    #[cbor(value = 1)]
    pub number: (),
    #[cbor(flatten)]
    pub body: BlockBody<'a>,
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(array)]
pub struct BlockBody<'a> {
    pub flags: u64,
    pub crc_type: CrcType,
    pub data: &'a [u8],
    #[cbor(omit_none, size = 2..=4)]
    pub crc: Option<&'a [u8]>,
}
