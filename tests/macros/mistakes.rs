//! The compile errors of `tests/ui`. Any compiler must show our words at the right lines. The whole text is that of
//! one compiler, and is compared only when asked for: `cargo test --test macros -- --ignored`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

/// What the compiler puts before a message of ours.
const INTRODUCTIONS: &[&str] = &["evaluation panicked: ", "`: "];

fn json_lines(text: &[u8]) -> Vec<Json> {
    text.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect()
}

/// The runtime as `cargo test --workspace` has built it, so that nothing is compiled again.
fn runtime() -> PathBuf {
    let words = ["build", "--workspace", "--test", "macros", "--offline", "--message-format=json"];
    let output = Command::new(env!("CARGO")).args(words).output().unwrap();
    let is_runtime = |it: &Json| it["target"]["name"] == "cbor_runtime" && it["features"].to_string().contains("tokio");
    let artifact = json_lines(&output.stdout).into_iter().find(is_runtime);
    artifact.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)))["filenames"][0]
        .as_str()
        .unwrap()
        .into()
}

/// Each error's line in the case, and its text. Code is generated, so the checks on type parameters run too.
fn compile(case: &Path, runtime: &Path) -> Vec<(u64, String)> {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "--error-format=json", "--emit=obj", "--out-dir", env!("CARGO_TARGET_TMPDIR")]);
    rustc.arg(format!("--extern=cbor_runtime={}", runtime.display())).arg(case);
    for folder in [runtime.with_file_name(""), runtime.with_file_name("deps")] {
        rustc.arg(format!("-Ldependency={}", folder.display()));
    }
    let error = |it: Json| {
        let mut span = it["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
        while Path::new(span["file_name"].as_str()?) != case {
            span = &span["expansion"]["span"];
        }
        Some((span["line_start"].as_u64()?, it["rendered"].as_str()?.to_owned())).filter(|_| it["level"] == "error")
    };
    let output = rustc.output().unwrap();
    let errors: Vec<_> = json_lines(&output.stderr).into_iter().filter_map(error).collect();
    assert_eq!(output.status.success(), errors.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    errors
}

/// Each error's line, and our part of its message.
fn expected(case: &Path) -> Vec<(u64, String)> {
    let text = fs::read_to_string(case.with_extension("stderr")).unwrap_or_default();
    let error = |(title, place): (&str, &str)| {
        let message = title.strip_prefix("error")?.split_once(": ")?.1;
        let line = place.split_once(".rs:")?.1.split(':').next()?.parse().ok()?;
        let is_introduced = message.starts_with("evaluation") || message.starts_with("use of deprecated");
        let own = INTRODUCTIONS.iter().filter(|_| is_introduced).find_map(|start| message.split_once(start));
        // The message of a missing trait starts with a type, which compilers spell in different ways.
        let after_types =
            title.starts_with("error[E0277]").then(|| message.split('`').step_by(2).max_by_key(|words| words.len()));
        let words = own.map(|(_, own)| own).or(after_types.flatten()).unwrap_or(message);
        Some((line, if message.starts_with("the trait bound") { "" } else { words }.to_owned()))
    };
    text.lines().zip(text.lines().skip(1)).filter_map(error).collect()
}

#[test]
fn each_mistake_has_our_message_at_its_line() {
    let (runtime, folders) = (runtime(), ["tests/ui", "tests/ui/pass"].map(|folder| fs::read_dir(folder).unwrap()));
    let cases = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for case in cases.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let (found, expected) = (compile(&case, &runtime), expected(&case));
        let lines = |errors: &[(u64, String)]| errors.iter().map(|(line, _)| *line).collect::<BTreeSet<_>>();
        assert_eq!(lines(&found), lines(&expected), "{}: {found:#?}", case.display());
        for (line, words) in &expected {
            assert!(
                found.iter().any(|(at, text)| at == line && text.contains(words)),
                "{}:{line}: {words}",
                case.display()
            );
        }
        count += expected.len();
    }
    assert!(count > 100, "{count} errors");
}

#[test]
#[ignore = "needs rustc 1.95, whose wording it has"]
fn each_mistake_is_an_error_at_its_token() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    // With a case that passes, trybuild builds in full, and so evaluates the checks on type parameters.
    cases.pass("tests/ui/pass/*.rs");
}
