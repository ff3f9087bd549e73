//! The straight line: a shortcut through a small map whose keys come in the order that we write.
//!
//! It compares each constant key with the next bytes, and keeps its cursor in registers. It knows no errors: at the
//! first surprise, the general reader takes over from there.

use super::map_reader::{FieldSet, MapReader, read_entry};
use crate::decode::items::Items;
use crate::decode::{Decode, Decoder};
use crate::wire::head::MAP;
use crate::wire::layout::Layout;

/// How far a map has been read.
#[derive(Debug)]
pub struct Line<'de> {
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

impl<'de> Line<'de> {
    /// A line at the decoder's cursor.
    #[inline(always)]
    pub fn new(decoder: &Decoder<'de>, required: FieldSet<1>) -> Self {
        Self { start: decoder.rest.len(), rest: decoder.rest, left: None, seen: 0, current: 0, required }
    }

    /// Reads the head. Here and below, `false` is a surprise.
    #[inline(always)]
    pub fn open(&mut self, decoder: &mut Decoder<'de>) -> bool {
        let Some((count, rest)) = decoder.short_container(MAP) else { return false };
        (self.left, self.rest, decoder.depth) = (Some(count), rest, decoder.depth.wrapping_sub(1));
        true
    }

    /// Reads a field if its `prefix` comes next, which is its key and `tags` tags. `is_bare` tells that
    /// [`read_entry`] is its general way.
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
        let (Some(left @ 1..), Some(input)) = (self.left, self.rest.strip_prefix(prefix)) else {
            return self.required.0[0] >> index & 1 == 0;
        };
        if const { T::__FORM.is_leaf } {
            let Some((value, rest)) = (if decoder.depth < tags { None } else { T::__read_leaf(input, false) }) else {
                return false;
            };
            // The slot is empty or holds a `None`, so there is nothing to drop.
            core::mem::forget(slot.replace(value));
            self.rest = rest;
        } else if is_bare {
            decoder.rest = input;
            read_entry(decoder, slot);
            (self.rest, self.current) = (decoder.rest, index);
        } else {
            return false;
        }
        (self.left, self.seen) = (Some(left - 1), self.seen | 1 << index);
        (const { T::__FORM.is_leaf }) || !decoder.has_failed()
    }

    /// Leaves the map, if it ends here.
    #[inline(always)]
    pub fn close(&self, decoder: &mut Decoder<'de>) -> bool {
        if self.left == Some(0) {
            decoder.rest = self.rest;
            decoder.leave();
        }
        self.left == Some(0)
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
