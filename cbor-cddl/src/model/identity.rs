//! Questions about the structure of types.

use std::collections::HashSet;

use super::types::{Check, Entry, GroupId, Kind, Model, Term, TypeId};

impl Model {
    /// Whether two types are spelled alike, with rules compared by name.
    pub fn same(&self, left: TypeId, right: TypeId) -> bool {
        self.same_within(left, right, 8)
    }

    fn same_within(&self, left: TypeId, right: TypeId, depth: usize) -> bool {
        let same = |left, right| depth > 0 && self.same_within(left, right, depth - 1);
        match (&self[left].kind, &self[right].kind) {
            _ if left == right => true,
            (Kind::Choice(only), _) if only.len() == 1 => same(only[0], right),
            (_, Kind::Choice(only)) if only.len() == 1 => same(left, only[0]),
            (Kind::Any, Kind::Any) => true,
            (Kind::Rule(left), Kind::Rule(right)) => left == right,
            (Kind::Literal(left), Kind::Literal(right)) => left == right,
            (Kind::Float(left), Kind::Float(right)) => left == right,
            (Kind::Integer { values: left, .. }, Kind::Integer { values: right, .. })
            | (Kind::Bytes(left), Kind::Bytes(right))
            | (Kind::Text(left), Kind::Text(right))
            | (Kind::Simple(left), Kind::Simple(right)) => left == right,
            (Kind::Tag(own, left), Kind::Tag(other, right)) => own == other && same(*left, *right),
            (Kind::Choice(left), Kind::Choice(right)) => {
                left.len() == right.len() && left.iter().zip(right).all(|(&left, &right)| same(left, right))
            }
            (Kind::Checked(left, Check::Cbor(own)), Kind::Checked(right, Check::Cbor(other))) => {
                same(*left, *right) && same(*own, *other)
            }
            (Kind::Array(left), Kind::Array(right)) | (Kind::Map(left, _), Kind::Map(right, _)) => {
                depth > 0 && self.same_groups(*left, *right, depth - 1)
            }
            _ => false,
        }
    }

    fn same_groups(&self, left: GroupId, right: GroupId, depth: usize) -> bool {
        let same_entries = |(left, right): (&Entry, &Entry)| {
            let same_keys = left
                .key
                .zip(right.key)
                .map_or(left.key == right.key, |(left, right)| self.same_within(left, right, depth));
            let same_values = match (left.value, right.value) {
                (Term::Type(left), Term::Type(right)) => self.same_within(left, right, depth),
                (left, right) => left == right,
            };
            (left.occurs, left.is_cut) == (right.occurs, right.is_cut) && same_keys && same_values
        };
        let (left, right) = (&self[left].choices, &self[right].choices);
        left.len() == right.len()
            && left
                .iter()
                .zip(right)
                .all(|(left, right)| left.len() == right.len() && left.iter().zip(right).all(same_entries))
    }

    /// The kinds of a type and of all that its items can hold, but for the content of byte strings.
    pub fn reach(&self, id: TypeId) -> Vec<&Kind> {
        let (mut todo, mut seen, mut kinds) = (vec![Term::Type(id)], HashSet::new(), Vec::new());
        while let Some(term) = todo.pop() {
            match term {
                _ if !seen.insert(term) => {}
                Term::Group(id) => {
                    let entries = self[id].choices.iter().flatten();
                    todo.extend(entries.flat_map(|entry| entry.key.map(Term::Type).into_iter().chain([entry.value])));
                }
                Term::Type(id) => {
                    kinds.push(&self[id].kind);
                    match &self[id].kind {
                        Kind::Array(group) | Kind::Map(group, _) => todo.push(Term::Group(*group)),
                        Kind::Choice(choices) => todo.extend(choices.iter().copied().map(Term::Type)),
                        Kind::Rule(rule) => todo.push(Term::Type(self[*rule].body)),
                        Kind::Checked(inner, Check::And(other)) => todo.extend([*inner, *other].map(Term::Type)),
                        Kind::Tag(_, inner) | Kind::Named(_, inner) | Kind::Checked(inner, _) => {
                            todo.push(Term::Type(*inner))
                        }
                        _ => {}
                    }
                }
            }
        }
        kinds
    }
}
