//! Comparing each schema with a copy, and with small edits of it.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use cbor_cddl::{Comparison, Schema, Verdict};
use fastrand::Rng;
use regex::{Captures, Regex};
use support::schema_claims::contradiction;

use crate::{assert_none, roots, text_of};

/// The text with no comments, and its rules in reverse order under other names. Choices keep their order.
fn renamed_and_reordered(text: &str, root: &str) -> String {
    let heading = Regex::new(r"(?m)^ *([A-Za-z@_$][\w@$.-]*)(<[^>\n]*>)?\s*/*=[^>]").unwrap();
    let token =
        Regex::new(r#"(?s)"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|;[^\n]*|\.?[\w@$](?:[.-]*[\w@$])*(\s*:)?"#).unwrap();
    let bare = token.replace_all(
        text,
        |found: &Captures<'_>| if found[0].starts_with(';') { String::new() } else { found[0].into() },
    );
    let strings: Vec<_> =
        token.find_iter(&bare).filter(|it| it.as_str().starts_with('\'')).map(|it| it.range()).collect();
    let is_code = |found: &Captures<'_>| strings.iter().all(|string| !string.contains(&found.get(1).unwrap().start()));
    let headings: Vec<_> = heading.captures_iter(&bare).filter(is_code).collect();
    let names: BTreeSet<_> = headings.iter().map(|found| found[1].to_owned()).filter(|name| name != root).collect();
    let starts: Vec<_> = headings.iter().map(|found| found.get(0).unwrap().start()).chain([bare.len()]).collect();
    let mut rules: Vec<_> =
        headings.iter().zip(starts.windows(2)).map(|(found, ends)| (&found[1], &bare[ends[0]..ends[1]])).collect();
    rules.sort_by_key(|(name, _)| std::cmp::Reverse(*name));
    let reordered = rules.iter().map(|(_, rule)| *rule).collect::<Vec<_>>().join("\n");
    token
        .replace_all(&reordered, |found: &Captures<'_>| {
            format!("{}{}", &found[0], if names.contains(&found[0]) { "-x" } else { "" })
        })
        .into()
}

#[test]
fn each_schema_is_compatible_with_itself_and_a_renamed_reordered_copy() {
    let mut faults = Vec::new();
    for (name, root) in roots() {
        let text = text_of(name);
        let (schema, copy) =
            (Schema::parse(&text).unwrap(), Schema::parse(&renamed_and_reordered(&text, root)).unwrap());
        for comparison in [Comparison::new().rule(root), Comparison::new().rule(root).closed()] {
            for other in [&schema, &copy] {
                let both = comparison.run(&schema, other).unwrap();
                let is_same = both.backward().verdict() == Verdict::Yes && both.forward().verdict() == Verdict::Yes;
                faults.extend((!is_same).then(|| format!("{name} {root}: {both}")));
            }
        }
    }
    assert_none(&faults);
}

/// A pattern, and what replaces it.
const EDITS: &[(&str, &str)] = &[
    // A key or an element becomes required.
    (r"(?m)^([ ,{]*)\? ?", "$1"),
    // A range or a size narrows.
    (r"(?m)^([^;\n]*\b)(\d+) ?\.\. ?\d+", "$1$2..$2"),
    (r"(?m)^([^;\n]*[:>=] *)(uint|int)\b", "$1(0..9)"),
    (r"(?m)^([^;\n]*\[ ?)\*", "$1+"),
    // A variant goes.
    (r"(?m)^([^;\n]*[\w>] ?)/ [\w-]+\b( *[,\n])", "$1$2"),
    (r"(?m)^[\w$-]+ /+= [\w-]+$", ""),
    // A key gets another type.
    (r"(?m)^([^;\n]*[:>] *)(tstr|text|bool)( *[,\n;])", "${1}bstr$3"),
    (r"(?m)^([^;\n]*[:>=] *)(bstr|bytes|uint)( *[,\n;])", "${1}tstr$3"),
];

#[test]
fn small_edits_get_a_verdict_and_never_a_wrong_one() {
    let (mut rng, mut faults, mut doubts) = (Rng::with_seed(8610), Vec::new(), Vec::new());
    let (mut count, mut breaks, mut slowest) = (0, 0, (Duration::ZERO, String::new()));
    for (name, root) in roots() {
        let (text, comparison) = (text_of(name), Comparison::new().rule(root).closed());
        let old = Schema::parse(&text).unwrap();
        for (pattern, replacement) in
            EDITS.iter().map(|(pattern, replacement)| (Regex::new(pattern).unwrap(), replacement))
        {
            let mut places: Vec<_> = pattern.find_iter(&text).map(|found| found.start()).collect();
            rng.shuffle(&mut places);
            for &start in places.iter().take(3) {
                let edited = format!("{}{}", &text[..start], pattern.replace(&text[start..], *replacement));
                let Ok((new, rule)) = Schema::parse(&edited).and_then(|new| new.rule(root).map(|rule| (new, rule)))
                else {
                    continue;
                };
                let (began, both) = (Instant::now(), comparison.run(&old, &new).unwrap());
                let elapsed = began.elapsed();
                let (original, place) = (
                    old.rule(root).unwrap(),
                    format!("{name} {root}, line {}", 1 + text[..start].matches('\n').count()),
                );
                slowest = slowest.max((elapsed, place.clone()));
                let wrong = contradiction(both.backward(), &original, &rule)
                    .or_else(|| contradiction(both.forward(), &rule, &original));
                faults.extend(wrong.map(|fault| format!("{place}: {fault}")));
                let verdicts = [both.backward().verdict(), both.forward().verdict()];
                doubts.extend(verdicts.contains(&Verdict::CannotTell).then(|| format!("{place}: {both}")));
                (count, breaks) = (count + 1, breaks + usize::from(verdicts.contains(&Verdict::No)));
            }
        }
    }
    println!(
        "{count} edits: {breaks} break, {} in doubt; the slowest took {slowest:?}\n{}",
        doubts.len(),
        doubts.join("\n")
    );
    assert_none(&faults);
    assert!(doubts.len() * 20 <= breaks + doubts.len() && breaks > 200, "{} in doubt, {breaks} breaks", doubts.len());
}
