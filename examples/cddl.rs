//! Prints the CDDL of a protocol in `examples/schemas`: `cargo run --example cddl -- senml`.

use std::process::ExitCode;

use cbor_runtime::cddl;
use schemas::{cose, ctap2, cwt, plutus, senml, sensor};

fn main() -> ExitCode {
    let schema = match std::env::args().nth(1).as_deref() {
        None | Some("sensor") => cddl::<sensor::v2::Report>(),
        Some("cose") => cddl::<cose::Message>(),
        Some("ctap2") => cddl::<ctap2::MakeCredentialRequest>(),
        Some("cwt") => cddl::<cwt::Claims>(),
        Some("plutus") => cddl::<plutus::Vesting>(),
        Some("senml") => cddl::<senml::Pack>(),
        Some(other) => {
            eprintln!("no schema is called {other:?}; there are sensor, cose, ctap2, cwt, plutus and senml");
            return ExitCode::FAILURE;
        }
    };
    print!("{schema}");
    ExitCode::SUCCESS
}
