//! The comments that belong to a construct: its docs, and the marks that derived schemas carry.

use super::text::{Sources, Span};

impl Sources {
    /// The comment lines right above a construct that starts its line, and the comment that ends its last line.
    pub fn docs(&self, span: Span) -> Vec<&str> {
        if self.is_prelude(span) {
            return Vec::new();
        }
        let comments = self.above(span).into_iter().chain(self.after(span));
        let is_prose = |comment: &&str| !comment.starts_with(['#', '@']);
        comments.map(|comment| comment.trim_start_matches(';')).filter(is_prose).map(str::trim).collect()
    }

    /// Whether nothing but separators and opening brackets stands before the construct on its line.
    pub fn starts_line(&self, span: Span) -> bool {
        self.before(span).ends_with('\n')
    }

    fn before(&self, span: Span) -> &str {
        self.text[..span.start].trim_end_matches([' ', '\t', ',', '/', '(', '[', '{'])
    }

    /// Whether the line `;@word` stands among the comments above the construct.
    pub fn is_marked(&self, span: Span, word: &str) -> bool {
        let starts_line = self.text[..span.start].trim_end_matches([' ', '\t']).ends_with('\n');
        starts_line && self.above(span).iter().any(|comment| comment.trim_end().strip_prefix(";@") == Some(word))
    }

    /// Whether the line `;@word` is the first inside the construct's brackets.
    pub fn opens_with_mark(&self, span: Span, word: &str) -> bool {
        let inside = self.get(span).get(1..).unwrap_or_default().trim_start();
        inside.strip_prefix(";@").and_then(|rest| rest.split_whitespace().next()) == Some(word)
    }

    pub fn has_marks(&self) -> bool {
        self.text.lines().any(|line| line.trim_start().starts_with(";@"))
    }

    fn above(&self, span: Span) -> Vec<&str> {
        if !self.starts_line(span) {
            return Vec::new();
        }
        let file = self.file_of(span.start).1.start;
        let mut lines = self.before(span).get(file..).unwrap_or_default().lines().rev().peekable();
        let mut comments = Vec::new();
        while let Some(line) = lines.next_if(|line| line.trim_start().starts_with(';')) {
            comments.push(line);
        }
        // Lines that go on with the comment at the end of the line before belong to that.
        if let Some(column) = lines.next().and_then(|line| line.find(';')) {
            while comments.pop_if(|line| line.find(';') == Some(column)).is_some() {}
        }
        comments.into_iter().rev().map(str::trim_start).collect()
    }

    fn after(&self, span: Span) -> Vec<&str> {
        let rest = self.text[span.end..].trim_start_matches([' ', '\t', ',', '/', ')']);
        if !rest.starts_with(';') {
            return Vec::new();
        }
        let column = self.text.len() - rest.len() - self.line_at(span.end).start;
        let mut lines = rest.lines();
        let goes_on = |line: &&str| line.trim_start().starts_with(';') && line.find(';') == Some(column);
        lines.next().into_iter().chain(lines.take_while(goes_on).map(str::trim_start)).collect()
    }
}
