//! Text strings.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use crate::decode::leaves::{self, Leaf};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::TEXT;

impl Encode for str {
    const HEADS: Heads = Heads::TEXT;

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.text(self)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.string(prefix, TEXT, self.as_bytes())
    }
}

impl<'de: 'a, 'a> Decode<'de> for &'a str {
    const HEADS: Heads = Heads::TEXT;

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        if let Some(text) = decoder.leaf() {
            return Ok(text);
        }
        let content = decoder.borrow_string(TEXT)?;
        decoder.as_text(content)
    }

    const IS_LEAF: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        leaves::text(input)
    }
}

impl Encode for char {
    const HEADS: Heads = Heads::TEXT;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.text(self.encode_utf8(&mut [0; 4]))
    }
}

impl<'de> Decode<'de> for char {
    const HEADS: Heads = Heads::TEXT;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.offset();
        let (mut last, mut count) = ('\0', 0usize);
        decoder.text_chunks(|chunk| {
            for character in chunk.chars().take(2) {
                (last, count) = (character, count.saturating_add(1));
            }
        })?;
        if count == 1 { Ok(last) } else { Err(decoder.invalid(start, "expected text of exactly one character")) }
    }
}

impl MaxLen for char {
    const MAX_LEN: usize = 5;
}

#[cfg(feature = "alloc")]
impl Encode for String {
    const HEADS: Heads = Heads::TEXT;

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.text(self)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.string(prefix, TEXT, self.as_bytes())
    }
}

#[cfg(feature = "alloc")]
impl<'de> Decode<'de> for String {
    const HEADS: Heads = Heads::TEXT;
    const DETACHED: Option<crate::derived::Detached<Self>> = Some(|decoder| decoder.decode());

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.cow_text().map(Cow::into_owned)
    }

    const IS_LEAF: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        leaves::text(input).map(|(text, rest)| (text.into(), rest))
    }
}

#[cfg(feature = "alloc")]
impl<'de: 'a, 'a> Decode<'de> for Cow<'a, str> {
    const HEADS: Heads = Heads::TEXT;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.cow_text()
    }

    const IS_LEAF: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        leaves::text(input).map(|(text, rest)| (text.into(), rest))
    }
}
