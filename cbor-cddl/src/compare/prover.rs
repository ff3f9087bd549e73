//! Inclusion of one type in a choice of others.
//!
//! A claim that comes up while it is being proved is taken to hold, which is sound as items are finite. Each step
//! gives gaps. While it only proves, the first gap ends a step; while it explains, gaps get their examples.

use std::collections::HashMap;

use super::disjoint::Sides;
use super::gaps::{Gap, Gaps};
use crate::model::{Depths, Integers, Kind, Leaf, Model, TypeId};
use crate::sample::Sampler;
use crate::source::Span;

/// The bound on the work of one direction.
pub(super) const MAX_STEPS: usize = 2_000_000;
const MAX_DEPTH: usize = 2000;

#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub model: &'a Model,
    pub depths: &'a Depths,
}

/// What is written: a type, or a piece of one.
#[derive(Clone)]
pub(super) enum Subject {
    Type(TypeId),
    Piece(Leaf),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Claim {
    written: TypeId,
    checks: Vec<TypeId>,
    narrowed: Option<Integers>,
    readers: Vec<TypeId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Open,
    /// It is open, and another proof rests on it.
    Assumed,
    Holds,
    Fails,
}

pub(crate) struct Prover<'a> {
    pub(super) writer: Side<'a>,
    pub(super) reader: Side<'a>,
    pub(super) sampler: Sampler<'a>,
    pub(super) explains: bool,
    /// How many provers with the sides swapped stand around this one.
    pub(super) reversals: usize,
    pub(super) steps: usize,
    depth: usize,
    statuses: HashMap<Claim, Status>,
    /// The claims that hold, in the order in which they were proved.
    proved: Vec<Claim>,
    explained: HashMap<Claim, Gaps>,
}

impl<'a> Prover<'a> {
    pub fn new(writer: Side<'a>, reader: Side<'a>) -> Self {
        let (sampler, (statuses, proved, explained)) =
            (Sampler::new(writer.model, writer.depths, 0).thrifty(), Default::default());
        Self { writer, reader, sampler, explains: false, reversals: 0, steps: 0, depth: 0, statuses, proved, explained }
    }

    /// Whether it is proved that `read` takes all of `written`.
    pub fn includes(&mut self, written: TypeId, read: TypeId) -> bool {
        self.holds(&Subject::Type(written), &[read])
    }

    /// Gives the next claim the whole bound on work.
    pub fn reset_work(&mut self) {
        self.steps = 0;
    }

    pub(super) fn sides(&self) -> Sides<'a> {
        Sides { writer: self.writer.model, reader: self.reader.model }
    }

    /// Counts work. Returns whether it may go on.
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.steps += steps;
        self.steps <= MAX_STEPS
    }

    fn claim(&self, subject: &Subject, readers: &[TypeId]) -> Claim {
        let mut readers: Vec<_> = readers.iter().map(|&id| definition(self.reader.model, id)).collect();
        readers.sort_unstable();
        readers.dedup();
        match subject {
            Subject::Type(id) => {
                Claim { written: definition(self.writer.model, *id), checks: Vec::new(), narrowed: None, readers }
            }
            Subject::Piece(leaf) => {
                Claim { written: leaf.id, checks: leaf.checks.clone(), narrowed: leaf.extent().cloned(), readers }
            }
        }
    }

    pub(super) fn holds(&mut self, subject: &Subject, readers: &[TypeId]) -> bool {
        let claim = self.claim(subject, readers);
        if !self.spend(1) || self.depth == MAX_DEPTH {
            return false;
        }
        if let Some(status) = self.statuses.get_mut(&claim) {
            *status = if *status == Status::Open { Status::Assumed } else { *status };
            return *status != Status::Fails;
        }
        self.statuses.insert(claim.clone(), Status::Open);
        let (earlier, explained) = (self.proved.len(), std::mem::replace(&mut self.explains, false));
        let holds = self.search(subject, &claim.readers).is_empty();
        self.explains = explained;
        let before = self.statuses.insert(claim.clone(), if holds { Status::Holds } else { Status::Fails });
        if holds {
            self.proved.push(claim);
        } else if before == Some(Status::Assumed) {
            for rested in self.proved.drain(earlier..) {
                self.statuses.remove(&rested);
            }
        }
        holds
    }

    /// Nothing if the claim holds. While it explains, nothing also for a claim that is being explained further out.
    pub(super) fn gaps(&mut self, subject: &Subject, readers: &[TypeId]) -> Gaps {
        if self.holds(subject, readers) {
            return Gaps::new();
        }
        let claim = self.claim(subject, readers);
        if !self.explains || !self.spend(1) || self.depth == MAX_DEPTH {
            return vec![Gap::new(self.span_of(subject), self.reader_span(readers), "this is too large to compare")];
        }
        if let Some(known) = self.explained.get(&claim) {
            return known.clone();
        }
        self.explained.insert(claim.clone(), Gaps::new());
        let found = self.search(subject, &claim.readers);
        let gaps = self.sifted(found, subject, readers);
        self.explained.insert(claim, gaps.clone());
        gaps
    }

    fn search(&mut self, subject: &Subject, readers: &[TypeId]) -> Gaps {
        let read: Vec<_> = readers.iter().flat_map(|&id| self.reader.model.leaves(id)).collect();
        if read.iter().any(|leaf| matches!(leaf.kind, Kind::Any) && leaf.checks.is_empty()) {
            return Gaps::new();
        }
        let (mut gaps, place) = (Gaps::new(), self.reader_span(readers));
        self.depth += 1;
        for leaf in self.leaves_of(subject) {
            if self.spend(1 + read.len() / 16) {
                gaps.extend(self.leaf(leaf, &read, place));
            } else {
                gaps.push(Gap::new(leaf.span, place, "this is too large to compare"));
            }
            if self.is_settled(&gaps) {
                break;
            }
        }
        self.depth -= 1;
        gaps
    }

    /// Whether there is no need to look for more gaps.
    pub(super) fn is_settled<T>(&self, gaps: &[T]) -> bool {
        !gaps.is_empty() && (!self.explains || self.steps > MAX_STEPS)
    }

    /// The alternatives that have an item.
    pub(super) fn leaves_of(&self, subject: &Subject) -> Vec<Leaf> {
        let Side { model, depths } = self.writer;
        match subject {
            Subject::Piece(leaf) => vec![leaf.clone()],
            Subject::Type(id) => {
                let leaves = model.split_leaves(definition(model, *id)).into_iter();
                leaves.map(|leaf| leaf.simplified(model)).filter(|leaf| depths.of_leaf(model, leaf).is_some()).collect()
            }
        }
    }

    /// The same, cut where one of the readers starts or stops to take a number, a length or a tag.
    pub(super) fn pieces(&self, subject: &Subject, readers: &[TypeId]) -> Vec<Leaf> {
        let model = self.reader.model;
        let read: Vec<_> = readers.iter().flat_map(|&id| model.leaves(id)).map(|leaf| leaf.simplified(model)).collect();
        self.leaves_of(subject).into_iter().flat_map(|leaf| leaf.cut_by(&read)).collect()
    }

    pub(super) fn span_of(&self, subject: &Subject) -> Span {
        match subject {
            Subject::Type(id) => self.writer.model[*id].span,
            Subject::Piece(leaf) => leaf.span,
        }
    }

    fn reader_span(&self, readers: &[TypeId]) -> Span {
        let model = self.reader.model;
        readers.first().map(|&id| model[definition(model, id)].span).unwrap_or_default()
    }
}

/// The type behind the user's names. A name of the prelude stays, since messages point at it.
fn definition(model: &Model, mut id: TypeId) -> TypeId {
    while let Some(rule) = model.own_rule(id) {
        id = model[rule].body;
    }
    id
}
