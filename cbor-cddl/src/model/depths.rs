//! How small each type can be, which tells the types that have no item and lets a sample end.

use super::leaves::Leaf;
use super::types::{Check, Entry, Kind, Model, Term, TypeId};

/// The least depth of an item of each type and group. `None` if there is no item.
#[derive(Debug)]
pub(crate) struct Depths {
    types: Vec<Option<usize>>,
    groups: Vec<Option<usize>>,
    are_sockets_open: bool,
}

impl Depths {
    pub fn new(model: &Model) -> Self {
        Self::with_sockets(model, false)
    }

    /// An open type socket has items even if it has no plug.
    pub fn with_sockets(model: &Model, are_sockets_open: bool) -> Self {
        let (types, groups) = (vec![None; model.types.len()], vec![None; model.groups.len()]);
        let mut depths = Self { types, groups, are_sockets_open };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Parts mostly have higher numbers than what holds them, so this order settles in few rounds.
            for (index, group) in model.groups.iter().enumerate().rev() {
                let depth = group.choices.iter().filter_map(|entries| depths.of_entries(entries)).min();
                has_changed |= std::mem::replace(&mut depths.groups[index], depth) != depth;
            }
            for (index, ty) in model.types.iter().enumerate().rev() {
                let depth = depths.of_kind(model, &ty.kind);
                has_changed |= std::mem::replace(&mut depths.types[index], depth) != depth;
            }
        }
        depths
    }

    pub fn of_type(&self, id: TypeId) -> Option<usize> {
        self.types[id.0]
    }

    pub fn of_term(&self, term: Term) -> Option<usize> {
        match term {
            Term::Type(id) => self.of_type(id),
            Term::Group(id) => self.groups[id.0].map(|depth| depth + 1),
        }
    }

    pub fn of_entries(&self, entries: &[Entry]) -> Option<usize> {
        let mut required = entries.iter().filter(|entry| entry.occurs.least > 0);
        required.try_fold(0, |deepest, entry| {
            let key = entry.key.map_or(Some(0), |key| self.of_type(key))?;
            Some(self.of_term(entry.value)?.max(key).max(deepest))
        })
    }

    pub fn of_leaf(&self, model: &Model, leaf: &Leaf) -> Option<usize> {
        model.checks(leaf).try_fold(self.of_kind(model, &leaf.kind)?, |deepest, check| match check {
            Check::Cbor(content) | Check::CborSequence(content) => Some(deepest.max(self.of_type(*content)? + 1)),
            _ => Some(deepest),
        })
    }

    fn of_kind(&self, model: &Model, kind: &Kind) -> Option<usize> {
        match kind {
            Kind::Any | Kind::Literal(_) => Some(0),
            Kind::Float(floats) => floats.landmarks().next().map(|_| 0),
            Kind::Integer { values, .. } | Kind::Bytes(values) | Kind::Text(values) | Kind::Simple(values) => {
                (!values.is_empty()).then_some(0)
            }
            Kind::Array(group) | Kind::Map(group, _) => self.of_term(Term::Group(*group)),
            Kind::Tag(numbers, content) => self.of_type(*content).filter(|_| !numbers.is_empty()).map(|it| it + 1),
            Kind::Choice(choices) => choices.iter().filter_map(|&choice| self.of_type(choice)).min(),
            Kind::Rule(rule) if self.are_sockets_open && model[*rule].is_socket() => Some(0),
            Kind::Rule(rule) => self.of_type(model[*rule].body),
            Kind::Checked(target, Check::Cbor(content) | Check::CborSequence(content)) => {
                self.of_type(*target).and(self.of_type(*content)).map(|depth| depth + 1)
            }
            Kind::Named(_, inner) | Kind::Checked(inner, _) => self.of_type(*inner),
        }
    }
}
