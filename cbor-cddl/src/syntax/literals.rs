//! Numbers and strings.

use cbor_runtime::Value;
use cbor_runtime::value::Integer;
use data_encoding::{BASE64_NOPAD, HEXLOWER_PERMISSIVE};

use super::cursor::{Cursor, Parsed};

impl Cursor<'_> {
    /// `None` if no literal starts here.
    pub(super) fn literal(&mut self) -> Option<Parsed<Value>> {
        let start = self.at;
        Some(match self.rest().as_bytes() {
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => self.number(),
            [b'"', ..] => self.quoted().map(Value::Text),
            [b'\'', ..] => self.quoted().map(|text| Value::Bytes(text.into_bytes())),
            [b'h' | b'H', b'\'', ..] | [b'b' | b'B', b'6', b'4', b'\'', ..] => {
                let is_hex = self.take_while(|character| character != '\'').len() == 1;
                self.quoted().and_then(|text| decoded(&text, is_hex).map_err(|reason| self.fault(start, reason)))
            }
            _ => return None,
        })
    }

    /// A whole number with no sign. `None` if none starts here.
    pub(super) fn unsigned(&mut self) -> Option<Parsed<u64>> {
        let (start, radix) = (self.at, self.radix());
        let digits = Some(self.take_while(|digit| digit.is_digit(radix))).filter(|digits| !digits.is_empty())?;
        Some(u64::from_str_radix(digits, radix).map_err(|_| self.fault(start, "this number does not fit 64 bits")))
    }

    fn radix(&mut self) -> u32 {
        let radix = match self.rest().as_bytes() {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => 16,
            [b'0', b'b' | b'B', b'0' | b'1', ..] => 2,
            _ => return 10,
        };
        self.at += 2;
        radix
    }

    fn number(&mut self) -> Parsed<Value> {
        let (start, is_negative, radix) = (self.at, self.take("-"), self.radix());
        let is_digit = |digit: char| digit.is_digit(radix);
        let whole = self.take_while(is_digit);
        let has_fraction = radix != 2 && self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit));
        let fraction = if has_fraction && self.take(".") { self.take_while(is_digit) } else { "" };
        let exponent = self.exponent(if radix == 16 { ['p', 'P'] } else { ['e', 'E'] });
        if radix == 10 && whole.len() > 1 && whole.starts_with('0') {
            return Err(self.fault(start, "a number has no leading zero"));
        }
        if !has_fraction && exponent.is_none() {
            let magnitude = i128::from_str_radix(whole, radix).ok();
            let integer = magnitude.and_then(|it| Integer::try_from(if is_negative { -it } else { it }).ok());
            return integer.map(Value::Integer).ok_or_else(|| self.fault(start, "an integer lies in -2^64..2^64-1"));
        }
        let float = match (radix, exponent) {
            (10, _) => self.text[start..self.at].parse().ok(),
            (16, Some(exponent)) => hex_float(whole, fraction, exponent).map(|it| if is_negative { -it } else { it }),
            _ => None,
        };
        let finite = float.filter(|float: &f64| float.is_finite());
        finite.map(Value::Float).ok_or_else(|| self.fault(start, "this is no float that 64 bits can hold"))
    }

    fn exponent(&mut self, letters: [char; 2]) -> Option<i32> {
        let mut ahead = *self;
        ahead.next().filter(|letter| letters.contains(letter))?;
        let sign = if !ahead.take("+") && ahead.take("-") { -1 } else { 1 };
        let digits = Some(ahead.take_while(|digit| digit.is_ascii_digit())).filter(|digits| !digits.is_empty())?;
        *self = ahead;
        Some(sign * digits.parse::<u16>().map_or(i32::from(u16::MAX), i32::from))
    }

    fn quoted(&mut self) -> Parsed<String> {
        let (start, quote, mut text) = (self.at, self.next(), String::new());
        loop {
            match self.next() {
                next if next == quote => return Ok(text),
                Some('\\') => text.push(self.escape()?),
                Some(character) if character != '\n' || quote == Some('\'') => text.push(character),
                _ => {
                    self.at = start + 1;
                    return Err(self.fault(start, "this string has no end"));
                }
            }
        }
    }

    fn escape(&mut self) -> Parsed<char> {
        let start = self.at - 1;
        let escaped = match self.next() {
            Some(same @ ('"' | '\'' | '/' | '\\')) => Some(same),
            Some('u') => self.code_point(),
            letter => "bfnrt".chars().zip("\x08\x0c\n\r\t".chars()).find(|pair| Some(pair.0) == letter).map(|it| it.1),
        };
        escaped.ok_or_else(|| self.fault(start, r"this is no escape of CDDL; for a backslash, write \\"))
    }

    fn code_point(&mut self) -> Option<char> {
        if self.take("{") {
            let number = u32::from_str_radix(self.take_while(|digit| digit.is_ascii_hexdigit()), 16).ok()?;
            return char::from_u32(number).filter(|_| self.take("}"));
        }
        let first = self.utf16_unit()?;
        let second = if (0xd800..0xdc00).contains(&first) && self.take("\\u") { self.utf16_unit() } else { None };
        char::decode_utf16([first].into_iter().chain(second)).next()?.ok()
    }

    fn utf16_unit(&mut self) -> Option<u16> {
        let digits = self.rest().get(..4).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        self.at += 4;
        u16::from_str_radix(digits, 16).ok()
    }
}

fn hex_float(whole: &str, fraction: &str, exponent: i32) -> Option<f64> {
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()? as f64;
    let exponent = exponent - 4 * i32::try_from(fraction.len()).ok()?;
    // In two steps, since the power alone can be out of range.
    Some(mantissa * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
}

/// The content of `h'..'` or `b64'..'`, which may hold white space and comments.
fn decoded(text: &str, is_hex: bool) -> Result<Value, &'static str> {
    let code = text.lines().flat_map(|line| line.split(';').next()).flat_map(str::split_whitespace);
    let digits: String = code.collect();
    if is_hex {
        return HEXLOWER_PERMISSIVE.decode(digits.as_bytes()).map(Value::Bytes).or(Err("expected pairs of hex digits"));
    }
    let classic = digits.trim_end_matches('=').replace('-', "+").replace('_', "/");
    BASE64_NOPAD.decode(classic.as_bytes()).map(Value::Bytes).or(Err("this is not base64"))
}
