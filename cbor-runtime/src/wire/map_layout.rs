//! The keys of a map together with those of the types that it flattens.

use super::label::Label;
use super::layout::{Layout, Place, UnknownKeys, WHOLE};
use super::order::KeyOrder;

/// Only a map that shares its entries with another type, or minds unknown keys, has this in the program.
#[derive(Debug)]
pub struct MapLayout {
    /// The type's own fields.
    pub own: &'static Layout,
    /// The order that is written; `None` is the declared one.
    pub order: Option<KeyOrder>,
    /// Further keys that are read, each with the number of its field.
    pub aliases: &'static [(Label, usize)],
    /// The flattened types, each with the number of own fields declared before it.
    pub flattened: &'static [(&'static MapLayout, usize)],
}

impl MapLayout {
    /// How many keys are declared, those of flattened types included.
    pub const fn key_count(&self) -> usize {
        self.first_index_of(self.flattened.len())
    }

    /// Keys are numbered own fields first, then type by type. This is where a flattened type's begin.
    pub const fn first_index_of(&self, flattened: usize) -> usize {
        let (mut index, mut remaining) = (self.own.keys.count(), self.flattened);
        while let [(inner, _), rest @ ..] = remaining
            && self.flattened.len() - remaining.len() < flattened
        {
            (index, remaining) = (index + inner.key_count(), rest);
        }
        index
    }

    /// The field that reads this key, as its own or as an alias, among its own and those of the first `flattened` types.
    pub(crate) const fn reader_of(&self, key: Label, flattened: usize) -> Option<Place> {
        let mut index = 0;
        while let Some(own) = self.own.keys.label(index) {
            if own.equals(key) {
                return Some(Place { layout: self.own, index });
            }
            index += 1;
        }
        let mut aliases = self.aliases;
        while let [(alias, index), rest @ ..] = aliases {
            if alias.equals(key) {
                return Some(Place { layout: self.own, index: *index });
            }
            aliases = rest;
        }
        let mut inner = self.flattened.split_at(flattened).0;
        while let [(first, _), rest @ ..] = inner {
            if let Some(place) = first.reader_of(key, first.flattened.len()) {
                return Some(place);
            }
            inner = rest;
        }
        None
    }

    /// Whether it, or a type that it flattens, has a `rest` field.
    pub(crate) fn keeps_unknown(&self) -> bool {
        matches!(self.own.unknown, UnknownKeys::Keep) || self.flattened.iter().any(|(inner, _)| inner.keeps_unknown())
    }

    /// The own or flattened field with that number.
    pub(crate) const fn declared(&self, mut index: usize) -> Place {
        if index < self.own.keys.count() {
            return Place { layout: self.own, index };
        }
        index -= self.own.keys.count();
        let mut remaining = self.flattened;
        while let [(inner, _), rest @ ..] = remaining {
            if index < inner.key_count() {
                return inner.declared(index);
            }
            (index, remaining) = (index - inner.key_count(), rest);
        }
        Place { layout: self.own, index: WHOLE }
    }
}
