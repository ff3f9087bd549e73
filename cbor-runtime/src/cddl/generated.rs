//! What derived `Schema` impls call.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub use super::elements::SchemaElements;
pub use super::forms::*;
pub use super::group::{Group, Member, SchemaMap};
pub use super::rules::{Rules, Schema};
pub use super::syntax::Type;
use super::syntax::headed;
use crate::decode::decoder::TagRule;
use crate::wire::bounds::Bounds;
use crate::wire::label::Label;
use crate::wire::tag_numbers::{holds_no_tag, refuse_null};

/// A value, and its aliases.
pub fn constant(labels: &[Label]) -> Type {
    match labels {
        [only] => Type::constant(*only),
        _ => Type::first_written(&labels.iter().copied().map(Type::constant).collect::<Vec<_>>()),
    }
}

/// The variants of an enum, each with its name, docs and mark.
pub fn choice(variants: &[(&str, &str, &str, Type)]) -> Type {
    let described = variants.iter().map(|(name, docs, mark, ty)| headed(name, docs, mark, ty));
    // An empty range is the one type that nothing matches.
    let mut choice =
        Type::new(if variants.is_empty() { String::from("1..0") } else { described.collect::<Vec<_>>().join(" /\n") });
    choice.start.may_be_none = variants.iter().any(|(.., ty)| ty.options > 0 || ty.start.may_be_none);
    choice
}

/// A field with custom functions.
pub fn custom(is_option: bool) -> Type {
    if is_option { Type::new("any").optional() } else { Type::new("any") }
}

/// The tags of a type or variant.
pub fn within_tags(rules: &mut Rules, tags: &[TagRule], content: Type) -> Type {
    let is_repeated = tags.iter().any(|rule| matches!(rule, TagRule::Optional(_)));
    under_tags(tags, if is_repeated { rules.define_part(&content) } else { content.closed() })
}

/// The tags of a field, which `None` does not take.
pub fn field_tags(tags: &[TagRule], mut content: Type) -> Type {
    let options = core::mem::take(&mut content.options);
    let is_bare = content.start.may_be_none && refuse_null(tags.iter().map(|rule| rule.number()));
    let mut tagged = under_tags(tags, content);
    if is_bare {
        tagged = tagged.optional().closed();
    }
    tagged.options = options;
    tagged
}

pub(super) fn under_tags(tags: &[TagRule], content: Type) -> Type {
    let is_own = |rule: &TagRule| holds_no_tag(rule.number()) && content.start.tag == Some(rule.number());
    let tags = if tags.last().is_some_and(is_own) { &tags[..tags.len() - 1] } else { tags };
    tags.iter().rfold(content, |inner, rule| match *rule {
        TagRule::Optional(number) => Type::first_written(&[inner.clone().tagged(number), inner]),
        _ => inner.tagged(rule.number()),
    })
}

/// A type or variant with `tag_range`. Few tags are listed, since not all tools know the ranges of RFC 9682.
pub fn within_tag_range(rules: &mut Rules, bounds: &Bounds, content: &Type) -> Type {
    match bounds.tags() {
        (first, last) if last - first >= 8 => Type::new(format!("#6.<{first}..{last}>({})", content.enclosed())),
        (first, last) => {
            let part = rules.define_part(content);
            Type::either(&(first..=last).map(|number| part.clone().tagged(number)).collect::<Vec<_>>())
        }
    }
}
