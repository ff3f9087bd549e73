//! A quick proof that a reader takes nothing of a type, even if it skips unknown keys.

use cbor_runtime::Value;

use crate::model::layout::{Layout, Member, Part};
use crate::model::{Entry, GroupId, Kind, Leaf, Model, Occurs, Term, TypeId};
use crate::validate::{Answer, answer};

/// How far it looks into containers.
const DEPTH: usize = 3;
/// Past this many pairs of alternatives inside a container, it gives up.
const MAX_PAIRS: usize = 1024;

#[derive(Clone, Copy)]
pub(crate) struct Sides<'a> {
    pub writer: &'a Model,
    pub reader: &'a Model,
}

impl Sides<'_> {
    pub fn is_disjoint(self, written: &Leaf, read: TypeId) -> bool {
        self.reader.leaves(read).iter().all(|read| self.are_disjoint(written, read))
    }

    pub fn are_disjoint(self, written: &Leaf, read: &Leaf) -> bool {
        self.leaves(written, read, DEPTH)
    }

    fn types(self, written: TypeId, read: TypeId, depth: usize) -> bool {
        let (written, read) = (self.writer.leaves(written), self.reader.leaves(read));
        let pairs = written.len() * read.len();
        let depth = if pairs > 16 { 0 } else { depth };
        pairs <= MAX_PAIRS && written.iter().all(|written| read.iter().all(|read| self.leaves(written, read, depth)))
    }

    fn leaves(self, written: &Leaf, read: &Leaf, depth: usize) -> bool {
        match (&written.kind, &read.kind) {
            (Kind::Literal(own), Kind::Literal(other)) => own != other,
            (Kind::Literal(value), _) => !may_have(self.reader, read, value),
            (_, Kind::Literal(value)) => !may_have(self.writer, written, value),
            (Kind::Any, _) | (_, Kind::Any) => false,
            (Kind::Integer { values: own, .. }, Kind::Integer { values: other, .. })
            | (Kind::Bytes(own), Kind::Bytes(other))
            | (Kind::Text(own), Kind::Text(other))
            | (Kind::Simple(own), Kind::Simple(other)) => own.and(other).is_empty(),
            (Kind::Float(own), Kind::Float(other)) => {
                !(own.has_nan && other.has_nan) && (own.last < other.first || other.last < own.first)
            }
            (Kind::Tag(own, written), Kind::Tag(other, read)) => {
                own.and(other).is_empty() || depth > 0 && self.types(*written, *read, depth - 1)
            }
            (Kind::Array(written), Kind::Array(read)) => depth > 0 && self.arrays(*written, *read, depth - 1),
            (Kind::Map(written, _), Kind::Map(read, _)) => {
                depth > 0 && self.maps(&self.writer[*written].layout, &self.reader[*read].layout, depth - 1)
            }
            _ => true,
        }
    }

    fn arrays(self, written: GroupId, read: GroupId, depth: usize) -> bool {
        self.writer[written].choices.iter().all(|written| {
            self.reader[read].choices.iter().all(|read| {
                let (own, other) = (self.writer.element_count(written), self.reader.element_count(read));
                let mut pairs = leading(self.writer, written).into_iter().zip(leading(self.reader, read));
                own.most < other.least
                    || other.most < own.least
                    || pairs.any(|(own, other)| self.types(own, other, depth))
            })
        })
    }

    /// Whether the reader needs an entry that the writer never has.
    fn maps(self, written: &Layout, read: &Layout, depth: usize) -> bool {
        let is_never_written = |needed: &Member| {
            needed.keys.as_ref().is_some_and(|keys| {
                keys.iter().all(|key| {
                    let is_required = |member: &&Member| member.keys.as_deref() == Some(std::slice::from_ref(key));
                    let mut sources: Vec<_> = required(written)
                        .filter_map(|members| members.first().filter(|_| members.len() == 1))
                        .filter(is_required)
                        .collect();
                    if sources.is_empty() {
                        sources.extend(
                            written.members.iter().filter(|it| answer(self.writer, it.key, key) != Answer::Differs),
                        );
                    }
                    sources.iter().all(|source| self.types(source.value, needed.value, depth))
                })
            })
        };
        required(read).any(|members| members.iter().all(is_never_written))
    }
}

pub(super) fn may_have(model: &Model, leaf: &Leaf, value: &Value) -> bool {
    let is_possible = |&id: &TypeId| answer(model, id, value) != Answer::Differs;
    leaf.has_size_of(value) && is_possible(&leaf.id) && leaf.checks.iter().all(is_possible)
}

/// The members of each pool that every map has an entry of.
fn required(layout: &Layout) -> impl Iterator<Item = &[Member]> {
    layout.parts.iter().filter_map(|part| match part {
        Part::Pool(pool) if pool.occurs.least > 0 => Some(&layout.members[pool.members.clone()]),
        _ => None,
    })
}

/// The types of the first elements, as far as those have fixed places.
fn leading(model: &Model, entries: &[Entry]) -> Vec<TypeId> {
    let opened = model.opened(entries);
    let fixed = |entry: &&Entry| match entry.value {
        Term::Type(ty) if entry.occurs == Occurs::ONCE => Some(ty),
        _ => None,
    };
    opened.iter().map_while(fixed).collect()
}
