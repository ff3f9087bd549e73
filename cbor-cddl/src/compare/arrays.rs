//! Arrays: the writer's automaton runs beside the set of states that the reader is sure to be in.

use std::collections::HashSet;

use cbor_runtime::Value;

use super::automaton::{Automaton, Move};
use super::gaps::{Gap, Gaps};
use super::prover::{Prover, Subject};
use crate::model::{Entry, GroupId, Integers, Kind, Leaf, Model, Term, TypeId};
use crate::source::Span;
use crate::validate::{Answer, answer};

const RIVAL_SAMPLES: usize = 8;

struct Visit {
    written: usize,
    read: Vec<usize>,
    index: usize,
    /// The visit before, the element that led here, and the types that read it.
    from: Option<(usize, Subject, Vec<TypeId>)>,
    /// The reader's entry that took that element, or else its array.
    place: Span,
}

struct Walk<'a> {
    writer: Automaton<'a>,
    reader: Automaton<'a>,
    visits: Vec<Visit>,
    seen: HashSet<(usize, Vec<usize>)>,
}

impl Walk<'_> {
    fn go_on(&mut self, from: usize, written: Move<'_>, subject: &Subject, takers: &[Move<'_>]) {
        let mut read: Vec<_> = takers.iter().map(|taker| taker.to).collect();
        read.sort_unstable();
        read.dedup();
        if let Some(first) = takers.first().filter(|_| self.seen.insert((written.to, read.clone()))) {
            let (index, from) = (self.visits[from].index + 1, Some((from, subject.clone(), types(takers))));
            self.visits.push(Visit { written: written.to, read, index, from, place: first.entry.span });
        }
    }
}

fn types(moves: &[Move<'_>]) -> Vec<TypeId> {
    moves.iter().map(|step| step.ty).collect()
}

/// The one entry of a list, such as `[* a]`.
fn only_entry(model: &Model, id: GroupId) -> Option<(&Entry, TypeId)> {
    let [entries] = &model[id].choices[..] else { return None };
    if let [entry @ Entry { value: Term::Type(ty), .. }] = &entries[..] { Some((entry, *ty)) } else { None }
}

impl<'a> Prover<'a> {
    pub(super) fn array(&mut self, leaf: &Leaf, group: GroupId, read: &[Leaf]) -> Gaps {
        let groups: Vec<_> =
            read.iter().filter_map(|other| if let Kind::Array(id) = other.kind { Some(id) } else { None }).collect();
        let Some((writer, reader)) = Automaton::new(self.writer, &[group]).zip(Automaton::new(self.reader, &groups))
        else {
            return self.long_list(leaf, group, &groups).unwrap_or_else(|| {
                let reason = "an array whose group contains itself, or has such large counts, is not compared".into();
                vec![Gap { reason, ..self.refused(leaf, read[0].span) }]
            });
        };
        self.spend((writer.len() + reader.len()) / 4);
        let first = Visit {
            written: Automaton::START,
            read: vec![Automaton::START],
            index: 0,
            from: None,
            place: read[0].span,
        };
        let mut walk = Walk { writer, reader, visits: vec![first], seen: HashSet::new() };
        let (mut gaps, mut next) = (Gaps::new(), 0);
        while next < walk.visits.len() && !self.is_settled(&gaps) {
            let found = self.visit(&mut walk, next, leaf.span, &gaps);
            gaps.extend(found);
            next += 1;
        }
        gaps
    }

    /// Whether an item is found that can be the next element of the writer's arrays in two ways.
    pub fn has_rival_elements(&mut self, groups: &[GroupId]) -> bool {
        let Some(automaton) = Automaton::new(self.writer, groups) else { return false };
        let (model, mut seen) = (self.writer.model, HashSet::new());
        for state in 0..automaton.len() {
            let moves = automaton.options(&[state]).0;
            for (own, other) in moves.iter().flat_map(|own| moves.iter().map(move |other| (own, other))) {
                if !self.spend(1) {
                    return false;
                } else if !std::ptr::eq(own.entry, other.entry) && seen.insert((own.ty, other.ty)) {
                    let mut items = (0..RIVAL_SAMPLES).filter_map(|size| self.sample(&Subject::Type(own.ty), size));
                    if items.any(|item| answer(model, other.ty, &item) == Answer::Matches) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Two lists whose counts are too large to unroll.
    fn long_list(&mut self, leaf: &Leaf, group: GroupId, groups: &[GroupId]) -> Option<Gaps> {
        let [other] = groups else { return None };
        let ((own, item), (other, reader)) =
            only_entry(self.writer.model, group).zip(only_entry(self.reader.model, *other))?;
        let counts = |entry: &Entry| Integers::range(entry.occurs.least as i128, entry.occurs.most as i128);
        let filled = |item: Value, count: usize| (count <= 1 << 20).then(|| Value::Array(vec![item; count]));
        let gaps = self.gaps(&Subject::Type(item), &[reader]);
        let mut gaps =
            self.lifted(gaps, ("[0]", own.span, other.span), |_, item| filled(item, own.occurs.least.max(1)));
        if let Some((count, _)) = counts(own).without(&counts(other)).ends() {
            let examples = self.harmless(&Subject::Type(item), &[reader]).and_then(|item| filled(item, count as usize));
            let gap = Gap::new(leaf.span, other.span, format!("an array of {count} elements is written, and not read"));
            gaps.push(Gap { examples: examples.into_iter().collect(), ..gap });
        }
        Some(gaps)
    }

    fn visit(&mut self, walk: &mut Walk<'a>, at: usize, span: Span, known: &[Gap]) -> Gaps {
        let Visit { written, index, place, .. } = walk.visits[at];
        let ((moves, can_end), (takers, may_end)) =
            (walk.writer.options(&[written]), walk.reader.options(&walk.visits[at].read));
        let mut gaps = Gaps::new();
        if !self.spend(1 + takers.len() + moves.len()) {
            return vec![Gap::new(span, place, "this is too large to compare")];
        }
        if can_end && !may_end {
            let needed = takers.first().map_or(place, |taker| taker.entry.span);
            let quoted = self.reader.model.sources.quote(needed);
            let gap =
                Gap::new(span, needed, format!("the array can end after {index} elements, and `{quoted}` is required"));
            gaps.push(Gap { examples: self.before(walk, at).map(Value::Array).into_iter().collect(), ..gap });
        }
        for step in moves {
            let mut found = self.element(walk, at, step, &takers);
            // An unrolled count comes to the same gap again and again.
            found.retain(|gap| {
                !known.iter().any(|it| (it.written, it.read) == (gap.written, gap.read) && it.examples.len() > 1)
            });
            let name = step.entry.key.and_then(|key| self.writer.model.key_name(key));
            let path = name.map_or_else(|| format!("[{index}]"), |name| format!(".{}", crate::source::shortened(name)));
            let around = (self.explains && !found.is_empty())
                .then(|| self.before(walk, at).zip(self.after(walk, step, &takers)))
                .flatten();
            gaps.extend(self.lifted(found, (&path, step.entry.span, place), |_, element| {
                around.as_ref().map(|(before, after)| Value::Array([before, &[element][..], after].concat()))
            }));
            if self.is_settled(&gaps) {
                break;
            }
        }
        gaps
    }

    /// Goes on past one element, and gives its gaps.
    fn element(&mut self, walk: &mut Walk<'a>, at: usize, step: Move<'a>, takers: &[Move<'a>]) -> Gaps {
        let (whole, all) = (Subject::Type(step.ty), types(takers));
        if takers.is_empty() {
            let reason = format!(
                "`{}` is written, and no further element is read",
                self.writer.model.sources.quote(step.entry.span)
            );
            let examples = self.explains.then(|| self.sample(&whole, 0)).flatten().into_iter().collect();
            return vec![Gap { examples, ..Gap::new(step.entry.span, walk.visits[at].place, reason) }];
        }
        if takers.len() == 1 || all.iter().all(|&ty| self.holds(&whole, &[ty])) {
            let gaps = self.gaps(&whole, &all);
            // After a marker that is not read, the rest tells nothing.
            if gaps.is_empty() || self.writer.model.literal(step.ty).is_none() {
                walk.go_on(at, step, &whole, takers);
            }
            return gaps;
        }
        let mut gaps = Gaps::new();
        for leaf in self.pieces(&whole, &all) {
            let near: Vec<_> =
                takers.iter().filter(|taker| !self.sides().is_disjoint(&leaf, taker.ty)).copied().collect();
            let piece = Subject::Piece(leaf);
            let sure: Vec<_> = near.iter().filter(|taker| self.holds(&piece, &[taker.ty])).copied().collect();
            if !sure.is_empty() {
                walk.go_on(at, step, &piece, &sure);
            } else if !near.is_empty() && self.holds(&piece, &types(&near)) {
                near.iter().for_each(|taker| walk.go_on(at, step, &piece, &[*taker]));
            } else {
                gaps.extend(self.gaps(&piece, &if near.is_empty() { all.clone() } else { types(&near) }));
                walk.go_on(at, step, &piece, &near);
            }
            if self.is_settled(&gaps) {
                break;
            }
        }
        gaps
    }

    /// Elements that lead to a visit.
    fn before(&mut self, walk: &Walk<'a>, at: usize) -> Option<Vec<Value>> {
        self.explains.then_some(())?;
        let steps =
            std::iter::successors(walk.visits[at].from.as_ref(), |(before, ..)| walk.visits[*before].from.as_ref());
        let steps: Vec<_> = steps.collect();
        steps.into_iter().rev().map(|(_, subject, readers)| self.harmless(subject, readers)).collect()
    }

    /// Elements that end the array after a step.
    fn after(&mut self, walk: &Walk<'a>, step: Move<'a>, takers: &[Move<'a>]) -> Option<Vec<Value>> {
        let mut takers = takers.to_vec();
        let element = |ty| {
            takers = walk.reader.options(&takers.iter().map(|taker| taker.to).collect::<Vec<_>>()).0;
            self.harmless(&Subject::Type(ty), &types(&takers))
        };
        walk.writer.shortest_end(step.to).into_iter().map(element).collect()
    }
}
