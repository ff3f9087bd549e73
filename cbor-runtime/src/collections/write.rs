//! Writing a collection part by part.

use super::view::{Collection, Kind, Pair, parts_of};
use crate::encode::sorted::for_each_distinct;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::wire::head::{ARRAY, MAP, head_len};

/// What stands around the parts.
#[derive(Clone, Copy, Debug)]
pub enum Framing {
    /// A head with the length.
    Definite,
    /// A head with none, and a break.
    Indefinite,
    /// The same, but for no parts.
    UnlessEmpty,
    /// Nothing: the parts stand among the elements of another array.
    Headless,
}

impl Framing {
    /// The greatest length of the frame around up to `count` parts.
    pub const fn len(self, count: usize) -> usize {
        match self {
            Self::Headless => 0,
            _ if self.is_indefinite(count) => 2,
            _ => head_len(count as u64),
        }
    }

    const fn is_indefinite(self, count: usize) -> bool {
        matches!((self, count), (Self::Indefinite, _) | (Self::UnlessEmpty, 1..))
    }

    #[inline]
    fn around(self, writer: &mut Writer<'_>, major: u8, count: usize, parts: impl FnOnce(&mut Writer<'_>)) {
        if !matches!(self, Self::Headless) {
            writer.open(major, (!self.is_indefinite(count)).then_some(count));
        }
        parts(writer);
        writer.close(self.is_indefinite(count));
    }
}

/// Writes an array or map whose items are as their type writes them.
#[inline]
pub fn write_items<C>(writer: &mut Writer<'_>, collection: &C, framing: Framing)
where
    C: Collection<Key: Encode, Item: Encode> + ?Sized,
{
    match collection.as_slice() {
        Some(items) => framing.around(writer, ARRAY, items.len(), |writer| writer.items(items)),
        None => write_each(writer, collection, framing, |item, writer| writer.item(item)),
    }
}

/// Writes an array or map, each item through `write`.
pub fn write_each<C>(
    writer: &mut Writer<'_>,
    collection: &C,
    framing: Framing,
    write: impl Fn(&C::Item, &mut Writer<'_>),
) where
    C: Collection<Key: Encode> + ?Sized,
{
    let Some((count, parts)) = collection.parts() else { return writer.null() };
    framing.around(writer, if C::KIND.is_map() { MAP } else { ARRAY }, count, |writer| {
        // The tests are constants, so that a list links no sorting.
        if const { C::KIND.is_map() }
            && let Kind::Map(order) = C::KIND
        {
            let sorted = for_each_distinct(
                || parts_of(collection),
                order,
                |key, item| {
                    key.write(writer);
                    writer.item(&Via(item, &write));
                    !writer.has_failed()
                },
            );
            sorted.unwrap_or_else(|error| writer.fail(error));
        } else if const { matches!(C::KIND, Kind::Set(_)) }
            && let Kind::Set(order) = C::KIND
        {
            let sorted = for_each_distinct(
                || parts_of(collection).map(|(_, item)| (Via(item, &write), ())),
                order,
                |item, ()| {
                    item.write(writer);
                    !writer.has_failed()
                },
            );
            sorted.unwrap_or_else(|error| writer.fail(error.of_set()));
        } else {
            parts.for_each(|(_, item)| writer.item(&Via(item, &write)));
        }
    });
}

/// Writes a sequence of pairs as a map, in the order held.
pub fn write_pairs<C>(
    writer: &mut Writer<'_>,
    pairs: &C,
    framing: Framing,
    write: impl Fn(&<C::Item as Pair>::Value, &mut Writer<'_>),
) where
    C: Collection<Item: Pair<Key: Encode>> + ?Sized,
{
    let Some((count, parts)) = pairs.parts() else { return writer.null() };
    framing.around(writer, MAP, count, |writer| {
        for (key, value) in parts.map(|(_, pair)| pair.split()) {
            writer.item(key);
            writer.item(&Via(value, &write));
        }
    });
}

/// An item, and the function that writes it.
struct Via<'a, T, F>(&'a T, &'a F);

impl<T, F: Fn(&T, &mut Writer<'_>)> Encode for Via<'_, T, F> {
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer<'_>) {
        self.1(self.0, writer);
    }
}
