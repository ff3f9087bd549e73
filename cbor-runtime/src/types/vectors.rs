//! Sequences that grow.

use alloc::borrow::Cow;
use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use super::formats::{DecodeItems, EncodeItems};
use super::sequences::sequence_heads;
use crate::decode::decoder::Form;
use crate::decode::error::Step;
use crate::decode::leaves::Leaf;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::wire::head::{ARRAY, BYTES};
use crate::wire::switch::usual;

impl<'de, T: Decode<'de>> Decode<'de> for Vec<T> {
    const HEADS: Heads = sequence_heads(T::__FORM.from_byte.is_some());
    const __FORM: Form<Self> = match T::__FORM.detached {
        Some(_) => Form::owned(|decoder| match const { (T::__FORM.from_byte, T::__FORM.detached) } {
            (Some(from_byte), _) => read_bytes(decoder, from_byte),
            (None, read) => read_elements(decoder, |_| None, read.ok_or(Failed)?),
        }),
        None => Form::PLAIN,
    };

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        match const { T::__FORM.from_byte } {
            Some(from_byte) => read_bytes(decoder, from_byte),
            None => Self::read_items(decoder),
        }
    }
}

impl<'de, T: Decode<'de>> DecodeItems<'de> for Vec<T> {
    #[inline]
    fn read_items(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        if let Some((0, rest)) = decoder.short_container(ARRAY) {
            decoder.rest = rest;
            return Ok(Self::new());
        }
        read_elements(decoder, |input| T::__read_leaf(usual(input)?, true), T::__read)
    }
}

#[inline]
fn read_bytes<T>(decoder: &mut Decoder<'_>, from_byte: fn(u8) -> T) -> Result<Vec<T>, Failed> {
    let bytes = decoder.leaf().map_or_else(|| decoder.by_hand(Decoder::cow_bytes), |bytes| Ok(Cow::Borrowed(bytes)))?;
    Ok(bytes.iter().map(|&byte| from_byte(byte)).collect())
}

#[inline(never)]
fn read_elements<'de, T>(
    decoder: &mut Decoder<'de>,
    read_leaf: impl Fn(&'de [u8]) -> Leaf<'de, T>,
    read: impl Fn(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<Vec<T>, Failed> {
    let (mut items, reserved) = (decoder.open(ARRAY)?, decoder.context.reserved);
    let mut elements = Vec::with_capacity(decoder.reserve(items, size_of::<T>()));
    loop {
        let mut input = decoder.rest;
        while !items.is_spent()
            && let Some((element, rest)) = read_leaf(input)
        {
            elements.push(element);
            items.count_off();
            input = rest;
        }
        decoder.rest = input;
        if !items.next(decoder) {
            decoder.context.reserved = reserved;
            decoder.leave();
            return Ok(elements);
        }
        match read(decoder) {
            Ok(element) => elements.push(element),
            Err(Failed) => return Err(decoder.failed_in(Step::Index(elements.len()))),
        }
    }
}

impl<'de: 'a, 'a, T: Decode<'de> + Clone> Decode<'de> for Cow<'a, [T]> {
    const HEADS: Heads = <Vec<T> as Decode>::HEADS;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        if let Some(from_bytes) = const { T::__FORM.from_bytes }
            && !decoder.is_chunked(BYTES)
        {
            return decoder.decode().map(|bytes| Cow::Borrowed(from_bytes(bytes)));
        }
        Vec::decode(decoder).map(Cow::Owned)
    }
}

impl<'de: 'a, 'a, T: Decode<'de> + Clone> DecodeItems<'de> for Cow<'a, [T]> {
    fn read_items(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        Vec::read_items(decoder).map(Cow::Owned)
    }
}

macro_rules! always_an_array {
    ($($list:ident)*) => {$(
        impl<T: Encode> Encode for $list<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.finish_with(|writer| self.write_items(writer, false))
            }
        }

        impl<T: Encode> EncodeItems for $list<T> {
            fn write_items(&self, writer: &mut Writer<'_>, indefinite: bool) {
                writer.sequence((!indefinite).then_some(self.len()), self);
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $list<T> {
            const HEADS: Heads = Heads::ARRAY;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.handing_out(Vec::read_items).map(Self::from_iter)
            }
        }
    )*};
}

always_an_array!(VecDeque LinkedList);
