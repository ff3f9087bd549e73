//! The comparison of two versions, and what it tells.

use std::fmt;

use cbor_runtime::{Value, diag, to_vec};

use super::gaps::Gap;
use super::prover::{MAX_STEPS, Prover, Side, Subject};
use crate::model::Unknown;
use crate::resolve::View;
use crate::schema::{Rule, Schema};
use crate::source::Span;
use crate::source::diagnostic::{Diagnostic, Error, Place};
use crate::stack::with_deep_stack;
use crate::validate::MismatchKind;

/// Compares what two versions of a schema accept.
///
/// ```
/// use cbor_cddl::{Comparison, Schema, Verdict};
///
/// let old = Schema::parse("reading = {1: 0..100}")?;
/// let new = Schema::parse("reading = {1: 0..255, ? 2: tstr}")?;
/// let compatibility = Comparison::new().run(&old, &new)?;
/// assert_eq!(compatibility.backward().verdict(), Verdict::Yes);
/// assert_eq!(compatibility.forward().findings()[0].example(), Some(&[0xa1, 1, 0x18, 101][..]));
/// # Ok::<(), cbor_cddl::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Comparison {
    rule: Option<String>,
    is_closed: bool,
    is_derived: bool,
}

impl Comparison {
    /// Of the first rules, for readers that skip unknown keys, as derived types do.
    pub fn new() -> Self {
        Self::default()
    }

    /// Compares the rules with this name.
    pub fn rule(mut self, name: impl Into<String>) -> Self {
        self.rule = Some(name.into());
        self
    }

    /// Readers refuse a key that their schema does not have, as a validator does.
    pub fn closed(mut self) -> Self {
        self.is_closed = true;
        self
    }

    /// Readers are derived types, which also take null for an absent `Option`, and an integer for a float.
    ///
    /// It holds anyway where one of the schemas has the marks of `cbor_runtime::cddl`, unless readers are closed.
    pub fn derived(mut self) -> Self {
        self.is_derived = true;
        self
    }

    /// Compares in both directions. It is an error if a rule is missing or has a mistake.
    pub fn run(&self, old: &Schema, new: &Schema) -> Result<Compatibility, Error> {
        let has_marks = old.0.sources.has_marks() || new.0.sources.has_marks();
        let unknown = if self.is_closed { Unknown::Refused } else { Unknown::Skipped };
        let reader = View::Reader { unknown, is_derived: self.is_derived || has_marks && !self.is_closed };
        let [old_name, new_name] = match self.rule.as_deref() {
            Some(name) => [name; 2],
            // Rules that were only moved are still the same schema.
            None if new.rule_names().any(|name| Ok(name) == old.first_name()) => [old.first_name()?; 2],
            None => [old.first_name()?, new.first_name()?],
        };
        let (old_writer, new_writer) = match (old.viewed(old_name, View::Writer), new.viewed(new_name, View::Writer)) {
            (Ok(old), Ok(new)) => (old, new),
            (old, new) => {
                return Err(Error([old.err(), new.err()].into_iter().flatten().flat_map(|error| error.0).collect()));
            }
        };
        let (old_reader, new_reader) = (old.viewed(old_name, reader)?, new.viewed(new_name, reader)?);
        let warnings = [old_writer.warnings(), new_writer.warnings()].concat();
        Ok(with_deep_stack(|| Compatibility {
            backward: Direction::new(&old_writer, &new_reader),
            forward: Direction::new(&new_writer, &old_reader),
            warnings,
        }))
    }
}

/// The result of a [`Comparison`].
#[derive(Clone, Debug)]
pub struct Compatibility {
    backward: Direction,
    forward: Direction,
    warnings: Vec<Diagnostic>,
}

impl Compatibility {
    /// Whether a reader of the new version takes every message of the old.
    pub fn backward(&self) -> &Direction {
        &self.backward
    }

    /// Whether a reader of the old version takes every message of the new.
    pub fn forward(&self) -> &Direction {
        &self.forward
    }

    /// Those of both rules.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Display for Compatibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "backward (new reads old): {}", self.backward)?;
        write!(f, "forward (old reads new): {}", self.forward)
    }
}

/// Whether one version's reader takes all that the other writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is proved.
    Yes,
    /// A message shows that it does not.
    No,
    /// There is neither a proof nor such a message.
    CannotTell,
}

/// One direction of a comparison.
#[derive(Clone, Debug)]
pub struct Direction(Vec<Finding>);

impl Direction {
    fn new(writer: &Rule, reader: &Rule) -> Self {
        let [written, read] = [writer, reader].map(|rule| Side { model: &rule.resolved.model, depths: rule.depths() });
        let (mut prover, (own, other)) = (Prover::new(written, read), (writer.root().ty, reader.root().ty));
        let whole = |reason: &str| Gap::new(written.model[own].span, read.model[other].span, reason);
        let mut gaps = Vec::new();
        if writer.is_group() != reader.is_group() {
            let gap = whole("one rule is a group, whose messages are sequences, and the other is not");
            gaps.push(Gap { examples: prover.sample(&Subject::Type(own), 0).into_iter().collect(), ..gap });
        } else if !prover.includes(own, other) {
            let is_spent = std::mem::take(&mut prover.steps) > MAX_STEPS;
            prover.explains = true;
            gaps = if is_spent { Vec::new() } else { prover.gaps(&Subject::Type(own), &[other]) };
            if gaps.is_empty() {
                gaps = prover.sifted(
                    vec![whole("comparing these passes the limit on work")],
                    &Subject::Type(own),
                    &[other],
                );
            }
        }
        let mut findings: Vec<_> = gaps.into_iter().map(|gap| Finding::new(gap, writer, reader)).collect();
        findings.sort_by_key(|finding| finding.example.is_none());
        Self(findings)
    }

    /// The answer.
    pub fn verdict(&self) -> Verdict {
        match self.0.first() {
            None => Verdict::Yes,
            Some(Finding { example: Some(_), .. }) => Verdict::No,
            Some(_) => Verdict::CannotTell,
        }
    }

    /// Each break, and then each place where it cannot tell.
    pub fn findings(&self) -> &[Finding] {
        &self.0
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.verdict() {
            Verdict::Yes => "yes",
            Verdict::No => "no",
            Verdict::CannotTell => "cannot tell",
        })?;
        self.0.iter().try_for_each(|finding| write!(f, "\n  {}", finding.to_string().replace('\n', "\n  ")))
    }
}

/// A place where the reader refuses what is written, or where that cannot be told.
#[derive(Clone, Debug)]
pub struct Finding {
    path: String,
    reason: String,
    written_at: Place,
    read_at: Place,
    /// The bytes, and their notation.
    example: Option<(Vec<u8>, String)>,
}

impl Finding {
    fn new(gap: Gap, writer: &Rule, reader: &Rule) -> Self {
        let confirmed = |value: &Value| {
            let items = value.as_array().filter(|_| writer.is_group()).unwrap_or(std::slice::from_ref(value));
            let items = items.iter().map(to_vec).collect::<Result<Vec<_>, _>>().ok()?;
            let bytes = items.concat();
            let is_refused = reader.validate(&bytes).is_err_and(|mismatch| mismatch.kind() != MismatchKind::TooComplex);
            let notation = items.iter().map(|item| diag::to_string(item)).collect::<Result<Vec<_>, _>>().ok()?;
            (is_refused && writer.validate(&bytes).is_ok()).then(|| (bytes, notation.join(", ")))
        };
        let place = |rule: &Rule, span: Span| {
            let model = &rule.resolved.model;
            model.sources.place(if model.sources.is_prelude(span) { model[rule.root().ty].span } else { span })
        };
        Self {
            path: format!("{}{}", writer.name(), gap.path),
            reason: gap.reason,
            written_at: place(writer, gap.written),
            read_at: place(reader, gap.read),
            example: gap.examples.iter().find_map(confirmed),
        }
    }

    /// The way to the place, by the names of the writer's schema.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The place in the writer's schema.
    pub fn written_at(&self) -> &Place {
        &self.written_at
    }

    /// The place in the reader's schema.
    pub fn read_at(&self) -> &Place {
        &self.read_at
    }

    /// A message that the validator has found valid for the writer and invalid for the reader. `None` if it cannot tell.
    pub fn example(&self) -> Option<&[u8]> {
        self.example.as_ref().map(|(bytes, _)| &bytes[..])
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n  written at {}, read at {}", self.path, self.reason, self.written_at, self.read_at)?;
        match &self.example {
            Some((_, notation)) => write!(f, "  example: {notation}"),
            None => f.write_str("  neither proved nor refuted"),
        }
    }
}

/// For a test: panics unless it is proved that each of two versions of a derived type reads all that the other writes.
///
/// Both texts are from `cbor_runtime::cddl::<T>()`. For one direction alone, use [`Comparison::derived`].
///
/// ```
/// cbor_cddl::assert_compatible("Reading = {1: tstr}", "Reading = {1: tstr, ? 2: 0..255}");
/// ```
#[track_caller]
pub fn assert_compatible(released: &str, current: &str) {
    let [old, new] = [("released", released), ("current", current)].map(|text| Schema::from_sources([text]));
    match old.and_then(|old| Comparison::new().derived().run(&old, &new?)) {
        Ok(both) if [both.backward(), both.forward()].iter().all(|direction| direction.verdict() == Verdict::Yes) => {}
        Ok(both) => panic!("the schema is not compatible with the released one\n{both}"),
        Err(error) => panic!("{error}"),
    }
}
