//! Arrays. A group leads from a set of positions to a set of positions, so no way through it is tried twice.

use cbor_runtime::Value;
use smallvec::{SmallVec, smallvec};

use super::matcher::Matcher;
use super::notes::{Miss, Note, Outcome, Progress, Step};
use crate::model::{Entry, GroupId, Occurs, Term, TypeId};

#[derive(Clone, Copy)]
struct Position {
    /// The index of the next element.
    at: usize,
    progress: Progress,
    trail: Option<usize>,
}

/// Sorted, with each index once.
type Positions = SmallVec<[Position; 2]>;

struct Elements<'a> {
    items: &'a [Value],
    furthest: Option<Failure<'a>>,
}

struct Failure<'a> {
    from: Position,
    entry: &'a Entry,
    /// That of the element. `None` if the array has ended.
    miss: Option<Miss>,
}

impl Failure<'_> {
    fn progress(&self) -> Progress {
        self.from.progress + self.miss.map_or(0, |miss| miss.progress)
    }
}

impl<'a> Matcher<'a> {
    /// Also gives the last trail of the way that matched, or else got furthest.
    pub(super) fn array(&mut self, id: GroupId, items: &'a [Value]) -> (Outcome, Option<usize>) {
        let mut elements = Elements { items, furthest: None };
        let ends = self.group(id, smallvec![Position { at: 0, progress: 2, trail: None }], &mut elements);
        match ends.last() {
            Some(end) if end.at == items.len() => (Ok(end.progress), end.trail),
            end => self.blame(id, end.copied(), elements.furthest),
        }
    }

    fn blame(&mut self, id: GroupId, end: Option<Position>, furthest: Option<Failure<'a>>) -> (Outcome, Option<usize>) {
        let span = self.model[id].span;
        let (miss, trail) = match (furthest.filter(|it| end.is_none_or(|end| it.progress() >= end.progress)), end) {
            (Some(failure @ Failure { from, entry, miss }), _) => {
                let step = Step::Element(from.at, entry.key.and_then(|key| self.model.key_name(key)));
                let note = miss.map_or(Note::MissingElement(entry.span), |miss| Note::In(step, entry.span, miss.note));
                (self.miss(failure.progress(), note), self.trail(entry, from.trail))
            }
            (None, Some(end)) => {
                let extra = self.note(Note::ExtraElement(span));
                (self.miss(end.progress, Note::In(Step::Element(end.at, None), span, extra)), end.trail)
            }
            (None, None) => (self.miss(1, Note::MissingElement(span)), None),
        };
        (Err(miss), trail)
    }

    fn trail(&mut self, entry: &'a Entry, before: Option<usize>) -> Option<usize> {
        self.explains.then(|| {
            self.trails.push((entry, before));
            self.trails.len() - 1
        })
    }

    fn group(&mut self, id: GroupId, starts: Positions, elements: &mut Elements<'a>) -> Positions {
        let mut ends = Positions::new();
        if !self.enter() {
            return ends;
        }
        for entries in &self.model[id].choices {
            let mut positions = starts.clone();
            for entry in entries {
                if positions.is_empty() {
                    break;
                }
                positions = self.repeated(entry, positions, elements);
            }
            self.add_new(&mut ends, &mut positions);
        }
        self.leave();
        ends
    }

    fn repeated(&mut self, entry: &'a Entry, mut positions: Positions, elements: &mut Elements<'a>) -> Positions {
        let Occurs { least, most } = entry.occurs;
        // Each further time takes no element, if it matches at all.
        for _ in 0..least.min(elements.items.len() + 1) {
            positions = self.once(entry, positions, elements, true);
            if positions.is_empty() {
                break;
            }
        }
        let mut fresh = if least < most { positions.clone() } else { Positions::new() };
        for _ in least..most {
            fresh = self.once(entry, fresh, elements, false);
            self.add_new(&mut positions, &mut fresh);
            if fresh.is_empty() {
                break;
            }
        }
        positions
    }

    fn once(
        &mut self,
        entry: &'a Entry,
        mut positions: Positions,
        elements: &mut Elements<'a>,
        is_due: bool,
    ) -> Positions {
        // An optional group that is not there is no fault at the end of the array.
        let before = (self.explains && !is_due).then(|| elements.furthest.take());
        match entry.value {
            Term::Group(id) => positions = self.group(id, positions, elements),
            Term::Type(ty) => positions.retain(|position| self.element(entry, ty, position, elements)),
        }
        if let Some(before) = before {
            let is_begun = |failure: &Failure<'_>| failure.miss.is_some() || !self.is_first_of(entry, failure.entry);
            let own = std::mem::replace(&mut elements.furthest, before).filter(is_begun);
            own.into_iter().for_each(|failure| self.record(failure, elements));
        }
        positions
    }

    fn is_first_of(&self, outer: &Entry, inner: &Entry) -> bool {
        let starts = |entries: &Vec<Entry>| entries.first().is_some_and(|first| self.is_first_of(first, inner));
        match outer.value {
            Term::Type(_) => std::ptr::eq(outer, inner),
            Term::Group(id) => self.model[id].choices.iter().any(starts),
        }
    }

    /// Moves the position past an element of this type, if one comes.
    fn element(&mut self, entry: &'a Entry, ty: TypeId, position: &mut Position, elements: &mut Elements<'a>) -> bool {
        match elements.items.get(position.at).map(|item| self.check(ty, item)) {
            Some(Ok(progress)) => {
                let trail = self.trail(entry, position.trail);
                *position = Position { at: position.at + 1, progress: position.progress + progress, trail };
                return true;
            }
            other if self.explains => {
                self.record(Failure { from: *position, entry, miss: other.and_then(Result::err) }, elements);
            }
            _ => {}
        }
        false
    }

    fn record(&mut self, failure: Failure<'a>, elements: &mut Elements<'a>) {
        match &mut elements.furthest {
            Some(rival) if rival.progress() == failure.progress() && rival.from.at == failure.from.at => {
                if let (Some(first), Some(second)) = (&mut rival.miss, failure.miss) {
                    first.note = self.note(Note::Either(first.note, second.note));
                }
            }
            Some(rival) if rival.progress() >= failure.progress() => {}
            furthest => *furthest = Some(failure),
        }
    }

    /// Adds to `all` what it does not have, and leaves only that in `more`.
    fn add_new(&mut self, all: &mut Positions, more: &mut Positions) {
        more.retain(|position| all.binary_search_by_key(&position.at, |known| known.at).is_err());
        let is_in_order = all.last().zip(more.first()).is_none_or(|(last, first)| last.at < first.at);
        all.extend_from_slice(more);
        if !is_in_order {
            all.sort_by_key(|position| position.at);
        }
        if !self.spend(1 + if is_in_order { more.len() } else { all.len() }) {
            more.clear();
            all.clear();
        }
    }
}
