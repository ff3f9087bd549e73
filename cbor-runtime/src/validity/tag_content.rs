//! What the tags of RFC 8949 section 3.4 may hold.

use crate::decode::items::Items;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::syntax::{base64, rfc3339, uri};
use crate::wire::head::{ItemKind, NEGATIVE};
use crate::wire::tag_numbers as tag;

/// Checks the content before the decoder, which stays where it is. The tag stood at `offset`.
pub(super) fn check(decoder: &Decoder<'_>, offset: usize, number: u64) -> Result<(), DecodeError> {
    if !tag::has_content_rule(number) {
        return Ok(());
    }
    let (kind, content) = (decoder.peek()?, &mut decoder.fork());
    let (is_valid, rule) = match number {
        tag::EPOCH_TIME => (
            matches!(kind, ItemKind::Unsigned | ItemKind::Negative | ItemKind::Float),
            "tag 1 must hold an integer or a float",
        ),
        tag::POSITIVE_BIGNUM | tag::NEGATIVE_BIGNUM => {
            (kind == ItemKind::Bytes, "tags 2 and 3 must hold a byte string")
        }
        tag::DECIMAL_FRACTION | tag::BIGFLOAT => (
            kind == ItemKind::Array && is_exponent_and_mantissa(content)?,
            "tags 4 and 5 must hold an integer exponent and an integer or bignum mantissa",
        ),
        tag::ENCODED_ITEM => {
            (kind == ItemKind::Bytes && is_one_item(content)?, "tag 24 must hold one well-formed item in a byte string")
        }
        0xffff | 0xffff_ffff | u64::MAX => (false, "the all-ones tag numbers are never valid"),
        _ => match text_rule(number) {
            Some((is_valid, rule)) => (kind == ItemKind::Text && is_valid(&content.cow_text()?), rule),
            None => return Ok(()),
        },
    };
    if is_valid { Ok(()) } else { Err(decoder.bad_tag_content(offset, rule)) }
}

/// A test of text, and the rule in words.
pub(crate) type TextRule = (fn(&str) -> bool, &'static str);

/// The rule of a tag that holds text.
pub(crate) fn text_rule(number: u64) -> Option<TextRule> {
    Some(match number {
        tag::DATE_TIME => (|text| rfc3339::parse(text.as_bytes()).is_some(), rfc3339::RULE),
        tag::URI => (uri::is_reference, "tag 32 must hold a URI reference (RFC 3986)"),
        tag::BASE64URL => {
            (|text| base64::decode_url(text).is_some(), "tag 33 must hold base64url text without padding")
        }
        tag::BASE64 => (|text| base64::decode_classic(text).is_some(), "tag 34 must hold base64 text with padding"),
        tag::REGEX | tag::MIME => (|_| true, "tags 35 and 36 must hold text"),
        _ => return None,
    })
}

fn is_exponent_and_mantissa(decoder: &mut Decoder<'_>) -> Result<bool, DecodeError> {
    let mut items = Items::of(decoder.head()?);
    if !items.next(decoder) || decoder.head()?.major() > NEGATIVE || !items.next(decoder) {
        return Ok(false);
    }
    let (mantissa, _) = decoder.peek_head()?;
    Ok((mantissa.major() <= NEGATIVE || mantissa.is_bignum_tag()) && decoder.skip().is_ok() && !items.next(decoder))
}

fn is_one_item(decoder: &mut Decoder<'_>) -> Result<bool, DecodeError> {
    let (start, bytes) = (decoder.offset(), decoder.cow_bytes()?);
    let mut inner = Decoder { depth: decoder.depth, ..Decoder::new(&bytes) };
    match inner.skip().and_then(|()| inner.finish()) {
        Err(error) if error.kind() == DecodeErrorKind::TooDeep => Err(decoder.error_at(error.kind(), start)),
        result => Ok(result.is_ok()),
    }
}
