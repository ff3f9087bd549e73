//! Refuses what would make a walk over the model endless or huge, so that no other module has to.

use std::collections::HashMap;

use super::resolver::{MAX_CHAIN, Resolver};
use crate::model::{Check, Entry, GroupId, Kind, Model, Term, TypeId};
use crate::source::Span;

/// How many alternatives a type, or entries a group, may have once the names in it are opened.
const MAX_WIDTH: usize = 100_000;

/// The width and the length of the longest chain.
type Extent = (usize, usize);

impl Resolver<'_> {
    /// Returns whether there is no such thing.
    pub fn check_cycles(&mut self) -> bool {
        let model = &self.model;
        let mut walk = Walk { model, known: HashMap::new(), path: Vec::new(), can_be_empty: empty_groups(model) };
        let types = (0..model.types.len()).map(|index| Term::Type(TypeId(index)));
        let groups = (0..model.groups.len()).map(|index| Term::Group(GroupId(index)));
        let mut faults = Vec::new();
        for term in types.chain(groups) {
            if let Err(fault) = walk.extent(term, true) {
                faults.push(fault);
                walk.known.extend(walk.path.drain(..).map(|(term, _)| (term, (1, 1))));
            }
        }
        let is_sound = faults.is_empty();
        faults.into_iter().for_each(|(span, message)| self.error(span, message));
        is_sound
    }
}

struct Walk<'a> {
    model: &'a Model,
    known: HashMap<Term, Extent>,
    /// Each with whether it can come before any item of the one that holds it.
    path: Vec<(Term, bool)>,
    can_be_empty: Vec<bool>,
}

impl Walk<'_> {
    fn extent(&mut self, term: Term, is_first: bool) -> Result<Extent, (Span, String)> {
        if let Some(extent) = self.known.get(&term) {
            return Ok(*extent);
        }
        if let Some(start) = self.path.iter().position(|(open, _)| *open == term) {
            let is_endless = is_first && self.path[start + 1..].iter().all(|(_, is_first)| *is_first);
            return if is_endless {
                Err(self.fault(start, "refers to itself before it matches anything"))
            } else {
                Ok((1, 1))
            };
        }
        self.path.push((term, is_first));
        let (mut width, mut chain) = (1, 0);
        for (inner, is_first) in self.parts(term) {
            let extent = if self.path.len() > MAX_CHAIN { (0, MAX_CHAIN) } else { self.extent(inner, is_first)? };
            (width, chain) = (width + extent.0, chain.max(extent.1 + 1));
        }
        if width > MAX_WIDTH || chain > MAX_CHAIN {
            let limits = format!("opens to more than the limit of {MAX_WIDTH} parts or {MAX_CHAIN} levels");
            return Err(self.fault(0, &limits));
        }
        self.path.pop();
        self.known.insert(term, (width, chain));
        Ok((width, chain))
    }

    /// What a term stands for without an array, map or tag between.
    fn parts(&self, term: Term) -> Vec<(Term, bool)> {
        let types = match term {
            Term::Group(id) => {
                return self.model[id].choices.iter().flat_map(|entries| self.entries(entries)).collect();
            }
            Term::Type(id) => match &self.model[id].kind {
                Kind::Choice(choices) => choices.clone(),
                Kind::Rule(rule) => vec![self.model[*rule].body],
                Kind::Checked(target, Check::And(other) | Check::Not(other)) => vec![*target, *other],
                Kind::Named(_, inner) | Kind::Checked(inner, _) => vec![*inner],
                _ => Vec::new(),
            },
        };
        types.into_iter().map(|id| (Term::Type(id), true)).collect()
    }

    fn entries(&self, entries: &[Entry]) -> Vec<(Term, bool)> {
        let first_required = entries.iter().position(|entry| !is_skippable(entry, &self.can_be_empty));
        // An entry that is a type counts as one part, as any leaf does.
        let part = |entry: &Entry| if let Term::Type(_) = entry.value { Term::Type(TypeId(0)) } else { entry.value };
        entries
            .iter()
            .enumerate()
            .map(|(at, entry)| (part(entry), first_required.is_none_or(|end| at <= end)))
            .collect()
    }

    /// Blames the first rule on the path from `start` on.
    fn fault(&self, start: usize, what: &str) -> (Span, String) {
        let model = self.model;
        let span_of = |term| match term {
            Term::Type(id) => model[id].span,
            Term::Group(id) => model[id].span,
        };
        let named = self.path[start..].iter().find_map(|&(term, _)| match term {
            Term::Type(id) => model.own_rule(id).map(|rule| (model[rule].span, &model[rule].name)),
            Term::Group(id) => model[id].name.as_ref().map(|name| (model[id].span, name)),
        });
        let unnamed = || (span_of(self.path[start].0), format!("this {what}"));
        named.map_or_else(unnamed, |(span, name)| (span, format!("`{name}` {what}")))
    }
}

fn is_skippable(entry: &Entry, can_be_empty: &[bool]) -> bool {
    entry.occurs.least == 0 || matches!(entry.value, Term::Group(id) if can_be_empty[id.0])
}

fn empty_groups(model: &Model) -> Vec<bool> {
    let mut can_be_empty = vec![false; model.groups.len()];
    // Longer chains are refused anyway.
    for _ in 0..=MAX_CHAIN {
        let is_empty = |entries: &Vec<Entry>| entries.iter().all(|entry| is_skippable(entry, &can_be_empty));
        let next: Vec<_> = model.groups.iter().map(|group| group.choices.iter().any(is_empty)).collect();
        if std::mem::replace(&mut can_be_empty, next) == can_be_empty {
            break;
        }
    }
    can_be_empty
}
