//! CBOR to JSON.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use data_encoding::{BASE64, BASE64URL_NOPAD, HEXUPPER};

use crate::decode::error::Expected;
use crate::decode::{DecodeError, Decoder};
use crate::diag::print_next;
use crate::syntax::escape;
use crate::validity::canonical::{Entry, sort_distinct};
use crate::validity::rules::Rules;
use crate::wire::float;
use crate::wire::head::{ARRAY, Head, ItemKind, MAP};
use crate::wire::order::KeyOrder;
use crate::wire::tag_numbers::{EXPECT_BASE16, EXPECT_BASE64, EXPECT_BASE64URL, NEGATIVE_BIGNUM};

/// Converts one item to compact JSON.
///
/// | CBOR | JSON |
/// | --- | --- |
/// | byte string | base64url without padding, or what an enclosing tag 21, 22 or 23 asks for |
/// | bignum | base64url, after `~` if negative |
/// | NaN, infinity, undefined, other simple values | `null` |
/// | any other tag | its content |
/// | a key that does not become a string | its diagnostic notation, as a string |
///
/// Two keys of a map that become the same string are an error.
pub fn from_cbor(bytes: &[u8]) -> Result<String, DecodeError> {
    let mut converter = Converter { decoder: Decoder::new(bytes), out: String::new() };
    converter.item(EXPECT_BASE64URL)?;
    converter.decoder.finish().map(|()| converter.out)
}

struct Converter<'de> {
    decoder: Decoder<'de>,
    out: String,
}

impl<'de> Converter<'de> {
    /// `hint` is the innermost of the tags 21 to 23 around the item.
    fn item(&mut self, hint: u64) -> Result<(), DecodeError> {
        let (head, rest) = self.decoder.peek_head()?;
        match head.kind() {
            ItemKind::Array => self.container(ARRAY, hint),
            ItemKind::Map => self.container(MAP, hint),
            ItemKind::Tag => {
                let start = self.decoder.offset();
                self.decoder.enter()?;
                self.decoder.rest = rest;
                match head.argument {
                    _ if head.is_bignum_tag() => self.bignum(start, head.argument)?,
                    inner @ EXPECT_BASE64URL..=EXPECT_BASE16 => self.item(inner)?,
                    _ => self.item(hint)?,
                }
                self.decoder.leave();
                Ok(())
            }
            ItemKind::Bytes => self.bytes("", hint),
            ItemKind::Text => self.decoder.cow_text().map(|text| escape::push_quoted(&mut self.out, text.as_bytes())),
            _ => {
                self.decoder.rest = rest;
                self.out.push_str(&scalar(head));
                Ok(())
            }
        }
    }

    fn container(&mut self, major: u8, hint: u64) -> Result<(), DecodeError> {
        let (mut items, mut names, mut is_first) =
            (self.decoder.handing_out(|decoder| decoder.open(major))?, Vec::new(), true);
        self.out.push(if major == MAP { '{' } else { '[' });
        while items.next(&mut self.decoder) {
            self.out.extend((!core::mem::take(&mut is_first)).then_some(','));
            if major == MAP {
                names.push(self.key(hint)?);
            }
            self.item(hint)?;
        }
        sort_distinct(&self.decoder, &mut names, self.out.as_bytes(), Rules::Deterministic(KeyOrder::Bytewise))
            .map_err(|error| error.expecting(Expected::Rule("an earlier key has the same JSON name as")))?;
        self.out.push(if major == MAP { '}' } else { ']' });
        self.decoder.leave();
        Ok(())
    }

    fn key(&mut self, hint: u64) -> Result<Entry<'de>, DecodeError> {
        let (source, start) = (self.decoder.rest, self.out.len());
        let mut content = self.decoder.fork();
        while content.peek()? == ItemKind::Tag {
            content.head()?;
        }
        if matches!(content.peek()?, ItemKind::Bytes | ItemKind::Text) {
            self.item(hint)?;
        } else {
            // JSON inside a key would be escaped once more at each level, and so grow exponentially.
            let notation = print_next(&mut self.decoder, Default::default())?;
            escape::push_quoted(&mut self.out, notation.as_bytes());
        }
        let end = self.out.len();
        self.out.push(':');
        Ok(Entry { key: start..end, end, source })
    }

    fn bignum(&mut self, offset: usize, tag: u64) -> Result<(), DecodeError> {
        if self.decoder.peek()? != ItemKind::Bytes {
            return Err(self.decoder.bad_tag_content(offset, "tags 2 and 3 must hold a byte string"));
        }
        self.bytes(if tag == NEGATIVE_BIGNUM { "~" } else { "" }, EXPECT_BASE64URL)
    }

    fn bytes(&mut self, prefix: &str, hint: u64) -> Result<(), DecodeError> {
        let encoding = match hint {
            EXPECT_BASE64 => BASE64,
            EXPECT_BASE16 => HEXUPPER,
            _ => BASE64URL_NOPAD,
        };
        self.out.extend(["\"", prefix]);
        encoding.encode_append(&self.decoder.cow_bytes()?, &mut self.out);
        self.out.push('"');
        Ok(())
    }
}

fn scalar(head: Head) -> String {
    let float = float::widen(head).and_then(|bits| serde_json::Number::from_f64(f64::from_bits(bits)));
    match (head.integer(), float) {
        (Some(integer), _) => integer.to_string(),
        (_, Some(finite)) => finite.to_string(),
        _ if head.kind() == ItemKind::Bool => head.to_string(),
        _ => "null".to_string(),
    }
}
