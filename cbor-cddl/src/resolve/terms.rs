//! Types and entries.

use std::rc::Rc;

use cbor_runtime::Value;

use super::primitives;
use super::resolver::{Pending, Resolver, Scope};
use crate::model::{Entry, Floats, Group, GroupId, Integers, Kind, Occurs, Term, TypeId, Unknown};
use crate::source::Span;
use crate::syntax::tree;

impl<'a> Resolver<'a> {
    pub fn term(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> Term {
        let span = ty.span;
        let kind = match &ty.kind {
            tree::Kind::Name { name, arguments } => return self.reference(name, arguments, span, scope),
            tree::Kind::Group(group) => return Term::Group(self.group(group, scope)),
            tree::Kind::Unwrap(inner) => return self.unwrapped(inner, span, scope),
            tree::Kind::Control { target, operator, controller } => {
                self.control(target, operator, controller, span, scope)
            }
            tree::Kind::Literal(value) => Kind::Literal(value.clone()),
            tree::Kind::Choice(choices) => self.choice(choices, scope),
            tree::Kind::Range { start, end, includes_end } => self.range([start, end], *includes_end, span, scope),
            tree::Kind::Array(group) => Kind::Array(self.group(group, scope)),
            tree::Kind::Map(group) => Kind::Map(self.group(group, scope), self.view.unknown(&self.index.sources, span)),
            tree::Kind::Values(inner) => {
                let (term, mut values) = (self.term(inner, scope), Vec::new());
                self.values(Entry::once(term, inner.span), &mut values);
                Kind::Choice(values)
            }
            tree::Kind::Tag { number, content } => {
                let numbers = number.as_ref().map_or_else(Integers::unsigned, |number| self.integers(number, scope));
                Kind::Tag(numbers.and(&Integers::unsigned()), self.later(content, scope))
            }
            tree::Kind::Head { major: None, .. } => Kind::Any,
            tree::Kind::Head { major: Some(major), information } => {
                let information = information.as_ref().map(|information| self.integers(information, scope));
                self.head(*major, information, span)
            }
        };
        Term::Type(self.add(kind, span))
    }

    pub fn ty(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> TypeId {
        let term = self.term(ty, scope);
        self.as_type(term, ty.span)
    }

    /// A group whose choices are single types can stand for the choice of those.
    fn as_type(&mut self, term: Term, span: Span) -> TypeId {
        let group = match term {
            Term::Type(id) => return id,
            Term::Group(group) => group,
        };
        let single = |entries: &Vec<Entry>| match entries[..] {
            [Entry { occurs: Occurs::ONCE, key: None, value, span, .. }] => Some((value, span)),
            _ => None,
        };
        let is_forced = self.nested(span, |resolver| resolver.force(term)) == Some(true);
        let Some(singles) =
            self.model[group].choices.iter().map(single).collect::<Option<Vec<_>>>().filter(|_| is_forced)
        else {
            return self.broken(span, "this is a group, and a type is needed here; put it in `[ ]` or `{ }`");
        };
        let types =
            |resolver: &mut Self| singles.into_iter().map(|(term, span)| resolver.as_type(term, span)).collect();
        let choices = self.nested(span, types).unwrap_or_default();
        self.add(Kind::Choice(choices), span)
    }

    /// A type whose content is resolved when its turn comes.
    pub fn later(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> TypeId {
        let id = self.add(Kind::Any, ty.span);
        self.put_off(Term::Type(id), Pending::Type(ty, scope.clone()));
        id
    }

    fn group(&mut self, group: &'a tree::Group, scope: &Rc<Scope<'a>>) -> GroupId {
        let id = self.add_group(Group { span: group.span, ..Group::default() });
        self.put_off(Term::Group(id), Pending::Group(group, scope.clone()));
        id
    }

    pub fn entry(&mut self, entry: &'a tree::Entry, scope: &Rc<Scope<'a>>) -> Entry {
        let key = entry.key.as_ref().map(|key| self.ty(key, scope));
        let value =
            if key.is_some() { Term::Type(self.ty(&entry.value, scope)) } else { self.term(&entry.value, scope) };
        self.as_viewed(Entry { occurs: entry.occurs, key, is_cut: entry.is_cut, value, span: entry.span })
    }

    /// The type with its heads resolved. `None` if it has an error.
    pub fn settled(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> Option<TypeId> {
        let (errors, id) = (self.errors.len(), self.ty(ty, scope));
        // A type with a mistake has become `any`.
        let is_broken =
            |resolver: &Self| errors > 0 && matches!(resolver.model[resolver.model.peeled(id)].kind, Kind::Any);
        (self.force_heads(id) && self.errors.len() == errors && !is_broken(self)).then_some(id)
    }

    pub fn integers(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> Integers {
        self.settled(ty, scope).map(|id| self.integers_of(id, ty.span)).unwrap_or_default()
    }

    pub fn integers_of(&mut self, id: TypeId, span: Span) -> Integers {
        let integers = self.model.integers(id);
        if integers.is_none() {
            self.error(span, "expected integers here");
        }
        integers.unwrap_or_default()
    }

    /// The one value of a type. `None`, with an error, if it has more.
    pub fn constant(&mut self, ty: &'a tree::Type, scope: &Rc<Scope<'a>>) -> Option<Value> {
        let id = self.settled(ty, scope)?;
        let value = self.model.literal(id).cloned();
        if value.is_none() {
            self.error(ty.span, "expected one value here, or the name of one");
        }
        value
    }

    fn range(&mut self, ends: [&'a tree::Type; 2], includes_end: bool, span: Span, scope: &Rc<Scope<'a>>) -> Kind {
        match ends.map(|end| self.constant(end, scope)) {
            [Some(Value::Integer(first)), Some(Value::Integer(last))] => {
                let values = Integers::range(first.into(), i128::from(last) - i128::from(!includes_end));
                return Kind::Integer { values, is_stated: true };
            }
            [Some(Value::Float(first)), Some(Value::Float(last))] => {
                return Kind::Float(Floats::ALL.within(first, if includes_end { last } else { last.next_down() }));
            }
            [Some(_), Some(_)] => self.error(span, "a range is between two integers or two floats"),
            _ => {}
        }
        Kind::Any
    }

    fn unwrapped(&mut self, inner: &'a tree::Type, span: Span, scope: &Rc<Scope<'a>>) -> Term {
        let Some(id) = self.settled(inner, scope) else { return Term::Type(self.add(Kind::Any, span)) };
        let mut id = self.model.peeled(id);
        while let Kind::Checked(target, _) = self.model[id].kind {
            id = self.model.peeled(target);
        }
        match self.model[id].kind {
            Kind::Array(group) | Kind::Map(group, _) => Term::Group(group),
            Kind::Tag(_, content) => Term::Type(self.add(Kind::Choice(vec![content]), span)),
            _ => Term::Type(self.broken(span, "`~` unwraps an array, a map or a tag, and this is none")),
        }
    }

    /// Adds the values that an entry can have to `values`.
    fn values(&mut self, entry: Entry, values: &mut Vec<TypeId>) {
        match entry.value {
            Term::Type(value) => {
                let name = entry.key.and_then(|key| match &self.model[key].kind {
                    Kind::Literal(Value::Text(name)) => Some(name.clone()),
                    Kind::Rule(rule) => Some(self.model[*rule].name.clone()),
                    _ => None,
                });
                let kind = name.map_or_else(|| Kind::Choice(vec![value]), |name| Kind::Named(name, value));
                values.push(self.add(kind, entry.span));
            }
            Term::Group(group) => drop(self.nested(entry.span, |resolver| {
                if !resolver.force(entry.value) {
                    resolver.error(entry.span, "`&` cannot take the values of the group that it stands in");
                }
                resolver.model[group].choices.concat().into_iter().for_each(|entry| resolver.values(entry, values));
            })),
        }
    }

    fn head(&mut self, major: u8, information: Option<Integers>, span: Span) -> Kind {
        let arguments = primitives::arguments(information.as_ref());
        let any = self.add(Kind::Any, span);
        match major {
            0 => primitives::integers(arguments),
            1 => primitives::integers(Integers::of(arguments.ranges().iter().map(|(first, last)| (!last, !first)))),
            2 => Kind::Bytes(arguments),
            3 => Kind::Text(arguments),
            4 | 5 => {
                let count = |number: i128| usize::try_from(number).unwrap_or(usize::MAX);
                let entry = Entry { key: (major == 5).then_some(any), ..Entry::once(Term::Type(any), span) };
                let counted = |&(first, last): &(i128, i128)| {
                    vec![Entry { occurs: Occurs { least: count(first), most: count(last) }, ..entry }]
                };
                let choices = arguments.ranges().iter().map(counted).collect();
                let group = self.add_group(Group { choices, span, ..Group::default() });
                if major == 4 { Kind::Array(group) } else { Kind::Map(group, Unknown::Refused) }
            }
            6 => Kind::Tag(information.unwrap_or(arguments), any),
            _ => {
                let kinds = primitives::major_seven(information.as_ref());
                Kind::Choice(kinds.into_iter().map(|kind| self.add(kind, span)).collect())
            }
        }
    }
}
