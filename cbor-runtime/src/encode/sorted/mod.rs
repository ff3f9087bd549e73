//! Puts the entries of a collection in the order of their encoded keys, and refuses two that are alike.

#[cfg(feature = "alloc")]
mod in_memory;
#[cfg(not(feature = "alloc"))]
mod in_place;

#[cfg(feature = "alloc")]
pub(crate) use in_memory::for_each_distinct;
#[cfg(not(feature = "alloc"))]
pub(crate) use in_place::for_each_distinct;

#[cfg(any(feature = "alloc", feature = "heapless"))]
use {
    super::encoder::Encode,
    crate::wire::head::{ARRAY, MAP},
    crate::wire::order::KeyOrder,
};

#[cfg(any(feature = "alloc", feature = "heapless"))]
impl super::writer::Writer<'_> {
    /// Writes a whole map, in `order` or else as it comes.
    pub(crate) fn map<'i, K: Encode + 'i, V: Encode + 'i, I: Iterator<Item = (&'i K, &'i V)>>(
        &mut self,
        len: usize,
        order: Option<KeyOrder>,
        entries: impl Fn() -> I,
    ) {
        self.open(MAP, Some(len));
        let sorted = for_each_distinct(entries, order, |key, value| {
            key.write(self);
            self.item(value);
            !self.has_failed()
        });
        sorted.unwrap_or_else(|error| self.fail(error));
    }

    /// Writes a whole set as an array, in `order` or else as it comes. No `len` is an indefinite one.
    pub(crate) fn set<'i, T: Encode + 'i>(
        &mut self,
        len: Option<usize>,
        order: Option<KeyOrder>,
        elements: impl Iterator<Item = &'i T> + Clone,
    ) {
        self.open(ARRAY, len);
        let entries = || elements.clone().map(|element| (element, ()));
        let sorted = for_each_distinct(entries, order, |element, ()| {
            element.write(self);
            !self.has_failed()
        });
        match sorted {
            Ok(()) => self.close(len.is_none()),
            Err(error) => self.fail(error.of_set()),
        }
    }
}
