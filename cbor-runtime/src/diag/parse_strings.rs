//! Notation to bytes: the content of strings.

use alloc::format;
use alloc::vec::Vec;

use data_encoding::{BASE32_NOPAD, BASE32HEX_NOPAD, BASE64_NOPAD, HEXUPPER};

use super::cursor::{Cursor, ParseError};

/// Reads from the opening quote to the closing one. The literal starts at `start`, with `prefix`.
pub(super) fn content(cursor: &mut Cursor<'_>, prefix: &str, start: Cursor<'_>) -> Result<Vec<u8>, ParseError> {
    let quote = cursor.next();
    let (encoding, name) = match prefix {
        "" => return escaped(cursor, quote, start),
        "h" => (HEXUPPER, "hex"),
        "b32" => (BASE32_NOPAD, "base32"),
        "h32" => (BASE32HEX_NOPAD, "base32hex"),
        "b64" => (BASE64_NOPAD, "base64"),
        _ => return Err(start.error("a byte string's prefix is `h`, `b32`, `h32` or `b64`")),
    };
    let (mut symbols, mut padded) = (Vec::new(), false);
    loop {
        // A slash is a digit of base64, and so starts no comment there.
        if prefix == "b64" {
            cursor.take_while(char::is_whitespace);
        } else {
            cursor.skip_blank()?;
        }
        let at = *cursor;
        let symbol = match (prefix, cursor.next().ok_or_else(|| start.error("this string is not closed"))?) {
            (_, '\'') => break,
            ("b32" | "h32" | "b64", '=') => {
                padded = true;
                continue;
            }
            ("b64", '-') => '+',
            ("b64", '_') => '/',
            ("b64", symbol) => symbol,
            (_, symbol) => symbol.to_ascii_uppercase(),
        };
        match u8::try_from(symbol) {
            Ok(symbol) if !padded && encoding.interpret_byte(symbol).is_symbol().is_some() => symbols.push(symbol),
            _ if padded => return Err(at.expected("the closing quote")),
            _ => return Err(at.expected(&format!("a digit of {name}"))),
        }
    }
    encoding
        .decode(&symbols)
        .map_err(|_| start.error(&format!("the {name} digits do not make a whole number of bytes")))
}

fn escaped(cursor: &mut Cursor<'_>, quote: Option<char>, start: Cursor<'_>) -> Result<Vec<u8>, ParseError> {
    let mut bytes = Vec::new();
    loop {
        let plain = cursor.take_while(|character| Some(character) != quote && !matches!(character, '\\' | '\n' | '\r'));
        bytes.extend_from_slice(plain.as_bytes());
        let at = *cursor;
        match cursor.next() {
            Some('\\') if cursor.take("x") => bytes.push(hex_digits(cursor, 2)? as u8),
            Some('\\') => bytes.extend_from_slice(escape(cursor, at)?.encode_utf8(&mut [0; 4]).as_bytes()),
            closing if closing == quote => return Ok(bytes),
            _ => return Err(start.error("this string is not closed on its line (write a line break as \\n)")),
        }
    }
}

/// Reads what follows the backslash at `at`.
fn escape(cursor: &mut Cursor<'_>, at: Cursor<'_>) -> Result<char, ParseError> {
    Ok(match cursor.next() {
        Some(literal @ ('"' | '\'' | '\\' | '/')) => literal,
        Some('b') => '\u{8}',
        Some('f') => '\u{c}',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('u') => {
            let first = hex_digits(cursor, 4)?;
            let second = if (0xd800..0xdc00).contains(&first) && cursor.take("\\u") {
                Some(hex_digits(cursor, 4)?)
            } else {
                None
            };
            let decoded = char::decode_utf16([first].into_iter().chain(second)).next();
            decoded.and_then(Result::ok).ok_or_else(|| at.error("this surrogate has no partner"))?
        }
        _ => return Err(at.error("unknown escape")),
    })
}

fn hex_digits(cursor: &mut Cursor<'_>, count: usize) -> Result<u16, ParseError> {
    (0..count).try_fold(0, |sum, _| {
        let digit = cursor.peek().and_then(|digit| digit.to_digit(16)).ok_or_else(|| cursor.expected("a hex digit"))?;
        cursor.next();
        Ok(sum << 4 | digit as u16)
    })
}
