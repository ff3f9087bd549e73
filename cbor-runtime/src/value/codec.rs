//! Values to and from bytes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::integer::Integer;
use super::map::Map;
use super::tree::{Simple, Value};
use crate::collections::view::{Collection, Kind};
use crate::decode::decoder::Form;
use crate::decode::error::{Expected, Step};
use crate::decode::shortcuts::{read_head, small_integer};
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder, Failed};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::float;
use crate::wire::head::{ARRAY, BYTES, FALSE, Head, ItemKind, MAP, NEGATIVE, NULL, SIMPLE, TAG, TEXT, TRUE, UNDEFINED};
use crate::wire::unbranched::pack;

impl Encode for Value {
    const HEADS: Heads = Heads::ANY;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    fn __write(&self, writer: &mut Writer<'_>) {
        match self {
            Self::Bytes(bytes) => writer.item(bytes),
            Self::Text(text) => writer.item(text),
            Self::Float(float) => writer.item(float),
            Self::Array(items) => items.__write(writer),
            Self::Map(map) => map.__write(writer),
            _ => {
                writer.head(self.identity().major, self.identity().argument);
                if let Self::Tag(_, content) = self {
                    writer.item(content);
                }
            }
        }
    }

    #[inline]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        if let Self::Integer(integer) = self { integer.__leaf() } else { None }
    }
}

impl<'de> Decode<'de> for Value {
    const HEADS: Heads = Heads::ANY;
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    #[inline]
    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        if let Some((head, rest)) = small_integer(decoder.rest) {
            decoder.rest = rest;
            return Ok(of_head(head));
        }
        read_any(decoder)
    }
}

fn read_any(decoder: &mut Decoder<'_>) -> Result<Value, Failed> {
    match decoder.rest {
        [BYTES..TEXT, ..] => return Decode::__read(decoder).map(Value::Bytes),
        [TEXT..ARRAY, ..] => return Decode::__read(decoder).map(Value::Text),
        [ARRAY..MAP, ..] => return Decode::__read(decoder).map(Value::Array),
        [MAP..TAG, ..] => return Decode::__read(decoder).map(Value::Map),
        _ => {}
    }
    let (head, rest) = read_head(decoder.rest).map_err(|fault| decoder.fail_here(fault.into()))?;
    if head.major() != TAG {
        decoder.rest = rest;
        return Ok(of_head(head));
    }
    decoder
        .settle_for_tag(head.argument)
        .and_then(|()| decoder.try_enter())
        .map_err(|fault| decoder.fail_here(fault))?;
    decoder.rest = rest;
    let content = read_any(decoder)?;
    decoder.leave();
    Ok(Value::Tag(head.argument, Box::new(content)))
}

/// The item that is a head and no more.
#[inline]
fn of_head(head: Head) -> Value {
    match head.initial {
        ..BYTES => Value::Integer(Integer { negative: head.major() == NEGATIVE, argument: head.argument }),
        FALSE | TRUE => Value::Bool(head.initial == TRUE),
        NULL => Value::Null,
        UNDEFINED => Value::Undefined,
        _ => float::widen(head).map_or(Value::Simple(Simple(head.argument as u8)), |bits| f64::from_bits(bits).into()),
    }
}

impl Collection for Map {
    type Key = Value;
    type Item = Value;

    const KIND: Kind = Kind::Map(None);

    fn parts(&self) -> Option<(usize, impl Iterator<Item = (&Value, &Value)>)> {
        Some((self.len(), self.iter().map(|(key, value)| (key, value))))
    }
}

impl Encode for Map {
    const HEADS: Heads = Heads::MAP;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    fn __write(&self, writer: &mut Writer<'_>) {
        writer.open(MAP, Some(self.len()));
        for (key, value) in self {
            writer.item(key);
            writer.item(value);
        }
    }
}

impl<'de> Decode<'de> for Map {
    const HEADS: Heads = Heads::MAP;
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode()
    }

    fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
        let (mut items, first_key, reserved) = (decoder.open(MAP)?, decoder.rest, decoder.context.reserved);
        let mut entries = Vec::with_capacity(decoder.reserve(items, size_of::<(Value, Value)>()));
        while items.next(decoder) {
            let (start, key) = (decoder.rest, Value::__read(decoder)?);
            entries.push((key, Value::__read(decoder).map_err(|Failed| decoder.failed_in(Step::Key(start)))?));
        }
        decoder.context.reserved = reserved;
        let map =
            Self::from_distinct(entries).map_err(|position| decoder.keep(repeated_key(decoder, first_key, position)));
        decoder.leave();
        map
    }
}

/// Finds the key again, which spares the good case a list of offsets.
#[cold]
fn repeated_key<'de>(decoder: &Decoder<'de>, first_key: &'de [u8], position: usize) -> DecodeError {
    let mut cursor = decoder.on(first_key, decoder.end);
    let walk = (0..2 * position).try_for_each(|_| cursor.skip());
    walk.err().unwrap_or_else(|| decoder.error_naming(DecodeErrorKind::DuplicateKey, cursor.rest))
}

impl Encode for Integer {
    const HEADS: Heads = Heads::INTEGER;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        writer.head(u8::from(self.negative) * NEGATIVE, self.argument);
    }

    #[inline]
    fn __leaf(&self) -> Option<Leaf<'_>> {
        Some(Leaf::head(pack(u8::from(self.negative) * NEGATIVE, self.argument)))
    }
}

impl<'de> Decode<'de> for Integer {
    const HEADS: Heads = <i64 as Decode>::HEADS;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        decoder.plain_integer().map(|read| Self { negative: read.major == NEGATIVE, argument: read.argument }).map_err(
            |fault| match fault {
                DecodeErrorKind::OutOfRange => decoder.out_of_range(start, "integer of at most 64 bits"),
                _ => decoder.explain(fault, Expected::Type("integer of at most 64 bits")),
            },
        )
    }
}

impl Encode for Simple {
    const HEADS: Heads = Heads::SIMPLE;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| writer.head(SIMPLE, self.get().into()))
    }
}

impl<'de> Decode<'de> for Simple {
    const HEADS: Heads = Heads::SIMPLE;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        match decoder.peek()? {
            ItemKind::Simple => decoder.head().map(|head| Self(head.argument as u8)),
            _ => Err(decoder.wrong_type("a simple value that has no name")),
        }
    }
}

impl MaxLen for Simple {
    const MAX_LEN: usize = 2;
}
