//! Passing over an item, which is also the check for well-formedness.

use super::decoder::Decoder;
use super::error::{DecodeError, Fault};
use super::shortcuts::{after_flat_item, read_head};
use super::strings::Chunks;
use crate::wire::head::{ARRAY, BREAK, BYTES, MAP, TAG, TEXT};

/// One call follows this many levels, so that a level takes a word of stack and not a frame.
const LEVELS: usize = 32;

// A level is the number of items that it still needs, or one of these. No input has as many items.
const OPEN_MAP_AT_VALUE: usize = usize::MAX - 2;
const OPEN_MAP_AT_KEY: usize = usize::MAX - 1;
const OPEN_ARRAY: usize = usize::MAX;

impl Decoder<'_> {
    /// Passes over the next item, and checks that it is well-formed.
    #[inline]
    pub fn skip(&mut self) -> Result<(), DecodeError> {
        self.try_skip().map_err(|fault| self.error(fault))
    }

    #[inline]
    pub(crate) fn try_skip(&mut self) -> Result<(), Fault> {
        let Some(rest) = after_flat_item(self.rest) else { return self.skip_level(1) };
        self.rest = rest;
        Ok(())
    }

    /// Passes over what is left of a level.
    #[inline(never)]
    fn skip_level(&mut self, mut level: usize) -> Result<(), Fault> {
        let (mut outer, mut nesting) = ([0; LEVELS], 0);
        loop {
            let mut input = self.rest;
            while let 1..OPEN_MAP_AT_VALUE = level
                && let Some(rest) = after_flat_item(input)
            {
                (input, level) = (rest, level - 1);
            }
            self.rest = input;
            if level == 0 || level >= OPEN_MAP_AT_KEY && self.take_byte(BREAK) {
                nesting = usize::wrapping_sub(nesting, 1);
                let Some(&left) = outer.get(nesting) else { return Ok(()) };
                level = left;
                self.leave();
                continue;
            }
            level = match level {
                OPEN_ARRAY => OPEN_ARRAY,
                OPEN_MAP_AT_VALUE => OPEN_MAP_AT_KEY,
                _ => level - 1,
            };
            match (self.skip_head()?, outer.get_mut(nesting)) {
                (None, _) => {}
                (Some(inner), Some(slot)) => (*slot, level, nesting) = (level, inner, nesting + 1),
                (Some(inner), None) => self.skip_level(inner).map(|()| self.leave())?,
            }
        }
    }

    /// Passes over a head, and the content of a string. Gives the level that it opens, if it opens one.
    #[inline]
    fn skip_head(&mut self) -> Result<Option<usize>, Fault> {
        let (head, rest) = read_head(self.rest)?;
        // No slice is long enough for a greater count, which is going to end as this one does.
        let count = head.argument.min(OPEN_MAP_AT_VALUE as u64 / 2) as usize;
        let level = match (head.major(), head.is_indefinite()) {
            (ARRAY, true) => OPEN_ARRAY,
            (MAP, true) => OPEN_MAP_AT_KEY,
            (ARRAY, _) => count,
            (MAP, _) => 2 * count,
            (TAG, _) => 1,
            (major, _) => {
                self.rest = rest;
                let is_string = matches!(major, BYTES | TEXT);
                return if is_string { self.try_skip_chunks(Chunks::after(head)).map(|_| None) } else { Ok(None) };
            }
        };
        self.try_enter()?;
        self.rest = rest;
        Ok(Some(level))
    }
}
