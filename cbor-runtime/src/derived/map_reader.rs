//! The general reader of a derived map: any order, any spelling, and every error.
//!
//! Generated code asks it for the number of each field whose key comes, and reads the value into that field's slot.

use crate::decode::error::Fault;
use crate::decode::items::Items;
use crate::decode::{Decoder, shortcuts};
use crate::wire::head::MAP;
use crate::wire::layout::{Layout, UnknownKeys, WHOLE};

/// One bit for each field.
#[derive(Clone, Copy, Debug)]
pub struct FieldSet<const WORDS: usize>(pub(super) [u32; WORDS]);

impl<const WORDS: usize> FieldSet<WORDS> {
    /// No field.
    pub const EMPTY: Self = Self([0; WORDS]);

    /// Returns whether the field is new to the set.
    #[inline]
    pub(super) fn insert(&mut self, index: usize) -> bool {
        let Some(word) = self.0.get_mut(if WORDS == 1 { 0 } else { index / 32 }) else { return false };
        let before = *word;
        *word |= 1 << (index % 32);
        *word != before
    }

    #[inline]
    fn first_not_in(&self, other: &Self) -> Option<usize> {
        (0..WORDS).find_map(|at| {
            let word = self.0[at] & !other.0[at];
            (word != 0).then(|| 32 * at + word.trailing_zeros() as usize)
        })
    }
}

// What `next` gives in place of a field's number.

/// The map has ended, and no field is missing.
pub const END: usize = usize::MAX;
/// The decoder keeps an error.
const FAILED: usize = usize::MAX - 1;
/// An entry comes next that the layout neither declares nor skips.
pub const UNKNOWN: usize = usize::MAX - 2;

/// The state of one map being read.
#[derive(Debug)]
pub struct MapReader<const WORDS: usize> {
    pub(super) layout: &'static Layout,
    /// The offset of the map.
    pub(super) start: usize,
    pub(super) items: Items,
    /// The field whose value was handed out last, or `WHOLE`.
    pub(super) current: usize,
    pub(super) seen: FieldSet<WORDS>,
    pub(super) required: FieldSet<WORDS>,
}

impl<const WORDS: usize> MapReader<WORDS> {
    /// Reads the head. An error shows in the first [`next`](Self::next).
    #[inline(never)]
    pub fn open(decoder: &mut Decoder<'_>, layout: &'static Layout, required: FieldSet<WORDS>) -> Self {
        let (start, items) = (decoder.offset(), decoder.open(MAP).unwrap_or(Items::exactly(0)));
        Self { layout, start, items, current: WHOLE, seen: FieldSet::EMPTY, required }
    }

    /// Reads up to the next declared value, and gives the number of its field.
    #[inline(never)]
    pub fn next(&mut self, decoder: &mut Decoder<'_>, has_text_keys: bool) -> usize {
        if !decoder.has_failed()
            && !self.items.is_spent()
            && let Some((Some(index), rest)) = shortcuts::key(decoder.rest, self.layout)
            && self.seen.insert(index)
        {
            self.items.count_off();
            (self.current, decoder.rest) = (index, rest);
            return index;
        }
        self.next_in_full(decoder, has_text_keys)
    }

    #[inline(never)]
    fn next_in_full(&mut self, decoder: &mut Decoder<'_>, has_text_keys: bool) -> usize {
        if !decoder.has_failed() {
            self.current = WHOLE;
            match self.find(decoder, has_text_keys) {
                Ok(Ok(found)) => return found,
                Ok(Err((kind, offset))) => decoder.fail_at(kind, offset),
                #[cfg(feature = "alloc")]
                Err(Fault::UnknownKey) => decoder.keep(decoder.error_naming(Fault::UnknownKey, decoder.rest)),
                Err(fault) => decoder.fail_here(fault),
            };
        }
        decoder.failed_at(self.layout, self.current);
        FAILED
    }

    /// The inner error is one about the map, with its offset; the outer one is at the cursor.
    #[inline]
    fn find(&mut self, decoder: &mut Decoder<'_>, has_text_keys: bool) -> Result<Result<usize, (Fault, usize)>, Fault> {
        while self.items.next(decoder) {
            let key = decoder.offset();
            match (decoder.declared_key(self.layout, has_text_keys)?, self.layout.unknown) {
                (Some(index), _) => {
                    self.current = index;
                    return Ok(if self.seen.insert(index) { Ok(index) } else { Err((Fault::DuplicateKey, key)) });
                }
                (None, UnknownKeys::Skip) => {
                    // Of the types that share a map, the outermost knows which keys are unknown.
                    let context = &decoder.context;
                    if context.checks.exact && context.shared_map.is_none_or(|(offset, _)| offset != self.start) {
                        return Err(Fault::UnknownKey);
                    }
                    decoder.settle()?;
                    decoder.try_skip().and_then(|()| decoder.try_skip())?;
                }
                (None, _) => return decoder.settle().map(|()| Ok(UNKNOWN)),
            }
        }
        decoder.leave();
        let Some(missing) = self.required.first_not_in(&self.seen) else { return Ok(Ok(END)) };
        self.current = missing;
        Ok(Err((Fault::MissingKey, self.start)))
    }
}
