//! Text strings.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use crate::decode::decoder::Form;
use crate::decode::{Decode, DecodeError, Decoder, Failed, leaves};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::TEXT;

impl Encode for str {
    const HEADS: Heads = Heads::TEXT;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        writer.string(TEXT, self.as_bytes());
    }

    #[inline(always)]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        Leaf::string(TEXT, self.as_bytes())
    }
}

impl<'de: 'a, 'a> Decode<'de> for &'a str {
    const HEADS: Heads = Heads::TEXT;
    const __FORM: Form<Self> = Form::PLAIN.leaf(Self::default);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.leaf().map_or_else(|| decoder.borrow_string(TEXT).and_then(|content| decoder.as_text(content)), Ok)
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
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
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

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

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        self.as_str().__write(writer);
    }

    #[inline(always)]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        self.as_str().__leaf()
    }
}

#[cfg(feature = "alloc")]
impl<'de> Decode<'de> for String {
    const HEADS: Heads = Heads::TEXT;
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read()).leaf(Self::default);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.leaf().map_or_else(|| decoder.by_hand(Decoder::cow_text).map(Cow::into_owned), Ok)
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
        leaves::text(input).map(|(text, rest)| (text.into(), rest))
    }
}

#[cfg(feature = "alloc")]
impl<'de: 'a, 'a> Decode<'de> for Cow<'a, str> {
    const HEADS: Heads = Heads::TEXT;
    const __FORM: Form<Self> = Form::PLAIN.leaf(Self::default);

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        decoder.leaf().map_or_else(|| decoder.by_hand(Decoder::cow_text), Ok)
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], _: bool) -> leaves::Leaf<'de, Self> {
        leaves::text(input).map(|(text, rest)| (text.into(), rest))
    }
}
