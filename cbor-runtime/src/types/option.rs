//! `Option`: absent from a map, and null elsewhere.

use crate::decode::decoder::TagRule;
use crate::decode::error::Fault;
use crate::decode::leaves::Leaf;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::{DecodeItems, EncodeFloats, EncodeItems, MaxFloats, MaxItems, longest};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;

impl<T: Encode> Encode for Option<T> {
    const HEADS: Heads = T::HEADS.or_null_if(true);
    const IS_OPTION: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Some(value) => value.encode(encoder),
            None => encoder.null(),
        }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Some(value) => value.encode_after(prefix, encoder),
            None => encoder.after(prefix)?.null(),
        }
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.is_none()
    }

    #[inline]
    fn is_bare_null(&self) -> bool {
        self.as_ref().is_none_or(T::is_bare_null)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Option<T> {
    const HEADS: Heads = T::HEADS.or_null_if(true);
    const IS_OPTION: bool = true;

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        Self::decode_element(decoder, &[])
    }

    const IS_LEAF: bool = T::IS_LEAF;

    #[cfg_attr(for_speed, inline(always))]
    fn read_leaf(input: &'de [u8]) -> Leaf<'de, Self> {
        T::read_leaf(input).map(|(value, rest)| (Some(value), rest))
    }

    const SCALAR: Option<&'static str> = if T::IS_OPTION { None } else { T::SCALAR };

    #[inline(always)]
    fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
        T::read_scalar(decoder).map(Some)
    }

    #[inline]
    fn absent() -> Option<Self> {
        Some(None)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn decode_element(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
        if decoder.take_null() { Ok(None) } else { T::decode_element(decoder, tags).map(Some) }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn decode_entry(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
        let null_is_inner = T::IS_OPTION
            || const { T::HEADS.has_null() } && !tags.iter().any(|rule| matches!(rule, TagRule::Required(_)));
        if null_is_inner { T::decode_element(decoder, tags).map(Some) } else { Self::decode_element(decoder, tags) }
    }
}

impl<T: MaxLen> MaxLen for Option<T> {
    const MAX_LEN: usize = longest(&[1, T::MAX_LEN]);
}

impl<T: EncodeItems> EncodeItems for Option<T> {
    fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
        match self {
            Some(items) => items.encode_items(encoder, indefinite),
            None => encoder.null(),
        }
    }
}

impl<'de, T: DecodeItems<'de>> DecodeItems<'de> for Option<T> {
    fn decode_items(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        Self::decode_items_field(decoder, &[], false)
    }

    fn decode_items_field(decoder: &mut Decoder<'de>, tags: &[TagRule], entry: bool) -> Result<Self, DecodeError> {
        if !(entry && T::IS_OPTION) && decoder.take_null() {
            return Ok(None);
        }
        T::decode_items_field(decoder, tags, false).map(Some)
    }
}

impl<T: EncodeFloats> EncodeFloats for Option<T> {
    fn encode_floats<S: Sink>(&self, encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
        match self {
            Some(floats) => floats.encode_floats(encoder, width),
            None => encoder.null(),
        }
    }
}

impl<T: MaxItems> MaxItems for Option<T> {
    const COUNT: usize = T::COUNT;
    const ITEMS_LEN: usize = T::ITEMS_LEN;
}

impl<T: MaxFloats> MaxFloats for Option<T> {
    const FLOATS: usize = T::FLOATS;
    const HEADS_LEN: usize = T::HEADS_LEN;
}
