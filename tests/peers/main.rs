//! Other implementations. These tests are ignored unless asked for: `cargo test --test peers -- --ignored`.
//! They need on the `PATH` a `python3` with the packages of `requirements.txt`, and `cc`.

mod cbor2;
mod cddl;
mod cose;

use std::io::Write;
use std::process::{Command, Stdio};

use serde::de::DeserializeOwned;

/// Calls a function of `peer.py` with a JSON array of arguments.
fn python<T: DeserializeOwned>(function: &str, arguments: serde_json::Value) -> T {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/peers/peer.py");
    let mut child =
        Command::new("python3").args([script, function]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(arguments.to_string().as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "`{function}` failed");
    serde_json::from_slice(&output.stdout).unwrap()
}
