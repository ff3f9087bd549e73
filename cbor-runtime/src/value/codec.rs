//! Values to and from bytes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::integer::Integer;
use super::map::Map;
use super::tree::{Simple, Value};
use crate::decode::decoder::Detached;
use crate::decode::error::Fault;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::wire::float;
use crate::wire::head::{ARRAY, BYTES, FALSE, MAP, NEGATIVE, NULL, TAG, TEXT, TRUE, UNDEFINED};

impl Encode for Value {
    const HEADS: Heads = Heads::ANY;

    /// Inlined into the loops of containers, so that only nesting costs a call.
    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Self::Integer(integer) => integer.encode(encoder),
            Self::Bytes(bytes) => encoder.bytes(bytes),
            Self::Text(text) => encoder.text(text),
            Self::Float(float) => float.encode(encoder),
            _ => write_nested(self, encoder),
        }
    }
}

fn write_nested<S: Sink>(value: &Value, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
    match value {
        Value::Array(items) => encoder.sequence(Some(items.len()), items),
        Value::Map(map) => map.encode(encoder),
        Value::Tag(number, content) => content.encode(encoder.tag(*number)?),
        simple => {
            let (major, argument) = simple.rank();
            encoder.scalar(major, argument)
        }
    }
}

impl<'de> Decode<'de> for Value {
    const HEADS: Heads = Heads::ANY;
    const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());

    #[cfg_attr(for_speed, inline(always))]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        match decoder.rest {
            [initial @ 0..24, rest @ ..] => {
                decoder.rest = rest;
                Ok(Self::Integer(Integer { negative: false, argument: (*initial).into() }))
            }
            [ARRAY..MAP, ..] => read_array(decoder),
            [MAP..TAG, ..] => Map::decode(decoder).map(Self::Map),
            [TAG..0xe0, ..] => read_tag(decoder),
            _ => read_leaf(decoder),
        }
    }
}

#[inline(never)]
fn read_array(decoder: &mut Decoder<'_>) -> Result<Value, DecodeError> {
    decoder.decode().map(Value::Array)
}

#[inline(never)]
fn read_tag(decoder: &mut Decoder<'_>) -> Result<Value, DecodeError> {
    let (head, rest) = decoder.peek_head()?;
    decoder.enter()?;
    decoder.rest = rest;
    let content = Value::decode(decoder)?;
    decoder.leave();
    Ok(Value::Tag(head.argument, Box::new(content)))
}

#[cfg_attr(for_speed, inline(always))]
fn read_leaf(decoder: &mut Decoder<'_>) -> Result<Value, DecodeError> {
    match decoder.rest {
        [BYTES..TEXT, ..] => return decoder.decode().map(Value::Bytes),
        [TEXT..ARRAY, ..] => return decoder.decode().map(Value::Text),
        _ => {}
    }
    let head = decoder.head()?;
    Ok(match head.initial {
        ..BYTES => Value::Integer(Integer { negative: head.major() == NEGATIVE, argument: head.argument }),
        FALSE | TRUE => Value::Bool(head.initial == TRUE),
        NULL => Value::Null,
        UNDEFINED => Value::Undefined,
        _ => match float::widen(head) {
            Some(bits) => Value::Float(f64::from_bits(bits)),
            None => Value::Simple(Simple(head.argument as u8)),
        },
    })
}

impl Encode for Map {
    const HEADS: Heads = Heads::MAP;

    fn encode<S: Sink>(&self, mut encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.open(MAP, Some(self.len()))?;
        for (key, value) in self {
            key.encode(encoder.inner())?;
            value.encode(encoder.inner())?;
        }
        encoder.close(false)
    }
}

impl<'de> Decode<'de> for Map {
    const HEADS: Heads = Heads::MAP;
    const DETACHED: Option<Detached<Self>> = Some(|decoder| decoder.decode());

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let mut items = decoder.open(MAP)?;
        let first_key = decoder.rest;
        let entries = decoder.reserving::<(Value, Value), _>(items, |decoder, capacity| {
            let mut entries = Vec::with_capacity(capacity);
            while items.next(decoder) {
                let start = decoder.rest;
                let key = Value::decode(decoder)?;
                entries.push((key, Value::decode(decoder).map_err(|error| error.at_key(start))?));
            }
            Ok::<_, DecodeError>(entries)
        })?;
        let map = Self::from_distinct(entries).map_err(|position| repeated_key(decoder, first_key, position));
        decoder.leave();
        map
    }
}

/// Finds the key again, which spares the good case a list of offsets.
#[cold]
fn repeated_key<'de>(decoder: &Decoder<'de>, first_key: &'de [u8], position: usize) -> DecodeError {
    let mut cursor = Decoder { rest: first_key, ..decoder.fork() };
    let walk = (0..2 * position).try_for_each(|_| cursor.skip());
    walk.err().unwrap_or_else(|| decoder.error_naming(DecodeErrorKind::DuplicateKey, cursor.rest))
}

impl Encode for Integer {
    const HEADS: Heads = Heads::INTEGER;

    #[cfg_attr(for_speed, inline(always))]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.scalar(u8::from(self.negative) * NEGATIVE, self.argument)
    }
}

impl<'de> Decode<'de> for Integer {
    const HEADS: Heads = <i64 as Decode>::HEADS;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.scalar()
    }

    const SCALAR: Option<&'static str> = Some("integer of at most 64 bits");

    fn read_scalar(decoder: &mut Decoder<'de>) -> Result<Self, Fault> {
        decoder.any_integer(|negative, argument| Some(Self { negative, argument }))
    }
}
