//! A position in one file, and the tokens that need no grammar.

use crate::source::Span;

pub(super) struct Fault {
    pub message: String,
    pub span: Span,
    /// The bracket that was still open.
    pub opened: Option<Span>,
}

pub(super) type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// All files, up to the end of this one.
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.at }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn next(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    pub fn take(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !belongs(character)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Passes white space and comments. Text from a web page has spaces that the grammar does not.
    pub fn skip_space(&mut self) {
        loop {
            self.take_while(|character| character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}'));
            if !self.take(";") {
                return;
            }
            self.take_while(|character| character != '\n');
        }
    }

    /// What comes after white space.
    pub fn ahead(&self) -> Self {
        let mut ahead = *self;
        ahead.skip_space();
        ahead
    }

    /// Takes white space and `token`, or else nothing.
    pub fn take_spaced(&mut self, token: &str) -> bool {
        let mut ahead = self.ahead();
        let is_next = ahead.take(token);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    pub fn name(&mut self) -> Option<&'a str> {
        let is_letter = |character: char| character.is_ascii_alphabetic() || "@_$".contains(character);
        self.peek().filter(|&first| is_letter(first))?;
        let all = self.take_while(|next| is_letter(next) || next.is_ascii_digit() || "-.".contains(next));
        let name = all.trim_end_matches(['-', '.']);
        self.at -= all.len() - name.len();
        Some(name)
    }

    pub fn fault(&self, start: usize, message: impl Into<String>) -> Fault {
        Fault { message: message.into(), span: self.since(start), opened: None }
    }

    pub fn expected(&self, what: &str) -> Fault {
        let mut ahead = self.ahead();
        let start = ahead.at;
        let found = match ahead.next() {
            None => return self.fault(self.at, format!("expected {what}, found the end of the file")),
            Some(quote @ ('\u{2018}'..='\u{201f}')) => format!("the curly quote {quote}; strings take \" or '"),
            Some(character) if character.is_ascii_graphic() => format!("`{character}`"),
            Some(character) => format!("U+{:04X}, which CDDL has only in strings and comments", u32::from(character)),
        };
        ahead.fault(start, format!("expected {what}, found {found}"))
    }
}
