//! Names: parameters, rules and their instances, sockets and the prelude.

use std::rc::Rc;

use super::primitives;
use super::resolver::{Pending, Resolver, Scope};
use crate::model::{Group, Kind, Rule, RuleId, Term, TypeId};
use crate::source::diagnostic::{Diagnostic, suggestion};
use crate::source::{Span, shortened};
use crate::syntax::tree::{self, Assignment, Definition};

const MAX_INSTANCE_DEPTH: usize = 64;
const MAX_INSTANCES: usize = 100_000;

impl<'a> Resolver<'a> {
    pub fn root_term(&mut self, name: &str) -> Option<Term> {
        let error = match self.index.own.get(name) {
            Some(definitions) if definitions[0].parameters.is_empty() => {
                return Some(self.instance(definitions, Vec::new(), 0, definitions[0].name_span));
            }
            Some(definitions) => Diagnostic::error(format!("`{name}` has parameters; choose a rule that uses it"))
                .at(self.index.sources.place(definitions[0].name_span)),
            None => Diagnostic::error(format!("the schema has no rule `{}`", shortened(name)))
                .with_help(suggestion(name, self.index.roots())),
        };
        self.errors.push((Span::default(), error));
        None
    }

    pub fn reference(&mut self, name: &'a str, arguments: &'a [tree::Type], span: Span, scope: &Rc<Scope<'a>>) -> Term {
        let index = self.index;
        let bound = scope.bindings.iter().find(|(parameter, ..)| *parameter == name);
        let own = index.own.get(name).filter(|_| !index.sources.is_prelude(span));
        let definitions = own.or(index.prelude.get(name).filter(|_| name != "@majors")).filter(|_| bound.is_none());
        let expected = definitions.map_or(0, |definitions| definitions[0].parameters.len());
        let is_known = bound.is_some() || definitions.is_some() || primitives::named(name).is_some();
        if is_known && arguments.len() != expected {
            let message = format!("`{name}` takes {expected} generic arguments, not {}", arguments.len());
            return Term::Type(self.broken(span, message));
        }
        if let Some((_, term, _)) = bound {
            *term
        } else if let Some(definitions) = definitions {
            let arguments = arguments.iter().map(|argument| self.argument(argument, scope)).collect();
            self.instance(definitions, arguments, if expected == 0 { 0 } else { scope.depth + 1 }, span)
        } else if let Some(kind) = primitives::named(name) {
            Term::Type(self.primitive(kind, span))
        } else if name.starts_with("$$") {
            Term::Group(self.add_group(Group { name: Some(name.into()), span, ..Group::default() }))
        } else if name.starts_with('$') {
            let rule = self.unplugged.get(name).copied().unwrap_or_else(|| self.add_rule(name, Vec::new(), span).0);
            self.unplugged.insert(name, rule);
            Term::Type(self.add(Kind::Rule(rule), span))
        } else {
            self.report(span, |index| {
                let known = index.known_names().chain(scope.bindings.iter().map(|(parameter, ..)| *parameter));
                let spacing =
                    || name.contains('.').then(|| "a name can hold dots, so put a space before an operator".into());
                Diagnostic::error(format!("`{}` is not defined", shortened(name)))
                    .with_help(suggestion(name, known).or_else(spacing))
            });
            Term::Type(self.add(Kind::Any, span))
        }
    }

    /// An argument, and a number that is the same wherever the same words have the same meaning.
    fn argument(&mut self, argument: &'a tree::Type, scope: &Rc<Scope<'a>>) -> (Term, usize) {
        let number_of = |name: &str| scope.bindings.iter().find(|binding| binding.0 == name).map(|binding| binding.2);
        let (words, mut used) = (self.index.sources.words(argument.span, " "), Vec::new());
        argument.each_name(&mut |name| used.extend(number_of(name)));
        let next = self.argument_numbers.len();
        let number = number_of(&words).unwrap_or_else(|| *self.argument_numbers.entry((words, used)).or_insert(next));
        let term = match &argument.kind {
            // An operator may need a rule that needs this instance.
            tree::Kind::Control { .. } | tree::Kind::Values(_) => Term::Type(self.later(argument, scope)),
            _ => self.term(argument, scope),
        };
        (term, number)
    }

    fn instance(
        &mut self,
        definitions: &'a [Definition],
        arguments: Vec<(Term, usize)>,
        depth: usize,
        at: Span,
    ) -> Term {
        let Definition { name, span, .. } = &definitions[0];
        let key = (span.start, arguments.iter().map(|(_, number)| *number).collect::<Vec<_>>());
        if let Some(known) = self.instances.get(&key) {
            return match *known {
                Term::Type(id) => Term::Type(self.add(self.model[id].kind.clone(), at)),
                group => group,
            };
        }
        if depth > MAX_INSTANCE_DEPTH || self.instances.len() > MAX_INSTANCES {
            let limits = format!("the limits are {MAX_INSTANCE_DEPTH} levels and {MAX_INSTANCES} instances");
            self.exhaust(at, format!("`{name}` expands without end; {limits}"));
        }
        let body_in_scope = |definition: &'a Definition| {
            let bound = definition.parameters.iter().zip(&arguments);
            let bindings = bound.map(|(parameter, &(term, number))| (parameter.as_str(), term, number)).collect();
            (&definition.body, Rc::new(Scope { bindings, depth }))
        };
        let bodies: Vec<_> = definitions.iter().map(body_in_scope).collect();
        // Whatever refers to it while its kind is worked out takes it for a type.
        let (rule, body) = self.add_rule(name, arguments.iter().map(|(term, _)| *term).collect(), *span);
        let mut term = Term::Type(self.add(Kind::Rule(rule), at));
        self.instances.insert(key.clone(), term);
        self.pending.insert(Term::Type(body), Pending::Begun);
        let is_group = self.nested(at, |resolver| resolver.is_group(definitions, &bodies)).unwrap_or(false);
        self.pending.remove(&Term::Type(body));
        if is_group {
            term = Term::Group(self.add_group(Group { name: Some(name.clone()), span: *span, ..Group::default() }));
            self.instances.insert(key, term);
        }
        self.put_off(if is_group { term } else { Term::Type(body) }, Pending::Rule(bodies));
        term
    }

    /// A rule with no alternatives yet, and its body.
    fn add_rule(&mut self, name: &str, arguments: Vec<Term>, span: Span) -> (RuleId, TypeId) {
        let body = self.add(Kind::Choice(Vec::new()), span);
        self.model.rules.push(Rule { name: name.into(), arguments, body, span });
        (RuleId(self.model.rules.len() - 1), body)
    }

    fn is_group(&mut self, definitions: &'a [Definition], bodies: &[(&'a tree::Entry, Rc<Scope<'a>>)]) -> bool {
        let has = |assignment| definitions.iter().any(|definition| definition.assignment == assignment);
        if has(Assignment::AddsGroup) || has(Assignment::AddsType) {
            return has(Assignment::AddsGroup);
        }
        let (body, scope) = &bodies[0];
        match body.as_type().map(|ty| (ty, &ty.kind)) {
            None | Some((_, tree::Kind::Group(_))) => true,
            Some((ty, tree::Kind::Name { .. } | tree::Kind::Unwrap(_))) => {
                matches!(self.term(ty, scope), Term::Group(_))
            }
            Some(_) => false,
        }
    }

    pub fn fill_rule(&mut self, term: Term, bodies: &[(&'a tree::Entry, Rc<Scope<'a>>)]) {
        match term {
            Term::Type(id) => {
                let resolve = |(body, scope): &(&'a tree::Entry, _)| match body.as_type() {
                    Some(ty) => self.ty(ty, scope),
                    None => self.broken(body.span, "`/=` adds a type; to add to a group, use `//=`"),
                };
                let choices: Vec<_> = bodies.iter().map(resolve).collect();
                let (kind, span) = match choices[..] {
                    [only] => (self.kind_of(only), self.model[only].span),
                    _ => (Kind::Choice(choices), self.model[id].span),
                };
                self.model.types[id.0] = crate::model::Type { kind, span };
            }
            Term::Group(id) => {
                for (body, scope) in bodies {
                    let written = match body.as_type().map(|ty| &ty.kind) {
                        Some(tree::Kind::Group(group)) => group.choices.iter().map(Vec::as_slice).collect(),
                        _ => vec![std::slice::from_ref(*body)],
                    };
                    for entries in written {
                        let entries = entries.iter().map(|entry| self.entry(entry, scope)).collect();
                        self.model.groups[id.0].choices.push(entries);
                    }
                }
            }
        }
    }
}
