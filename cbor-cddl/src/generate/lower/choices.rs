//! Choices of types: an `Option`, a wider number, an optional tag, or an enum.

use std::mem::discriminant;

use cbor_runtime::Value;

use super::alternatives::Alternative;
use super::lowering::{Lowering, Place};
use super::scalars::integer_type;
use super::tags::newtype;
use crate::compare::Sides;
use crate::generate::rust::{Body, Form, Layout, Name, Origin, Selector, Shape, Style, Tag, Variant, literal};
use crate::model::{Check, GroupId, Integers, Kind, Leaf, TypeId};
use crate::validate::{Answer, answer};

/// From so many tags in a row on one content, they are one variant.
const MIN_TAG_RUN: usize = 3;

pub(super) fn unit() -> Shape {
    Shape::new(Layout::Array { tries_runs: false }, Vec::new())
}

/// An alternative, or several that one type stands for.
enum Case {
    Type(Alternative),
    Kind(Kind),
}

impl Lowering<'_> {
    pub fn choice(&mut self, ids: &[TypeId], place: &Place) -> Form {
        if let ([only], false) = (ids, place.is_socket) {
            match &self.model[*only].kind {
                Kind::Choice(inner) if inner.len() == 1 => return self.form(inner[0], place),
                Kind::Choice(_) | Kind::Named(..) => {}
                _ => return self.form(*only, place),
            }
        }
        let mut alternatives = self.alternatives(ids, false);
        if self.has_mixed_scalars(&alternatives) {
            alternatives = self.alternatives(ids, true);
        }
        let mut distinct: Vec<Alternative> = Vec::new();
        for alternative in alternatives {
            if !distinct.iter().any(|known| self.model.same(known.id, alternative.id)) {
                distinct.push(alternative);
            }
        }
        let kinds = distinct.iter().filter(|it| self.model.literal(it.id) != Some(&Value::Null)).count();
        if place.is_socket || kinds > 1 && ids.iter().any(|&id| self.is_open(id)) {
            return self.socket(distinct, &Place { is_socket: true, ..place.clone() });
        }
        self.among(distinct, place)
    }

    /// A choice that can grow is an enum, however few its alternatives are.
    fn socket(&mut self, mut alternatives: Vec<Alternative>, place: &Place) -> Form {
        alternatives.retain(|alternative| !self.model.leaves(alternative.id).is_empty());
        match self.groups_of(&alternatives, false) {
            Some(arrays) if self.is_keyed(&arrays) => self.array(&arrays, place),
            _ => self.joined(alternatives, place),
        }
    }

    fn among(&mut self, alternatives: Vec<Alternative>, place: &Place) -> Form {
        let model = self.model;
        let is_null = |alternative: &Alternative| model.literal(alternative.id) == Some(&Value::Null);
        if let Some(null) = alternatives.iter().position(is_null).filter(|_| alternatives.len() > 1) {
            let mut others = alternatives.clone();
            others.remove(null);
            if others.len() == 1 || self.optional_tag(&others).is_some() {
                let inner = place.within("value");
                let form = self.among(others, &inner);
                let form = if form.tags.is_empty() { self.carried(form, &inner) } else { self.sealed(form, &inner) };
                return form.wrapped(Name::Option);
            }
        }
        if let Some((number, content)) = self.optional_tag(&alternatives) {
            return self.under(Tag { number, is_optional: true }, content, place);
        } else if let Some((id, content)) = self.protected(&alternatives) {
            return self.embedded("Protected", id, content, place);
        }
        match &alternatives[..] {
            [only] if only.name.is_none() || model.literal(only.id).is_none() => self.form(only.id, place),
            _ => self.joined(alternatives, place),
        }
    }

    /// The groups of alternatives that are all arrays, or all maps, with fields.
    fn groups_of(&self, alternatives: &[Alternative], is_map: bool) -> Option<Vec<GroupId>> {
        let model = self.model;
        let group = |alternative: &Alternative| match model[alternative.id].kind {
            Kind::Array(group) if !is_map && self.as_list(&[group]).is_none() && !model.is_recursive(group) => {
                Some(group)
            }
            Kind::Map(group, _) if is_map && !self.is_table(group) => Some(group),
            _ => None,
        };
        alternatives.iter().map(group).collect()
    }

    /// One enum for the alternatives.
    fn joined(&mut self, alternatives: Vec<Alternative>, place: &Place) -> Form {
        let groups = |is_map: bool| self.groups_of(&alternatives, is_map).filter(|groups| groups.len() > 1);
        match (groups(false), groups(true)) {
            (Some(arrays), _) => self.array(&arrays, place),
            (_, Some(maps)) => self.map(&maps, place),
            _ => {
                self.close_lookalikes(&alternatives.iter().map(|alternative| alternative.id).collect::<Vec<_>>());
                let cases = self.cases(alternatives);
                self.enumeration(cases, place)
            }
        }
    }

    pub fn choice_of_kinds(&mut self, kinds: Vec<Kind>, place: &Place) -> Form {
        self.enumeration(kinds.into_iter().map(Case::Kind).collect(), place)
    }

    /// Whether a named choice of scalars shares a kind with another alternative, so that no head would tell them apart.
    fn has_mixed_scalars(&self, alternatives: &[Alternative]) -> bool {
        let kinds = |alternative: &Alternative| {
            self.model.leaves(alternative.id).iter().map(|leaf| discriminant(&leaf.kind)).collect::<Vec<_>>()
        };
        let is_mixed = |(index, own): (usize, &Alternative)| {
            let (own, others) = (kinds(own), alternatives.iter().enumerate().filter(|(other, _)| *other != index));
            own.len() > 1 && others.flat_map(|(_, other)| kinds(other)).any(|kind| own.contains(&kind))
        };
        alternatives.iter().all(|alternative| self.is_scalar(alternative.id))
            && alternatives.iter().enumerate().any(is_mixed)
    }

    /// The tag and the content of `#6.n(a) / a`.
    fn optional_tag(&self, alternatives: &[Alternative]) -> Option<(u64, TypeId)> {
        let (model, [first, second]) = (self.model, alternatives) else { return None };
        [(first.id, second.id), (second.id, first.id)].into_iter().find_map(|(tagged, bare)| {
            let Kind::Tag(numbers, content) = &model[tagged].kind else { return None };
            let number = numbers.ends().filter(|(first, last)| first == last)?.0 as u64;
            let is_plain = |kind: &Kind| {
                !matches!(kind, Kind::Any | Kind::Tag(..) | Kind::Literal(Value::Null | Value::Undefined))
            };
            let fits =
                model.leaves(bare).iter().all(|leaf| is_plain(&leaf.kind)) && self.can_hold((number, number), bare);
            (fits && model.same(*content, bare)).then_some((number, bare))
        })
    }

    /// The embedding and its map in `bstr .cbor map / bstr .size 0`, which is COSE's protected header.
    fn protected(&self, alternatives: &[Alternative]) -> Option<(TypeId, TypeId)> {
        let (model, [first, second]) = (self.model, alternatives) else { return None };
        [(first.id, second.id), (second.id, first.id)].into_iter().find_map(|(embedding, empty)| {
            let Kind::Checked(_, Check::Cbor(content)) = model[embedding].kind else { return None };
            let is_empty = matches!(&model[empty].kind, Kind::Bytes(lengths) if *lengths == Integers::one(0));
            let is_map = matches!(model[model.peeled(content)].kind, Kind::Map(..));
            (is_empty && is_map && answer(model, content, &Value::Map(Default::default())) == Answer::Matches)
                .then_some((embedding, content))
        })
    }

    /// A map that skips unknown keys would also take, and cut short, what is meant for a later alternative.
    pub fn close_lookalikes(&mut self, ids: &[TypeId]) {
        let (model, sides) = (self.model, Sides { writer: self.model, reader: self.model });
        let containers = |&id: &TypeId| {
            model
                .leaves(id)
                .into_iter()
                .filter(|leaf| matches!(leaf.kind, Kind::Any | Kind::Array(_) | Kind::Map(..) | Kind::Tag(..)))
        };
        let leaves: Vec<Vec<_>> = ids.iter().map(|id| containers(id).collect()).collect();
        for (index, own) in leaves.iter().enumerate() {
            for earlier in own.iter().filter(|&earlier| {
                leaves[index + 1..].iter().flatten().any(|later| !sides.are_disjoint(later, earlier))
            }) {
                self.close_within(earlier.id);
            }
        }
    }

    pub fn close_within(&mut self, id: TypeId) {
        let maps = self
            .model
            .reach(id)
            .into_iter()
            .filter_map(|kind| if let Kind::Map(group, _) = kind { Some(*group) } else { None });
        self.out.closed.extend(maps);
    }

    /// Joins integers that make one range, and tags in a row on the same content.
    fn cases(&self, alternatives: Vec<Alternative>) -> Vec<Case> {
        let (model, mut cases) = (self.model, Vec::new());
        let unnamed = |alternative: &Alternative| match &model[alternative.id].kind {
            Kind::Integer { .. } | Kind::Literal(_) if alternative.name.is_none() => model.integers(alternative.id),
            _ => None,
        };
        let sets: Vec<_> = alternatives.iter().filter_map(unnamed).collect();
        let joined = sets.iter().fold(Integers::default(), |all, set| all.or(set));
        let is_narrow = joined.ends().is_some_and(|ends| integer_type(ends).0 != Name::Signed(128));
        let joins = sets.len() > 1 && joined.ranges().len() == 1 && is_narrow && sets.iter().any(|set| set.count() > 1);
        cases.extend(joins.then_some(Case::Kind(Kind::Integer { values: joined, is_stated: true })));
        let tag = |alternative: &Alternative| match &model[alternative.id].kind {
            Kind::Tag(numbers, content) if alternative.name.is_none() => {
                numbers.ends().filter(|ends| ends.0 == ends.1).map(|ends| (ends.0, *content))
            }
            _ => None,
        };
        let follows = |left: &Alternative, right: &Alternative| {
            tag(left).zip(tag(right)).is_some_and(|(left, right)| left.0 + 1 == right.0 && model.same(left.1, right.1))
        };
        // Beside bignums, `int` is all that they leave.
        let is_big = |leaf: &Leaf| matches!(&leaf.kind, Kind::Tag(numbers, _) if numbers.ends().is_some_and(|(first, last)| first >= 2 && last <= 3));
        let has_bignums =
            alternatives.iter().flat_map(|alternative| model.leaves(alternative.id)).any(|leaf| is_big(&leaf));
        let case = |alternative: &Alternative| match &model[alternative.id].kind {
            Kind::Integer { values, .. } if has_bignums && alternative.name.is_none() => {
                Case::Kind(Kind::Integer { values: values.clone(), is_stated: true })
            }
            _ => Case::Type(alternative.clone()),
        };
        for run in alternatives.chunk_by(follows) {
            match tag(&run[0]).filter(|_| run.len() >= MIN_TAG_RUN) {
                Some((first, content)) => {
                    cases.push(Case::Kind(Kind::Tag(Integers::range(first, first + run.len() as i128 - 1), content)))
                }
                None => cases.extend(run.iter().filter(|it| !joins || unnamed(it).is_none()).map(case)),
            }
        }
        cases
    }

    fn enumeration(&mut self, cases: Vec<Case>, place: &Place) -> Form {
        if let ([Case::Kind(kind)], false) = (&cases[..], place.is_socket) {
            return self.of_kind(kind, place);
        }
        let (mut variants, mut notes): (Vec<Variant>, Vec<String>) = Default::default();
        for case in cases {
            let mut variant = self.variant(case, place);
            for note in variant.shape.fields.iter_mut().flat_map(|field| std::mem::take(&mut field.form.notes)) {
                variant.docs.push(note.clone());
                notes.extend((!notes.contains(&note)).then_some(note));
            }
            if !variants.iter().any(|known| (&known.selector, &known.shape) == (&variant.selector, &variant.shape)) {
                variants.push(variant);
            }
        }
        let values: Vec<_> = variants.iter().map(|variant| (variant.name.as_str(), &variant.selector)).collect();
        if let [("true", Selector::Value(_)), ("false", Selector::Value(_))]
        | [("false", Selector::Value(_)), ("true", Selector::Value(_))] = values[..]
            && !place.is_socket
            && variants
                .iter()
                .all(|variant| matches!(&variant.selector, Selector::Value(values) if values[0].as_bool().is_some()))
        {
            return Name::Bool.into();
        }
        let form = self
            .shared_enum(&variants, place)
            .unwrap_or_else(|| self.define(place, Body::Enum { style: Style::ByHead, tags: Vec::new(), variants }));
        Form { notes, ..form }
    }

    /// An earlier enum with the same few variants, such as that of `int / tstr`, which is then named after them.
    fn shared_enum(&mut self, variants: &[Variant], place: &Place) -> Option<Form> {
        let is_plain = |variant: &Variant| {
            variant.selector == Selector::Head || variant.selector == Selector::Value(vec![Value::Null])
        };
        let is_same = |known: &[Variant]| {
            let has = |variant: &Variant| {
                known
                    .iter()
                    .any(|it| (&it.name, &it.selector, &it.shape) == (&variant.name, &variant.selector, &variant.shape))
            };
            known.len() == variants.len() && variants.iter().all(has)
        };
        (place.slot.is_none()
            && !place.is_socket
            && (2..=3).contains(&variants.len())
            && variants.iter().all(is_plain))
        .then_some(())?;
        self.out.defs.iter_mut().enumerate().find_map(|(id, def)| match &mut def.body {
            Body::Enum { style: Style::ByHead, tags, variants: known }
                if def.origin == Origin::Part && !def.is_socket && tags.is_empty() && is_same(known) =>
            {
                let names: Vec<_> = known.iter().map(|variant| variant.name.as_str()).collect();
                def.name = crate::generate::identifiers::type_name(&names.join(" or "));
                Some(Name::Def(id).into())
            }
            _ => None,
        })
    }

    fn of_kind(&mut self, kind: &Kind, place: &Place) -> Form {
        match kind {
            Kind::Tag(numbers, content) => self.tagged(numbers, *content, self.model[*content].span, place),
            _ => self.scalar(kind, place),
        }
    }

    fn variant(&mut self, case: Case, place: &Place) -> Variant {
        let model = self.model;
        let (kind, id, name, docs) = match case {
            Case::Kind(kind) => (kind, None, None, Vec::new()),
            Case::Type(Alternative { id, name, docs }) => (model[id].kind.clone(), Some(id), name, docs),
        };
        let name = name.unwrap_or_else(|| self.kind_name(&kind));
        let value = if let Kind::Literal(value) = &kind { Some(value) } else { id.and_then(|id| model.literal(id)) };
        let values = value.filter(|value| literal(value).is_some()).map(|value| vec![value.clone()]);
        if let Some(values) = values.or_else(|| self.twins(id?)) {
            return Variant { name, docs, selector: Selector::Value(values), shape: unit() };
        }
        let place = place.part(&name);
        let tag_range = match &kind {
            Kind::Tag(numbers, content) if numbers.ranges().len() == 1 && numbers.count() > 1 => {
                numbers.ends().map(|(first, last)| ((first as u64, last as u64), *content))
            }
            _ => None,
        };
        let shape = match (tag_range.filter(|&(ends, content)| self.can_hold(ends, content)), id) {
            (Some((ends, content)), _) => self.tag_range(ends, content, &place),
            (_, Some(id)) => newtype(self.form(id, &place)),
            (_, None) => newtype(self.of_kind(&kind, &place)),
        };
        Variant { name, docs, selector: Selector::Head, shape }
    }
}
