//! Merges the keys of flattened fields and of a `rest` field into one order.

use super::fields_writer::FieldsWriter;
use crate::collections::view::Entries;
use crate::decode::Decoder;
use crate::encode::sorted::for_each_distinct;
use crate::encode::{Encode, EncodeError, EncodeErrorKind};
use crate::wire::label::Label;
use crate::wire::layout::WHOLE;
use crate::wire::map_layout::MapLayout;

/// A derived map whose entries can be written among another type's.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` cannot be merged into another map",
    label = "not a derived map without tags",
    note = "`flatten`, and a variant under `discriminator`, need a struct with keyed fields that derives `Cbor` and has no tag"
)]
pub trait EncodeMap {
    /// Its keys.
    const LAYOUT: &'static MapLayout;

    /// How many entries it writes.
    fn entry_count(&self) -> usize;

    /// Offers each declared field to `fields`.
    fn write_entries(&self, fields: &mut FieldsWriter<'_, '_>);

    /// Hands its `rest` field, if it has one, to `merge`.
    #[inline]
    fn write_rest(&self, _merge: &mut Merge<'_, '_, '_>) {}
}

macro_rules! through_pointer {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: EncodeMap $(+ $bound)? + ?Sized> EncodeMap for $pointer {
            const LAYOUT: &'static MapLayout = T::LAYOUT;

            fn entry_count(&self) -> usize {
                T::entry_count(self)
            }

            fn write_entries(&self, fields: &mut FieldsWriter<'_, '_>) {
                T::write_entries(self, fields);
            }

            fn write_rest(&self, merge: &mut Merge<'_, '_, '_>) {
                T::write_rest(self, merge);
            }
        }
    };
}

through_pointer!(&T);
through_pointer!(&mut T);
#[cfg(feature = "alloc")]
through_pointer!(alloc::borrow::Cow<'_, T>, alloc::borrow::ToOwned);
#[cfg(feature = "alloc")]
through_pointer!(alloc::boxed::Box<T>);
#[cfg(feature = "alloc")]
through_pointer!(alloc::rc::Rc<T>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
through_pointer!(alloc::sync::Arc<T>);

/// The numbers of a layout's keys in the order that they are written, worked out at compile time.
#[derive(Debug)]
pub struct Plan<const CAPACITY: usize> {
    order: [u16; CAPACITY],
    len: usize,
    /// The type's own fields are all, and are numbered in the order that they are written.
    is_straight: bool,
}

impl<const CAPACITY: usize> Plan<CAPACITY> {
    /// # Panics
    /// If the layout has more than `CAPACITY` keys.
    pub const fn new(layout: &MapLayout) -> Self {
        assert!(layout.key_count() <= CAPACITY, "a map that flattens a generic type can have at most 256 keys");
        let mut plan = Self { order: [0; CAPACITY], len: 0, is_straight: layout.flattened.is_empty() };
        plan.push_declared(layout, 0);
        let Some(key_order) = layout.order else { return plan };
        // Insertion sort: the keys come in a few sorted runs.
        let mut sorted = 1;
        while sorted < plan.len {
            let (moving, mut slot) = (plan.order[sorted], sorted);
            let key = layout.declared(moving as usize).key();
            while slot > 0 && key_order.compare_const(key, layout.declared(plan.order[slot - 1] as usize).key()).is_lt()
            {
                plan.order[slot] = plan.order[slot - 1];
                (slot, plan.is_straight) = (slot - 1, false);
            }
            plan.order[slot] = moving;
            sorted += 1;
        }
        plan
    }

    /// Lists the keys with each flattened type's where its field stands, in that type's own order.
    const fn push_declared(&mut self, layout: &MapLayout, first_index: usize) {
        let (mut own, mut inner) = (0, 0);
        while own < layout.own.keys.count() || inner < layout.flattened.len() {
            if inner < layout.flattened.len() && layout.flattened[inner].1 <= own {
                self.push_declared(layout.flattened[inner].0, first_index + layout.first_index_of(inner));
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
pub struct Merge<'m, 'w, 'a> {
    fields: &'m mut FieldsWriter<'w, 'a>,
    layout: &'static MapLayout,
    /// The declared keys not yet passed.
    pending: &'static [u16],
    is_straight: bool,
    write_entries: &'m dyn Fn(&mut FieldsWriter<'_, '_>),
}

impl<'m, 'w, 'a> Merge<'m, 'w, 'a> {
    /// `write_entries` offers each declared field to the writer.
    #[inline]
    pub fn new<const CAPACITY: usize>(
        fields: &'m mut FieldsWriter<'w, 'a>,
        layout: &'static MapLayout,
        plan: &'static Plan<CAPACITY>,
        write_entries: &'m dyn Fn(&mut FieldsWriter<'_, '_>),
    ) -> Self {
        Self {
            fields,
            layout,
            pending: plan.order.get(..plan.len).unwrap_or_default(),
            is_straight: plan.is_straight,
            write_entries,
        }
    }

    /// Writes the entries of a `rest` field, and the declared ones that come before them.
    ///
    /// `shared` has the keys of the fields with `or_rest`, each with whether its field is written.
    pub fn rest<M: Entries<Key: Encode, Item: Encode>>(&mut self, rest: &M, shared: &[(Label, bool)]) {
        if rest.entry_count() == 0 {
            return;
        }
        let (layout, declared, order) = (self.layout, self.pending, self.layout.order.unwrap_or_default());
        let sorted = for_each_distinct(
            || rest.entries(),
            Some(order),
            |key, value| {
                // A reader also takes an alias or a bignum for a declared key.
                let is_alias = matches!(key.start(), [0xc2 | 0xc3, ..])
                    && Decoder::new(key.start()).take_key_of(layout) == Ok(true)
                    || Decoder::new(key.start()).take_alias_of(layout);
                let is_own = |label: Label| Decoder::new(key.start()).name().is_ok_and(|name| name.is(label));
                let is_free = shared.iter().any(|&(label, is_written)| !is_written && is_own(label));
                if is_alias && !is_free {
                    let error = EncodeError::from(EncodeErrorKind::DuplicateKey);
                    self.fields
                        .writer
                        .fail(error.because("the `rest` field holds an alias of a declared key, or a bignum for one"));
                }
                // In the declared order all declared entries come first, and any of them may clash.
                for &index in if layout.order.is_some() { self.pending } else { declared } {
                    let place = layout.declared(index.into());
                    let ordering = key.compare(place.key(), order);
                    if ordering.is_eq() && !is_free {
                        let mut error = EncodeError::from(EncodeErrorKind::DuplicateKey)
                            .because("the `rest` field holds this declared key");
                        error.locate(place);
                        self.fields.writer.fail(error);
                    } else if ordering.is_lt() && layout.order.is_some() {
                        break;
                    }
                    self.write_next();
                }
                (self.fields.owed, self.fields.current) = (self.fields.owed.wrapping_sub(1), WHOLE);
                key.write(self.fields.writer);
                self.fields.writer.item(&value);
                !self.fields.writer.has_failed()
            },
        );
        sorted.unwrap_or_else(|error| self.fields.writer.fail(error));
    }

    /// Writes the declared entries that are left.
    pub fn finish(&mut self) {
        if !self.fields.is_merging && self.is_straight {
            return (self.write_entries)(self.fields);
        }
        while !self.pending.is_empty() {
            self.write_next();
        }
    }

    fn write_next(&mut self) {
        if let Some((&index, pending)) = self.pending.split_first() {
            (self.pending, self.fields.first, self.fields.is_merging) = (pending, index.into(), true);
            self.fields.next = 0;
            (self.write_entries)(self.fields);
            self.fields.locate();
        }
    }
}

impl core::fmt::Debug for Merge<'_, '_, '_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Merge").field("pending", &self.pending).finish_non_exhaustive()
    }
}

impl FieldsWriter<'_, '_> {
    /// Offers the entries of a flattened field, whose keys are numbered from `first_index`.
    #[inline]
    pub fn flattened<T: EncodeMap + ?Sized>(&mut self, first_index: usize, value: &T) {
        if let Some(first) = self.first.checked_sub(first_index).filter(|_| !self.writer.has_failed()) {
            let outer = (self.layout, self.first, self.current);
            (self.layout, self.first, self.current) = (T::LAYOUT.own, first, WHOLE);
            self.next = 0;
            value.write_entries(self);
            self.locate();
            (self.layout, self.first, self.current) = outer;
        }
    }
}
