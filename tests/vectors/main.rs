//! Public test data, which is not part of the project. These tests are ignored unless asked for:
//! `CBOR_VECTORS=<folder> cargo test --test vectors -- --ignored`.

mod profiles;
mod protocols;
mod rfc8949;
mod shapes;

use cbor_runtime::{Decode, from_slice};
use serde_json::Value as Json;

struct Entry {
    name: String,
    bytes: Vec<u8>,
    fields: Json,
}

impl Entry {
    #[track_caller]
    fn decode<'a, T: Decode<'a>>(&'a self) -> T {
        from_slice(&self.bytes).unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }

    fn is(&self, flag: &str) -> bool {
        self.fields[flag] == true
    }

    fn text(&self, field: &str) -> &str {
        self.fields[field].as_str().unwrap_or_default()
    }

    fn hex(&self, field: &str) -> Vec<u8> {
        support::hex(&self.text(field).to_lowercase())
    }

    fn lists(&self, field: &str, word: &str) -> bool {
        self.fields[field].as_array().is_some_and(|words| words.iter().any(|listed| listed == word))
    }
}

/// The entries of one file, which must have `count` of them.
fn load(file: &str, count: usize) -> Vec<Entry> {
    let folder = std::env::var("CBOR_VECTORS").expect("set CBOR_VECTORS to the folder of the test data");
    let text = std::fs::read_to_string(format!("{folder}/{file}.json")).unwrap();
    let entries: Vec<Json> = serde_json::from_str(&text).unwrap();
    assert_eq!(entries.len(), count);
    let entry = |fields: Json| Entry {
        name: fields["name"].as_str().unwrap().to_owned(),
        bytes: support::hex(fields["hex"].as_str().unwrap()),
        fields,
    };
    entries.into_iter().map(entry).collect()
}
