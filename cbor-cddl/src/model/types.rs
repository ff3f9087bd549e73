//! Types, groups and rules, which refer to each other by number.

use std::ops::Index;
use std::sync::Arc;

use cbor_runtime::Value;

use super::counts::{Integers, Occurs};
use super::floats::Floats;
use super::layout::Layout;
use super::pattern::Pattern;
use crate::source::{Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TypeId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct GroupId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RuleId(pub usize);

#[derive(Debug)]
pub(crate) struct Model {
    pub sources: Arc<Sources>,
    pub types: Vec<Type>,
    pub groups: Vec<Group>,
    pub rules: Vec<Rule>,
    /// `any` as a choice of the major types.
    pub majors: TypeId,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Any,
    /// `is_stated` tells that the schema has the least value in digits, and not by way of `int` or `nint`.
    Integer {
        values: Integers,
        is_stated: bool,
    },
    Float(Floats),
    /// With one of these lengths.
    Bytes(Integers),
    Text(Integers),
    /// Simple values by number, booleans and null included.
    Simple(Integers),
    Literal(Value),
    Array(GroupId),
    Map(GroupId, Unknown),
    Tag(Integers, TypeId),
    Choice(Vec<TypeId>),
    Rule(RuleId),
    /// A value of `&(name: value)`.
    Named(String, TypeId),
    Checked(TypeId, Check),
}

/// What becomes of an entry whose key a map does not declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unknown {
    Refused,
    Skipped,
}

#[derive(Clone, Debug)]
pub(crate) enum Check {
    /// The numbers of the bits that may be set, and the type that names them.
    Bits(Integers, TypeId),
    Pattern(Pattern),
    Cbor(TypeId),
    CborSequence(TypeId),
    And(TypeId),
    Not(TypeId),
    /// It refuses nothing.
    Default(TypeId),
    /// An operator that is not implemented, and its controller.
    Unchecked(String, TypeId),
}

/// A type rule, or one instance of a generic one.
#[derive(Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub arguments: Vec<Term>,
    pub body: TypeId,
    pub span: Span,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Type(TypeId),
    Group(GroupId),
}

#[derive(Debug, Default)]
pub(crate) struct Group {
    pub name: Option<String>,
    pub choices: Vec<Vec<Entry>>,
    pub span: Span,
    /// Set for the group of a map.
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub occurs: Occurs,
    pub key: Option<TypeId>,
    pub is_cut: bool,
    pub value: Term,
    pub span: Span,
}

impl Entry {
    pub fn once(value: Term, span: Span) -> Self {
        Self { occurs: Occurs::ONCE, key: None, is_cut: false, value, span }
    }
}

impl Index<TypeId> for Model {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.types[id.0]
    }
}

impl Index<GroupId> for Model {
    type Output = Group;

    fn index(&self, id: GroupId) -> &Group {
        &self.groups[id.0]
    }
}

impl Index<RuleId> for Model {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }
}
