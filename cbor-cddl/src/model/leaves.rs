//! A type as the alternatives that it comes down to.

use cbor_runtime::Value;
use cbor_runtime::value::Simple;

use super::counts::Integers;
use super::types::{Check, Kind, Model, TypeId};
use crate::source::Span;

/// One alternative. Its kind is no choice, name or check.
#[derive(Clone, Debug)]
pub(crate) struct Leaf {
    pub id: TypeId,
    pub kind: Kind,
    /// The `Checked` types around it.
    pub checks: Vec<TypeId>,
    /// The last place on the way to it that is not in the prelude.
    pub span: Span,
}

impl Leaf {
    pub fn integers(&self) -> Option<Integers> {
        match &self.kind {
            Kind::Integer { values, .. } => Some(values.clone()),
            Kind::Literal(Value::Integer(integer)) => Some(Integers::one((*integer).into())),
            _ => None,
        }
    }

    /// Whether an integer or a string's length is one of the leaf's, which may have been narrowed since it was made.
    pub fn has_size_of(&self, value: &Value) -> bool {
        match (&self.kind, value) {
            (Kind::Integer { values, .. }, Value::Integer(integer)) => values.contains((*integer).into()),
            (Kind::Bytes(lengths), Value::Bytes(bytes)) => lengths.contains(bytes.len() as i128),
            (Kind::Text(lengths), Value::Text(text)) => lengths.contains(text.len() as i128),
            _ => true,
        }
    }
}

impl Model {
    pub fn leaves(&self, id: TypeId) -> Vec<Leaf> {
        let mut leaves = Vec::new();
        self.gather(id, self[id].span, &mut Vec::new(), &mut leaves);
        leaves
    }

    /// The same, with `any` split by major type.
    pub fn split_leaves(&self, id: TypeId) -> Vec<Leaf> {
        let mut split = Vec::new();
        for mut leaf in self.leaves(id) {
            match leaf.kind {
                Kind::Any => self.gather(self.majors, leaf.span, &mut leaf.checks, &mut split),
                _ => split.push(leaf),
            }
        }
        split
    }

    fn gather(&self, id: TypeId, outer: Span, checks: &mut Vec<TypeId>, leaves: &mut Vec<Leaf>) {
        let span = self.own_span(id, outer);
        match &self[id].kind {
            Kind::Choice(choices) => choices.iter().for_each(|&choice| self.gather(choice, span, checks, leaves)),
            Kind::Rule(rule) => self.gather(self[*rule].body, span, checks, leaves),
            Kind::Named(_, inner) | Kind::Checked(inner, Check::Default(_)) => {
                self.gather(*inner, span, checks, leaves)
            }
            Kind::Checked(inner, _) => {
                checks.push(id);
                self.gather(*inner, span, checks, leaves);
                checks.pop();
            }
            kind => leaves.push(Leaf { id, kind: kind.clone(), checks: checks.clone(), span }),
        }
    }

    /// The type's place, or `outer` if that is in the prelude.
    pub fn own_span(&self, id: TypeId, outer: Span) -> Span {
        if self.sources.is_prelude(self[id].span) { outer } else { self[id].span }
    }

    pub fn checks<'a>(&'a self, leaf: &'a Leaf) -> impl Iterator<Item = &'a Check> {
        leaf.checks
            .iter()
            .filter_map(|&id| if let Kind::Checked(_, check) = &self[id].kind { Some(check) } else { None })
    }

    /// The type behind one name, or else the type itself.
    pub fn inner(&self, id: TypeId) -> TypeId {
        match &self[id].kind {
            Kind::Rule(rule) => self[*rule].body,
            Kind::Named(_, inner) => *inner,
            Kind::Choice(choices) if choices.len() == 1 => choices[0],
            _ => id,
        }
    }

    /// The type behind all names.
    pub fn peeled(&self, mut id: TypeId) -> TypeId {
        while self.inner(id) != id {
            id = self.inner(id);
        }
        id
    }

    pub fn is_any(&self, id: TypeId) -> bool {
        matches!(self[self.peeled(id)].kind, Kind::Any)
    }

    /// The one value of a type.
    pub fn literal(&self, id: TypeId) -> Option<&Value> {
        if let Kind::Literal(value) = &self[self.peeled(id)].kind { Some(value) } else { None }
    }

    /// The values of a type that is a list of values.
    pub fn literals(&self, id: TypeId) -> Option<Vec<Value>> {
        let literal = |leaf: Leaf| match leaf.kind {
            Kind::Literal(value) if leaf.checks.is_empty() => Some(value),
            _ => None,
        };
        self.leaves(id).into_iter().map(literal).collect()
    }

    /// The members of a type that has only integers.
    pub fn integers(&self, id: TypeId) -> Option<Integers> {
        let sets = self.leaves(id).into_iter().map(|leaf| leaf.integers().filter(|_| leaf.checks.is_empty()));
        Some(Integers::of(sets.collect::<Option<Vec<_>>>()?.iter().flat_map(Integers::ranges).copied()))
    }
}

pub(crate) fn simple_number(value: &Value) -> Option<i128> {
    match value {
        Value::Bool(truth) => Some(20 + i128::from(*truth)),
        Value::Null => Some(22),
        Value::Undefined => Some(23),
        Value::Simple(simple) => Some(simple.get().into()),
        _ => None,
    }
}

pub(crate) fn simple_value(number: i128) -> Option<Value> {
    match number {
        20 | 21 => Some(Value::Bool(number == 21)),
        22 => Some(Value::Null),
        23 => Some(Value::Undefined),
        _ => u8::try_from(number).ok().and_then(Simple::new).map(Value::Simple),
    }
}
