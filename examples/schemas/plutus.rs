//! Plutus data: constructor `n` is tag 121 + `n`, on an array of indefinite length unless it is empty.

use cbor_runtime::{Cbor, Schema};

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
    #[cbor(indefinite)]
    pub instalments: Vec<u64>,
}
