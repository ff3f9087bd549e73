//! A schema as its writers or its readers have it.
//!
//! A derived type reads more than it writes. Its CDDL says where in comment lines that start with `;@`.

use std::rc::Rc;

use cbor_runtime::Value;

use super::resolver::{Resolver, Scope};
use crate::model::{Check, Entry, Group, GroupId, Integers, Kind, Leaf, Occurs, Term, TypeId, Unknown};
use crate::source::{Sources, Span};
use crate::syntax::tree;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    /// What RFC 8610 says, and no mark counts.
    Exact,
    Writer,
    Reader {
        unknown: Unknown,
        is_derived: bool,
    },
}

/// A variant that takes only what starts like none of its rivals.
pub(super) struct OtherVariant {
    /// The type that stands for those starts, once they are known.
    starts: TypeId,
    rivals: Vec<TypeId>,
    /// Whether the rivals are told by their first element or entry, and not by their head.
    is_by_marker: bool,
}

impl View {
    pub(super) fn unknown(self, sources: &Sources, map: Span) -> Unknown {
        match self {
            Self::Reader { unknown, .. }
                if !["closed", "variant"].iter().any(|word| sources.opens_with_mark(map, word)) =>
            {
                unknown
            }
            _ => Unknown::Refused,
        }
    }

    fn has(self, sources: &Sources, span: Span) -> bool {
        self != Self::Writer || !sources.is_marked(span, "read")
    }

    pub(super) fn choices<'a>(
        self,
        sources: &'a Sources,
        group: &'a tree::Group,
    ) -> impl Iterator<Item = &'a Vec<tree::Entry>> {
        let is_choice = group.choices.len() > 1;
        group
            .choices
            .iter()
            .filter(move |entries| !is_choice || entries.first().is_none_or(|it| self.has(sources, it.span)))
    }
}

impl<'a> Resolver<'a> {
    pub fn choice(&mut self, choices: &'a [tree::Type], scope: &Rc<Scope<'a>>) -> Kind {
        let (view, sources, mut types) = (self.view, &*self.index.sources, Vec::new());
        let mut other: Option<TypeId> = None;
        for choice in choices.iter().filter(|choice| view.has(sources, choice.span)) {
            let is_marked = |word| view != View::Exact && sources.is_marked(choice.span, word);
            let (is_by_marker, mut ty) = (is_marked("other marker"), self.ty(choice, scope));
            if is_by_marker || is_marked("other") {
                let starts = *other.insert(self.add(Kind::Choice(Vec::new()), choice.span));
                self.other_variants.push(OtherVariant { starts, rivals: types.clone(), is_by_marker });
            }
            // The `other` variant comes last, and may be a choice itself.
            if let Some(starts) = other {
                ty = self.add(Kind::Checked(ty, Check::Not(starts)), choice.span);
            }
            types.push(ty);
        }
        Kind::Choice(types)
    }

    pub fn primitive(&mut self, kind: Kind, span: Span) -> TypeId {
        let id = self.add(kind, span);
        let (Kind::Float(floats), View::Reader { is_derived: true, .. }) = (&self.model[id].kind, self.view) else {
            return id;
        };
        // A float field reads the integers that it holds exactly.
        let most = 1 << [11, 24, 53][usize::from(floats.width / 32)];
        let integers = self.add(super::primitives::integers(Integers::range(-most, most)), span);
        self.add(Kind::Choice(vec![id, integers]), span)
    }

    pub fn as_viewed(&mut self, mut entry: Entry) -> Entry {
        let is_marked = |word| self.index.sources.is_marked(entry.span, word);
        match (self.view, entry.value) {
            (View::Writer, _) if is_marked("default") => entry.occurs.least = entry.occurs.most.min(1),
            (View::Reader { is_derived: true, .. }, _) if is_marked("nullable") => entry.occurs.least = 0,
            // An `Option` reads null as it does absence.
            (View::Reader { is_derived: true, .. }, Term::Type(value))
                if self.is_optional_key(&entry) && !["default", "skipped"].into_iter().any(is_marked) =>
            {
                let null = self.add(Kind::Literal(Value::Null), entry.span);
                entry.value = Term::Type(self.add(Kind::Choice(vec![value, null]), self.model[value].span));
            }
            _ => {}
        }
        entry
    }

    /// A derived schema has a name for the label of an element, and a number or quoted text for a key.
    fn is_optional_key(&self, entry: &Entry) -> bool {
        let key = self.index.sources.get(entry.span).trim_start_matches(['?', ' ']);
        entry.occurs == Occurs::OPTIONAL
            && entry.key.is_some()
            && key.starts_with(|first: char| first.is_ascii_digit() || "\"-".contains(first))
    }

    pub fn limit_other_variants(&mut self) {
        for OtherVariant { starts, rivals, is_by_marker } in std::mem::take(&mut self.other_variants) {
            let leaves: Vec<_> = rivals.iter().flat_map(|&rival| self.model.leaves(rival)).collect();
            let kinds: Vec<_> =
                leaves.iter().filter_map(|leaf| Some((self.start_of(leaf, is_by_marker)?, leaf.span))).collect();
            let choices = kinds.into_iter().map(|(kind, span)| self.add(kind, span)).collect();
            self.model.types[starts.0].kind = Kind::Choice(choices);
        }
        for index in (0..self.model.groups.len()).filter(|_| self.view != View::Exact).collect::<Vec<_>>() {
            self.limit_other_run(GroupId(index));
        }
    }

    /// The same for an `array` enum that stands in another array, where it is a choice of groups.
    fn limit_other_run(&mut self, id: GroupId) {
        let Some((last, rivals)) = self.model[id].choices.split_last() else { return };
        let Some(&Entry { value: Term::Group(other), span, .. }) = last.first() else { return };
        if !self.index.sources.is_marked(span, "other marker") {
            return;
        }
        let first = |entries: &Vec<Entry>| match entries.first()?.value {
            Term::Group(inner) => self.model[inner].choices.first()?.first().map(|entry| entry.value),
            ty => Some(ty),
        };
        let markers =
            rivals.iter().filter_map(first).filter_map(|term| if let Term::Type(ty) = term { Some(ty) } else { None });
        let markers = self.add(Kind::Choice(markers.collect()), span);
        if let Some(Term::Type(ty)) = self.model[other].choices.concat().first().map(|entry| entry.value) {
            let limited = self.add(Kind::Checked(ty, Check::Not(markers)), span);
            self.model.groups[other.0].choices[0][0].value = Term::Type(limited);
        }
    }

    /// All items that start like the leaf. `None` if those are the leaf itself.
    fn start_of(&mut self, leaf: &Leaf, is_by_marker: bool) -> Option<Kind> {
        let (span, any) = (leaf.span, self.add(Kind::Any, leaf.span));
        let more = Entry { occurs: Occurs::ANY, ..Entry::once(Term::Type(any), span) };
        let (group, is_map) = match &leaf.kind {
            Kind::Tag(numbers, _) => return Some(Kind::Tag(numbers.clone(), any)),
            Kind::Bytes(_) => return super::primitives::named("bstr"),
            Kind::Text(_) => return super::primitives::named("tstr"),
            Kind::Integer { values, .. } => {
                return super::primitives::named(if values.ends()?.0 < 0 { "int" } else { "uint" });
            }
            Kind::Array(group) => (*group, false),
            Kind::Map(group, _) => (*group, true),
            _ => return None,
        };
        let (entries, sources) = (self.model[group].choices.concat(), &self.index.sources);
        let more = Entry { key: is_map.then_some(any), ..more };
        let is_keyed = is_map && sources.opens_with_mark(self.model[group].span, "variant");
        let entries = match entries.iter().find(|entry| !is_map || is_keyed || sources.is_marked(entry.span, "marker"))
        {
            Some(marker) if is_by_marker => vec![*marker, more],
            Some(keyed) if is_keyed && keyed.key.is_some() => vec![Entry { value: Term::Type(any), ..*keyed }],
            _ => vec![more],
        };
        let group = self.add_group(Group { choices: vec![entries], span, ..Group::default() });
        Some(if is_map { Kind::Map(group, Unknown::Refused) } else { Kind::Array(group) })
    }
}
