//! Plutus data: constructor `n` is tag 121 + `n`, on an array of indefinite length unless it is empty.

use cbor_runtime::value::Integer;
use cbor_runtime::{Cbor, Schema};

/// Any datum. It is written as Cardano's own encoder would write it.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Data {
    /// Constructors 0 to 6.
    #[cbor(tag_range = 121..=127, transparent)]
    Constructor(#[cbor(tag_number)] u8, List),
    /// Constructors 7 to 127.
    #[cbor(tag_range = 1280..=1400, transparent)]
    HighConstructor(#[cbor(tag_number)] u16, List),
    #[cbor(tag = 102)]
    AnyConstructor(u64, List),
    Map(#[cbor(pairs)] Vec<(Data, Data)>),
    List(List),
    /// Up to 64 bits and a sign, which is what a head holds.
    Integer(Integer),
    #[cbor(tag = 2)]
    BigUnsigned(Bytes),
    #[cbor(tag = 3)]
    BigNegative(Bytes),
    Bytes(Bytes),
}

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct List(#[cbor(indefinite = "unless_empty")] pub Vec<Data>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub struct Bytes(#[cbor(chunks = 64)] pub Vec<u8>);

#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
pub enum Maybe<T> {
    #[cbor(tag = 121, array, indefinite)]
    Just(T),
    #[cbor(tag = 122)]
    Nothing,
}

/// The datum of a contract that pays out after a deadline.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(tag = 121, array, indefinite)]
pub struct Vesting {
    pub beneficiary: [u8; 28],
    pub deadline: Maybe<u64>,
    #[cbor(indefinite = "unless_empty")]
    pub instalments: Vec<u64>,
}
