//! Every attribute: its syntax, and where it may stand.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Struct,
    Enum,
    Variant,
    Field,
}

impl Site {
    pub fn name(self) -> &'static str {
        match self {
            Self::Struct => "a struct",
            Self::Enum => "an enum",
            Self::Variant => "a variant",
            Self::Field => "a field",
        }
    }
}

/// What follows an attribute's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Flag,
    /// `= expression`, with an example.
    Expression(&'static str),
    /// `= path`, with an example.
    Path(&'static str),
    FlagOrPath,
    FlagOrExpression,
    /// `= Type`.
    Type,
    /// `= 1..=9`, or an expression.
    Range(&'static str),
    /// `(attribute, ...)`.
    Nested,
    /// `= "..."` or `(job = "...", ...)`.
    Bounds,
}

pub struct Definition {
    pub name: &'static str,
    pub syntax: Syntax,
    pub sites: &'static [Site],
}

use Site::{Enum, Field, Struct, Variant};
use Syntax::{Bounds, Expression, Flag, FlagOrExpression, FlagOrPath, Nested, Path, Range, Type};

const ANYWHERE: &[Site] = &[Struct, Enum, Variant, Field];

const fn define(name: &'static str, syntax: Syntax, sites: &'static [Site]) -> Definition {
    Definition { name, syntax, sites }
}

const DEFINITIONS: &[Definition] = &[
    define("tag", Expression("1"), ANYWHERE),
    define("optional_tag", Expression("18"), ANYWHERE),
    define("accept_tag", Expression("61"), ANYWHERE),
    define("array", Flag, ANYWHERE),
    define("transparent", Flag, &[Struct, Variant]),
    define("deny_unknown_keys", Flag, &[Struct, Variant]),
    define("key_order", Expression("\"length_first\""), &[Struct, Variant]),
    define("text_keys", FlagOrExpression, &[Struct, Enum, Variant]),
    define("tag_range", Range("121..=127"), &[Struct, Variant]),
    define("try_from", Type, &[Struct, Enum]),
    define("into", Type, &[Struct, Enum]),
    define("indefinite", FlagOrExpression, &[Struct, Variant, Field]),
    define("validate", Path("Self::check"), &[Struct, Enum]),
    define("bound", Bounds, &[Struct, Enum]),
    define("crate", Path("my_cbor"), &[Struct, Enum]),
    define("discriminator", Expression("1"), &[Enum]),
    define("try_in_order", Flag, &[Enum]),
    define("try_runs", Flag, &[Struct, Variant]),
    define("value", Expression("-7"), &[Variant, Field]),
    define("other", Flag, &[Variant]),
    define("key", Expression("1"), &[Variant, Field]),
    define("alias", Expression("2"), &[Variant, Field]),
    define("default", FlagOrPath, &[Struct, Field]),
    define("null_as_default", Flag, &[Field]),
    define("skip_if", Path("Vec::is_empty"), &[Field]),
    define("skip", Flag, &[Field]),
    define("nullable", Flag, &[Field]),
    define("optional", Flag, &[Field]),
    define("float", Expression("32"), &[Field]),
    define("with", Path("my_module"), &[Field]),
    define("encode_with", Path("my_function"), &[Field]),
    define("decode_with", Path("my_function"), &[Field]),
    define("rest", Flag, &[Field]),
    define("flatten", Flag, &[Field]),
    define("or_rest", Flag, &[Field]),
    define("omit_none", Flag, &[Field]),
    define("range", Range("1..=9"), &[Field]),
    define("size", Range("1..=32"), &[Field]),
    define("each", Nested, &[Field]),
    define("pairs", Flag, &[Field]),
    define("chunks", Expression("64"), &[Field]),
    define("typed_array", Flag, &[Field]),
    define("tag_number", Flag, &[Field]),
];

/// What users of serde and minicbor type from habit.
const HABITS: &[(&str, &str)] = &[
    ("n", "key"),
    ("b", "key"),
    ("index", "key"),
    ("rename", "key"),
    ("rename_all", "text_keys"),
    ("from", "try_from"),
    ("index_only", "value"),
    ("untagged", "try_in_order"),
    ("deny_unknown_fields", "deny_unknown_keys"),
    ("skip_serializing_if", "skip_if"),
    ("serialize_with", "encode_with"),
    ("deserialize_with", "decode_with"),
];

pub fn find(name: &str) -> Option<&'static Definition> {
    DEFINITIONS.iter().find(|definition| definition.name == name)
}

/// The message for a name that is no attribute.
pub fn unknown(name: &str, site: Site) -> String {
    let allowed = || DEFINITIONS.iter().filter(|definition| definition.sites.contains(&site)).map(|d| d.name);
    let habit = HABITS.iter().find(|(habit, _)| *habit == name).map(|(_, ours)| *ours);
    match habit.or_else(|| closest(name, allowed())) {
        Some(suggestion) => format!("unknown attribute `{name}`; did you mean `{suggestion}`?"),
        None => {
            format!("unknown attribute `{name}`; {} takes {}", site.name(), allowed().collect::<Vec<_>>().join(", "))
        }
    }
}

fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let scored = candidates.map(|candidate| (edit_distance(name.as_bytes(), candidate.as_bytes()), candidate));
    scored.filter(|(distance, candidate)| *distance <= (candidate.len() / 3).max(2)).min().map(|(_, name)| name)
}

fn edit_distance(left: &[u8], right: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=right.len()).collect();
    for (i, a) in left.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, b) in right.iter().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[right.len()]
}
