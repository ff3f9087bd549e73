//! What the items of a Rust type can start with. It may say more than the derive does, and never less.

use cbor_runtime::Value;

use crate::generate::rust::{
    Body, Def, Form, Layout, Listing, Name, Role, Selector, Shape, Style, Tag, Ty, Variant, unaliased,
};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Head {
    Any,
    Unsigned,
    Negative,
    Bytes,
    Text,
    Array,
    Map,
    Bool,
    Null,
    Float,
    Simple,
    Tags(u64, u64),
    Value(Value),
    /// A map whose one entry has this key.
    Key(Value),
}

impl Head {
    fn whole(&self) -> Self {
        match self {
            Self::Value(Value::Text(_)) => Self::Text,
            Self::Value(Value::Bool(_)) => Self::Bool,
            Self::Value(Value::Null) => Self::Null,
            Self::Value(value) => {
                if value.as_u64().is_some() {
                    Self::Unsigned
                } else {
                    Self::Negative
                }
            }
            Self::Key(_) => Self::Map,
            _ => self.clone(),
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) | (_, Self::Any) => true,
            (Self::Tags(first, last), Self::Tags(from, to)) => first <= to && from <= last,
            (Self::Value(_), Self::Value(_)) | (Self::Key(_), Self::Key(_)) => self == other,
            _ => self.whole() == other.whole(),
        }
    }
}

pub(super) fn overlap(left: &[Head], right: &[Head]) -> bool {
    left.iter().any(|head| right.iter().any(|other| head.overlaps(other)))
}

pub(super) fn of_variant(defs: &[Def], variant: &Variant) -> Vec<Head> {
    match &variant.selector {
        Selector::Value(values) => values.iter().cloned().map(Head::Value).collect(),
        Selector::Key(keys) => keys.iter().cloned().map(Head::Key).collect(),
        Selector::Head | Selector::Other => of_shape(defs, &variant.shape),
    }
}

/// With `is_present`, of what the field's outermost `Option` holds.
pub(super) fn of_form(defs: &[Def], form: &Form, is_present: bool) -> Vec<Head> {
    let ty = if is_present { &form.ty.arguments[0] } else { &form.ty };
    let null = (unaliased(defs, ty).name == Name::Option).then_some(Head::Null);
    let content = || match (&form.constant, form.listing) {
        (Some(value), _) => vec![Head::Value(value.clone())],
        (_, Listing::Array) => vec![Head::Array],
        (_, Listing::Pairs) => vec![Head::Map],
        _ => of_type(defs, ty),
    };
    under(&form.tags, content).into_iter().chain(null).collect()
}

fn under(tags: &[Tag], content: impl FnOnce() -> Vec<Head>) -> Vec<Head> {
    let required = tags.iter().position(|tag| !tag.is_optional);
    let own =
        tags[..required.map_or(tags.len(), |index| index + 1)].iter().map(|tag| Head::Tags(tag.number, tag.number));
    own.chain(required.is_none().then(content).into_iter().flatten()).collect()
}

fn of_shape(defs: &[Def], shape: &Shape) -> Vec<Head> {
    under(&shape.tags, || match (shape.tag_range, shape.layout) {
        (Some((first, last)), _) => vec![Head::Tags(first, last)],
        (_, Layout::Map { .. }) => vec![Head::Map],
        (_, Layout::Array { .. }) => vec![Head::Array],
        (_, Layout::Transparent) => shape
            .fields
            .iter()
            .filter(|field| field.role == Role::Element)
            .flat_map(|field| of_form(defs, &field.form, false))
            .collect(),
    })
}

fn of_type(defs: &[Def], ty: &Ty) -> Vec<Head> {
    let holds_bytes = || unaliased(defs, &ty.arguments[0]).name == Name::Unsigned(8);
    vec![match &ty.name {
        Name::Def(id) => return of_def(defs, &defs[*id]),
        Name::Option => return [Head::Null].into_iter().chain(of_type(defs, &ty.arguments[0])).collect(),
        Name::Extension => return Vec::new(),
        Name::Box => return of_type(defs, &ty.arguments[0]),
        Name::Signed(128) => return vec![Head::Unsigned, Head::Negative, Head::Tags(2, 3)],
        Name::Signed(_) | Name::Integer => return vec![Head::Unsigned, Head::Negative],
        Name::Unsigned(_) => Head::Unsigned,
        Name::Float(_) => Head::Float,
        Name::Bool => Head::Bool,
        Name::String | Name::Str | Name::BoundedString(_) => Head::Text,
        Name::Vec | Name::BoundedVec(_) | Name::Array(_) if holds_bytes() => Head::Bytes,
        Name::Slice | Name::Embedding { .. } => Head::Bytes,
        Name::Vec | Name::BoundedVec(_) | Name::Array(_) | Name::Pair | Name::Unit => Head::Array,
        Name::Map | Name::BoundedMap(_) | Name::Extensions | Name::Extensible => Head::Map,
        Name::Simple => Head::Simple,
        Name::Undefined => Head::Null,
        Name::Value | Name::Raw | Name::External(_) => Head::Any,
    }]
}

fn of_def(defs: &[Def], def: &Def) -> Vec<Head> {
    match &def.body {
        Body::Alias(ty) => of_type(defs, ty),
        Body::Struct(shape) => of_shape(defs, shape),
        Body::Enum { style, tags, variants } => under(tags, || match style {
            Style::Array | Style::ArraysInOrder => vec![Head::Array],
            Style::Discriminator(_) => vec![Head::Map],
            Style::ByHead | Style::InOrder => variants.iter().flat_map(|variant| of_variant(defs, variant)).collect(),
        }),
        Body::Open | Body::Constant(_) => vec![Head::Any],
    }
}
