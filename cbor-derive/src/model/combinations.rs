//! Which attributes of a field go together, and where.

use crate::attributes::Attributes;
use crate::errors::Errors;

/// What a field stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Host {
    Map,
    Array,
    Transparent,
    /// It stands for each item of a collection.
    Each,
    /// The container's attributes are in doubt, so no rule that depends on them applies.
    Unknown,
}

/// An attribute, and those that it excludes. The first that is present settles it.
const RIVALS: &[(&str, &[&str])] = &[
    ("with", &["encode_with", "decode_with", "array", "float", "indefinite", "each", "pairs", "chunks", "typed_array"]),
    ("encode_with", &["array", "float", "indefinite", "each", "pairs", "chunks", "typed_array"]),
    ("typed_array", &["decode_with", "array", "float", "indefinite", "each", "pairs", "chunks", "range"]),
    ("chunks", &["array", "float", "indefinite", "each", "pairs", "range"]),
    ("pairs", &["decode_with", "array", "float", "range"]),
    ("each", &["decode_with", "float", "range"]),
    ("float", &["array", "indefinite"]),
    ("array", &["decode_with", "range"]),
];

pub(super) fn check(attributes: &Attributes, host: Host, errors: &mut Errors) {
    let before = errors.count();
    check_rivals(attributes, host, errors);
    if errors.count() == before || attributes.damaged {
        check_against_host(attributes, host, errors);
    }
}

fn check_rivals(attributes: &Attributes, host: Host, errors: &mut Errors) {
    let sole: [(&str, &[&str]); 5] = [
        ("skip", &["default"]),
        ("tag_number", &[]),
        ("rest", if host == Host::Map { &[] } else { &["flatten", "each", "size"] }),
        ("flatten", &[]),
        ("value", &["key", "alias", "tag", "optional_tag", "accept_tag"]),
    ];
    if let Some((name, allowed)) = sole.into_iter().find(|(name, _)| attributes.has(name)) {
        if name == "rest" && host != Host::Map {
            attributes.exclude("flatten", &["each"], errors);
        }
        return attributes.exclude_all_but(name, allowed, errors);
    }
    if let Some((name, rivals)) = RIVALS.iter().find(|(name, _)| attributes.has(name)) {
        attributes.exclude(name, rivals, errors);
    }
    attributes.exclude("or_rest", &["nullable", "default", "null_as_default", "skip_if"], errors);
    attributes.exclude("size", &["range"], errors);
    attributes.exclude("omit_none", &["optional", "default", "null_as_default"], errors);
}

fn check_against_host(attributes: &Attributes, host: Host, errors: &mut Errors) {
    const MAP_ONLY: &[&str] = &["key", "alias", "skip_if", "nullable", "or_rest"];
    const RUNS: &[&str] = &["rest", "flatten", "omit_none"];
    let needs = |attribute: &str, needed: &[&str], reason: &str, errors: &mut Errors| {
        if !needed.iter().any(|name| attributes.has(name)) && !attributes.has("skip") && !attributes.damaged {
            attributes.forbid(&[attribute], reason, errors);
        }
    };
    match host {
        Host::Map => {
            let reason = "is for the elements of an array; a map leaves `None` out anyway, so remove it";
            attributes.forbid(&["optional", "omit_none"], reason, errors);
        }
        Host::Array => {
            attributes.forbid(
                MAP_ONLY,
                "is for the named fields of a map, and this type is an array; remove it",
                errors,
            );
            let reason = "needs `optional` in an array, where only trailing elements may be missing; add it";
            needs("default", &["optional", "null_as_default"], reason, errors);
        }
        Host::Transparent => {
            let reason = "does not apply to a type that is its one field; remove it";
            attributes.forbid(MAP_ONLY, reason, errors);
            attributes.forbid(&["optional"], reason, errors);
            attributes.forbid(
                RUNS,
                "does not apply to a type that is its one field; put `array` on the type, or remove it",
                errors,
            );
            needs("default", &["optional", "null_as_default"], reason, errors);
        }
        Host::Each => {
            let reason = "does not apply to each item; move it out of `each`, or remove it";
            for names in [MAP_ONLY, RUNS, &["optional", "skip", "tag_number"]] {
                attributes.forbid(names, reason, errors);
            }
            needs("default", &["null_as_default"], reason, errors);
        }
        Host::Unknown => {}
    }
}
