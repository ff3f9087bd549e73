//! Notation to bytes: the structure.

use alloc::format;
use alloc::vec::Vec;

use super::cursor::{Cursor, Indicator, ParseError, Width};
use super::parse_numbers::{self, Number};
use super::parse_strings;
use crate::wire::backfill::{fill_head, push_head, reserve_head};
use crate::wire::head::{ARRAY, BREAK, BYTES, FALSE, Head, INDEFINITE, MAP, NULL, SIMPLE, TAG, TEXT, TRUE, UNDEFINED};

pub(super) fn parse(text: &str, max_depth: usize) -> Result<Vec<u8>, ParseError> {
    let mut parser = Parser { cursor: Cursor::new(text), depth: max_depth, out: Vec::new() };
    parser.item()?;
    parser.cursor.skip_blank()?;
    if parser.cursor.rest.is_empty() { Ok(parser.out) } else { Err(parser.cursor.expected("the end of the text")) }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    depth: usize,
    out: Vec<u8>,
}

impl Parser<'_> {
    fn item(&mut self) -> Result<(), ParseError> {
        self.cursor.skip_blank()?;
        match self.cursor.peek() {
            Some('[') => self.nested(|parser| parser.container(ARRAY, "]")),
            Some('{') => self.nested(|parser| parser.container(MAP, "}")),
            Some('(') => self.chunks(),
            _ if self.is_at_string() => self.strings(),
            _ if self.leaf()? => self.nested(|parser| {
                parser.cursor.next();
                parser.item()?;
                parser.cursor.require(")")
            }),
            _ => Ok(()),
        }
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<(), ParseError>) -> Result<(), ParseError> {
        self.depth = self.depth.checked_sub(1).ok_or_else(|| self.cursor.error("nesting passes the depth limit"))?;
        parse(self)?;
        self.depth += 1;
        Ok(())
    }

    /// Parses parts between commas up to `close`, and counts them.
    fn list(
        &mut self,
        close: &str,
        mut part: impl FnMut(&mut Self) -> Result<(), ParseError>,
    ) -> Result<u64, ParseError> {
        let mut count = 0;
        loop {
            self.cursor.skip_blank()?;
            if self.cursor.take(close) {
                return Ok(count);
            }
            part(self)?;
            count += 1;
            self.cursor.skip_blank()?;
            if !self.cursor.take(",") && !self.cursor.rest.starts_with(close) {
                return Err(self.cursor.expected(&format!("`,` or `{close}`")));
            }
        }
    }

    fn container(&mut self, major: u8, close: &str) -> Result<(), ParseError> {
        self.cursor.next();
        let (indicator, position) = (Indicator::read(&mut self.cursor)?, reserve_head(&mut self.out));
        let count = self.list(close, |parser| {
            parser.item()?;
            if major == MAP { parser.cursor.require(":").and_then(|()| parser.item()) } else { Ok(()) }
        })?;
        if indicator.width == Width::Indefinite {
            self.out[position] = major | INDEFINITE;
            self.out.push(BREAK);
        } else {
            fill_head(&mut self.out, position, indicator.head(major, count)?);
        }
        Ok(())
    }

    fn is_at_string(&self) -> bool {
        let mut ahead = self.cursor;
        let prefix = ahead.take_while(|character| character.is_ascii_alphanumeric());
        matches!((prefix, ahead.peek()), ("", Some('"' | '<'))) || prefix != "float" && ahead.peek() == Some('\'')
    }

    /// Strings side by side are one, of the first one's type (RFC 8610 appendix G.4).
    fn strings(&mut self) -> Result<(), ParseError> {
        let (start, position) = (self.cursor, reserve_head(&mut self.out));
        let (major, mut is_mixed) = (if start.peek() == Some('"') { TEXT } else { BYTES }, false);
        let indicator = loop {
            match (self.cursor.peek() == Some('"'), major) {
                (true, BYTES) => return Err(self.cursor.error("text cannot go on a byte string; is a comma missing?")),
                (is_text, _) => is_mixed |= !is_text && major == TEXT,
            }
            self.string_part()?;
            let has_indicator = self.cursor.peek() == Some('_');
            let indicator = Indicator::read(&mut self.cursor)?;
            self.cursor.skip_blank()?;
            if has_indicator || !self.is_at_string() {
                break indicator;
            }
        };
        let content = &self.out[position + 1..];
        if is_mixed && core::str::from_utf8(content).is_err() {
            return Err(start.error("the parts of this text do not make UTF-8"));
        } else if indicator.width == Width::Indefinite && content.is_empty() {
            self.out[position] = major | INDEFINITE;
            self.out.push(BREAK);
        } else {
            let head = indicator.head(major, content.len() as u64)?;
            fill_head(&mut self.out, position, head);
        }
        Ok(())
    }

    fn string_part(&mut self) -> Result<(), ParseError> {
        if self.cursor.peek() == Some('<') {
            return self
                .nested(|parser| parser.cursor.require("<<").and_then(|()| parser.list(">>", Self::item)).map(drop));
        }
        let start = self.cursor;
        let prefix = self.cursor.take_while(|character| character.is_ascii_alphanumeric());
        parse_strings::content(&mut self.cursor, prefix, start).map(|content| self.out.extend(content))
    }

    fn chunks(&mut self) -> Result<(), ParseError> {
        let start = self.cursor;
        self.cursor.next();
        self.cursor.require("_")?;
        let (position, mut major) = (reserve_head(&mut self.out), None);
        self.list(")", |parser| {
            let (at, first) = (parser.cursor, parser.out.len());
            // A `(` here is no chunk, and must not nest past the depth limit.
            if !parser.cursor.rest.starts_with('(') {
                parser.item()?;
            }
            match parser.out.get(first).map(|initial| (initial & 0xe0, initial & 31)) {
                Some((own @ (BYTES | TEXT), ..INDEFINITE)) if *major.get_or_insert(own) == own => Ok(()),
                _ => Err(at.error("chunks must be strings of one type and of definite length")),
            }
        })?;
        let major = major.ok_or_else(|| start.error(r#"a string with no chunks is written ''_ or ""_"#))?;
        self.out[position] = major | INDEFINITE;
        self.out.push(BREAK);
        Ok(())
    }

    /// Parses an item that holds no other, or a tag's number, for which it returns `true`.
    fn leaf(&mut self) -> Result<bool, ParseError> {
        let start = self.cursor;
        let word = self.cursor.take_while(|character| character.is_ascii_alphanumeric());
        match (word, self.cursor.peek()) {
            ("float", Some('\'')) => push_head(&mut self.out, parse_numbers::float_by_bits(&mut self.cursor)?),
            ("false", _) => self.out.push(FALSE),
            ("true", _) => self.out.push(TRUE),
            ("null", _) => self.out.push(NULL),
            ("undefined", _) => self.out.push(UNDEFINED),
            ("simple", _) => self.simple()?,
            _ => {
                self.cursor = start;
                return self.number_or_tag();
            }
        }
        Ok(false)
    }

    fn simple(&mut self) -> Result<(), ParseError> {
        self.cursor.require("(")?;
        self.cursor.skip_blank()?;
        let start = self.cursor;
        match parse_numbers::number(&mut self.cursor)?.as_unsigned() {
            Some(number @ (0..24 | 32..256)) => push_head(&mut self.out, Head::shortest(SIMPLE, number)),
            _ => return Err(start.error("a simple value is from 0 to 23 or from 32 to 255")),
        }
        self.cursor.require(")")
    }

    fn number_or_tag(&mut self) -> Result<bool, ParseError> {
        let start = self.cursor;
        let number: Number = parse_numbers::number(&mut self.cursor)?;
        let indicator = Indicator::read(&mut self.cursor)?;
        self.cursor.skip_blank()?;
        if self.cursor.peek() != Some('(') {
            return number.write(&indicator, &mut self.out).map(|()| false);
        }
        let tag = number.as_unsigned().ok_or_else(|| start.error("a tag is a number from 0 to 2^64 - 1"))?;
        push_head(&mut self.out, indicator.head(TAG, tag)?);
        Ok(true)
    }
}
