//! The crate `cbor-cddl`, on schemas of our own. `tests/corpus` has the public ones.

mod comparing;
mod derived;
mod generating;
mod hostile;
mod reading;
mod showing;
mod validating;

use cbor_cddl::{Rule, Schema};

#[track_caller]
fn rule(schema: &str) -> Rule {
    Schema::parse(schema).and_then(|schema| schema.first_rule()).unwrap()
}

/// Each error of a schema's first rule, as its line, column and message.
#[track_caller]
fn errors(schema: &str) -> Vec<String> {
    let error = Schema::parse(schema).and_then(|schema| schema.first_rule()).expect_err(schema);
    let place = |place: &cbor_cddl::Place| format!("{}:{}: ", place.line(), place.column());
    error.diagnostics().iter().map(|it| it.place().map(place).unwrap_or_default() + it.message()).collect()
}
