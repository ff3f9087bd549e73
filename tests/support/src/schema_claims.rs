//! What holds for any text that is given as a schema, and for any two versions of one.

use cbor_cddl::{Comparison, Direction, Generator, Rule, Schema, Verdict};
use cbor_runtime::{Value, diag, from_slice};
use fastrand::Rng;

use crate::generated::notation;
use crate::mutate::mutated;

/// Nothing panics, samples are valid, names do not change a message, and a schema never breaks itself.
pub fn any_text(text: &[u8]) {
    let outcome = Generator::new().text("any", text).generate();
    let shown =
        outcome.map_or_else(|error| error.to_string(), |it| it.warnings().iter().map(ToString::to_string).collect());
    assert!(!shown.contains('\x1b'));
    let Ok((schema, Ok(rule))) =
        Schema::from_sources([("any", text)]).map(|schema| (schema.clone(), schema.first_rule()))
    else {
        return;
    };
    if let Ok(sample) = rule.sample(0) {
        assert_eq!(rule.validate(&sample), Ok(()));
        any_message(&rule, &sample);
        any_message(&rule, &mutated(&sample, rule.is_group(), &mut Rng::with_seed(0)));
    }
    if let Ok(both) = Comparison::new().closed().run(&schema, &schema) {
        assert_ne!(both.backward().verdict(), Verdict::No, "{both}");
    }
}

pub fn any_message(rule: &Rule, message: &[u8]) {
    let verdict = rule.validate(message);
    assert!(verdict.as_ref().err().is_none_or(|mismatch| mismatch.offset() <= message.len()));
    if let (Ok((text, mismatch)), false) = (rule.annotate(message, diag::Options::new().indicators()), rule.is_group())
    {
        assert_eq!(mismatch, verdict.err());
        // Opening embedded items can take the notation past the limit on nesting.
        let parsed = diag::Options::new().max_depth(512).parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(from_slice::<Value>(&parsed).ok(), from_slice::<Value>(message).ok(), "{text}");
    }
}

/// What is wrong with a verdict, by the validator.
pub fn contradiction(direction: &Direction, writer: &Rule, reader: &Rule) -> Option<String> {
    let mut examples = direction.findings().iter().filter_map(|finding| finding.example());
    let wrong = match direction.verdict() {
        Verdict::Yes => {
            let samples = (0..24).map_while(|seed| writer.sample(seed).ok());
            // A mutation that is still valid reaches what the sampler avoids.
            let mut rng = Rng::with_seed(0);
            let mut messages = samples.flat_map(|sample| [mutated(&sample, writer.is_group(), &mut rng), sample]);
            messages.find(|message| reader.validate(message).is_err() && writer.validate(message).is_ok())
        }
        _ => examples.find(|it| writer.validate(it).is_err() || reader.validate(it).is_ok()).map(Vec::from),
    };
    wrong.map(|message| format!("{direction}, but see {}", notation(&message)))
}
