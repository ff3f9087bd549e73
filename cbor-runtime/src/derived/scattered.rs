//! A shortcut for a small, flat map whose keys come in no order, as from a hash table.
//!
//! A jump on each key would be mispredicted each time. So one pass notes where each value stands, with no branch on
//! the key, and then the fields are read in their own order.

use crate::decode::shortcuts::{after_leaf, key};
use crate::decode::{Decode, Decoder};
use crate::wire::layout::Layout;

/// The values of a map's last entries.
#[derive(Debug)]
pub struct Scattered<'de> {
    entries: &'de [u8],
    end: &'de [u8],
    /// For each field, where its value stands in `entries`, or zero.
    offsets: [u16; 8],
}

impl<'de> Scattered<'de> {
    /// `seen` are the fields of the earlier entries.
    #[inline(never)]
    pub(super) fn find(
        entries: &'de [u8],
        count: usize,
        layout: &Layout,
        may_skip: bool,
        mut seen: u32,
        required: u32,
    ) -> Option<Self> {
        let (mut input, mut offsets, mut repeated) = (entries, [0; 8], 0);
        for _ in 0..count {
            let (index, value) = key(input, layout)?;
            match (index, may_skip) {
                (Some(index), _) => {
                    *offsets.get_mut(index)? = (entries.len() - value.len()) as u16;
                    (repeated, seen) = (repeated | seen & 1 << index, seen | 1 << index);
                }
                (None, true) => {}
                (None, false) => return None,
            }
            input = after_leaf(value)?;
        }
        (repeated | required & !seen == 0).then_some(Self { entries, end: input, offsets })
    }

    /// Reads a field, if it is among these entries. `false` leaves all of them to the general reader.
    #[inline(always)]
    pub fn pick<T: Decode<'de>>(&self, index: usize, slot: &mut Option<T>) -> bool {
        match self.offsets[index] {
            0 => true,
            _ if const { T::__FORM.leaf.is_none() } => false,
            offset => leaf_at(self.entries, offset).map(|value| *slot = Some(value)).is_some(),
        }
    }

    /// Leaves the map.
    #[inline(always)]
    pub fn close(&self, decoder: &mut Decoder<'de>) -> bool {
        decoder.rest = self.end;
        decoder.leave();
        true
    }
}

#[inline(never)]
fn leaf_at<'de, T: Decode<'de>>(entries: &'de [u8], offset: u16) -> Option<T> {
    Some(T::__read_leaf(entries.get(offset.into()..)?, false)?.0)
}
