//! An enum: how its variants are told apart, and what each holds.

use syn::ext::IdentExt;
use syn::{DataEnum, Fields, Ident};

use super::fields::Key;
use super::shape::{Imposed, Shape};
use super::tags::{TAG_ATTRIBUTES, Tag};
use crate::attributes::{Attributes, Constant, Site};
use crate::errors::Errors;

pub struct Enum {
    pub choice: Choice,
    /// In declaration order, but with the `other` variant last.
    pub variants: Vec<Variant>,
    /// Variants with a mistake are left out.
    pub incomplete: bool,
}

pub enum Choice {
    ByHead,
    InOrder,
    /// `[key, fields...]`
    Array,
    Discriminator(Box<Key>),
}

pub struct Variant {
    pub ident: Ident,
    pub docs: String,
    pub tags: Vec<Tag>,
    pub selector: Selector,
    pub shape: Shape,
}

pub enum Selector {
    /// The variant's tags, or else its shape.
    Head,
    /// The variant is this constant.
    Value(Constant),
    /// The variant is the one-entry map with this key.
    Key(Constant),
    /// The variant's array starts with this constant, or its discriminator entry holds it.
    Marker(Constant),
    Other,
}

impl Selector {
    pub fn constant(&self) -> Option<&Constant> {
        match self {
            Self::Value(constant) | Self::Key(constant) | Self::Marker(constant) => Some(constant),
            Self::Head | Self::Other => None,
        }
    }
}

impl Variant {
    pub fn is_other(&self) -> bool {
        matches!(self.selector, Selector::Other)
    }
}

impl Enum {
    pub(super) fn new(name: &str, data: &DataEnum, attributes: &Attributes, errors: &mut Errors) -> Self {
        let before = errors.count();
        attributes.exclude("array", &["discriminator", "try_in_order"], errors);
        if !attributes.has("array") {
            attributes.exclude("discriminator", &["try_in_order"], errors);
        }
        let choice = match attributes.expression("discriminator").and_then(|key| Key::new(key, errors)) {
            Some(key) => Choice::Discriminator(Box::new(key)),
            None if attributes.has("array") => Choice::Array,
            None if attributes.has("try_in_order") => Choice::InOrder,
            None => Choice::ByHead,
        };
        let known = (!attributes.damaged && errors.count() == before).then_some(&choice);
        let mut variants: Vec<_> =
            data.variants.iter().filter_map(|variant| build(name, variant, known, errors)).collect();
        variants.sort_by_key(Variant::is_other);
        let first_other = variants.iter().position(Variant::is_other).unwrap_or(variants.len());
        for extra in variants.split_off(variants.len().min(first_other + 1)) {
            errors.at(&extra.ident, "an enum can have one `other` variant; remove this one");
        }
        Self { incomplete: variants.len() < data.variants.len(), choice, variants }
    }
}

/// `choice` is `None` if the enum's own attributes are in doubt.
fn build(enum_name: &str, variant: &syn::Variant, choice: Option<&Choice>, errors: &mut Errors) -> Option<Variant> {
    let attributes = Attributes::parse(&variant.attrs, Site::Variant, errors);
    let before = errors.count();
    let selector =
        choice.filter(|_| !attributes.damaged).and_then(|choice| selector(variant, &attributes, choice, errors));
    let selector = selector.filter(|_| errors.count() == before);
    let imposed = match (&selector, choice) {
        (None, _) => Imposed::Unknown,
        (Some(Selector::Marker(value)), Some(Choice::Discriminator(key))) => {
            Imposed::Map(Box::new((Key::clone(key), value.clone())))
        }
        (Some(Selector::Marker(_)), _) => Imposed::Array,
        _ => Imposed::Nothing,
    };
    let tags = Tag::collect(&attributes, errors);
    let tags_are_sound = errors.count() == before;
    let name = format!("{enum_name}::{}", variant.ident.unraw());
    let shape = Shape::new(name, &variant.ident, &variant.fields, &attributes, imposed, errors);
    let selector = selector.filter(|_| tags_are_sound && !shape.in_doubt)?;
    Some(Variant { ident: variant.ident.clone(), docs: attributes.docs, tags, selector, shape })
}

fn selector(variant: &syn::Variant, attributes: &Attributes, choice: &Choice, errors: &mut Errors) -> Option<Selector> {
    if attributes.has("other") {
        attributes.exclude_all_but("other", &[], errors);
        if !matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1) {
            errors.at(
                &variant.ident,
                "an `other` variant keeps what it reads: give it one unnamed field, as in `Unknown(Value)`",
            );
        }
        return Some(Selector::Other);
    }
    let discriminant = variant.discriminant.as_ref().map(|(_, expression)| expression);
    let (key, value) = (attributes.expression("key"), attributes.expression("value"));
    let (expression, make): (_, fn(Constant) -> Selector) = match choice {
        Choice::Array | Choice::Discriminator(_) => {
            let is_array = matches!(choice, Choice::Array);
            let (needed, wrong, form) =
                if is_array { ("key", "value", "array") } else { ("value", "key", "discriminator") };
            attributes.forbid(
                TAG_ATTRIBUTES,
                &format!("does not apply to a variant under `{form}`; put it on the enum or a field"),
                errors,
            );
            attributes.forbid(&[wrong], &format!("does not apply under `{form}`; use `{needed}`"), errors);
            let marker = if is_array { key } else { value.or(discriminant) };
            if marker.is_none() && !attributes.has(wrong) {
                errors.at(
                    &variant.ident,
                    format!("under `{form}` each variant needs a {needed}, such as `#[cbor({needed} = 1)]`"),
                );
            }
            (marker?, Selector::Marker)
        }
        Choice::ByHead | Choice::InOrder => {
            let is_bare = variant.fields.is_empty() && attributes.entries.is_empty();
            match (value.or(discriminant.filter(|_| is_bare)), key) {
                (Some(value), _) => {
                    attributes.exclude_all_but("value", &[], errors);
                    if !variant.fields.is_empty() {
                        attributes.forbid(
                            &["value"],
                            "is for a variant with no fields; use `key` or `tag`, or put `discriminator` on the enum",
                            errors,
                        );
                    }
                    (value, Selector::Value)
                }
                (None, Some(key)) => {
                    attributes.exclude("key", TAG_ATTRIBUTES, errors);
                    (key, Selector::Key)
                }
                (None, None) if is_bare && matches!(variant.fields, Fields::Unit) => {
                    errors.at(&variant.ident, "this variant needs something to stand for it, such as `#[cbor(value = 1)]`, a `key` or a `tag`");
                    return None;
                }
                (None, None) => return Some(Selector::Head),
            }
        }
    };
    Constant::new(expression).map(make).map_err(|error| errors.push(error)).ok()
}
