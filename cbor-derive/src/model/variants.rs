//! An enum: how its variants are told apart, and what each holds.

use syn::ext::IdentExt;
use syn::{DataEnum, Fields, Ident};

use super::case::Case;
use super::shape::{Discriminator, Imposed, Shape};
use super::tags::Tag;
use crate::attributes::{Attributes, Constant, Site};
use crate::errors::Errors;

const TAGS: &[&str] = &["tag", "optional_tag", "accept_tag", "tag_range"];

pub struct Enum {
    pub choice: Choice,
    /// In declaration order, but with the `other` variant last.
    pub variants: Vec<Variant>,
    /// Variants with a mistake are left out.
    pub incomplete: bool,
}

pub enum Choice {
    ByHead,
    /// With `are_arrays`, each variant is its fields as an array.
    InOrder {
        are_arrays: bool,
    },
    /// `[key, fields...]`
    Array,
    Discriminator(Box<Constant>),
}

pub struct Variant {
    pub ident: Ident,
    pub docs: String,
    pub tags: Vec<Tag>,
    pub selector: Selector,
    /// Further values or keys that pick it.
    pub aliases: Vec<Constant>,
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
    /// Its value or key, and then its aliases.
    pub fn constants(&self) -> impl Iterator<Item = &Constant> {
        self.selector.constant().into_iter().chain(&self.aliases)
    }

    pub fn is_other(&self) -> bool {
        matches!(self.selector, Selector::Other)
    }
}

impl Enum {
    pub(super) fn new(name: &str, data: &DataEnum, repr: &Ident, attributes: &Attributes, errors: &mut Errors) -> Self {
        let before = errors.count();
        attributes.exclude("array", &["discriminator"], errors);
        if !attributes.has("array") {
            attributes.exclude("discriminator", &["try_in_order"], errors);
        }
        let choice = match attributes.expression("discriminator").and_then(|key| errors.ok(Constant::key(key))) {
            Some(key) => Choice::Discriminator(Box::new(key)),
            None if attributes.has("try_in_order") => Choice::InOrder { are_arrays: attributes.has("array") },
            None if attributes.has("array") => Choice::Array,
            None => Choice::ByHead,
        };
        let naming = Naming { case: Case::of(attributes, errors), repr };
        let known = (!attributes.damaged && errors.count() == before).then_some(&choice);
        let mut variants: Vec<_> =
            data.variants.iter().filter_map(|variant| build(name, variant, known, naming, errors)).collect();
        variants.sort_by_key(Variant::is_other);
        let first_other = variants.iter().position(Variant::is_other).unwrap_or(variants.len());
        for extra in variants.split_off(variants.len().min(first_other + 1)) {
            errors.at(&extra.ident, "an enum can have one `other` variant; remove this one");
        }
        Self { incomplete: variants.len() < data.variants.len(), choice, variants }
    }
}

/// Where the value of a variant comes from if it has no attribute for that.
#[derive(Clone, Copy)]
struct Naming<'a> {
    case: Option<Case>,
    repr: &'a Ident,
}

/// `choice` is `None` if the enum's own attributes are in doubt.
fn build(
    enum_name: &str,
    variant: &syn::Variant,
    choice: Option<&Choice>,
    naming: Naming<'_>,
    errors: &mut Errors,
) -> Option<Variant> {
    let attributes = Attributes::parse(&variant.attrs, Site::Variant, errors);
    let before = errors.count();
    let selector = choice
        .filter(|_| !attributes.damaged)
        .and_then(|choice| selector(variant, &attributes, choice, naming, errors));
    let is_key = matches!((&selector, choice), (Some(Selector::Key(_)), _) | (_, Some(Choice::Array)));
    let aliases = attributes.aliases(if is_key { Constant::key } else { Constant::new }, errors);
    match selector.as_ref().map(Selector::constant) {
        Some(None) if !attributes.has("other") => {
            attributes.forbid(&["alias"], "needs a `value` or a `key` to stand beside; add one, or remove it", errors);
        }
        Some(Some(own)) => {
            for alias in aliases.iter().filter(|alias| alias.literal.is_some() && alias.literal == own.literal) {
                errors.at(&alias.expression, "this alias is what the variant has anyway; remove it");
            }
        }
        _ => {}
    }
    let selector = selector.filter(|_| errors.count() == before);
    let imposed = match (&selector, choice) {
        (None, _) => Imposed::Unknown,
        (Some(Selector::Marker(value)), Some(Choice::Discriminator(key))) => Imposed::Map(Box::new(Discriminator {
            key: Constant::clone(key),
            value: value.clone(),
            aliases: aliases.clone(),
        })),
        (Some(Selector::Marker(_)), _) | (_, Some(Choice::InOrder { are_arrays: true })) => Imposed::Array,
        _ => Imposed::Nothing,
    };
    let tags = Tag::collect(&attributes, errors);
    let tags_are_sound = errors.count() == before;
    let name = format!("{enum_name}::{}", variant.ident.unraw());
    let shape = Shape::new(
        name,
        &variant.ident,
        &variant.fields,
        &attributes,
        (imposed, naming.case.map(|_| Case::AsWritten)),
        errors,
    );
    let selector = selector.filter(|_| tags_are_sound && !shape.in_doubt)?;
    Some(Variant { ident: variant.ident.clone(), docs: attributes.docs, tags, selector, aliases, shape })
}

fn selector(
    variant: &syn::Variant,
    attributes: &Attributes,
    choice: &Choice,
    naming: Naming<'_>,
    errors: &mut Errors,
) -> Option<Selector> {
    if matches!(choice, Choice::InOrder { are_arrays: true }) {
        let reason = "does not apply under `array, try_in_order`, where a variant is only its fields; put `value` or `tag` on a field";
        attributes.forbid(&["key", "value", "other"], reason, errors);
        attributes.forbid(TAGS, reason, errors);
        return Some(Selector::Head);
    }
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
    let has_tag = attributes.entries.iter().any(|entry| TAGS.iter().any(|name| entry.name == name));
    let name = naming.case.filter(|_| !has_tag).map(|case| Ok(case.of_variant(&variant.ident)));
    let discriminant =
        variant.discriminant.as_ref().map(|(_, expression)| Constant::discriminant(expression, naming.repr));
    let (key, value) =
        (attributes.expression("key").map(Constant::key), attributes.expression("value").map(Constant::new));
    let (constant, make): (_, fn(Constant) -> Selector) = match choice {
        Choice::Array | Choice::Discriminator(_) => {
            let is_array = matches!(choice, Choice::Array);
            let (needed, wrong, form) =
                if is_array { ("key", "value", "array") } else { ("value", "key", "discriminator") };
            attributes.forbid(
                TAGS,
                &format!("does not apply to a variant under `{form}`; put it on the enum or a field"),
                errors,
            );
            attributes.forbid(&[wrong], &format!("does not apply under `{form}`; use `{needed}`"), errors);
            let marker = if is_array { key.or(name) } else { value.or(name).or(discriminant) };
            if marker.is_none() && !attributes.has(wrong) {
                errors.at(
                    &variant.ident,
                    format!("under `{form}` each variant needs a {needed}, such as `#[cbor({needed} = 1)]`"),
                );
            }
            (marker?, Selector::Marker)
        }
        Choice::ByHead | Choice::InOrder { .. } => {
            let is_bare = variant.fields.is_empty() && attributes.entries.iter().all(|entry| entry.name == "alias");
            let is_unit = is_bare && matches!(variant.fields, Fields::Unit);
            let implied =
                if name.is_some() { name.clone().filter(|_| is_unit) } else { discriminant.filter(|_| is_bare) };
            match (value.or(implied), key.or(name)) {
                (Some(value), _) => {
                    attributes.exclude_all_but("value", &["alias"], errors);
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
                    attributes.exclude("key", TAGS, errors);
                    (key, Selector::Key)
                }
                (None, None) if is_unit => {
                    errors.at(&variant.ident, "this variant needs something to stand for it, such as `#[cbor(value = 1)]`, a `key` or a `tag`; or put `text_keys` on the enum");
                    return None;
                }
                (None, None) => return Some(Selector::Head),
            }
        }
    };
    errors.ok(constant).map(make)
}
