//! The straight line of reading: a shortcut through a small map whose keys come in the order that we write.
//!
//! It compares each constant key with the next bytes, and keeps its cursor in registers. It knows no errors: at the
//! first surprise, the general reader takes over from there.

use super::map_reader::{FieldSet, MapReader};
use super::scattered::Scattered;
use super::slots::read_bare;
use super::surprise::surprise;
use crate::decode::items::Items;
use crate::decode::{Decode, Decoder};
use crate::wire::head::{MAP, NULL};
use crate::wire::layout::{Layout, UnknownKeys};
use crate::wire::switch::in_line;

/// How far a map has been read.
#[derive(Debug)]
pub struct LineReader<'de, const IS_DEBUG: bool> {
    /// How many bytes were left before the map's head.
    start: usize,
    rest: &'de [u8],
    /// How many entries are left; `None` if the head has not been read.
    left: Option<usize>,
    seen: u32,
    /// The last field that was not a leaf, and so may have failed.
    current: usize,
    required: FieldSet<1>,
}

impl<'de, const IS_DEBUG: bool> LineReader<'de, IS_DEBUG> {
    /// A line at the decoder's cursor.
    #[inline(always)]
    pub fn new(decoder: &Decoder<'de>, required: FieldSet<1>) -> Self {
        Self { start: decoder.rest.len(), rest: decoder.rest, left: None, seen: 0, current: 0, required }
    }

    /// Reads the head. Here and below, `false` is a surprise.
    #[inline(always)]
    pub fn open(&mut self, decoder: &mut Decoder<'de>) -> bool {
        let Some((count, rest)) = decoder.short_container(MAP) else { return surprise() };
        (self.left, self.rest, decoder.depth) = (Some(count), rest, decoder.depth.wrapping_sub(1));
        true
    }

    /// Reads a field if its `prefix` comes next, which is its key and `tags` tags. `is_bare` tells that
    /// it has no tags, and is left out when it is `None`.
    #[inline(always)]
    pub fn entry<T: Decode<'de>>(
        &mut self,
        decoder: &mut Decoder<'de>,
        index: usize,
        prefix: &[u8],
        tags: usize,
        is_bare: bool,
        slot: &mut Option<T>,
    ) -> bool {
        in_line::<IS_DEBUG, _>(
            #[inline(always)]
            move || {
                let (left, input) = match (self.left, self.rest.split_at_checked(prefix.len())) {
                    (Some(left @ 1..), Some((start, input))) if start == prefix => (left, input),
                    _ => return self.required.0[0] >> index & 1 == 0 || surprise(),
                };
                let value = if const { T::__FORM.leaf.is_some() } {
                    let is_doubtful_null =
                        const { T::__FORM.is_option } && decoder.context.checks.exact && input.first() == Some(&NULL);
                    let Some((value, rest)) =
                        (if is_doubtful_null || tags > 0 && (decoder.depth < tags || decoder.is_on_trust()) {
                            None
                        } else {
                            T::__read_leaf(input, false)
                        })
                    else {
                        return surprise();
                    };
                    self.rest = rest;
                    value
                } else if is_bare {
                    (decoder.rest, self.current) = (input, index);
                    let value = read_bare(decoder);
                    self.rest = decoder.rest;
                    let Ok(value) = value else { return surprise() };
                    value
                } else {
                    return false;
                };
                // The slot is empty, or holds a filler or a `None`. Only a pointer to a `None` needs a drop.
                let old = slot.replace(value);
                if const { T::__FORM.leaf.is_some() || !T::__FORM.is_option } {
                    core::mem::forget(old);
                }
                (self.left, self.seen) = (Some(left - 1), self.seen | 1 << index);
                true
            },
        )
    }

    /// Leaves the map, if it ends here.
    #[inline(always)]
    pub fn close(&self, decoder: &mut Decoder<'de>) -> bool {
        if self.left != Some(0) {
            return surprise();
        }
        decoder.rest = self.rest;
        decoder.leave();
        true
    }

    /// Where the values of the entries that are left stand, if those are numbers and strings that complete the map.
    #[inline(always)]
    pub fn scatter(&self, decoder: &Decoder<'de>, layout: &Layout) -> Option<Scattered<'de>> {
        let left = self.left.filter(|_| !decoder.has_failed() && !decoder.context.checks.exact)?;
        let may_skip = matches!(layout.unknown, UnknownKeys::Skip) && !decoder.is_on_trust();
        Scattered::find(self.rest, left, layout, may_skip, self.seen, self.required.0[0])
    }

    /// The general reader, at the place of the surprise.
    #[inline(always)]
    pub fn hand_over(self, decoder: &mut Decoder<'de>, layout: &'static Layout) -> MapReader<1> {
        let Self { start, rest, left, seen, current, required } = self;
        let Some(left) = left else { return MapReader::open(decoder, layout, required) };
        decoder.rest = rest;
        let (start, items) = (decoder.end.wrapping_sub(start), Items::exactly(left));
        MapReader { layout, start, items, current, seen: FieldSet([seen]), required }
    }
}
