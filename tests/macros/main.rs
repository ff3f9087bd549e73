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

#[test]
fn each_mistake_is_an_error_at_its_token() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    // With a case that passes, trybuild builds in full, and so evaluates the checks on type parameters.
    cases.pass("tests/ui/pass/*.rs");
}
