//! From `Serialize` to a value.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use serde_core::ser::{self, Serialize};

use crate::value::{Map, Value};
use crate::{EncodeError, EncodeErrorKind, to_vec};

/// Keeps serde's trait off the public error type.
#[derive(Debug)]
pub(super) struct Failure(pub(super) EncodeError);

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for Failure {}

impl ser::Error for Failure {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(EncodeError::invalid("`Serialize` failed:").with_detail(format_args!(" {:?}", message.to_string())))
    }
}

pub(super) struct ToValue;

/// The items of an array, or the keys and values of a map in turn.
pub(super) struct Parts {
    variant: Option<&'static str>,
    parts: Vec<Value>,
}

fn in_variant(variant: Option<&'static str>, content: Value) -> Value {
    match variant {
        Some(name) => Map::from_iter([(name, content)]).into(),
        None => content,
    }
}

impl Parts {
    fn of(variant: Option<&'static str>) -> Result<Self, Failure> {
        Ok(Self { variant, parts: Vec::new() })
    }

    fn push<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Failure> {
        part.serialize(ToValue).map(|part| self.parts.push(part))
    }

    fn into_array(self) -> Result<Value, Failure> {
        Ok(in_variant(self.variant, self.parts.into()))
    }

    fn into_map(self) -> Result<Value, Failure> {
        let (mut parts, mut entries) = (self.parts.into_iter(), Vec::new());
        while let Some(key) = parts.next() {
            entries.push((key, parts.next().ok_or(Failure(EncodeErrorKind::WrongLength.into()))?));
        }
        entries.sort_by_cached_key(|(key, _)| to_vec(key).ok());
        let map = Map::from_distinct(entries).map_err(|_| Failure(EncodeErrorKind::DuplicateKey.into()))?;
        Ok(in_variant(self.variant, map.into()))
    }
}

macro_rules! by_conversion {
    ($($method:ident: $primitive:ty),*) => {$(
        fn $method(self, value: $primitive) -> Result<Value, Failure> {
            Ok(value.into())
        }
    )*};
}

impl ser::Serializer for ToValue {
    type Ok = Value;
    type Error = Failure;
    type SerializeSeq = Parts;
    type SerializeTuple = Parts;
    type SerializeTupleStruct = Parts;
    type SerializeTupleVariant = Parts;
    type SerializeMap = Parts;
    type SerializeStruct = Parts;
    type SerializeStructVariant = Parts;

    by_conversion!(
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128,
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128,
        serialize_f32: f32, serialize_f64: f64, serialize_bool: bool, serialize_char: char,
        serialize_str: &str, serialize_bytes: &[u8]
    );

    fn serialize_none(self) -> Result<Value, Failure> {
        Ok(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Failure> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Value, Failure> {
        Ok(Value::Null)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Value, Failure> {
        Ok(Value::Null)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<Value, Failure> {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Result<Value, Failure> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value, Failure> {
        Ok(in_variant(Some(variant), value.serialize(self)?))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Parts, Failure> {
        Parts::of(None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Parts, Failure> {
        Parts::of(None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<Parts, Failure> {
        Parts::of(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Parts, Failure> {
        Parts::of(Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Parts, Failure> {
        Parts::of(None)
    }

    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Parts, Failure> {
        Parts::of(None)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Parts, Failure> {
        Parts::of(Some(variant))
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// Each method takes one part, after the field's name if it has one.
macro_rules! collects {
    ($($trait:ident: $($method:ident($($name:ident)?))+ => $finish:ident;)*) => {$(
        impl ser::$trait for Parts {
            type Ok = Value;
            type Error = Failure;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? part: &T) -> Result<(), Failure> {
                $(self.push($name)?;)?
                self.push(part)
            })+

            fn end(self) -> Result<Value, Failure> {
                self.$finish()
            }
        }
    )*};
}

collects! {
    SerializeSeq: serialize_element() => into_array;
    SerializeTuple: serialize_element() => into_array;
    SerializeTupleStruct: serialize_field() => into_array;
    SerializeTupleVariant: serialize_field() => into_array;
    SerializeMap: serialize_key() serialize_value() => into_map;
    SerializeStruct: serialize_field(name) => into_map;
    SerializeStructVariant: serialize_field(name) => into_map;
}
