//! The keys of a map together with those of the types that it flattens.

use super::layout::{Layout, Place, WHOLE};
use super::order::KeyOrder;

/// Only a map that shares its entries with another type, or minds unknown keys, has this in the program.
#[derive(Debug)]
pub struct MapLayout {
    /// The type's own fields.
    pub own: &'static Layout,
    /// The order that is written; `None` is the declared one.
    pub order: Option<KeyOrder>,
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
