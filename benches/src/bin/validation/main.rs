//! Our validator beside cddl-verifier and the `cddl` crate, on the schemas in the folder `CBOR_CDDL`.
//!
//! It needs a `python3` with `tests/peers/requirements.txt`. With the argument `verdicts`, it lists the mutated samples
//! on which cddl-verifier differs from us.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use cbor_cddl::{Rule, Schema};
use cddl::validator::Validator;
use cddl::validator::cbor::CBORValidator;
use serde_json::{Value as Json, json};
use support::generated::notation;
use support::mutate::mutated;
use support::{hex, to_hex};

const ROUNDS: usize = 3;

/// A root rule, and its valid instances.
struct Subject {
    schema: String,
    text: String,
    rule: Rule,
    messages: Vec<Vec<u8>>,
}

fn subjects() -> Vec<Subject> {
    let folders = fs::read_dir(env::var("CBOR_CDDL").expect("CBOR_CDDL")).unwrap().map(|entry| entry.unwrap().path());
    let mut all = BTreeMap::new();
    for folder in folders.filter(|path| path.is_dir()) {
        let (schema, text) = (
            folder.file_name().unwrap().display().to_string(),
            fs::read_to_string(folder.join("schema.cddl")).unwrap(),
        );
        let instances: Vec<Json> = serde_json::from_slice(&fs::read(folder.join("instances.json")).unwrap()).unwrap();
        for instance in instances.iter().filter(|it| it["valid"] == true && it["sequence"] != true) {
            let name = instance["rule"].as_str().unwrap();
            let subject = all.entry((schema.clone(), name.to_owned())).or_insert_with(|| {
                let rule = Schema::parse(&text).unwrap().rule(name).unwrap();
                Subject { schema: schema.clone(), text: text.clone(), rule, messages: Vec::new() }
            });
            subject.messages.push(hex(&instance["hex"].as_str().unwrap().to_lowercase()));
        }
    }
    all.into_values().collect()
}

fn verifier(subject: &Subject, messages: &[Vec<u8>], rounds: usize) -> Vec<(Option<bool>, f64)> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin/validation/verifier.py");
    let mut child = Command::new("python3").arg(script).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let request =
        json!([subject.text, subject.rule.name(), Vec::from_iter(messages.iter().map(|it| to_hex(it))), rounds]);
    child.stdin.take().unwrap().write_all(request.to_string().as_bytes()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

/// The least seconds of some runs. `None` unless it accepts.
fn time(accepts: impl Fn() -> bool) -> Option<f64> {
    let run = |_| {
        let start = Instant::now();
        // The `cddl` crate panics on some messages.
        black_box(catch_unwind(AssertUnwindSafe(&accepts)).unwrap_or(false)).then(|| start.elapsed().as_secs_f64())
    };
    (0..5 * ROUNDS).map(run).try_fold(f64::MAX, |least, seconds| Some(least.min(seconds?)))
}

/// Each side has read its schema before, and gets the message as bytes.
fn speed() {
    let mut rows: BTreeMap<String, Vec<[f64; 3]>> = BTreeMap::new();
    for subject in subjects() {
        // The crate starts from the first rule.
        let rooted = format!("benchmark-root = {}\n{}", subject.rule.name(), subject.text);
        let Ok(parsed) = cddl::cddl_from_str(&rooted, false) else { continue };
        for (message, (verdict, python)) in subject.messages.iter().zip(verifier(&subject, &subject.messages, ROUNDS)) {
            let by_crate = time(|| {
                let value = cddl::validator::cbor_value::decode_cbor(message);
                value.is_ok_and(|value| {
                    Validator::<cddl::validator::cbor::Error<std::io::Error>>::validate(&mut CBORValidator::new(
                        &parsed, value, None,
                    ))
                    .is_ok()
                })
            });
            if let (Some(true), Some(by_crate), Some(ours)) =
                (verdict, by_crate, time(|| subject.rule.validate(message).is_ok()))
            {
                rows.entry(subject.schema.clone()).or_default().push([ours, by_crate, python]);
            }
        }
    }
    println!(
        "| validation, µs | messages | ours | cddl crate | cddl-verifier | lead |\n| --- | --: | --: | --: | --: | --: |"
    );
    let all = ("all".to_owned(), rows.values().flatten().copied().collect());
    for (schema, times) in rows.into_iter().chain([all]) {
        let mean =
            |side: usize| 1e6 * (times.iter().map(|time| time[side].ln()).sum::<f64>() / times.len() as f64).exp();
        let [ours, by_crate, python] = [0, 1, 2].map(mean);
        println!(
            "| {schema} | {} | {ours:.1} | {by_crate:.0} | {python:.0} | {:.1}x |",
            times.len(),
            by_crate.min(python) / ours
        );
    }
}

fn verdicts() {
    let (mut count, mut differences) = (0, 0);
    for subject in subjects() {
        eprintln!("{} {}", subject.schema, subject.rule.name());
        let mut rng = fastrand::Rng::with_seed(8610);
        let samples = (0..60).map(|seed| subject.rule.sample(seed).unwrap());
        let messages: Vec<_> = samples.flat_map(|sample| [mutated(&sample, false, &mut rng), sample]).collect();
        for (message, (theirs, _)) in messages.iter().zip(verifier(&subject, &messages, 1)) {
            let (ours, Some(theirs)) = (subject.rule.validate(message), theirs) else { continue };
            if ours.is_ok() != theirs {
                let ours = ours.map_or_else(|mismatch| mismatch.to_string(), |()| "valid".into());
                println!(
                    "{}\t{}\t{ours}\t{}\t{}",
                    subject.schema,
                    subject.rule.name(),
                    to_hex(message),
                    notation(message)
                );
                differences += 1;
            }
            count += 1;
        }
    }
    println!("{differences} of {count} differ");
}

fn main() {
    if env::args().any(|argument| argument == "verdicts") { verdicts() } else { speed() }
}
