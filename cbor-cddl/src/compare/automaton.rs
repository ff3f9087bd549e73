//! The elements of arrays as a finite automaton.

use std::collections::VecDeque;

use super::prover::Side;
use crate::model::{Entry, GroupId, Term, TypeId};

const MAX_STATES: usize = 20_000;
const START: usize = 0;
const END: usize = 1;

#[derive(Clone, Copy)]
pub(super) struct Move<'a> {
    pub entry: &'a Entry,
    pub ty: TypeId,
    pub to: usize,
}

#[derive(Default)]
struct State<'a> {
    moves: Vec<Move<'a>>,
    /// The states that follow with no element.
    jumps: Vec<usize>,
}

pub(super) struct Automaton<'a> {
    side: Side<'a>,
    states: Vec<State<'a>>,
}

impl<'a> Automaton<'a> {
    pub const START: usize = START;

    /// `None` if a group contains itself, or if its counts need too many states.
    pub fn new(side: Side<'a>, groups: &[GroupId]) -> Option<Self> {
        let mut automaton = Self { side, states: vec![State::default(), State::default()] };
        for &group in groups {
            (!side.model.is_recursive(group)).then_some(())?;
            automaton.group(group, START, END)?;
        }
        Some(automaton)
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    fn state(&mut self) -> Option<usize> {
        self.states.push(State::default());
        Some(self.states.len() - 1).filter(|&state| state < MAX_STATES)
    }

    /// Leaves out the choices that have no item, so that every state leads to the end.
    fn group(&mut self, id: GroupId, from: usize, to: usize) -> Option<()> {
        let Side { model, depths } = self.side;
        for entries in model[id].choices.iter().filter(|entries| depths.of_entries(entries).is_some()) {
            let mut possible = entries.iter().filter(|entry| depths.of_term(entry.value).is_some());
            let last = possible.try_fold(from, |at, entry| self.repeated(entry, at))?;
            self.states[last].jumps.push(to);
        }
        Some(())
    }

    fn repeated(&mut self, entry: &'a Entry, mut at: usize) -> Option<usize> {
        for _ in 0..entry.occurs.least {
            at = self.once(entry, at)?;
        }
        if entry.occurs.least == entry.occurs.most {
            return Some(at);
        }
        let end = self.state()?;
        self.states[at].jumps.push(end);
        if entry.occurs.most == usize::MAX {
            let again = self.once(entry, end)?;
            self.states[again].jumps.push(end);
            return Some(end);
        }
        for _ in entry.occurs.least..entry.occurs.most {
            at = self.once(entry, at)?;
            self.states[at].jumps.push(end);
        }
        Some(end)
    }

    fn once(&mut self, entry: &'a Entry, from: usize) -> Option<usize> {
        let to = self.state()?;
        match entry.value {
            Term::Type(ty) => self.states[from].moves.push(Move { entry, ty, to }),
            Term::Group(group) => self.group(group, from, to)?,
        }
        Some(to)
    }

    /// The moves from these states, and whether the array can end in one.
    pub fn options(&self, states: &[usize]) -> (Vec<Move<'a>>, bool) {
        let (mut reached, mut next) = (states.to_vec(), 0);
        let mut seen: std::collections::HashSet<_> = states.iter().copied().collect();
        while let Some(&state) = reached.get(next) {
            reached.extend(self.states[state].jumps.iter().filter(|&&jump| seen.insert(jump)));
            next += 1;
        }
        (reached.iter().flat_map(|&state| &self.states[state].moves).copied().collect(), seen.contains(&END))
    }

    /// The types of the fewest elements that end the array.
    pub fn shortest_end(&self, from: usize) -> Vec<TypeId> {
        let mut came: Vec<Option<(usize, Option<TypeId>)>> = vec![None; self.states.len()];
        let mut queue = VecDeque::from([(from, from, None)]);
        while let Some((state, before, ty)) = queue.pop_front() {
            if came[state].is_none() {
                came[state] = Some((before, ty));
                self.states[state].jumps.iter().for_each(|&jump| queue.push_front((jump, state, None)));
                queue.extend(self.states[state].moves.iter().map(|step| (step.to, state, Some(step.ty))));
            }
        }
        let way = std::iter::successors(Some(END), |&state| came[state].map(|it| it.0).filter(|_| state != from));
        let mut types: Vec<_> = way.filter_map(|state| came[state]?.1).collect();
        types.reverse();
        types
    }
}
