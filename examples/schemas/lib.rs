//! Schemas of real protocols, stated with attributes alone. The examples run them, and the tests check them.

#![forbid(unsafe_code)]

pub mod cose;
pub mod ctap2;
pub mod cwt;
pub mod plutus;
pub mod senml;
pub mod sensor;
