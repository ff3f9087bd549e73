//! A schema as it is written.

use cbor_runtime::Value;

use crate::model::Occurs;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Definition {
    pub name: String,
    pub name_span: Span,
    pub parameters: Vec<String>,
    pub assignment: Assignment,
    pub body: Entry,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assignment {
    /// `=`
    Is,
    /// `/=`
    AddsType,
    /// `//=`
    AddsGroup,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Literal(Value),
    Name {
        name: String,
        arguments: Vec<Type>,
    },
    Choice(Vec<Type>),
    Range {
        start: Box<Type>,
        end: Box<Type>,
        includes_end: bool,
    },
    Control {
        target: Box<Type>,
        operator: String,
        controller: Box<Type>,
    },
    Map(Group),
    Array(Group),
    /// Parentheses around more than a type.
    Group(Group),
    /// `~`
    Unwrap(Box<Type>),
    /// `&`
    Values(Box<Type>),
    Tag {
        number: Option<Box<Type>>,
        content: Box<Type>,
    },
    /// `#`, with a major type and additional information.
    Head {
        major: Option<u8>,
        information: Option<Box<Type>>,
    },
}

#[derive(Debug)]
pub(crate) struct Group {
    pub choices: Vec<Vec<Entry>>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub occurs: Occurs,
    pub key: Option<Type>,
    pub is_cut: bool,
    pub value: Type,
    pub span: Span,
}

impl Entry {
    /// The entry as a type, if it is no more than one.
    pub fn as_type(&self) -> Option<&Type> {
        (self.occurs == Occurs::ONCE && self.key.is_none()).then_some(&self.value)
    }
}

impl Type {
    /// Calls `visit` with each name in it.
    pub fn each_name<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        let parts: Vec<&Self> = match &self.kind {
            Kind::Literal(_) => Vec::new(),
            Kind::Name { name, arguments } => {
                visit(name);
                arguments.iter().collect()
            }
            Kind::Choice(choices) => choices.iter().collect(),
            Kind::Range { start: left, end: right, .. } | Kind::Control { target: left, controller: right, .. } => {
                vec![left, right]
            }
            Kind::Map(group) | Kind::Array(group) | Kind::Group(group) => {
                group.choices.iter().flatten().flat_map(|entry| entry.key.iter().chain([&entry.value])).collect()
            }
            Kind::Unwrap(inner) | Kind::Values(inner) => vec![inner],
            Kind::Tag { number, content } => number.as_deref().into_iter().chain([&**content]).collect(),
            Kind::Head { information, .. } => information.as_deref().into_iter().collect(),
        };
        parts.into_iter().for_each(|part| part.each_name(visit));
    }
}
