//! JSON to CBOR.
//!
//! `serde_json` parses. It rounds numbers correctly only with a feature that would change other
//! crates' results, so a second cursor follows it through the text and converts numbers from their digits.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::encode::{Encode, Encoder};
use crate::syntax::digits::BigInteger;
use crate::types::integers::write_big;
use crate::wire::backfill::{fill_head, reserve_head};
use crate::wire::head::{ARRAY, Head, MAP};

/// JSON could not be converted. It prints the cause, the line and the column.
#[derive(Debug)]
pub struct ParseError(serde_json::Error);

impl ParseError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// The column in bytes, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for ParseError {}

/// Converts one JSON value to CBOR, with members in the order that they have.
///
/// A number with no fraction and no exponent becomes an integer, or a bignum of up to 1024 bytes.
/// Any other is rounded to the nearest 64-bit float and written as the shortest float with that
/// value. A name that comes twice in an object is an error, and so is nesting past 127 levels.
pub fn to_cbor(json: &str) -> Result<Vec<u8>, ParseError> {
    let json = json.strip_prefix('\u{feff}').unwrap_or(json);
    let mut converter = Converter { text: json, out: Vec::new() };
    let mut parser = serde_json::Deserializer::from_str(json);
    converter.deserialize(&mut parser).and_then(|()| parser.end()).map_err(ParseError)?;
    Ok(converter.out)
}

struct Converter<'a> {
    /// The text after the last token that the parser has met.
    text: &'a str,
    out: Vec<u8>,
}

impl<'a> Converter<'a> {
    /// Passes over the token that starts the next value or name.
    fn next_token(&mut self) -> &'a str {
        let text = self.text.trim_start_matches([' ', '\t', '\n', '\r', ',', ':', ']', '}']);
        let mut escaped = false;
        let is_closing_quote = |&byte: &u8| {
            let closes = !escaped && byte == b'"';
            escaped = !escaped && byte == b'\\';
            closes
        };
        let len = match text.as_bytes() {
            [b'[' | b'{', ..] => Some(1),
            [b'"', content @ ..] => content.iter().position(is_closing_quote).map(|end| end + 2),
            _ => {
                text.find(|character: char| !character.is_ascii_alphanumeric() && !matches!(character, '+' | '-' | '.'))
            }
        };
        let (token, rest) = text.split_at(len.unwrap_or(text.len()));
        self.text = rest;
        token
    }

    fn put<E: de::Error>(&mut self, value: &(impl Encode + ?Sized)) -> Result<(), E> {
        value.encode(Encoder::new(&mut self.out)).map(drop).map_err(E::custom)
    }

    fn number<E: de::Error>(&mut self, token: &str) -> Result<(), E> {
        if token.contains(['.', 'e', 'E']) {
            let float = token.parse::<f64>().ok().filter(|float| float.is_finite());
            return self.put(&float.ok_or_else(|| E::custom("no 64-bit float holds this number"))?);
        }
        let integer = BigInteger::parse(token.starts_with('-'), token.trim_start_matches('-'), 10);
        let integer = integer.ok_or_else(|| E::custom("invalid integer, or one of over 1024 bytes"))?;
        write_big(Encoder::new(&mut self.out), integer.negative, &integer.argument).map(drop).map_err(E::custom)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Converter<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        let token = self.next_token();
        if !token.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return parser.deserialize_any(self);
        }
        parser.deserialize_ignored_any(IgnoredAny)?;
        self.number(token)
    }
}

impl<'de> Visitor<'de> for &mut Converter<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.put(&None::<bool>)
    }

    fn visit_bool<E: de::Error>(self, truth: bool) -> Result<(), E> {
        self.put(&truth)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.put(text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<(), A::Error> {
        let (position, mut count) = (reserve_head(&mut self.out), 0);
        while elements.next_element_seed(&mut *self)?.is_some() {
            count += 1;
        }
        fill_head(&mut self.out, position, Head::shortest(ARRAY, count));
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let (position, mut names) = (reserve_head(&mut self.out), BTreeSet::new());
        while let Some(name) = members.next_key::<String>()? {
            self.next_token();
            self.put(&name)?;
            if let Some(name) = names.replace(name) {
                return Err(de::Error::custom(format_args!("repeated name {name:?}")));
            }
            members.next_value_seed(&mut *self)?;
        }
        fill_head(&mut self.out, position, Head::shortest(MAP, names.len() as u64));
        Ok(())
    }
}
