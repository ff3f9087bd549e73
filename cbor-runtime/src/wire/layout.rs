//! What a derived type declares, as a constant.

use super::order::KeyOrder;
use super::place::Place;

/// The fields of a derived map or array.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(crate) place: Place,
    /// The type's own fields, in the order that they are written.
    pub(crate) fields: &'static [Place],
    pub(crate) flattened: &'static [&'static Layout],
    /// For each flattened type, how many own fields are declared before it.
    pub(crate) positions: &'static [usize],
    /// `None` is the declared order.
    pub(crate) order: Option<KeyOrder>,
    pub(crate) unknown: UnknownKeys,
    /// For each integer key of one byte, the index of its own field plus one, or zero.
    #[cfg(not(for_size))]
    short_keys: [u16; 56],
    /// Whether an own field has a text key.
    #[cfg(for_size)]
    pub(crate) has_text_keys: bool,
}

/// What a map does with keys that it does not declare.
#[derive(Clone, Copy, Debug)]
pub enum UnknownKeys {
    /// Passes over their entries.
    Skip,
    /// Fails.
    Deny,
    /// Keeps their entries in a `rest` field.
    Keep,
}

impl Layout {
    /// A map in bytewise order that skips unknown keys.
    pub const fn new(name: &'static str, fields: &'static [Place]) -> Self {
        Self {
            place: Place::new(name),
            fields,
            flattened: &[],
            positions: &[],
            order: Some(KeyOrder::Bytewise),
            unknown: UnknownKeys::Skip,
            #[cfg(not(for_size))]
            short_keys: short_keys(fields),
            #[cfg(for_size)]
            has_text_keys: has_text_keys(fields),
        }
    }

    /// Sets the order; `None` is the declared one.
    pub const fn ordered(self, order: Option<KeyOrder>) -> Self {
        Self { order, ..self }
    }

    /// Sets the treatment of unknown keys.
    pub const fn unknown_keys(self, unknown: UnknownKeys) -> Self {
        Self { unknown, ..self }
    }

    /// Adds flattened types, each with the number of own fields declared before it.
    pub const fn flattening(self, flattened: &'static [&'static Layout], positions: &'static [usize]) -> Self {
        Self { flattened, positions, ..self }
    }

    /// How many keys are declared, those of flattened types included.
    pub const fn key_count(&self) -> usize {
        self.first_index_of(self.flattened.len())
    }

    /// Keys are numbered own fields first, then type by type. This is where a flattened type's begin.
    pub const fn first_index_of(&self, flattened: usize) -> usize {
        let (mut index, mut remaining) = (self.fields.len(), self.flattened);
        while let [inner, rest @ ..] = remaining
            && self.flattened.len() - remaining.len() < flattened
        {
            index += inner.key_count();
            remaining = rest;
        }
        index
    }

    /// The own field with that number, or else the type.
    #[inline]
    pub(crate) fn field(&'static self, index: usize) -> &'static Place {
        self.fields.get(index).unwrap_or(&self.place)
    }

    /// The number of the own field whose whole key is `initial`.
    #[cfg(not(for_size))]
    #[inline]
    pub(crate) fn short_key(&self, initial: u8) -> Option<usize> {
        usize::from(*self.short_keys.get(usize::from(initial))?).checked_sub(1)
    }

    pub(crate) const fn key(&self, index: usize) -> &'static [u8] {
        self.declared(index).key
    }

    /// The own or flattened field with that number.
    pub(crate) const fn declared(&self, mut index: usize) -> &Place {
        if index < self.fields.len() {
            return &self.fields[index];
        }
        index -= self.fields.len();
        let mut remaining = self.flattened;
        while let [inner, rest @ ..] = remaining {
            if index < inner.key_count() {
                return inner.declared(index);
            }
            index -= inner.key_count();
            remaining = rest;
        }
        &self.place
    }
}

#[cfg(for_size)]
const fn has_text_keys(mut fields: &[Place]) -> bool {
    while let [field, rest @ ..] = fields {
        if matches!(field.key, [super::head::TEXT..=u8::MAX, ..]) {
            return true;
        }
        fields = rest;
    }
    false
}

#[cfg(not(for_size))]
const fn short_keys(fields: &[Place]) -> [u16; 56] {
    let (mut table, mut index) = ([0; 56], 0);
    while index < fields.len() {
        if let [initial @ 0..56] = fields[index].key {
            table[*initial as usize] = index as u16 + 1;
        }
        index += 1;
    }
    table
}
