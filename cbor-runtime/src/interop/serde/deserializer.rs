//! From the decoder to `Deserialize`.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{self, DeserializeSeed, IntoDeserializer, Visitor};

use super::keys::Keys;
use super::opaque::{Opaque, is_buffer};
use crate::decode::error::{Expected, Fault};
use crate::decode::items::Items;
use crate::wire::head::{ARRAY, MAP};
use crate::{DecodeError, Decoder, ItemKind};

#[derive(Debug)]
pub(super) enum Failure {
    Located(DecodeError),
    /// A visitor's message, which gets its offset on the way out.
    Message(String),
}

impl Failure {
    pub(super) fn located(self, decoder: &Decoder<'_>, offset: usize) -> DecodeError {
        match self {
            Self::Located(error) => error,
            Self::Message(message) => {
                decoder.invalid(offset, "`Deserialize` failed:").about(format_args!("{message:?}"))
            }
        }
    }
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        Self::Located(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Located(error) => error.fmt(f),
            Self::Message(message) => message.fmt(f),
        }
    }
}

impl core::error::Error for Failure {}

impl de::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::Message(message.to_string())
    }
}

/// Reads one item, and skips it if the seed did not look at it.
pub(super) fn read<'de, T: DeserializeSeed<'de>>(decoder: &mut Decoder<'de>, seed: T) -> Result<T::Value, Failure> {
    read_noting(decoder, seed, &mut false)
}

/// The same, and tells whether the seed took the item as whatever it is.
fn read_noting<'de, T: DeserializeSeed<'de>>(
    decoder: &mut Decoder<'de>,
    seed: T,
    is_untyped: &mut bool,
) -> Result<T::Value, Failure> {
    let start = decoder.offset();
    let value = seed.deserialize(Item(decoder, is_untyped)).map_err(|failure| failure.located(decoder, start))?;
    if decoder.offset() == start {
        decoder.skip()?;
    }
    Ok(value)
}

struct Item<'a, 'de>(&'a mut Decoder<'de>, &'a mut bool);

impl<'de> Item<'_, 'de> {
    fn container<T>(
        self,
        major: u8,
        visit: impl FnOnce(&mut Parts<'_, 'de>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let start = self.0.rest;
        let mut parts =
            Parts { items: self.0.handing_out(|decoder| decoder.open(major))?, decoder: self.0, keys: Keys::default() };
        let value = visit(&mut parts)?;
        if parts.items.has_more(parts.decoder) {
            return Err(self.0.wrong_length(start, Expected::Type("fewer items")).into());
        }
        parts.keys.check(parts.decoder)?;
        self.0.leave();
        Ok(value)
    }

    fn has_no_serde_type(&self) -> bool {
        let is_integer = || self.0.fork().plain_integer().is_ok_and(|read| read.major == 0 || read.argument >> 63 == 0);
        matches!(self.0.peek(), Ok(ItemKind::Tag | ItemKind::Negative | ItemKind::Simple)) && !is_integer()
    }

    fn visit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.0.peek()? {
            ItemKind::Unsigned | ItemKind::Negative | ItemKind::Tag => self.integer(visitor),
            ItemKind::Bytes => match self.0.cow_bytes()? {
                Cow::Borrowed(bytes) => visitor.visit_borrowed_bytes(bytes),
                Cow::Owned(bytes) => visitor.visit_byte_buf(bytes),
            },
            ItemKind::Text => match self.0.cow_text()? {
                Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
                Cow::Owned(text) => visitor.visit_string(text),
            },
            ItemKind::Array => self.container(ARRAY, |parts| visitor.visit_seq(parts)),
            ItemKind::Map => self.container(MAP, |parts| visitor.visit_map(parts)),
            ItemKind::Bool => visitor.visit_bool(self.0.decode()?),
            ItemKind::Float => visitor.visit_f64(self.0.decode()?),
            _ if self.0.take_null() => visitor.visit_unit(),
            _ => Err(self.0.wrong_type("an item that serde has a type for").into()),
        }
    }

    fn integer<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let fitting =
            |negative: bool, argument| (!negative || i128::try_from(argument).is_ok()).then_some((negative, argument));
        let (negative, argument): (_, u128) = self.0.wide_integer(fitting).map_err(|fault| {
            let expected =
                if fault == Fault::WrongType { "an item with no tag" } else { "integer of at most 128 bits" };
            self.0.explain(fault, Expected::Type(expected))
        })?;
        match (negative, u64::try_from(argument), i64::try_from(argument)) {
            (false, Ok(small), _) => visitor.visit_u64(small),
            (false, ..) => visitor.visit_u128(argument),
            (true, _, Ok(small)) => visitor.visit_i64(!small),
            (true, ..) => visitor.visit_i128(!argument.cast_signed()),
        }
    }
}

/// Implements requests that the item itself settles.
macro_rules! by_the_item {
    (as integer: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            if self.0.context.checks.integers_from_floats && self.0.peek()? == ItemKind::Float {
                return self.integer(visitor);
            }
            self.visit(visitor)
        }
    )*};
    ($($method:ident($($hint:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $hint,)* visitor: V) -> Result<V::Value, Failure> {
            self.visit(visitor)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Item<'_, 'de> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        *self.1 = true;
        if is_buffer::<V::Value>() && self.has_no_serde_type() {
            self.0.skip()?;
            return visitor.visit_newtype_struct(Opaque);
        }
        self.visit(visitor)
    }

    // Serde's own float visitors would round an integer, and turn an overflow into infinity.
    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_f32(self.0.decode()?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_f64(self.0.decode()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if self.0.take_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        match self.0.peek()? {
            ItemKind::Text => visitor.visit_enum(self.0.cow_text()?.into_deserializer()),
            _ => self.container(MAP, |parts| visitor.visit_enum(de::value::MapAccessDeserializer::new(parts))),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.0.skip()?;
        visitor.visit_unit()
    }

    fn is_human_readable(&self) -> bool {
        false
    }

    by_the_item! {
        deserialize_bool() deserialize_char() deserialize_str() deserialize_string() deserialize_bytes()
        deserialize_byte_buf() deserialize_unit() deserialize_seq() deserialize_map() deserialize_identifier()
        deserialize_unit_struct(&'static str) deserialize_tuple(usize) deserialize_tuple_struct(&'static str, usize)
        deserialize_struct(&'static str, &'static [&'static str])
    }

    by_the_item! {
        as integer:
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }
}

/// It gives no size hint, which would be the input's word.
struct Parts<'a, 'de> {
    decoder: &'a mut Decoder<'de>,
    items: Items,
    keys: Keys<'de>,
}

impl<'de> de::SeqAccess<'de> for Parts<'_, 'de> {
    type Error = Failure;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Failure> {
        self.items.next(self.decoder).then(|| read(self.decoder, seed)).transpose()
    }
}

impl<'de> de::MapAccess<'de> for Parts<'_, 'de> {
    type Error = Failure;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Failure> {
        if !self.items.next(self.decoder) {
            return Ok(None);
        }
        let (start, mut is_untyped) = (self.decoder.rest, false);
        let key = read_noting(self.decoder, seed, &mut is_untyped)?;
        self.keys.note(self.decoder, start, is_untyped)?;
        Ok(Some(key))
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Failure> {
        read(self.decoder, seed)
    }
}
