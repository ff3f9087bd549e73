//! The stack of items that a scanner is inside.

/// An item that has begun and holds others.
#[derive(Clone, Copy, Debug)]
pub(super) enum Level {
    /// An array, map or tag, and how many items it still needs.
    Counted(usize),
    OpenArray,
    OpenMap {
        after_key: bool,
    },
    /// A string in chunks, and its major type.
    OpenString(u8),
}

#[cfg(feature = "alloc")]
pub(super) type Levels = alloc::vec::Vec<Level>;

/// How many levels there is room for without an allocator.
const FIXED_DEPTH: usize = 32;

pub(super) const fn reachable_depth(wanted: usize) -> usize {
    if cfg!(feature = "alloc") || wanted < FIXED_DEPTH { wanted } else { FIXED_DEPTH }
}

/// The part of `Vec` that the scanner uses, in fixed memory.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// A string in chunks takes a place, but is no level of nesting.
    levels: [Level; FIXED_DEPTH + 1],
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl Levels {
    pub(super) const fn new() -> Self {
        Self { levels: [Level::OpenArray; FIXED_DEPTH + 1], len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn last_mut(&mut self) -> Option<&mut Level> {
        self.levels.get_mut(self.len.checked_sub(1)?)
    }

    pub(super) fn push(&mut self, level: Level) {
        if let Some(slot) = self.levels.get_mut(self.len) {
            (*slot, self.len) = (level, self.len + 1);
        }
    }

    pub(super) fn pop(&mut self) {
        self.len = self.len.saturating_sub(1);
    }
}
