//! Schemas of real protocols, stated with attributes alone. The examples run them, and the tests check them.

#![forbid(unsafe_code)]

pub mod bpv7;
pub mod cardano;
pub mod cose;
pub mod ctap2;
pub mod cwt;
pub mod edhoc;
pub mod matrix;
pub mod plutus;
pub mod senml;
pub mod sensor;
pub mod smithy;
pub mod suit;
