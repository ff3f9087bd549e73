//! Values from Rust's own types and from derived ones.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use half::f16;

use super::integer::Integer;
use super::map::Map;
use super::tree::{Simple, Value};
use crate::decode::{DecodeError, DecodeErrorKind, DecodeOwned, from_slice};
use crate::encode::{Encode, EncodeError, EncodeErrorKind, to_vec};
use crate::validity::DecodeOptions;
use crate::wire::float::{widen16, widen32};

impl Value {
    /// A tag and its content.
    pub fn tag(number: u64, content: impl Into<Self>) -> Self {
        Self::Tag(number, Box::new(content.into()))
    }

    /// The value that a typed one encodes as.
    ///
    /// ```
    /// use cbor_runtime::{Value, cbor};
    ///
    /// let value = Value::from_typed(&(1, "a"))?;
    /// assert_eq!(value, cbor!([1, "a"]));
    /// assert_eq!(value.to_typed::<(u8, String)>()?, (1, "a".to_owned()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_typed<T: Encode + ?Sized>(typed: &T) -> Result<Self, EncodeError> {
        // The typed value is as deep, and has been walked once already.
        DecodeOptions::new().max_depth(usize::MAX).decode(&to_vec(typed)?).map_err(|error| match error.kind() {
            DecodeErrorKind::DuplicateKey => EncodeErrorKind::DuplicateKey.into(),
            _ => EncodeError::invalid("a raw item holds text that is not UTF-8"),
        })
    }

    /// Decodes this value as a `T`. The offset in an error counts in this value's encoding.
    pub fn to_typed<T: DecodeOwned>(&self) -> Result<T, DecodeError> {
        // Every value has an encoding.
        from_slice(&to_vec(self).unwrap_or_default())
    }

    fn big(negative: bool, argument: u128) -> Self {
        match u64::try_from(argument) {
            Ok(argument) => Self::Integer(Integer { negative, argument }),
            Err(_) => {
                Self::tag(2 + u64::from(negative), &argument.to_be_bytes()[argument.leading_zeros() as usize / 8..])
            }
        }
    }
}

macro_rules! conversions {
    ($($($source:ty),+ => |$value:ident| $conversion:expr;)*) => {$($(
        impl From<$source> for Value {
            fn from($value: $source) -> Self {
                $conversion
            }
        }
    )+)*};
}

conversions! {
    u8, u16, u32, u64, usize, i8, i16, i32, i64, isize => |integer| Self::Integer(integer.into());
    Integer => |integer| Self::Integer(integer);
    u128 => |integer| Self::big(false, integer);
    i128 => |integer| Self::big(integer < 0, if integer < 0 { !integer } else { integer }.cast_unsigned());
    f16 => |float| f32::from_bits(widen16(float.to_bits())).into();
    f32 => |float| Self::Float(f64::from_bits(widen32(float.to_bits())));
    f64 => |float| Self::Float(float);
    bool => |truth| Self::Bool(truth);
    char, &str => |text| Self::Text(text.into());
    String => |text| Self::Text(text);
    &[u8] => |bytes| Self::Bytes(bytes.into());
    Vec<u8> => |bytes| Self::Bytes(bytes);
    Vec<Value> => |items| Self::Array(items);
    Map => |map| Self::Map(map);
    Simple => |simple| Self::Simple(simple);
}

impl<const N: usize> From<&[u8; N]> for Value {
    fn from(bytes: &[u8; N]) -> Self {
        Self::Bytes(bytes.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Into::into)
    }
}

/// Collects an array.
impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}
