//! Public messages in the example schemas, against the crate that is made for each protocol.
//! `CBOR_VECTORS` is their folder.

use std::hint::black_box;
use std::path::Path;

use cbor_runtime::from_slice;
use coset::{CoseSign1, TaggedCborSerializable};
use pallas_codec::minicbor::decode;
use pallas_primitives::{alonzo, babbage, conway};
use schemas::cardano::Transaction;
use schemas::cose::Message;

use crate::codecs::Input;
use crate::race::Row;
use crate::typed::wire_len;

/// The sets are small, so a run goes over each this often.
const PASSES: usize = 50;

/// Tells whether the input was read.
type Reader = fn(Input) -> bool;

pub fn rows() -> Vec<Row> {
    let Some(folder) = std::env::var_os("CBOR_VECTORS") else {
        eprintln!("The rows of the protocols are left out, since CBOR_VECTORS does not name their folder.");
        return Vec::new();
    };
    let transactions = load(&Path::new(&folder).join("cardano.json"), "tx");
    let signed = load(&Path::new(&folder).join("cose.json"), "sign1");
    // pallas has a type for each era, and gets the one that fits for free.
    let eras: [Reader; 3] = [
        |input| black_box(decode::<alonzo::Tx<'_>>(input)).is_ok(),
        |input| black_box(decode::<babbage::Tx<'_>>(input)).is_ok(),
        |input| black_box(decode::<conway::Tx<'_>>(input)).is_ok(),
    ];
    let coset: Reader = |input| black_box(CoseSign1::from_tagged_slice(input)).is_ok();
    vec![
        row("Cardano, pallas", transactions, |input| black_box(from_slice::<Transaction<'_>>(input)).is_ok(), &eras),
        row("COSE_Sign1, coset", signed, |input| black_box(from_slice::<Message>(input)).is_ok(), &[coset]),
    ]
}

/// The entries of that kind which their source does not expect to fail.
fn load(path: &Path, kind: &str) -> Vec<Input> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let entries: Vec<serde_json::Value> = serde_json::from_str(&text).unwrap();
    let wanted = entries.iter().filter(|entry| entry["kind"] == kind && entry["fail"] != true);
    wanted.map(|entry| &*support::hex(entry["hex"].as_str().unwrap()).leak()).collect()
}

/// A row of the inputs that one of `theirs` reads.
fn row(name: &str, inputs: Vec<Input>, ours: Reader, theirs: &[Reader]) -> Row {
    let with_reader = |&input: &Input| theirs.iter().find(|read| read(input)).map(|&read| (input, read));
    let (taken, readers): (Vec<_>, Vec<_>) = inputs.iter().filter_map(with_reader).unzip();
    let mut row = Row::new(&format!("{name}: {} of {}", taken.len(), inputs.len()), "protocol", PASSES * taken.len());
    for (codec, readers) in [("ours", vec![ours; taken.len()]), ("peer", readers)] {
        let taken = taken.clone();
        row.enter(codec, PASSES * wire_len(&taken), move || {
            for _ in 0..PASSES {
                assert!(taken.iter().zip(&readers).all(|(input, read)| read(black_box(input))));
            }
        });
    }
    row
}
