//! CDDL type expressions, as text that knows when it needs parentheses.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::syntax::escape;
use crate::wire::label::Label;

/// A CDDL type expression.
#[derive(Clone, Debug)]
pub struct Type {
    text: String,
    /// How many `Option`s stand around it. Any that a map does not take away allow null.
    pub(super) options: usize,
    pub(super) start: Start,
}

/// What a tag that stands on a type must know of it, also through the name of its rule.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    /// The tag that it always has.
    pub(super) tag: Option<u64>,
    /// Whether it wraps an `Option`.
    pub(super) may_be_none: bool,
}

impl Type {
    /// A type from its CDDL, such as `"tstr .size 2"`, which is not checked.
    pub fn new(cddl: impl Into<String>) -> Self {
        Self { text: cddl.into(), options: 0, start: Start::default() }
    }

    /// This type under a tag.
    pub fn tagged(self, number: u64) -> Self {
        Self {
            start: Start { tag: Some(number), may_be_none: false },
            ..Self::new(format!("#6.{number}({})", self.enclosed()))
        }
    }

    /// The same expression, with null written into it if an `Option` allows that.
    pub(super) fn closed(self) -> Self {
        let start = Start { may_be_none: self.start.may_be_none || self.options > 0, ..self.start };
        Self { start, ..Self::new(self.to_string()) }
    }

    /// For between brackets, where comment lines need a block of their own.
    pub(super) fn enclosed(&self) -> String {
        if self.text.starts_with(';') { format!("\n  {}\n", indented(&self.to_string())) } else { self.to_string() }
    }

    /// For beside an operator or an occurrence.
    pub(super) fn operand(&self) -> String {
        let (text, mut depth) = (self.to_string(), 0i32);
        let is_compound = text.contains(['"', ';'])
            || text.contains("..")
            || text.chars().any(|character| {
                depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
                depth == 0 && character == ' '
            });
        if is_compound { format!("({})", self.enclosed()) } else { text }
    }

    /// `Option` of this type.
    pub(super) fn optional(self) -> Self {
        Self { options: self.options + 1, ..self }
    }

    /// A type of one value.
    pub(super) fn constant(label: Label) -> Self {
        if !label.is_text() {
            return Self {
                start: Start { tag: None, may_be_none: label == Label::NULL },
                ..Self::new(label.to_string())
            };
        }
        let mut text = String::new();
        escape::push_quoted(&mut text, label.text.as_bytes());
        Self::new(text)
    }

    /// A choice of which only the first is ever written.
    pub(super) fn first_written(choices: &[Self]) -> Self {
        Self::joined(choices, &indented(&format!(" /\n{}", mark("read"))))
    }

    pub(super) fn either(choices: &[Self]) -> Self {
        Self::joined(choices, " / ")
    }

    fn joined(choices: &[Self], separator: &str) -> Self {
        Self::new(choices.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        if self.options > 0 && self.text != "any" { f.write_str(" / null") } else { Ok(()) }
    }
}

pub(super) fn indented(text: &str) -> String {
    text.replace('\n', "\n  ")
}

/// Each line of `docs` as a comment that ends in a line break.
pub(super) fn comments(docs: &str) -> String {
    let mut out = String::new();
    for line in docs.lines() {
        out.push_str(if line.is_empty() { ";" } else { "; " });
        out.extend(line.chars().map(|character| if escape::is_hazard(character) { ' ' } else { character }));
        out.push('\n');
    }
    out
}

/// A comment line that tells `cbor-cddl` how a type reads and writes. Docs cannot make one, as a space starts theirs.
pub(super) fn mark(word: &str) -> String {
    if word.is_empty() { String::new() } else { format!(";@{word}\n") }
}

/// A Rust name as a CDDL one, which has only ASCII.
pub(super) fn identifier(name: &str) -> String {
    let spell = |character: char| match character {
        '_' | '-' => character.to_string(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => format!("u{:x}", u32::from(character)),
    };
    name.chars().map(spell).collect()
}

/// One of several choices, under a comment with its name and docs.
pub(super) fn headed(name: &str, docs: &str, word: &str, choice: &Type) -> String {
    format!(
        "{}{}{choice}",
        comments(&if docs.is_empty() { name.to_string() } else { format!("{name}: {docs}") }),
        mark(word)
    )
}
