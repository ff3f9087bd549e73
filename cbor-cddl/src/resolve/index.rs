//! The definitions of each name.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::source::Sources;
use crate::source::diagnostic::Diagnostic;
use crate::syntax::parse;
use crate::syntax::tree::{Assignment, Definition};

#[derive(Debug)]
pub(crate) struct Index {
    pub sources: Arc<Sources>,
    /// The user's names, in the order of their first definitions.
    pub names: Vec<String>,
    pub(super) own: HashMap<String, Vec<Definition>>,
    pub(super) prelude: HashMap<String, Vec<Definition>>,
}

impl Index {
    pub fn new(sources: Sources, errors: &mut Vec<Diagnostic>) -> Self {
        let sources = Arc::new(sources);
        let mut index =
            Self { sources: sources.clone(), names: Vec::new(), own: HashMap::new(), prelude: HashMap::new() };
        let mut seen = HashSet::new();
        for definition in sources.files.iter().flat_map(|(_, file)| parse(&sources, *file, errors)).collect::<Vec<_>>()
        {
            if sources.is_prelude(definition.span) {
                index.prelude.insert(definition.name.clone(), vec![definition]);
            } else if seen.insert(sources.words(definition.span, "")) {
                errors.extend(index.add(definition).err());
            }
        }
        index
    }

    fn add(&mut self, definition: Definition) -> Result<(), Diagnostic> {
        let (name, earlier) = (&definition.name, self.own.entry(definition.name.clone()).or_default());
        let conflict = |other: &Definition| match (other.assignment, definition.assignment) {
            (Assignment::Is, Assignment::Is) => {
                Some("is defined twice, and not alike; to add a choice, use `/=` or `//=`")
            }
            _ if other.parameters.len() != definition.parameters.len() => {
                Some("had another number of parameters before")
            }
            _ => None,
        };
        if let Some((other, reason)) = earlier.iter().find_map(|other| Some((other, conflict(other)?))) {
            let error = Diagnostic::error(format!("`{name}` {reason}")).at(self.sources.place(definition.name_span));
            return Err(error.at(self.sources.place(other.name_span)));
        }
        if earlier.is_empty() {
            self.names.push(name.clone());
        }
        earlier.push(definition);
        Ok(())
    }

    /// The names that can be a root: those of rules with no parameters.
    pub fn roots(&self) -> impl Iterator<Item = &str> {
        self.names.iter().filter(|&name| self.own[name][0].parameters.is_empty()).map(String::as_str)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.own.contains_key(name) || self.prelude.contains_key(name)
    }

    /// The names that some other rule uses.
    pub fn used_names(&self) -> HashSet<&str> {
        let mut used = HashSet::new();
        for Definition { name: user, body, .. } in self.own.values().flatten() {
            for part in body.key.iter().chain([&body.value]) {
                part.each_name(&mut |name| used.extend((name != user).then_some(name)));
            }
        }
        used
    }

    /// Each name that a schema can use.
    pub(super) fn known_names(&self) -> impl Iterator<Item = &str> {
        let listed = self.own.keys().chain(self.prelude.keys()).map(String::as_str);
        listed.filter(|name| !name.starts_with('@')).chain(super::primitives::NAMES.iter().copied())
    }
}
