//! The state of one resolution, and its work list.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::index::Index;
use super::view::View;
use crate::model::layout::Layout;
use crate::model::{Group, GroupId, Kind, Model, RuleId, Term, Type, TypeId};
use crate::source::Span;
use crate::source::diagnostic::{Diagnostic, Error};
use crate::stack::with_deep_stack;
use crate::syntax::tree;

const MAX_TYPES: usize = 1_000_000;
const MAX_ERRORS: usize = 100;
/// How many names, choices and groups may lie between a type and the items that it stands for.
pub(super) const MAX_CHAIN: usize = 256;

#[derive(Debug)]
pub(crate) struct Resolved {
    pub model: Model,
    /// One for each name asked for. A group is wrapped in an array.
    pub roots: Vec<Root>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub name: String,
    pub ty: TypeId,
    pub group: Option<GroupId>,
}

pub(crate) fn resolve(index: &Index, names: &[&str], view: View) -> Result<Resolved, Error> {
    with_deep_stack(|| {
        let mut resolver = Resolver::new(index, view);
        let roots: Vec<_> = names.iter().filter_map(|name| resolver.root(name)).collect();
        resolver.finish();
        let in_order = |mut found: Vec<(Span, Diagnostic)>| {
            found.sort_by_key(|(span, _)| *span);
            found.into_iter().map(|(_, diagnostic)| diagnostic).collect()
        };
        match resolver.errors.is_empty() {
            true => Ok(Resolved { model: resolver.model, roots, warnings: in_order(resolver.warnings) }),
            false => Err(Error(in_order(resolver.errors))),
        }
    })
}

/// The arguments of the generic rule that is being resolved.
#[derive(Default)]
pub(super) struct Scope<'a> {
    /// Each parameter with its argument, and a number that equal arguments share.
    pub bindings: Vec<(&'a str, Term, usize)>,
    /// How many instances led to this one.
    pub depth: usize,
}

/// Content that has a number and is not resolved yet.
pub(super) enum Pending<'a> {
    Type(&'a tree::Type, Rc<Scope<'a>>),
    Group(&'a tree::Group, Rc<Scope<'a>>),
    Rule(Vec<(&'a tree::Entry, Rc<Scope<'a>>)>),
    /// It is being resolved.
    Begun,
}

pub(super) struct Resolver<'a> {
    pub index: &'a Index,
    pub view: View,
    pub model: Model,
    pub pending: HashMap<Term, Pending<'a>>,
    queue: VecDeque<Term>,
    /// By the start of a rule's first definition, and the numbers of its arguments.
    pub instances: HashMap<(usize, Vec<usize>), Term>,
    /// The type sockets that have no plug.
    pub unplugged: HashMap<&'a str, RuleId>,
    pub argument_numbers: HashMap<(String, Vec<usize>), usize>,
    /// Work that needs all content resolved.
    pub other_variants: Vec<super::view::OtherVariant>,
    pub depth: usize,
    /// Set once a limit is passed, after which nothing more is expanded.
    pub is_exhausted: bool,
    pub errors: Vec<(Span, Diagnostic)>,
    warnings: Vec<(Span, Diagnostic)>,
}

impl<'a> Resolver<'a> {
    fn new(index: &'a Index, view: View) -> Self {
        let (types, groups, rules) = Default::default();
        let mut resolver = Self {
            index,
            view,
            model: Model { sources: index.sources.clone(), types, groups, rules, majors: TypeId(0) },
            pending: HashMap::new(),
            queue: VecDeque::new(),
            instances: HashMap::new(),
            unplugged: HashMap::new(),
            argument_numbers: HashMap::new(),
            other_variants: Vec::new(),
            depth: 0,
            is_exhausted: false,
            errors: Vec::new(),
            warnings: Vec::new(),
        };
        resolver.model.majors = resolver.ty(&index.prelude["@majors"][0].body.value, &Rc::default());
        resolver
    }

    fn root(&mut self, name: &str) -> Option<Root> {
        let (ty, group) = match self.root_term(name)? {
            Term::Type(ty) => (ty, None),
            Term::Group(group) => (self.add(Kind::Array(group), self.model[group].span), Some(group)),
        };
        Some(Root { name: name.into(), ty, group })
    }

    fn finish(&mut self) {
        while let Some(term) = self.queue.pop_front().filter(|_| !self.is_exhausted) {
            self.force(term);
        }
        if self.is_exhausted || !self.check_cycles() {
            return;
        }
        self.limit_other_variants();
        let maps =
            self.model.types.iter().filter_map(|ty| if let Kind::Map(id, _) = ty.kind { Some(id) } else { None });
        let is_sound = self.errors.is_empty();
        for id in maps.collect::<Vec<_>>() {
            match Layout::new(&self.model, id) {
                Ok(layout) => self.model.groups[id.0].layout = layout,
                // A name that is not defined may have been meant for a group.
                Err((reason, span)) if is_sound => self.error(span, reason),
                Err(_) => {}
            }
        }
    }

    pub fn add(&mut self, kind: Kind, span: Span) -> TypeId {
        if self.model.types.len() == MAX_TYPES {
            self.exhaust(span, format!("the schema expands to more than the limit of {MAX_TYPES} types"));
        }
        self.model.types.push(Type { kind, span });
        TypeId(self.model.types.len() - 1)
    }

    pub fn add_group(&mut self, group: Group) -> GroupId {
        self.model.groups.push(group);
        GroupId(self.model.groups.len() - 1)
    }

    pub fn put_off(&mut self, term: Term, content: Pending<'a>) {
        self.pending.insert(term, content);
        self.queue.push_back(term);
    }

    /// Resolves content that was put off. Returns `false` if it is needed for its own resolution.
    pub fn force(&mut self, term: Term) -> bool {
        let Some(pending) = self.pending.get_mut(&term) else { return true };
        match (std::mem::replace(pending, Pending::Begun), term) {
            (Pending::Type(ty, scope), Term::Type(id)) => {
                let content = self.ty(ty, &scope);
                self.model.types[id.0].kind = self.kind_of(content);
            }
            (Pending::Group(group, scope), Term::Group(id)) => {
                let choices = self.view.choices(&self.index.sources, group);
                let entries = |entries: &'a Vec<_>| entries.iter().map(|entry| self.entry(entry, &scope)).collect();
                self.model.groups[id.0].choices = choices.map(entries).collect();
            }
            (Pending::Rule(bodies), _) => self.fill_rule(term, &bodies),
            _ => return false,
        }
        self.pending.remove(&term);
        true
    }

    /// The kind of a type that is to be the same as this one, which may not be resolved yet.
    pub fn kind_of(&self, id: TypeId) -> Kind {
        if self.pending.contains_key(&Term::Type(id)) { Kind::Choice(vec![id]) } else { self.model[id].kind.clone() }
    }

    /// Resolves all that lies between a type and its heads. Returns `false`, with an error, if that is a circle.
    pub fn force_heads(&mut self, id: TypeId) -> bool {
        let is_forced = self.force(Term::Type(id));
        let inner = match &self.model[id].kind {
            Kind::Choice(choices) => choices.clone(),
            Kind::Rule(rule) => vec![self.model[*rule].body],
            Kind::Named(_, inner) | Kind::Checked(inner, _) => vec![*inner],
            _ => Vec::new(),
        };
        let span = self.model[id].span;
        if !is_forced {
            self.exhaust(span, "this type is needed to work out what it is itself");
        }
        // A copy counts against the limit, which so bounds the walk.
        self.add(Kind::Any, span);
        self.nested(span, |resolver| inner.into_iter().all(|inner| resolver.force_heads(inner))).unwrap_or(false)
    }

    /// Runs `step` one level deeper. `None` if a limit is passed.
    pub fn nested<T>(&mut self, span: Span, step: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth == MAX_CHAIN {
            self.exhaust(span, format!("this refers to itself, or goes through more than {MAX_CHAIN} other types"));
        }
        if self.is_exhausted {
            return None;
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        Some(result).filter(|_| !self.is_exhausted)
    }

    pub fn exhaust(&mut self, span: Span, message: impl Into<String>) {
        self.error(span, message);
        self.is_exhausted = true;
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(span, |_| Diagnostic::error(message));
    }

    /// Adds an error, unless the place has one: each instance of a generic rule would repeat it.
    pub fn report(&mut self, span: Span, error: impl FnOnce(&Index) -> Diagnostic) {
        if !self.is_exhausted && self.errors.iter().all(|(known, _)| *known != span) {
            self.errors.push((span, error(self.index).at(self.index.sources.place(span))));
            self.is_exhausted = self.errors.len() == MAX_ERRORS;
        }
    }

    /// An error, and a type to go on with.
    pub fn broken(&mut self, span: Span, message: impl Into<String>) -> TypeId {
        self.error(span, message);
        self.add(Kind::Any, span)
    }

    pub fn warn(&mut self, span: Span, message: String) {
        if self.warnings.iter().all(|(known, _)| *known != span) {
            self.warnings.push((span, Diagnostic::warning(message).at(self.index.sources.place(span))));
        }
    }
}
