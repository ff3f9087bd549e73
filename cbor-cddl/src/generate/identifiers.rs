//! Rust names from any text.

use std::collections::HashSet;

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for \
    gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof \
    unsafe unsized use virtual where while yield";

/// These cannot be raw identifiers.
const PATH_KEYWORDS: &[&str] = &["self", "Self", "super", "crate"];

/// A type with such a name would hide what every program uses.
pub(super) const STANDARD_NAMES: &[&str] =
    &["Box", "Err", "None", "Ok", "Option", "Result", "Self", "Some", "String", "Vec"];

const MAX_LEN: usize = 96;

fn ascii(text: &str) -> String {
    text.chars().take(MAX_LEN).map(|character| if character.is_ascii() { character } else { ' ' }).collect()
}

fn startable(name: String, prefix: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) { name } else { format!("{prefix}{name}") }
}

/// For the end of a type's name. It may be empty, or start with a digit.
pub(super) fn camel(text: &str) -> String {
    ascii(text).to_upper_camel_case()
}

pub(super) fn type_name(text: &str) -> String {
    startable(camel(text), "Type")
}

pub(super) fn variant_name(text: &str) -> String {
    let name = startable(camel(text), "Value");
    if name == "Self" { "SelfValue".into() } else { name }
}

pub(super) fn field_name(text: &str) -> String {
    let name = startable(ascii(text).to_snake_case(), "field_").trim_end_matches('_').to_owned();
    if PATH_KEYWORDS.contains(&name.as_str()) { name + "_" } else { name }
}

pub(super) fn constant_name(text: &str) -> String {
    startable(ascii(text).to_shouty_snake_case(), "VALUE_")
}

/// The name as it is written in source.
pub(super) fn escaped(name: &str) -> String {
    if KEYWORDS.split(' ').any(|keyword| keyword == name) { format!("r#{name}") } else { name.into() }
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        && !PATH_KEYWORDS.contains(&name)
}

/// Whether the text can only be a type or a path, and no other code.
pub(super) fn is_path(text: &str) -> bool {
    let mut open = Vec::new();
    let is_balanced = text.chars().all(|character| match character {
        '<' | '[' | '(' => {
            open.push(character);
            true
        }
        '>' | ']' | ')' => {
            open.pop().is_some_and(|opener| ["<>", "[]", "()"].contains(&format!("{opener}{character}").as_str()))
        }
        ',' | ';' => !open.is_empty(),
        _ => character.is_ascii_alphanumeric() || "_:&' ".contains(character),
    });
    is_balanced && open.is_empty() && !text.trim().is_empty()
}

/// The names of one scope.
#[derive(Default)]
pub(super) struct Scope(HashSet<String>);

impl Scope {
    /// The name, with `gap` and a number after it if it is taken.
    pub fn claim(&mut self, wanted: &str, gap: &str) -> String {
        let numbered = (2..).map(|number| format!("{}{gap}{number}", wanted.trim_end_matches('_')));
        [wanted.to_owned()].into_iter().chain(numbered).find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}
