//! The validator, the sampler and generated types check each other.

use std::io::Write;
use std::process::{Command, Stdio};

use cbor_cddl::{Generator, Rule, Schema};
use cbor_runtime::{DecodeError, DecodeErrorKind, DecodeOptions, Value, sequence};
use fastrand::Rng;

use crate::mutate::mutated;

/// Decodes a message as a generated type, asserts that what it writes decodes to the same, and gives that.
pub type Echo = fn(&[u8], DecodeOptions) -> Result<Vec<u8>, DecodeError>;

/// The [`Echo`] of a type, or with `group`, of one that is a sequence.
#[macro_export]
macro_rules! echo {
    (group $ty:ty) => {
        |message, options| {
            let value: $ty = options.decode_sequence(message)?;
            let written = cbor_runtime::to_sequence(&value).unwrap();
            assert_eq!(options.decode_sequence::<$ty>(&written).as_ref(), Ok(&value));
            Ok(written)
        }
    };
    ($ty:ty) => {
        |message, options| {
            let value: $ty = options.decode(message)?;
            let written = cbor_runtime::to_vec(&value).unwrap();
            assert_eq!(options.decode::<$ty>(&written).as_ref(), Ok(&value));
            Ok(written)
        }
    };
}

pub fn notation(message: &[u8]) -> String {
    sequence::<Value>(message)
        .map(|item| item.map_or_else(|it| it.to_string(), |it| it.to_string()))
        .collect::<Vec<_>>()
        .join(", ")
}

/// What is wrong if a valid message does not decode, with and without `exact`, to something that is written validly.
pub fn round_trip(rule: &Rule, echo: Echo, message: &[u8]) -> Option<String> {
    [DecodeOptions::new(), DecodeOptions::new().exact()].into_iter().find_map(|options| {
        let fault = match echo(message, options) {
            Ok(written) => format!("it is written as {}: {}", notation(&written), rule.validate(&written).err()?),
            Err(error) => error.to_string(),
        };
        Some(format!("{}: {fault} in {}", rule.name(), notation(message)))
    })
}

/// All that goes wrong with so many samples of a rule, and four mutations of each.
pub fn disagreements(text: &str, name: &str, echo: Echo, samples: u64) -> Vec<String> {
    let rule_of = |text: &str| Schema::parse(text).unwrap().rule(name).unwrap();
    // `.default` refuses nothing, as `.regexp` does not in the types.
    let (rule, lax) = (rule_of(text), rule_of(&text.replace(".regexp", ".default").replace(".ne undefined", "")));
    let generated = Generator::new().text("schema", text).rule(name).generate().unwrap();
    let others = generated.warnings().iter().filter(|warning| !warning.message().contains("`.regexp`"));
    let warned: Vec<_> = others.filter_map(|warning| warning.place()).map(|place| place.line()).collect();
    let mut faults = Vec::new();
    for seed in 0..samples {
        let (sample, mut rng) = (rule.sample(seed).unwrap(), Rng::with_seed(seed));
        faults.extend(round_trip(&rule, echo, &sample));
        for _ in 0..4 {
            let message = mutated(&sample, rule.is_group(), &mut rng);
            let fault = match (lax.validate(&message), echo(&message, DecodeOptions::new().exact())) {
                (Err(mismatch), Ok(_)) if !mismatch.place().is_some_and(|it| warned.contains(&it.line())) => {
                    format!("read, but {mismatch}")
                }
                // A key in its two spellings at once is a limit that the manual lists.
                (_, Err(error)) if rule.validate(&message).is_ok() && error.kind() != DecodeErrorKind::DuplicateKey => {
                    format!("valid, but {error}")
                }
                _ => continue,
            };
            faults.push(format!("{name}: {fault} in {}", notation(&message)));
        }
    }
    faults
}

/// The source as rustfmt lays it out by default.
pub fn formatted(source: &str, edition: &str) -> String {
    let mut command = Command::new("rustfmt");
    command.args(["--edition", edition, "--config", "max_width=100,use_small_heuristics=Default"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("rustfmt is installed");
    child.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}
