//! Items that serde has no type for, where serde buffers a map before it knows which fields it wants.

use serde_core::de::{Deserializer, Visitor};

use super::deserializer::Failure;

/// Whether this is the type in which serde buffers an item for `tag`, `untagged` and `flatten`. It has no public name.
pub(super) fn is_buffer<T>() -> bool {
    let name = core::any::type_name::<T>();
    name.starts_with("serde") && name.contains("private") && name.contains("::Content")
}

/// A stand-in that an ignored field passes over, and that the standard types and derived ones refuse.
pub(super) struct Opaque;

impl<'de> Deserializer<'de> for Opaque {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        visitor.visit_newtype_struct(serde_core::de::value::UnitDeserializer::new())
    }

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
