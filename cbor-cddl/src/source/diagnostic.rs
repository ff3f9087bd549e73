//! Errors and warnings about a schema.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A place in a schema. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    file: String,
    line: usize,
    text: String,
    marked: Range<usize>,
}

impl Place {
    pub(super) fn new(file: &str, line: usize, text: &str, marked: Range<usize>) -> Self {
        Self { file: file.chars().map(visible).collect(), line, text: text.into(), marked }
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        1 + self.text[..self.marked.start].chars().count()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column())
    }
}

/// Whether a character would break a line, drive a terminal or reorder the text around it.
pub(crate) fn is_hazard(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

pub(crate) fn visible(character: char) -> char {
    if is_hazard(character) { char::REPLACEMENT_CHARACTER } else { character }
}

/// One error or warning. It displays as a compiler's does, with the line of the schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    is_error: bool,
    message: String,
    places: Vec<Place>,
    help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self { is_error: true, message: message.into(), places: Vec::new(), help: None }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(message) }
    }

    /// Each place after the first is context.
    pub(crate) fn at(mut self, place: Place) -> Self {
        self.places.push(place);
        self
    }

    pub(crate) fn with_help(self, help: Option<String>) -> Self {
        Self { help, ..self }
    }

    /// The same as a warning, with what was done about it.
    pub(crate) fn tolerated(self, outcome: &str) -> Self {
        Self { is_error: false, message: format!("{outcome}: {}", self.message), ..self }
    }

    /// What is wrong, on one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is, if it has a place.
    pub fn place(&self) -> Option<&Place> {
        self.places.first()
    }

    /// The displayed text, with the colours of a terminal.
    pub fn to_colored(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let snippets = self.places.iter().enumerate().map(|(index, place)| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let snippet = Snippet::source(&place.text).path(&place.file).line_start(place.line);
            snippet.annotation(kind.span(place.marked.clone()))
        });
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        renderer.render(&[Group::with_title(level.primary_title(&self.message)).elements(snippets).elements(help)])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

/// All that keeps a schema from being read or used.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Vec<Diagnostic>);

impl Error {
    /// Each error, in the order of the schema.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))
    }
}

// This is what `?` and `unwrap` show in a build script.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// "Did you mean", if one of `known` is close to `name`.
pub(crate) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let folded = |name: &str| name.to_lowercase().replace('_', "-");
    let (name, most) = (folded(name), name.len().div_ceil(3));
    let near = known.filter(|known| known.len().abs_diff(name.len()) <= most && known.len() <= 200);
    let closest = near.map(|known| (strsim::osa_distance(&name, &folded(known)), known)).min();
    closest.filter(|(distance, _)| *distance <= most).map(|(_, known)| format!("did you mean `{known}`?"))
}
