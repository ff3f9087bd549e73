//! What a schema calls the parts of a message.

use cbor_runtime::Value;

use super::types::{Entry, Group, Kind, Model, Rule, RuleId, Term, TypeId};

impl Rule {
    /// Whether later specifications may add alternatives to it.
    pub fn is_socket(&self) -> bool {
        self.name.starts_with('$')
    }
}

impl Group {
    /// Whether later specifications may add entries to it.
    pub fn is_socket(&self) -> bool {
        self.name.as_ref().is_some_and(|name| name.starts_with('$'))
    }
}

impl Model {
    /// Whether the type, or one of its alternatives, is a socket.
    pub fn has_socket(&self, id: TypeId) -> bool {
        match &self[id].kind {
            Kind::Choice(choices) => choices.iter().any(|&choice| self.has_socket(choice)),
            Kind::Rule(rule) => self[*rule].is_socket() || self.has_socket(self[*rule].body),
            Kind::Named(_, inner) => self.has_socket(*inner),
            _ => false,
        }
    }

    /// The name of a key: its text, or the name of the constant that stands for it.
    pub fn key_name(&self, key: TypeId) -> Option<&str> {
        match &self[key].kind {
            Kind::Literal(Value::Text(name)) | Kind::Named(name, _) => Some(name),
            Kind::Choice(choices) => choices.iter().find_map(|&choice| self.key_name(choice)),
            Kind::Rule(rule) if self.literals(key).is_some() => match self[*rule].arguments.is_empty() {
                true => Some(&self[*rule].name),
                false => self.key_name(self[*rule].body),
            },
            _ => None,
        }
    }

    /// The rule of the user's that a type is a reference to.
    pub fn own_rule(&self, id: TypeId) -> Option<RuleId> {
        let Kind::Rule(rule) = self[id].kind else { return None };
        (!self.sources.is_prelude(self[rule].span)).then_some(rule)
    }

    /// The name of an element: its label, or the rule that it is.
    pub fn element_name(&self, entry: &Entry) -> Option<&str> {
        let Term::Type(value) = entry.value else { return None };
        entry.key.and_then(|key| self.key_name(key)).or_else(|| Some(&self[self.own_rule(value)?].name))
    }
}
