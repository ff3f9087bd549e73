//! What a derived type declares, as a little constant data.

use core::fmt;

use super::key_table::KeyTable;
use super::keys::Keys;
use super::label::ShownKey;

/// The fields of a struct or variant, numbered in the order that they are written.
#[derive(Debug)]
pub struct Layout {
    /// The name of the type, and then of each field, with dots between. A field that is the whole type has none.
    names: &'static str,
    pub(crate) keys: Keys,
    /// The major type that is written, with `INDEFINITE` if the length is. Zero for a type that is its one field.
    pub(crate) initial: u8,
    pub(crate) unknown: UnknownKeys,
    pub(crate) table: KeyTable,
}

/// What a map does with keys that it does not declare.
#[derive(Clone, Copy, Debug)]
pub enum UnknownKeys {
    /// Passes over their entries.
    Skip,
    /// The same, but for the keys of the types that it flattens, which `exact` must tell apart.
    Share,
    /// Fails.
    Deny,
    /// Keeps their entries in a `rest` field.
    Keep,
}

impl Layout {
    /// An array, or a type that has no head of its own.
    pub const fn new(names: &'static str, initial: u8) -> Self {
        Self { names, keys: Keys::NONE, initial, unknown: UnknownKeys::Skip, table: KeyTable::EMPTY }
    }

    /// A map.
    pub const fn keyed(self, keys: Keys, unknown: UnknownKeys, table: KeyTable) -> Self {
        Self { keys, unknown, table, ..self }
    }
}

/// A type, a variant or a field: where an error points into a schema.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) layout: &'static Layout,
    /// The number of a field, or `WHOLE`.
    pub(crate) index: usize,
}

/// In place of a field's number: the type or variant itself.
pub(crate) const WHOLE: usize = usize::MAX;

impl Place {
    /// `Type` or `Type::Variant`.
    pub(crate) const fn owner(self) -> &'static str {
        self.name(0)
    }

    /// Empty for the type itself, and for a field that is all of it.
    pub(crate) const fn field(self) -> &'static str {
        if self.index == WHOLE { "" } else { self.name(self.index + 1) }
    }

    /// The whole name, in parts.
    pub(crate) const fn name_parts(self) -> [&'static str; 3] {
        [self.owner(), if self.field().is_empty() { "" } else { "." }, self.field()]
    }

    /// It is `const` for the messages of compile-time checks.
    const fn name(self, mut position: usize) -> &'static str {
        let (mut names, mut len) = (self.layout.names, 0);
        while len < names.len() {
            match names.as_bytes()[len] {
                b'.' if position == 0 => break,
                b'.' => (names, len, position) = (names.split_at(len + 1).1, 0, position - 1),
                _ => len += 1,
            }
        }
        if position == 0 { names.split_at(len).0 } else { "" }
    }

    /// Empty for all but a field of a map.
    pub(crate) const fn key(self) -> &'static [u8] {
        if self.index == WHOLE { &[] } else { self.layout.keys.get(self.index) }
    }

    /// Whether it is the entry that picks a variant.
    #[cfg(feature = "alloc")]
    pub(crate) fn is_discriminator(self) -> bool {
        self.field().is_empty() && !self.key().is_empty()
    }

    /// Writes the name. In the middle of a path, the type's own is left out.
    pub(crate) fn write_name(self, is_first: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let owner = self.owner();
        f.write_str(if is_first { owner } else { owner.find(':').and_then(|at| owner.get(at..)).unwrap_or("") })?;
        if self.field().is_empty() { Ok(()) } else { write!(f, ".{}", self.field()) }
    }

    pub(crate) fn write_key(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.key().is_empty() { Ok(()) } else { write!(f, " (key {})", ShownKey(self.key())) }
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        (self.owner(), self.field(), self.key()) == (other.owner(), other.field(), other.key())
    }
}

impl Eq for Place {}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_name(true, f)?;
        self.write_key(f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Place {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self.field() {
            "" => defmt::write!(f, "{=str}", self.owner()),
            field => defmt::write!(f, "{=str}.{=str}", self.owner(), field),
        }
    }
}
