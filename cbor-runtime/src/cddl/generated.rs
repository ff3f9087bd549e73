//! What derived `Schema` impls call.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

pub use super::group::{Group, Member, SchemaMap};
pub use super::rules::{Rules, Schema};
pub use super::syntax::Type;
use super::syntax::comments;
use crate::decode::decoder::TagRule;
use crate::wire::label::Label;

/// A variant's value.
pub fn constant(label: Label) -> Type {
    Type::constant(label)
}

/// The variants of an enum, each with its name and docs.
pub fn choice(variants: &[(&str, &str, Type)]) -> Type {
    let described = variants.iter().map(|(name, docs, ty)| {
        let heading = if docs.is_empty() { name.to_string() } else { format!("{name}: {docs}") };
        format!("{}{ty}", comments(&heading))
    });
    // An empty range is the one type that nothing matches.
    Type::new(if variants.is_empty() { String::from("1..0") } else { described.collect::<Vec<_>>().join(" /\n") })
}

/// A field with custom functions.
pub fn custom(is_option: bool) -> Type {
    if is_option { Type::new("any").optional() } else { Type::new("any") }
}

/// The tags of a type or variant.
pub fn within_tags(rules: &mut Rules, tags: &[TagRule], content: Type) -> Type {
    let is_repeated = tags.iter().any(|rule| matches!(rule, TagRule::Optional(_)));
    field_tags(tags, if is_repeated { rules.define_part(&content) } else { content.closed() })
}

/// The tags of a field, which `None` does not take.
pub fn field_tags(tags: &[TagRule], mut content: Type) -> Type {
    let options = core::mem::take(&mut content.options);
    let mut tagged = tags.iter().rfold(content, |inner, rule| match *rule {
        TagRule::Required(number) => inner.tagged(number),
        TagRule::Optional(number) => Type::either(&[inner.clone().tagged(number), inner]),
    });
    tagged.options = options;
    tagged
}

/// A field with the `float` attribute.
pub fn with_float_width(rules: &mut Rules, width: u8, describe: impl FnOnce(&mut Rules) -> Type) -> Type {
    rules.float_width = Some(width);
    let ty = describe(rules);
    rules.float_width = None;
    ty
}

/// A field with the `array` attribute.
pub fn as_array(rules: &mut Rules, describe: impl FnOnce(&mut Rules) -> Type) -> Type {
    rules.as_array = true;
    describe(rules)
}
