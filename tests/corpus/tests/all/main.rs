//! The schemas are in the folder `CBOR_CDDL`, and the single cases in `../faults` beside it.

mod compare;
mod generated;
mod verdicts;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value as Json;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CBOR_CDDL")).join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn text_of(schema: &str) -> String {
    read(&format!("{schema}/schema.cddl"))
}

fn names() -> BTreeSet<&'static str> {
    let names: BTreeSet<_> = corpus::ROOTS.iter().map(|root| root.0).collect();
    assert_eq!(names.len(), 22);
    names
}

/// Each schema's name with each of its root rules, once.
fn roots() -> BTreeSet<(&'static str, &'static str)> {
    corpus::ROOTS.iter().map(|root| (root.0, root.1)).collect()
}

struct Instance {
    name: String,
    rule: String,
    bytes: Vec<u8>,
    is_valid: bool,
}

fn instances(schema: &str) -> Vec<Instance> {
    let text = |json: &Json, field: &str| json[field].as_str().unwrap().to_owned();
    let instance = |json: Json| Instance {
        name: format!("{schema} {}", text(&json, "name")),
        rule: text(&json, "rule"),
        bytes: support::hex(&text(&json, "hex").to_lowercase()),
        is_valid: json["valid"] == true,
    };
    serde_json::from_str::<Vec<Json>>(&read(&format!("{schema}/instances.json")))
        .unwrap()
        .into_iter()
        .map(instance)
        .collect()
}

#[track_caller]
fn assert_none(faults: &[String]) {
    let shown: Vec<String> = faults.iter().take(60).map(|fault| fault.chars().take(420).collect()).collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), shown.join("\n"));
}
