//! The local variables in which the fields of a map wait until it ends.

use super::map_reader::FieldSet;
use crate::collections::read::filled;
use crate::decode::decoder::TagRule;
use crate::decode::{Decode, Decoder, Failed};

impl<const WORDS: usize> FieldSet<WORDS> {
    /// A field's slot. A field that has no value when it is absent joins this set.
    #[inline(always)]
    pub fn slot<'de, T: Decode<'de>>(&mut self, index: usize) -> Option<T> {
        let absent = self.slot_with(index, T::__absent());
        match const { filler::<T>() } {
            Some(filler) => Some(filler()),
            None => absent,
        }
    }

    /// Requires a `nullable` field, if the options take only what is written.
    #[inline]
    pub fn require_if_exact(&mut self, decoder: &Decoder<'_>, index: usize) {
        self.0[index / 32] |= u32::from(decoder.context.checks.exact) << (index % 32);
    }

    /// A slot for a type that has no impl.
    #[inline(always)]
    pub fn slot_with<T>(&mut self, index: usize, absent: Option<T>) -> Option<T> {
        self.0[index / 32] |= u32::from(absent.is_none()) << (index % 32);
        absent
    }
}

/// For a number or borrowed string. Its slot is never empty, and is filled by value, so that it needs neither a place
/// in memory nor a check at the end.
const fn filler<'de, T: Decode<'de>>() -> Option<fn() -> T> {
    if core::mem::needs_drop::<T>() { None } else { T::__FORM.leaf }
}

// An error in the functions below shows in the reader's next step. Those that are not inlined are compiled once for
// a field type, and serve all structs.

/// Reads a field that has no tags, and is left out when it is `None`.
#[inline(always)]
pub fn read_entry<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>, slot: &mut Option<T>) {
    match const { filler::<T>() } {
        Some(_) => *slot = Some(read_leaf(decoder)),
        None => read_into(decoder, slot),
    }
}

/// Reads any field.
#[inline(always)]
pub fn read_field<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de>,
    slot: &mut Option<T>,
    tags: &[TagRule],
    omits_none: bool,
) {
    match const { filler::<T>() } {
        Some(_) => *slot = Some(read_tagged_leaf(decoder, tags)),
        None => read_tagged_into(decoder, slot, tags, omits_none),
    }
}

#[inline(never)]
fn read_leaf<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>) -> T {
    or_filler(read_bare(decoder))
}

#[inline(never)]
fn read_tagged_leaf<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> T {
    or_filler(T::__read_field(decoder, tags, false))
}

#[inline]
fn or_filler<'de, T: Decode<'de>>(value: Result<T, Failed>) -> T {
    value.unwrap_or_else(|Failed| filled(const { T::__FORM.leaf })())
}

#[inline(never)]
fn read_into<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>, slot: &mut Option<T>) {
    fill(slot, read_bare(decoder));
}

#[inline(always)]
pub(super) fn read_bare<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>) -> Result<T, Failed> {
    if const { T::__FORM.is_option } { T::__read_field(decoder, &[], true) } else { T::__read(decoder) }
}

#[inline(never)]
fn read_tagged_into<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de>,
    slot: &mut Option<T>,
    tags: &[TagRule],
    omits_none: bool,
) {
    fill(slot, T::__read_field(decoder, tags, omits_none));
}

/// Puts what was read into a slot.
#[inline]
pub fn fill<T>(slot: &mut Option<T>, value: Result<T, Failed>) {
    if let Ok(value) = value {
        *slot = Some(value);
    }
}
