//! Reading and printing the parts of a value.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Index;

use super::integer::Integer;
use super::lookup::Lookup;
use super::map::Map;
use super::tree::Value;

impl Value {
    /// The integer, if this is one.
    pub fn as_integer(&self) -> Option<Integer> {
        if let Self::Integer(integer) = self { Some(*integer) } else { None }
    }

    /// The integer, if this is one that fits.
    pub fn as_u64(&self) -> Option<u64> {
        self.as_integer()?.try_into().ok()
    }

    /// The integer, if this is one that fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.as_integer()?.try_into().ok()
    }

    /// The float, if this is one.
    pub fn as_f64(&self) -> Option<f64> {
        if let Self::Float(float) = self { Some(*float) } else { None }
    }

    /// The boolean, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(truth) = self { Some(*truth) } else { None }
    }

    /// The byte string, if this is one.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }

    /// The text, if this is one.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The items, if this is an array.
    pub fn as_array(&self) -> Option<&[Self]> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The items, open to change, if this is an array.
    pub fn as_array_mut(&mut self) -> Option<&mut Vec<Self>> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The map, if this is one.
    pub fn as_map(&self) -> Option<&Map> {
        if let Self::Map(map) = self { Some(map) } else { None }
    }

    /// The map, open to change, if this is one.
    pub fn as_map_mut(&mut self) -> Option<&mut Map> {
        if let Self::Map(map) = self { Some(map) } else { None }
    }

    /// The tag's number and content, if this is a tag.
    pub fn as_tag(&self) -> Option<(u64, &Self)> {
        if let Self::Tag(number, content) = self { Some((*number, content)) } else { None }
    }

    /// Whether this is `null`.
    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// Whether this is `undefined`.
    pub fn is_undefined(&self) -> bool {
        matches!(self, Self::Undefined)
    }

    /// A map's value under a key, or an array's item at a position.
    pub fn get(&self, key: impl Lookup) -> Option<&Self> {
        match self {
            Self::Array(items) => items.get(key.position()?),
            _ => self.as_map()?.get(key),
        }
    }

    /// Like [`get`](Self::get), open to change.
    pub fn get_mut(&mut self, key: impl Lookup) -> Option<&mut Self> {
        match self {
            Self::Array(items) => items.get_mut(key.position()?),
            _ => self.as_map_mut()?.get_mut(key),
        }
    }
}

/// Like [`Value::get`], but gives `undefined` for what is not there, so that a path into unknown data cannot panic.
impl<K: Lookup> Index<K> for Value {
    type Output = Self;

    fn index(&self, key: K) -> &Self {
        self.get(key).unwrap_or(&Self::Undefined)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = crate::diag::Options::new().max_depth(usize::MAX);
        let options = if f.alternate() { options.indented() } else { options };
        // Every value has an encoding, and every encoding of a value has a notation.
        let bytes = crate::encode::to_vec(self).map_err(|_| fmt::Error)?;
        f.write_str(&options.print(&bytes).map_err(|_| fmt::Error)?)
    }
}
