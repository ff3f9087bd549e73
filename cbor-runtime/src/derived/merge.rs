//! Merges the keys of flattened fields and of a `rest` field into one order.

use super::collections::Entries;
use super::writer::Writer;
use crate::encode::sorted::{Sortable, for_each_sorted};
use crate::encode::{Encode, EncodeError, EncodeErrorKind, Encoder, Sink, Written};
use crate::wire::layout::Layout;

/// A derived map whose entries can be written among another type's.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` cannot be merged into another map",
    label = "not a derived map without tags",
    note = "`flatten`, and a variant under `discriminator`, need a struct with keyed fields that derives `Cbor` and has no tag"
)]
pub trait EncodeMap {
    /// Its keys.
    const LAYOUT: &'static Layout;

    /// How many entries it writes.
    fn entry_count(&self) -> usize;

    /// Offers each declared field to `writer`.
    fn write_entries<S: Sink>(&self, writer: &mut Writer<'_, S>) -> Result<(), EncodeError>;

    /// Hands its `rest` field, if it has one, to `merge`.
    #[inline]
    fn write_rest<S: Sink>(&self, _merge: &mut Merge<'_, '_, S, impl WriteEntries<S>>) -> Result<(), EncodeError> {
        Ok(())
    }
}

/// A function that offers each declared field to a writer.
pub trait WriteEntries<S>: FnMut(&mut Writer<'_, S>) -> Result<(), EncodeError> {}

impl<S, F: FnMut(&mut Writer<'_, S>) -> Result<(), EncodeError>> WriteEntries<S> for F {}

/// The numbers of a layout's keys in the order that they are written, worked out at compile time.
#[derive(Debug)]
pub struct Plan<const CAPACITY: usize> {
    order: [u16; CAPACITY],
    len: usize,
}

impl<const CAPACITY: usize> Plan<CAPACITY> {
    /// # Panics
    /// If the layout has more than `CAPACITY` keys.
    pub const fn new(layout: &Layout) -> Self {
        assert!(layout.key_count() <= CAPACITY, "a map that flattens a generic type can have at most 256 keys");
        let mut plan = Self { order: [0; CAPACITY], len: 0 };
        plan.push_declared(layout, 0);
        let Some(key_order) = layout.order else { return plan };
        // Insertion sort: the keys come in a few sorted runs.
        let mut sorted = 1;
        while sorted < plan.len {
            let (moving, mut slot) = (plan.order[sorted], sorted);
            let key = layout.key(moving as usize);
            while slot > 0 && key_order.compare_const(key, layout.key(plan.order[slot - 1] as usize)).is_lt() {
                plan.order[slot] = plan.order[slot - 1];
                slot -= 1;
            }
            plan.order[slot] = moving;
            sorted += 1;
        }
        plan
    }

    /// Lists the keys with each flattened type's where its field stands, in that type's own order.
    const fn push_declared(&mut self, layout: &Layout, first_index: usize) {
        let (mut own, mut inner) = (0, 0);
        while own < layout.fields.len() || inner < layout.flattened.len() {
            if inner < layout.flattened.len() && layout.positions[inner] <= own {
                self.push_declared(layout.flattened[inner], first_index + layout.first_index_of(inner));
                inner += 1;
            } else {
                self.order[self.len] = (first_index + own) as u16;
                self.len += 1;
                own += 1;
            }
        }
    }
}

/// Writes declared entries by a plan, and `rest` entries between them.
#[derive(Debug)]
pub struct Merge<'w, 'a, S, F> {
    writer: &'w mut Writer<'a, S>,
    /// The declared keys not yet passed.
    pending: &'static [u16],
    write_entries: F,
}

impl<'w, 'a, S: Sink, F: FnMut(&mut Writer<'_, S>) -> Result<(), EncodeError>> Merge<'w, 'a, S, F> {
    /// `write_entries` offers each declared field to the writer.
    #[inline]
    pub fn new<const CAPACITY: usize>(
        writer: &'w mut Writer<'a, S>,
        plan: &'static Plan<CAPACITY>,
        write_entries: F,
    ) -> Self {
        Self { writer, pending: plan.order.get(..plan.len).unwrap_or_default(), write_entries }
    }

    /// Writes the entries of a `rest` field, and the declared ones that come before them.
    pub fn rest<M: Entries<Key: Encode, Value: Encode>>(&mut self, rest: &M) -> Result<(), EncodeError> {
        self.writer.check()?;
        let (layout, declared) = (self.writer.layout, self.pending);
        let order = layout.order.unwrap_or_default();
        let written = for_each_sorted(
            || rest.entries(),
            order,
            |key, value| {
                let sortable = Sortable::new(key)?;
                // In the declared order all declared entries come first, and any of them may clash.
                for &index in if layout.order.is_some() { self.pending } else { declared } {
                    let ordering = Sortable::new(&Verbatim(layout.key(index.into())))?.compare(&sortable, order)?;
                    if ordering.is_eq() {
                        return Err(clash(layout, index.into()));
                    } else if ordering.is_gt() && layout.order.is_some() {
                        break;
                    }
                    self.write_next()?;
                }
                self.writer.owed = self.writer.owed.wrapping_sub(1);
                key.encode(self.writer.encoder.inner())?;
                value.encode(self.writer.encoder.inner()).map(drop)
            },
        );
        written.map_err(|error| error.at(&layout.place))
    }

    /// Writes the declared entries that are left.
    pub fn finish(&mut self) -> Result<(), EncodeError> {
        while !self.pending.is_empty() {
            self.write_next()?;
        }
        Ok(())
    }

    fn write_next(&mut self) -> Result<(), EncodeError> {
        let Some((&index, pending)) = self.pending.split_first() else { return Ok(()) };
        (self.pending, self.writer.only) = (pending, Some(index.into()));
        (self.write_entries)(self.writer)?;
        self.writer.check()
    }
}

#[cold]
fn clash(layout: &'static Layout, index: usize) -> EncodeError {
    let error = EncodeError::from(EncodeErrorKind::DuplicateKey).because("the `rest` field holds this declared key");
    error.at(layout.declared(index))
}

/// A declared key, which is encoded already.
struct Verbatim(&'static [u8]);

impl Encode for Verbatim {
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.verbatim(self.0)
    }
}
