//! Places where inclusion is not proved, with items that may show that it fails.

use cbor_runtime::Value;

use super::disjoint::may_have;
use super::prover::{Prover, Subject};
use crate::model::{Check, Integers, Leaf, TypeId};
use crate::source::Span;
use crate::validate::{Answer, answer};

const MAX_EXAMPLES: usize = 4;
/// How many random items are tried where the smallest does not serve.
const TRIES: usize = 24;

pub(super) type Gaps = Vec<Gap>;

#[derive(Clone)]
pub(super) struct Gap {
    /// From the type that is being compared.
    pub path: String,
    pub written: Span,
    pub read: Span,
    pub reason: String,
    /// Items of the type that is being compared.
    pub examples: Vec<Value>,
}

impl Gap {
    pub fn new(written: Span, read: Span, reason: impl Into<String>) -> Self {
        Self { path: String::new(), written, read, reason: reason.into(), examples: Vec::new() }
    }
}

impl Prover<'_> {
    /// The gap of a leaf that what stands at `place` does not take.
    pub(super) fn refused(&mut self, leaf: &Leaf, place: Span) -> Gap {
        if !self.explains {
            return Gap::new(leaf.span, place, "");
        }
        let (writer, reader) = (self.writer.model, self.reader.model);
        let span = leaf.checks.first().map_or(leaf.span, |&id| writer.own_span(id, leaf.span));
        let reason =
            format!("`{}` is written, and `{}` is read", writer.sources.quote(span), reader.sources.quote(place));
        let ends = leaf.extent().and_then(Integers::ends).into_iter().flat_map(|(first, last)| [first, last]);
        let narrowed = ends
            .filter(|&end| end <= 1 << 16 || leaf.integers().is_some())
            .map(|end| leaf.with_extent(Integers::one(end)));
        let smallest: Vec<_> = [leaf.clone()].into_iter().chain(narrowed).map(|leaf| (0, leaf)).collect();
        let random = (1..=if leaf.checks.is_empty() { 2 } else { TRIES }).map(|size| (size, leaf.clone()));
        let sample = |(size, leaf): (usize, Leaf)| self.sampler.with_size(size, |sampler| sampler.leaf(&leaf));
        Gap {
            examples: smallest.into_iter().chain(random).filter_map(sample).collect(),
            ..Gap::new(span, place, reason)
        }
    }

    pub(super) fn sample(&mut self, subject: &Subject, size: usize) -> Option<Value> {
        self.spend(10);
        self.sampler.with_size(size, |sampler| match subject {
            Subject::Type(id) => sampler.ty(*id),
            Subject::Piece(leaf) => sampler.leaf(leaf),
        })
    }

    /// A small item, and if there is one, such as the readers take: it is to stand beside the fault, and be none itself.
    pub(super) fn harmless(&mut self, subject: &Subject, readers: &[TypeId]) -> Option<Value> {
        let (smallest, reader) = (self.sample(subject, 0), self.reader.model);
        let is_read = |value: &Value| {
            readers.is_empty() || readers.iter().any(|&id| answer(reader, id, value) == Answer::Matches)
        };
        let others = (0..TRIES).filter_map(|attempt| self.sample(subject, 1 + attempt / 4));
        smallest.clone().into_iter().chain(others).find(is_read).or(smallest)
    }

    /// The gaps of a part as gaps of the whole. A place in the prelude becomes that of the whole.
    pub(super) fn lifted(
        &mut self,
        mut gaps: Gaps,
        (step, written, read): (&str, Span, Span),
        mut surround: impl FnMut(&mut Self, Value) -> Option<Value>,
    ) -> Gaps {
        for gap in gaps.iter_mut().filter(|_| self.explains).collect::<Vec<_>>() {
            gap.path.insert_str(0, step);
            gap.written = if self.writer.model.sources.is_prelude(gap.written) { written } else { gap.written };
            gap.read = if self.reader.model.sources.is_prelude(gap.read) { read } else { gap.read };
            gap.examples =
                std::mem::take(&mut gap.examples).into_iter().filter_map(|part| surround(self, part)).collect();
        }
        gaps
    }

    /// Examples are made for one side of an `.and`. Where the other refuses one, a part of it goes into an item of that.
    pub(super) fn meet_conjuncts(&mut self, leaf: &Leaf, gaps: &mut Gaps) {
        let writer = self.writer.model;
        for check in writer.checks(leaf).filter(|_| self.explains && !gaps.is_empty()).collect::<Vec<_>>() {
            let Check::And(other) = check else { continue };
            let hosts: Vec<_> =
                (0..4 * TRIES).filter_map(|attempt| self.sample(&Subject::Type(*other), 2 + attempt % 4)).collect();
            for example in gaps.iter_mut().flat_map(|gap| &mut gap.examples).filter(|it| !may_have(writer, leaf, it)) {
                let graft = hosts.iter().flat_map(|host| grafted(host, example)).find(|it| may_have(writer, leaf, it));
                if let Some(graft) = graft {
                    *example = graft;
                }
            }
        }
    }

    /// Each place once, with a few examples that are written and not read.
    pub(super) fn sifted(&mut self, found: Gaps, subject: &Subject, readers: &[TypeId]) -> Gaps {
        let (writer, reader, mut gaps) = (self.writer.model, self.reader.model, Gaps::new());
        let shows_it = |value: &Value| {
            let is_written = match subject {
                Subject::Type(id) => answer(writer, *id, value) != Answer::Differs,
                Subject::Piece(leaf) => may_have(writer, leaf, value),
            };
            is_written && readers.iter().all(|&id| answer(reader, id, value) == Answer::Differs)
        };
        for mut gap in found {
            self.spend(10 * gap.examples.len());
            gap.examples = gap.examples.into_iter().filter(shows_it).take(MAX_EXAMPLES).collect();
            match gaps.iter_mut().find(|known| (known.written, known.read) == (gap.written, gap.read)) {
                Some(known) if known.examples.is_empty() => *known = gap,
                Some(_) => {}
                None => gaps.push(gap),
            }
        }
        if gaps.iter().all(|gap| gap.examples.is_empty())
            && let Some(first) = gaps.first_mut()
        {
            let is_checked =
                |value: &Value| matches!(subject, Subject::Type(id) if answer(writer, *id, value) == Answer::Matches);
            let random = (0..2 * TRIES).filter_map(|attempt| self.sample(subject, 1 + attempt / 2));
            first.examples.extend(random.filter(is_checked).find(shows_it));
        }
        gaps
    }
}

/// The example with one element, or the entries that it lacks, from `host`.
fn grafted(host: &Value, example: &Value) -> Vec<Value> {
    match (host, example) {
        (Value::Tag(_, host), Value::Tag(number, example)) => {
            grafted(host, example).into_iter().map(|it| Value::tag(*number, it)).collect()
        }
        (Value::Array(host), Value::Array(example)) => {
            let with =
                |index: usize| Value::Array([&example[..index], &host[index..=index], &example[index + 1..]].concat());
            (0..host.len().min(example.len()).min(TRIES)).map(with).collect()
        }
        (Value::Map(host), Value::Map(example)) => vec![Value::Map(host.iter().chain(example).cloned().collect())],
        _ => Vec::new(),
    }
}
