//! Passing over an item, which is also the check for well-formedness.

use super::decoder::Decoder;
use super::error::{DecodeError, Fault};
use super::items::Items;
use super::strings::Chunks;
use crate::wire::head::{ARRAY, BYTES, FLOAT16, FLOAT64, Head, MAP, SIMPLE, TAG, TEXT};

/// The whole length of each item whose first byte tells it, and zero for the others.
static FLAT_LEN: [u8; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < table.len() {
        let initial = index as u8;
        table[index] = match (initial, initial & 31) {
            (BYTES..ARRAY, info @ 0..24) => 1 + info,
            (0..BYTES | SIMPLE.., 0..24) => 1,
            (0..BYTES | FLOAT16..=FLOAT64, info @ 24..28) => 1 + (1 << (info - 24)),
            _ => 0,
        };
        index += 1;
    }
    table
};

impl Decoder<'_> {
    /// Passes over the next item, and checks that it is well-formed.
    #[cfg_attr(for_speed, inline(always))]
    pub fn skip(&mut self) -> Result<(), DecodeError> {
        self.try_skip().map_err(|fault| self.error(fault))
    }

    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub(crate) fn try_skip(&mut self) -> Result<(), Fault> {
        if !cfg!(for_size)
            && let Some(rest) = after_flat_item(self.rest)
        {
            self.rest = rest;
            return Ok(());
        }
        self.skip_any()
    }

    fn skip_any(&mut self) -> Result<(), Fault> {
        let (head, rest) = Head::read(self.rest)?;
        let major = head.major();
        if !matches!(major, ARRAY | MAP | TAG) {
            self.rest = rest;
            return match major {
                BYTES | TEXT if !cfg!(for_size) && !head.is_indefinite() => self.try_take(head.argument).map(drop),
                BYTES | TEXT => self.try_skip_chunks(Chunks::after(head)).map(drop),
                _ => Ok(()),
            };
        }
        self.try_enter()?;
        self.rest = rest;
        let mut items = if major == TAG { Items::ONE } else { Items::of(head) };
        while items.next(self) {
            self.try_skip()?;
            if major == MAP {
                self.try_skip()?;
            }
        }
        self.leave();
        Ok(())
    }
}

#[cfg_attr(for_speed, inline(always))]
fn after_flat_item(input: &[u8]) -> Option<&[u8]> {
    match FLAT_LEN[usize::from(*input.first()?)] {
        0 => None,
        len => input.get(usize::from(len)..),
    }
}
