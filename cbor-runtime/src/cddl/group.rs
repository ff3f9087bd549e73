//! The members of a derived map or array.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::counts::Counts;
use super::rules::{Rules, Schema};
use super::syntax::{Type, comments, headed, identifier, indented, mark};
use crate::collections::view::Entries;
use crate::wire::label::Label;

/// A derived map whose members another type can take over.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` have no CDDL schema",
    label = "not a map without tags that derives `Schema`",
    note = "derive `Schema` on the flattened struct"
)]
pub trait SchemaMap {
    /// Its entries.
    fn members(rules: &mut Rules) -> Group;
}

/// One field.
#[derive(Debug)]
pub struct Member {
    name: &'static str,
    docs: &'static str,
    ty: Type,
    optional: bool,
    mark: &'static str,
    has_cut: bool,
}

impl Member {
    /// A field that must be there.
    pub fn new(name: &'static str, docs: &'static str, ty: Type) -> Self {
        Self { name, docs, ty, optional: false, mark: "", has_cut: true }
    }

    /// The field may be missing.
    pub fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    /// The field may be missing, though it is always written unless it `is_skipped` or is an `Option`.
    pub fn with_default(self, is_skipped: bool, writes_none: bool) -> Self {
        let mark = match self.optional {
            true => "",
            false if is_skipped => "skipped",
            false if self.ty.options == 0 || writes_none => "default",
            false => "",
        };
        Self { optional: true, mark, ..self }
    }

    /// `None` is written as null, and a missing entry is read as `None` too.
    pub fn nullable(self) -> Self {
        Self { mark: if self.ty.options > 0 { "nullable" } else { "" }, ..self }
    }

    /// A value of another type is left to the entry for unknown keys.
    pub fn without_cut(self) -> Self {
        Self { has_cut: false, ..self }
    }

    /// The entry picks a variant.
    pub fn marker(self) -> Self {
        Self { mark: "marker", ..self }
    }

    /// If the field is an `Option`, it is missing when it is `None`.
    pub fn omitting_none(mut self) -> Self {
        self.optional |= self.ty.options > 0;
        self.ty.options = self.ty.options.saturating_sub(1);
        self
    }

    /// The member's lines: its docs, then `before` and its type, then `note` as a comment.
    fn lines(&self, before: &str, note: &str) -> String {
        let (docs, occurrence) = (comments(self.docs) + &mark(self.mark), if self.optional { "? " } else { "" });
        let note = if note.is_empty() { String::new() } else { format!(" ; {note}") };
        format!("{docs}{occurrence}{before}{},{note}", self.ty)
    }
}

/// The members so far, as lines of text.
#[derive(Debug)]
pub struct Group {
    declared: Vec<String>,
    /// The entry for unknown keys, which must come after all others.
    rest: Option<String>,
    /// The mark of a map that refuses unknown keys.
    closure: Option<&'static str>,
}

impl Group {
    /// No members.
    pub const EMPTY: Self = Self { declared: Vec::new(), rest: None, closure: None };

    /// The map refuses unknown keys.
    pub fn closed(self) -> Self {
        Self { closure: Some("closed"), ..self }
    }

    /// The map is a variant, and has its key and no other.
    pub fn variant(self) -> Self {
        Self { closure: Some("variant"), ..self }
    }

    /// Adds an entry of a map, under its key or one of its aliases.
    pub fn entry(mut self, keys: &[Label], mut member: Member) -> Self {
        let sign = if member.has_cut { ":" } else { " =>" };
        let before = |key: &Label| format!("{}{sign} ", Type::constant(*key));
        let label = match keys {
            [key] => before(key),
            _ => {
                let choices: Vec<_> = keys.iter().map(|key| before(key) + &member.ty.enclosed()).collect();
                member.ty = Type::new(format!("({})", choices.join(&indented(&format!(" //\n{}", mark("read"))))));
                String::new()
            }
        };
        self.declared.push(member.lines(&label, member.name));
        self
    }

    /// The whole group, from the least to the most times.
    pub fn repeated(self, counts: (usize, usize)) -> Self {
        let occurrence = if counts == (0, 1) { "?".into() } else { Counts(counts).occurrence() };
        Self { declared: Vec::from([format!("{occurrence} {},", self.within('(', ')'))]), ..Self::EMPTY }
    }

    /// One of several groups, each with its name, docs and mark.
    pub fn any_of(choices: impl IntoIterator<Item = (&'static str, &'static str, &'static str, Self)>) -> Self {
        let described =
            choices.into_iter().map(|(name, docs, mark, group)| headed(name, docs, mark, &group.within('(', ')')));
        let choices = described.collect::<Vec<_>>().join(" //\n");
        Self {
            declared: Vec::from([format!("(\n  {}\n),", indented(if choices.is_empty() { "1..0" } else { &choices }))]),
            ..Self::EMPTY
        }
    }

    /// Adds the elements that a field makes.
    pub fn run(mut self, docs: &str, mut inner: Self) -> Self {
        if let Some(first) = inner.declared.first_mut() {
            first.insert_str(0, &comments(docs));
        }
        self.declared.extend(inner.declared);
        self
    }

    /// Adds an element of an array.
    pub fn element(mut self, member: Member) -> Self {
        let label = if member.name.is_empty() { String::new() } else { format!("{}: ", identifier(member.name)) };
        self.declared.push(member.lines(&label, ""));
        self
    }

    /// Adds the entries of a flattened type.
    pub fn flatten(mut self, inner: Self) -> Self {
        self.declared.extend(inner.declared);
        Self { rest: self.rest.or(inner.rest), closure: self.closure.or(inner.closure), ..self }
    }

    /// Adds the entries of a `rest` field.
    pub fn rest<M: Entries<Key: Schema, Item: Schema>>(
        self,
        rules: &mut Rules,
        name: &'static str,
        docs: &'static str,
    ) -> Self {
        if !M::IS_IN_SCHEMA {
            return self;
        }
        let (key, member) = (M::Key::describe(rules).operand(), Member::new(name, docs, M::Item::describe(rules)));
        Self { rest: Some(member.lines(&format!("{} {key} => ", Counts(M::COUNTS).occurrence()), name)), ..self }
    }

    /// The group in braces.
    pub fn into_map(self) -> Type {
        self.within('{', '}')
    }

    /// The group in brackets.
    pub fn into_array(self) -> Type {
        self.within('[', ']')
    }

    fn within(self, open: char, close: char) -> Type {
        let closed = self.closure.map(|word| mark(word).trim_end().into());
        let lines: Vec<_> = closed.into_iter().chain(self.declared).chain(self.rest).collect();
        if lines.iter().any(|line| line.contains([';', '\n'])) || lines.iter().map(String::len).sum::<usize>() > 60 {
            return Type::new(format!("{open}\n  {}\n{close}", indented(&lines.join("\n"))));
        }
        Type::new(format!("{open}{}{close}", lines.join(" ").trim_end_matches(',')))
    }
}
