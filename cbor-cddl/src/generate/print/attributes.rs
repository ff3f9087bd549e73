//! The arguments of `#[cbor(...)]`.

use cbor_runtime::Value;

use crate::generate::rust::{
    Field, Form, Layout, Listing, Presence, Role, Selector, Shape, Style, Tag, Variant, literal,
};
use crate::model::Occurs;

pub(super) fn tags(tags: &[Tag]) -> Vec<String> {
    tags.iter().map(|tag| format!("{}tag = {}", if tag.is_optional { "optional_" } else { "" }, tag.number)).collect()
}

/// The first under `name`, and the others as its aliases.
fn labels(name: &str, values: &[Value]) -> Vec<String> {
    let names = [name].into_iter().chain(std::iter::repeat("alias"));
    names.zip(values.iter().filter_map(literal)).map(|(name, value)| format!("{name} = {value}")).collect()
}

fn words(words: &[&str]) -> Vec<String> {
    words.iter().filter(|word| !word.is_empty()).map(|&word| word.into()).collect()
}

fn of_form(form: &Form) -> Vec<String> {
    let listing = match form.listing {
        Listing::Array if form.each.is_none() => "array",
        Listing::Pairs => "pairs",
        _ => "",
    };
    let each = form.each.iter().map(|each| format!("each({})", of_form(each).join(", "))).collect();
    [tags(&form.tags), labels("value", form.constant.as_slice()), words(&[listing]), form.limits.clone(), each].concat()
}

/// Whether each key is the name of its field.
pub(super) fn has_text_keys(shape: &Shape) -> bool {
    let mut entries = shape.fields.iter().filter(|field| field.role != Role::Others).peekable();
    entries.peek().is_some()
        && entries.all(|field| matches!(&field.role, Role::Entry { keys, .. } if *keys == [field.name.as_str().into()]))
}

pub(super) fn of_field(field: &Field, has_text_keys: bool) -> Vec<String> {
    let role = match &field.role {
        Role::Entry { keys, presence } => {
            let presence = words(&[match presence {
                Presence::Nullable => "nullable",
                Presence::OrOther => "or_rest",
                Presence::Required | Presence::Optional => "",
            }]);
            [labels("key", if has_text_keys { &[] } else { keys }), presence].concat()
        }
        Role::Element => Vec::new(),
        Role::Others | Role::Rest(_) => words(&["rest"]),
        Role::OmitNone => words(&["omit_none"]),
        Role::Group(Occurs::ONCE | Occurs::OPTIONAL) => words(&["flatten"]),
        Role::Group(_) => words(&["rest", "flatten"]),
        Role::TagNumber => words(&["tag_number"]),
    };
    [role, of_form(&field.form)].concat()
}

/// With `is_imposed`, the enum has said what the layout is.
pub(super) fn of_shape(shape: &Shape, is_imposed: bool) -> Vec<String> {
    let is_named = shape.fields.iter().any(|field| !field.name.is_empty());
    let pick = |condition: bool, word| if condition { word } else { "" };
    let layout = match shape.layout {
        Layout::Map { denies_unknown, .. } => {
            [pick(has_text_keys(shape), "text_keys"), pick(denies_unknown, "deny_unknown_keys")]
        }
        Layout::Array { tries_runs } => {
            [pick(!is_imposed && (is_named || shape.fields.len() == 1), "array"), pick(tries_runs, "try_runs")]
        }
        Layout::Transparent => [pick(is_named, "transparent"), ""],
    };
    let tag_range = shape.tag_range.iter().map(|(first, last)| format!("tag_range = {first}..={last}")).collect();
    [tags(&shape.tags), tag_range, words(&layout), words(&[pick(!shape.checks.is_empty(), "validate = Self::check")])]
        .concat()
}

pub(super) fn of_style(style: &Style) -> Vec<String> {
    match style {
        Style::ByHead => Vec::new(),
        Style::InOrder => words(&["try_in_order"]),
        Style::Array => words(&["array"]),
        Style::ArraysInOrder => words(&["array", "try_in_order"]),
        Style::Discriminator(key) => labels("discriminator", std::slice::from_ref(key)),
    }
}

pub(super) fn of_variant(variant: &Variant, style: &Style) -> Vec<String> {
    let selector = match &variant.selector {
        Selector::Head => Vec::new(),
        Selector::Value(values) => labels("value", values),
        Selector::Key(keys) => labels("key", keys),
        Selector::Other => words(&["other"]),
    };
    [selector, of_shape(&variant.shape, matches!(style, Style::Array | Style::ArraysInOrder))].concat()
}
