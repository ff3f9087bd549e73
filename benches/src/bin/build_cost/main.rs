//! Builds generated crates with each codec, and prints the cost. An argument keeps one case: `tree` or `flat`.

mod flat;
mod project;
mod tree;

use project::Codec;

const CODECS: [Codec; 3] = [
    Codec {
        name: "ours",
        dependencies: concat!("cbor-runtime = { path = '", env!("CARGO_MANIFEST_DIR"), "/../cbor-runtime' }"),
        derive: "#[derive(cbor_runtime::Cbor)]",
        map: "",
        array: "#[cbor(array)]",
        array_enum: "#[cbor(array)]",
        key: |key| format!("#[cbor(key = {key})]"),
        position: |_| String::new(),
        echo: "cbor_runtime::to_vec(&cbor_runtime::from_slice::<T>(bytes).ok()?).ok()",
    },
    Codec {
        name: "minicbor",
        dependencies: "minicbor = { version = '2.3', features = ['derive', 'std'] }",
        derive: "#[derive(minicbor::Encode, minicbor::Decode)]",
        map: "#[cbor(map)]",
        array: "",
        array_enum: "#[cbor(flat)]",
        key: |key| format!("#[n({key})]"),
        position: |position| format!("#[n({position})]"),
        echo: "minicbor::to_vec(minicbor::decode::<T>(bytes).ok()?).ok()",
    },
    Codec {
        name: "serde",
        dependencies: "serde = { version = '1', features = ['derive'] }\nciborium = '0.2'",
        derive: "#[derive(serde::Serialize, serde::Deserialize)]",
        map: "",
        array: "",
        array_enum: "",
        key: |_| String::new(),
        position: |_| String::new(),
        echo: "let mut out = Vec::new();
            ciborium::into_writer(&ciborium::from_reader::<T, _>(bytes).ok()?, &mut out).ok().map(|()| out)",
    },
];

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    if wanted != "flat" {
        // serde has no arrays of fields, and so no such tree.
        tree::run(&CODECS[..2]);
    }
    if wanted != "tree" {
        flat::run(&CODECS);
    }
}
