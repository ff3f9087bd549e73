//! `Option`: absent from a map, and null elsewhere.

use super::formats::{EncodeFloats, MaxFloats, MaxItems, longest};
use crate::decode::decoder::{Form, TagRule};
use crate::decode::{Decode, DecodeError, Decoder, Failed, leaves};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::NULL;
use crate::wire::tag_numbers::refuse_null;
use crate::wire::unbranched::Packed;

impl<T: Encode> Encode for Option<T> {
    const HEADS: Heads = T::HEADS.or_null_if(true);
    const IS_OPTION: bool = true;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        match self {
            Some(value) => value.__write(writer),
            None => writer.null(),
        }
    }

    #[inline(always)]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        match self {
            Some(value) => value.__leaf(),
            None => Some(Leaf::head(Packed::byte(NULL))),
        }
    }

    #[inline]
    fn is_absent(&self) -> bool {
        self.is_none()
    }

    #[inline]
    fn is_bare_null(&self, or_wrapped: bool) -> bool {
        self.as_ref().is_none_or(|value| value.is_bare_null(or_wrapped))
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Option<T> {
    const HEADS: Heads = T::HEADS.or_null_if(true);
    const __FORM: Form<Self> = match T::__FORM {
        Form { leaf: Some(_), is_option: false, .. } => Form { is_option: true, ..Form::PLAIN.leaf(|| None) },
        _ => Form { is_option: true, ..Form::PLAIN },
    };

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        if decoder.take_null() { Ok(None) } else { T::__read(decoder).map(Some) }
    }

    #[inline(always)]
    fn __read_leaf(input: &'de [u8], in_run: bool) -> leaves::Leaf<'de, Self> {
        match input {
            _ if !const { Self::__FORM.leaf.is_some() } => None,
            [NULL, rest @ ..] => Some((None, rest)),
            _ => T::__read_leaf(input, in_run).map(|(value, rest)| (Some(value), rest)),
        }
    }

    #[inline]
    fn __read_field(decoder: &mut Decoder<'de>, tags: &[TagRule], omits_none: bool) -> Result<Self, Failed> {
        let reads_null = const { T::HEADS.has_null() };
        // Where `None` is told by absence, null is for a type that reads it.
        let null_is_inner = omits_none
            && (const { T::__FORM.is_option }
                || reads_null && !tags.iter().any(|rule| matches!(rule, TagRule::Required(_)))
                || const { T::HEADS.has_null() && !T::HEADS.is_verbatim() }
                    && refuse_null(tags.iter().map(|rule| rule.number())));
        if !null_is_inner && decoder.take_none(tags, omits_none, !reads_null) {
            return Ok(None);
        }
        if tags.is_empty() { T::__read(decoder) } else { T::__read_field(decoder, tags, false) }.map(Some)
    }

    #[inline]
    fn __absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: MaxLen> MaxLen for Option<T> {
    const MAX_LEN: usize = longest(&[1, T::MAX_LEN]);
}

impl<T: EncodeFloats> EncodeFloats for Option<T> {
    fn write_floats(&self, writer: &mut Writer<'_>, width: u8) {
        match self {
            Some(floats) => floats.write_floats(writer, width),
            None => writer.null(),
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
