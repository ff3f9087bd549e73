//! The static names by which errors point into a schema.

use core::fmt;

use super::label::ShownKey;

/// A type, a variant or a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// `Type`, `Type.field`, `Type::Variant` or `Type::Variant.field`.
    pub(crate) name: &'static str,
    /// The encoded key of a map field; empty for all else.
    pub(crate) key: &'static [u8],
}

impl Place {
    /// A place with no key.
    pub const fn new(name: &'static str) -> Self {
        Self { name, key: &[] }
    }

    /// A field of a map.
    pub const fn keyed(name: &'static str, key: &'static [u8]) -> Self {
        Self { name, key }
    }

    /// The name without its type, for the middle of a path.
    #[cfg(feature = "alloc")]
    pub(crate) fn suffix(&self) -> &'static str {
        self.name.find(['.', ':']).and_then(|at| self.name.get(at..)).unwrap_or("")
    }

    pub(crate) fn write_key(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.key.is_empty() { Ok(()) } else { write!(f, " (key {})", ShownKey(self.key)) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.write_key(f)
    }
}
