//! Tags.

use cbor_runtime::__private::{check_tag, check_tag_range};
use cbor_runtime::{Heads, Value};

use super::lowering::{Lowering, Place};
use super::scalars::integer_type;
use crate::generate::rust::{Body, Check, Field, Form, Name, Role, Shape, Tag};
use crate::model::{Integers, Kind, TypeId};
use crate::source::Span;

/// A struct or variant that is the form, and has its tags.
pub(super) fn newtype(mut form: Form) -> Shape {
    Shape { tags: std::mem::take(&mut form.tags), ..Shape::newtype(form) }
}

impl Lowering<'_> {
    pub fn tagged(&mut self, numbers: &Integers, content: TypeId, span: Span, place: &Place) -> Form {
        let ends = |&(first, last): &(i128, i128)| (first as u64, last as u64);
        let is_any = self.model.is_any(content);
        match numbers.ranges() {
            _ if *numbers == Integers::unsigned() && is_any => {
                let check = Check::Refuses("self.0.as_tag().is_none()".into(), "it has no tag");
                self.checked_newtype(Name::Value.into(), place, check)
            }
            ranges if !ranges.iter().all(|range| self.can_hold(ends(range), content)) => {
                self.untyped(span, "a tag that is reserved, or that RFC 8949 does not allow on this content,")
            }
            &[(number, last)] if number == last => {
                self.under(Tag { number: number as u64, is_optional: false }, content, place)
            }
            [only] => {
                let shape = self.tag_range(ends(only), content, &place.within("content"));
                self.define(place, Body::Struct(shape))
            }
            ranges => {
                let kind = |&(first, last): &(i128, i128)| Kind::Tag(Integers::range(first, last), content);
                self.choice_of_kinds(ranges.iter().map(kind).collect(), place)
            }
        }
    }

    /// Whether the derive takes these tags on the content.
    pub fn can_hold(&self, (first, last): (u64, u64), content: TypeId) -> bool {
        let (leaves, unknown) = (self.model.leaves(content), self.is_open(content).then_some(Heads::NONE));
        let known = leaves.iter().map(|leaf| match &leaf.kind {
            Kind::Any => Heads::ANY,
            Kind::Integer { .. } | Kind::Literal(Value::Integer(_)) => Heads::INTEGER,
            Kind::Float(_) | Kind::Literal(Value::Float(_)) => Heads::FLOAT,
            Kind::Bytes(_) | Kind::Literal(Value::Bytes(_)) => Heads::BYTES,
            Kind::Text(_) | Kind::Literal(Value::Text(_)) => Heads::TEXT,
            Kind::Array(_) => Heads::ARRAY,
            _ => Heads::MAP,
        });
        known.chain(unknown).any(|heads| {
            let verdict = if first == last { check_tag(first, heads) } else { check_tag_range((first, last), heads) };
            verdict.failure().is_none()
        })
    }

    pub fn under(&mut self, tag: Tag, content: TypeId, place: &Place) -> Form {
        let mut form = self.form(content, place);
        let is_own = place.slot.is_some_and(|id| form.ty.name == Name::Def(id) && form.is_bare());
        match place.slot.map(|id| &mut self.out.defs[id].body) {
            Some(Body::Struct(Shape { tags, .. }) | Body::Enum { tags, .. }) if is_own => {
                tags.insert(0, tag);
                // With a tag it is no group any more.
                self.groups.retain(|_, id| Some(*id) != place.slot);
                return form;
            }
            _ => form.tags.insert(0, tag),
        }
        // On a field, `None` would be null without the tag.
        if self.can_be_null(content) { self.sealed(form, place) } else { form }
    }

    fn can_be_null(&self, id: TypeId) -> bool {
        self.model.leaves(id).iter().any(|leaf| matches!(leaf.kind, Kind::Literal(Value::Null | Value::Undefined)))
    }

    pub fn tag_range(&mut self, (first, last): (u64, u64), content: TypeId, place: &Place) -> Shape {
        let named = |name: &str, role, form| Field { name: name.into(), ..Field::unnamed(role, form) };
        let number = named("tag", Role::TagNumber, integer_type((first.into(), last.into())).0.into());
        let fields = vec![number, named("content", Role::Element, self.form(content, place))];
        Shape { tag_range: Some((first, last)), fields, ..Shape::newtype(Name::Unit.into()) }
    }
}
