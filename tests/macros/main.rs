//! What the macros emit: errors for wrong schemas, and code for right ones.
//!
//! A procedural macro crate exports only macros, so its modules are compiled in here to be called.

#[path = "../../cbor-derive/src/attributes/mod.rs"]
mod attributes;
#[path = "../../cbor-derive/src/errors.rs"]
mod errors;
#[path = "../../cbor-derive/src/generate/mod.rs"]
mod generate;
#[path = "../../cbor-derive/src/model/mod.rs"]
mod model;
#[path = "../../cbor-derive/src/wire.rs"]
mod wire;

mod expansions;
mod mistakes;
