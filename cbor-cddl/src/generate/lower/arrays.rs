//! Arrays, and the groups in them.

use cbor_runtime::Value;

use super::alternatives::value_name;
use super::lowering::{Lowering, Place};
use crate::generate::rust::{Body, Field, Form, Layout, Name, Origin, Role, Selector, Shape, Style, Variant};
use crate::model::{Entry, GroupId, Model, Occurs, Term, TypeId};
use crate::validate::{Answer, answer};

/// One way for an array to be.
struct Row {
    name: Option<String>,
    docs: Vec<String>,
    entries: Vec<Entry>,
    /// Whether it ends in a socket, which later specifications may plug.
    is_open: bool,
}

impl Row {
    fn first_type(&self) -> Option<TypeId> {
        match self.entries.first() {
            Some(&Entry { occurs: Occurs::ONCE, value: Term::Type(id), .. }) => Some(id),
            _ => None,
        }
    }

    /// The integer or text that it starts with.
    fn marker<'m>(&self, model: &'m Model) -> Option<&'m Value> {
        model.literal(self.first_type()?).filter(|value| matches!(value, Value::Integer(_) | Value::Text(_)))
    }
}

/// Whether the rows are told apart by a constant that they start with. One at most may have none.
fn are_keyed(model: &Model, rows: &[Row]) -> bool {
    let (mut keys, unmarked): (Vec<_>, Vec<_>) = (
        rows.iter().filter_map(|row| row.marker(model)).collect(),
        rows.iter().filter(|row| row.marker(model).is_none()).collect(),
    );
    let count = keys.len();
    keys.sort();
    keys.dedup();
    let takes_no_key = |row: &&Row| {
        row.first_type().is_some_and(|id| keys.iter().all(|key| answer(model, id, key) == Answer::Differs))
    };
    count > 0 && keys.len() == count && unmarked.len() <= 1 && unmarked.iter().all(takes_no_key)
}

impl Lowering<'_> {
    pub fn array(&mut self, groups: &[GroupId], place: &Place) -> Form {
        if let Some(&group) = groups.iter().find(|&&group| self.model.is_recursive(group)) {
            return self.untyped(self.model[group].span, "an array whose group contains itself");
        } else if let Some((item, occurs)) = self.as_list(groups) {
            return self.list(item, occurs, place);
        }
        if let ([only], None, false) = (groups, place.slot, place.is_socket)
            && let [Entry { occurs: Occurs::ONCE, value: Term::Group(inner), .. }] =
                self.model[*only].choices.concat()[..]
            && self.model[inner].name.is_some()
            && self.model[*only].choices.len() == 1
        {
            return self.group_item(&[inner], place).into();
        }
        let body = self.elements(groups, place);
        let form = self.define(place, body);
        self.out.arrays.extend(form.ty.defs().into_iter().map(|id| (id, groups.into())));
        form
    }

    /// The item and the count of an array such as `[* a]`.
    pub fn as_list(&self, groups: &[GroupId]) -> Option<(TypeId, Occurs)> {
        let rows = (!groups.iter().any(|&group| self.model.is_recursive(group))).then(|| self.rows(groups))?;
        let [Row { entries, .. }] = &rows[..] else { return None };
        match entries[..] {
            [Entry { occurs, value: Term::Type(item), .. }] if occurs.most > 1 => Some((item, occurs)),
            _ => None,
        }
    }

    /// An item that has these elements and no tag, named after the group if that has a name.
    pub fn group_item(&mut self, groups: &[GroupId], place: &Place) -> Name {
        if let Some(&id) = self.groups.get(groups) {
            return Name::Def(id);
        }
        let model = self.model;
        let named = if let [only] = groups { model[*only].name.as_deref().zip(Some(model[*only].span)) } else { None };
        if let Some(path) = named.and_then(|(name, _)| self.options.externals.get(name)) {
            return Name::External(path.clone());
        }
        let id = match named {
            Some((name, span)) => self.reserve_rule(name, span),
            None => self.reserve(place.name.clone(), Origin::Part),
        };
        self.groups.insert(groups.into(), id);
        self.out.arrays.push((id, groups.into()));
        let (place, rule) = (self.slot(id), self.out.defs[id].rule.clone());
        self.out.defs[id].body =
            self.in_rule((&rule.0, rule.1), |lowering| match groups.iter().find(|&&group| model.is_recursive(group)) {
                Some(&group) => {
                    let item = lowering.untyped(model[group].span, "each element of a group that contains itself");
                    let rest = Field::unnamed(Role::Rest(Occurs::ANY), lowering.sequence(item, Occurs::ANY));
                    Body::Struct(Shape::new(Layout::Array { tries_runs: false }, vec![rest]))
                }
                None => lowering.elements(groups, &place),
            });
        Name::Def(id)
    }

    fn rows(&self, groups: &[GroupId]) -> Vec<Row> {
        let (model, mut rows) = (self.model, Vec::new());
        for entries in
            groups.iter().flat_map(|&group| &model[group].choices).filter(|it| self.depths.of_entries(it).is_some())
        {
            let is_socket = |last: &&Entry| {
                last.occurs.least < last.occurs.most && matches!(last.value, Term::Group(id) if model[id].is_socket())
            };
            let opened = model.opened(entries);
            let is_open = self.options.keeps_unknown() && opened.last().is_some_and(is_socket);
            let opened = opened.into_iter().filter(|entry| self.depths.of_term(entry.value).is_some());
            let opened: Vec<_> = opened.map(|&entry| self.collapsed(entry)).collect();
            let (name, docs) = match entries[..] {
                [Entry { value: Term::Group(inner), .. }] if model[inner].name.is_some() => {
                    (model[inner].name.clone(), self.docs(model[inner].span))
                }
                [first, .., last] => {
                    (None, self.docs(crate::source::Span { start: first.span.start, end: last.span.end }))
                }
                _ => (None, Vec::new()),
            };
            match opened[..] {
                [Entry { occurs: Occurs::ONCE, value: Term::Group(inner), .. }] => {
                    rows.extend(
                        self.rows(&[inner]).into_iter().map(|row| Row { is_open: is_open || row.is_open, ..row }),
                    );
                }
                _ => rows.push(Row { name, docs, entries: opened, is_open }),
            }
        }
        rows
    }

    /// A group of one entry as that entry.
    fn collapsed(&self, outer: Entry) -> Entry {
        let Term::Group(group) = outer.value else { return outer };
        let [entries] = &self.model[group].choices[..] else { return outer };
        match self.model.opened(entries)[..] {
            [inner] if inner.occurs.repeats_evenly(outer.occurs) => {
                self.collapsed(Entry { occurs: inner.occurs.times(outer.occurs), span: outer.span, ..*inner })
            }
            _ => outer,
        }
    }

    pub fn is_keyed(&self, groups: &[GroupId]) -> bool {
        are_keyed(self.model, &self.rows(groups))
    }

    fn elements(&mut self, groups: &[GroupId], place: &Place) -> Body {
        let (model, rows) = (self.model, self.rows(groups));
        let is_keyed = are_keyed(model, &rows);
        if let ([only], false) = (&rows[..], place.is_socket && is_keyed) {
            return Body::Struct(self.row(only, 0, false, place));
        }
        if !is_keyed {
            let earlier = rows.iter().rev().skip(1).flat_map(|row| &row.entries);
            earlier
                .filter_map(|entry| if let Term::Type(id) = entry.value { Some(id) } else { None })
                .for_each(|id| self.close_within(id));
        }
        let variant = |(index, row): (usize, &Row)| {
            let name = self.row_name(row, row.first_type().filter(|_| row.marker(model).is_some()), index);
            let (place, docs) = (place.part(&name), row.docs.clone());
            let (selector, shape) = match row.marker(model) {
                _ if !is_keyed => (Selector::Head, self.row(row, 0, true, &place)),
                Some(key) => (Selector::Key(vec![key.clone()]), self.row(row, 1, true, &place)),
                None => {
                    let place = row.name.as_ref().map_or(place, |name| Place::named(String::new()).part(name));
                    let whole = Body::Struct(self.row(row, 0, false, &place));
                    (Selector::Other, Shape::newtype(self.define(&place, whole)))
                }
            };
            Variant { name, docs, selector, shape }
        };
        let variants = rows.iter().enumerate().map(variant).collect();
        Body::Enum { style: if is_keyed { Style::Array } else { Style::ArraysInOrder }, tags: Vec::new(), variants }
    }

    fn row_name(&self, row: &Row, marker: Option<TypeId>, index: usize) -> String {
        let model = self.model;
        let content = &row.entries[usize::from(marker.is_some())..];
        let by_content = || match content {
            [only] => model.element_name(only).map(String::from),
            _ => None,
        };
        let by_kind = || match (marker.and_then(|id| model.literal(id)), content.first().map(|entry| entry.value)) {
            (Some(key), _) => value_name(key).replacen("value", "kind", 1),
            (_, Some(Term::Type(id))) => self
                .alternatives(&[id], false)
                .pop()
                .and_then(|it| it.name)
                .unwrap_or_else(|| self.kind_name(&model[id].kind)),
            (_, Some(Term::Group(_))) => format!("variant {index}"),
            (_, None) => "empty".into(),
        };
        row.name
            .clone()
            .or_else(|| marker.and_then(|id| model.key_name(id)).map(String::from))
            .or_else(by_content)
            .unwrap_or_else(by_kind)
    }

    /// A variant whose elements have no labels is a tuple, and so is a struct none of whose elements has a name.
    fn row(&mut self, row: &Row, first: usize, is_variant: bool, place: &Place) -> Shape {
        let (model, entries) = (self.model, &row.entries[first..]);
        let label = |entry: &Entry| entry.key.and_then(|key| model.key_name(key));
        let name_of = |entry: &Entry| match entry.value {
            Term::Group(group) => model[group].name.as_deref(),
            Term::Type(_) => model.element_name(entry),
        };
        let is_named = entries
            .iter()
            .any(|entry| label(entry).is_some() || !is_variant && entries.len() > 1 && name_of(entry).is_some());
        let field = |(index, entry): (usize, &Entry)| {
            let name = name_of(entry)
                .map(String::from)
                .or_else(|| if let Term::Type(id) = entry.value { self.subject(id) } else { None });
            let name =
                name.unwrap_or_else(|| if entry.occurs.most > 1 { "items".into() } else { format!("element {index}") });
            let part =
                if entries.len() == 1 && label(entry).is_none() { place.part("item") } else { place.part(&name) };
            let (role, form) = self.element(entry, &part);
            let docs = if is_named || entries.len() == 1 && !is_variant { self.docs(entry.span) } else { Vec::new() };
            Field { name: if is_named { name } else { String::new() }, docs, role, form }
        };
        let mut fields: Vec<_> = entries.iter().enumerate().map(field).collect();
        if row.is_open {
            let rest = Field::unnamed(Role::Rest(Occurs::ANY), Name::Vec.of([Name::Extension.into()]).into());
            let docs = vec!["The elements that later specifications add.".into()];
            fields.push(if is_named { Field { name: "extensions".into(), docs, ..rest } } else { rest });
        }
        Shape::new(Layout::Array { tries_runs: false }, fields)
    }

    fn element(&mut self, entry: &Entry, place: &Place) -> (Role, Form) {
        let id = match entry.value {
            Term::Type(id) => id,
            Term::Group(group) => {
                let item = Form::from(self.group_item(&[group], place));
                return (
                    Role::Group(entry.occurs),
                    match entry.occurs {
                        Occurs::ONCE => item,
                        Occurs::OPTIONAL => item.wrapped(Name::Option),
                        occurs => self.sequence(item, occurs),
                    },
                );
            }
        };
        let form = self.field_form(id, place);
        if entry.occurs == Occurs::ONCE {
            return (Role::Element, form);
        }
        let form = self.carried(form, place);
        match entry.occurs {
            Occurs::OPTIONAL => (Role::OmitNone, form.wrapped(Name::Option)),
            occurs => (Role::Rest(occurs), self.sequence(form, occurs)),
        }
    }
}
