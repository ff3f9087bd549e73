//! Prints the CDDL of a protocol in `examples/schemas`: `cargo run --example cddl -- senml`.

use std::process::ExitCode;

use cbor_runtime::cddl;
use schemas::{bpv7, cardano, cose, ctap2, cwt, plutus, senml, sensor, suit};

fn main() -> ExitCode {
    let schema = match std::env::args().nth(1).as_deref() {
        None | Some("sensor") => cddl::<sensor::v2::Report>(),
        Some("bpv7") => cddl::<bpv7::Bundle<'_>>(),
        Some("cardano") => cddl::<cardano::Transaction<'_>>(),
        Some("suit") => cddl::<suit::Envelope>(),
        Some("cose") => cddl::<cose::Message>(),
        Some("ctap2") => cddl::<ctap2::MakeCredentialRequest>(),
        Some("cwt") => cddl::<cwt::Claims>(),
        Some("plutus") => cddl::<plutus::Vesting>(),
        Some("senml") => cddl::<senml::Pack>(),
        Some(other) => {
            eprintln!(
                "no schema is called {other:?}; there are sensor, bpv7, cardano, cose, ctap2, cwt, plutus, senml and suit"
            );
            return ExitCode::FAILURE;
        }
    };
    print!("{schema}");
    ExitCode::SUCCESS
}
