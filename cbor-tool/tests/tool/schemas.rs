//! The commands that take a schema.

use std::fs;

use tempfile::TempDir;

use crate::{assert_fails, folder, prints, run};

fn project() -> TempDir {
    folder(&[
        ("old.cddl", b"report = {&(id: 1) => 0..999}\nhello = (int, tstr)\nname = tstr .regexp \"a+\""),
        ("new.cddl", b"report = {&(id: 1) => 0..99, ? 2: tstr}\nname = tstr .regexp \"aa*\""),
        ("typo.cddl", b"report = {1: unit}"),
        ("good.cbor", b"\xa1\x01\x07"),
        ("bad.cbor", b"\xa1\x01\xf6"),
    ])
}

#[test]
fn validate_gives_each_input_its_verdict() {
    let project = project();
    let validate = |words: &[&str]| run(&project, &[&["validate", "--schema", "old.cddl"], words].concat());
    let both = validate(&["good.cbor", "bad.cbor"]);
    assert_eq!(both.output, "good.cbor: valid\nbad.cbor: invalid\n");
    assert_fails(both, 1, "bad.cbor: report.id: expected 0..999, found null at byte 2 (old.cddl:1:23)");
    assert_eq!(
        (validate(&["a1", "01", "07"]), validate(&["{1: 7}", "{1: 8}"])),
        (prints("valid"), prints("valid\nvalid"))
    );
    assert_eq!(validate(&["--rule", "hello", "1, \"a\""]), prints("valid"));
    assert_fails(validate(&["--sequence", "a10107 a101f6"]), 1, "item 1, which starts at byte 3");
    assert_fails(validate(&["--deterministic", "a1011807"]), 1, "not deterministic");
    assert_fails(validate(&["--rule", "reprot", "good.cbor"]), 2, "did you mean `report`?");
    assert_fails(run(&project, &["validate", "--schema", "typo.cddl", "good.cbor"]), 2, "did you mean `uint`?");
}

#[test]
fn validate_without_a_schema_checks_validity() {
    let project = project();
    assert_eq!(run(&project, &["validate", "bad.cbor"]), prints("bad.cbor: valid"));
    assert_fails(run(&project, &["validate", "0(\"noon\")"]), 1, "tag 0");
    assert_fails(run(&project, &["validate", "--profile", "dag-cbor", "good.cbor"]), 1, "byte 1");
}

#[test]
fn show_names_the_parts_and_marks_a_mismatch() {
    let project = project();
    assert_eq!(run(&project, &["show", "--schema", "old.cddl", "good.cbor"]), prints("{/ id / 1: 7}"));
    let bad = run(&project, &["show", "--schema", "old.cddl", "bad.cbor"]);
    assert_eq!((bad.status, bad.output.as_str()), (1, "{/ id / 1: / ERROR: expected 0..999, found null / null}\n"));
}

#[test]
fn samples_are_valid_and_follow_their_seed() {
    let project = project();
    let sample = |seed| {
        run(&project, &["sample", "--schema", "new.cddl", "--seed", seed, "--count", "20", "--to", "hex"]).output
    };
    assert!(sample("1") == sample("1") && sample("1") != sample("2") && sample("1").lines().count() == 20);
    fs::write(project.path().join("all.hex"), sample("1")).unwrap();
    assert_eq!(run(&project, &["validate", "--schema", "new.cddl", "--sequence", "all.hex"]), prints("all.hex: valid"));
}

#[test]
fn generate_writes_a_whole_file_or_none() {
    let project = project();
    let generate = |words: &[&str]| run(&project, &[&["generate", "--rule", "report", "-o", "out.rs"], words].concat());
    assert_fails(generate(&["old.cddl", "--check"]), 1, "out.rs is stale or missing");
    assert_eq!((generate(&["old.cddl"]).status, generate(&["old.cddl", "--check"]).status), (0, 0));
    assert_fails(generate(&["new.cddl", "--check"]), 1, "stale");
    assert_fails(generate(&["typo.cddl"]), 2, "`unit` is not defined");
    let source = fs::read_to_string(project.path().join("out.rs")).unwrap();
    assert!(source.contains("#[cbor(key = 1, range = 0..=999)]\n    pub id: u16,"), "{source}");
    assert_fails(run(&project, &["generate", "new.cddl", "-o", "new.cddl"]), 2, "would be lost");
    assert_fails(run(&project, &["generate", "new.cddl", "-o", "no/out.rs"]), 2, "out.rs: ");
    assert_eq!(fs::read_dir(&project).unwrap().count(), 6);
}

#[test]
fn compare_has_the_status_of_the_required_direction() {
    let project = project();
    let compare = |words: &[&str]| run(&project, &[&["compare", "old.cddl", "new.cddl"], words].concat());
    assert!(compare(&[]).output.contains("example: {1: 100}"));
    let cases: [(&[&str], i32); 6] = [
        (&[], 1),
        (&["--require", "forward"], 0),
        (&["--require", "both"], 1),
        (&["--require", "forward", "--closed"], 1),
        (&["--rule", "name"], 3),
        (&["--rule", "hello"], 2),
    ];
    for (words, status) in cases {
        assert_eq!(compare(words).status, status, "{words:?}");
    }
}
