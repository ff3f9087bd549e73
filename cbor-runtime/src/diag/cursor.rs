//! A position in notation, and the errors that point at one.

use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::wire::head::Head;

/// Notation could not be parsed. It prints the cause, the line and the column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
    line: usize,
    column: usize,
}

impl ParseError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at line {}, column {}", self.message, self.line, self.column)
    }
}

impl core::error::Error for ParseError {}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        Self { text, rest: text }
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let character = characters.next();
        self.rest = characters.as_str();
        character
    }

    /// Reads `token` if it comes next.
    pub(super) fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    pub(super) fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|character| !accept(character)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// The text read since the cursor stood at `start`.
    pub(super) fn since(&self, start: &Self) -> &'a str {
        &start.rest[..start.rest.len() - self.rest.len()]
    }

    /// Passes over white space and comments.
    pub(super) fn skip_blank(&mut self) -> Result<(), ParseError> {
        loop {
            self.take_while(char::is_whitespace);
            let start = *self;
            if self.take("#") {
                self.take_while(|character| !matches!(character, '\n' | '\r'));
            } else if self.take("/") {
                self.take_while(|character| character != '/');
                self.next().ok_or_else(|| start.error("this comment is not closed by `/`"))?;
            } else {
                return Ok(());
            }
        }
    }

    /// Reads `token` after any blank, or fails.
    pub(super) fn require(&mut self, token: &str) -> Result<(), ParseError> {
        self.skip_blank()?;
        if self.take(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> ParseError {
        match self.peek() {
            Some(found) => self.error(&format!("expected {what}, found {found:?}")),
            None => self.error(&format!("expected {what}, found the end of the text")),
        }
    }

    #[cold]
    pub(super) fn error(&self, message: &str) -> ParseError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = before.chars().rev().take_while(|character| !matches!(character, '\n' | '\r')).count();
        ParseError { message: message.into(), line: breaks + 1, column: column + 1 }
    }
}

/// An encoding indicator (RFC 8949 section 8.1), or the lack of one.
#[derive(Clone, Copy)]
pub(super) struct Indicator<'a> {
    pub(super) at: Cursor<'a>,
    pub(super) width: Width,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    Shortest,
    Indefinite,
    /// The additional information: 24 to 27.
    Fixed(u8),
}

impl<'a> Indicator<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Self, ParseError> {
        let at = *cursor;
        let width =
            match cursor.take("_").then(|| cursor.take_while(|character| character.is_ascii_alphanumeric()).as_bytes())
            {
                None => Width::Shortest,
                Some([]) => Width::Indefinite,
                Some([digit @ b'0'..=b'3']) => Width::Fixed(24 + digit - b'0'),
                Some(_) => {
                    return Err(at.error("an encoding indicator is `_` or one of `_0` to `_3`, and a space after it"));
                }
            };
        Ok(Self { at, width })
    }

    /// The head of definite length that the indicator asks for.
    pub(super) fn head(&self, major: u8, argument: u64) -> Result<Head, ParseError> {
        let shortest = Head::shortest(major, argument);
        match self.width {
            Width::Shortest => Ok(shortest),
            Width::Fixed(info) if info >= shortest.info() => Ok(Head { initial: major | info, argument }),
            Width::Fixed(_) => Err(self.at.error(&format!("{argument} does not fit the width of this indicator"))),
            Width::Indefinite => Err(self.at.error("this item cannot have an indefinite length")),
        }
    }
}
