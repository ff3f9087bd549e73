//! The files of a schema as one text, in which a span is two offsets.

use super::diagnostic::{Diagnostic, Place};
use super::encoding;

const MAX_BYTES: usize = 16 << 20;

/// How much of a construct a message quotes.
const QUOTED_CHARS: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
}

#[derive(Debug)]
pub(crate) struct Sources {
    pub text: String,
    /// The prelude comes first.
    pub files: Vec<(String, Span)>,
}

impl Sources {
    pub fn new() -> Self {
        let mut sources = Self { text: String::new(), files: Vec::new() };
        sources.push("the prelude", include_str!("prelude.cddl"));
        sources
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
        if self.text.len() + bytes.len() > MAX_BYTES {
            return Err(Diagnostic::error(format!("{name}: a schema can have {} MiB at most", MAX_BYTES >> 20)));
        }
        let text = encoding::decode(bytes).map_err(|reason| Diagnostic::error(format!("{name}: {reason}")))?;
        self.push(name, &text.replace("\r\n", "\n").replace('\r', "\n"));
        Ok(())
    }

    fn push(&mut self, name: &str, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.files.push((name.into(), Span { start, end: self.text.len() }));
        self.text.push('\n');
    }

    pub fn is_prelude(&self, span: Span) -> bool {
        span.start <= self.files[0].1.end
    }

    pub fn file_of(&self, offset: usize) -> &(String, Span) {
        &self.files[self.files.partition_point(|(_, file)| file.start <= offset) - 1]
    }

    /// The line that holds `offset`, without its line break.
    pub fn line_at(&self, offset: usize) -> Span {
        let start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        Span { start, end: self.text[offset..].find('\n').map_or(self.text.len(), |len| offset + len) }
    }

    pub fn get(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    pub fn place(&self, span: Span) -> Place {
        let ((name, file), line) = (self.file_of(span.start), self.line_at(span.start));
        let number = 1 + self.text[file.start..line.start].bytes().filter(|&byte| byte == b'\n').count();
        Place::new(name, number, self.get(line), span.start - line.start..span.end.min(line.end) - line.start)
    }

    /// The text with no comments, and with `gap` for each run of white space outside strings.
    pub fn words(&self, span: Span, gap: &str) -> String {
        let (mut words, mut characters, mut is_gap) = (String::new(), self.get(span).chars(), false);
        while let Some(character) = characters.next() {
            if character == ';' {
                characters.find(|&next| next == '\n');
            }
            if character == ';' || character.is_whitespace() {
                is_gap = true;
                continue;
            }
            words.push_str(if std::mem::take(&mut is_gap) { gap } else { "" });
            words.push(character);
            if matches!(character, '"' | '\'') {
                while let Some(inner) = characters.next() {
                    words.push(inner);
                    match inner {
                        '\\' => words.extend(characters.next()),
                        _ if inner == character => break,
                        _ => {}
                    }
                }
            }
        }
        words
    }

    /// The start of a construct, on one line, for a message.
    pub fn quote(&self, span: Span) -> String {
        shortened(&self.words(span, " "))
    }
}

/// The start of `text`, with nothing that a terminal would act on.
pub(crate) fn shortened(text: &str) -> String {
    let mut short: String = text.chars().take(QUOTED_CHARS).map(super::diagnostic::visible).collect();
    if text.chars().nth(QUOTED_CHARS).is_some() {
        short.push_str("...");
    }
    short
}
