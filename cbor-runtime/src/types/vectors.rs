//! Sequences that grow.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::sequences::sequence_heads;
use crate::decode::decoder::Form;
use crate::decode::error::Step;
use crate::decode::leaves::Leaf;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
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
            None => read_array(decoder),
        }
    }
}

#[inline]
fn read_array<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>) -> Result<Vec<T>, Failed> {
    if let Some((0, rest)) = decoder.short_container(ARRAY) {
        decoder.rest = rest;
        return Ok(Vec::new());
    }
    read_elements(decoder, |input| T::__read_leaf(usual(input)?, true), T::__read)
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
