//! The one writer: it fills a window of bytes, and hands that to a sink when it is full.

use super::copy::copy;
use super::error::{EncodeError, EncodeErrorKind};
use crate::wire::head::{BREAK, Head, INDEFINITE};
use crate::wire::key_table::KeyWords;
use crate::wire::label::Label;
use crate::wire::unbranched::{Packed, pack, pack_length};

/// The window in front of a sink. It stands on the stack, of which firmware has little.
pub(crate) const WINDOW_LEN: usize = if cfg!(shortcuts) { 512 } else { 32 };

/// Where all encoding happens, whatever the sink, so that a type's code is compiled once.
///
/// No method returns an error. The first is kept, and nothing is written after it.
pub struct Writer<'a> {
    window: &'a mut [u8],
    used: usize,
    /// How many bytes came before the window.
    flushed: usize,
    overflow: Overflow<'a>,
    pub(crate) error: Option<EncodeError>,
}

/// What becomes of the bytes that the window has no room for.
pub(crate) enum Overflow<'a> {
    /// The window is all the room there is.
    Refuse,
    /// They go to a sink.
    Into(&'a mut dyn FnMut(&[u8]) -> Result<(), EncodeError>),
    /// Only the length is of interest.
    Count,
}

/// An item that is a head, and perhaps the content of a string.
#[derive(Clone, Copy, Debug)]
pub struct Leaf<'a> {
    pub(crate) head: Packed,
    pub(crate) content: &'a [u8],
}

impl<'a> Leaf<'a> {
    #[inline]
    pub(crate) fn head(head: Packed) -> Self {
        Self { head, content: &[] }
    }

    #[inline]
    pub(crate) fn string(major: u8, content: &'a [u8]) -> Self {
        Self { head: pack_length(major, content.len()), content }
    }
}

impl<'a> Writer<'a> {
    #[inline]
    pub(crate) fn new(window: &'a mut [u8], overflow: Overflow<'a>) -> Self {
        Self { window, used: 0, flushed: 0, overflow, error: None }
    }

    /// How many bytes have been written.
    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.flushed.saturating_add(self.used)
    }

    /// Runs `write`, and empties the window into the sink. Gives the length of all that was written.
    #[inline]
    pub(crate) fn run(mut self, write: impl FnOnce(&mut Self)) -> Result<usize, EncodeError> {
        write(&mut self);
        self.finish()
    }

    #[inline]
    fn finish(&mut self) -> Result<usize, EncodeError> {
        self.flush();
        self.error.take().map_or(Ok(self.offset()), Err)
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Keeps the error, unless there is an earlier one.
    #[cold]
    pub(crate) fn fail(&mut self, error: impl Into<EncodeError>) {
        // The sink may refuse what came before, and that error is the earlier one.
        self.flush();
        self.stop(error.into());
    }

    /// With no window left, every shortcut gives way to the general path, which looks at the error.
    fn stop(&mut self, error: EncodeError) {
        (self.flushed, self.used, self.window) = (self.offset(), 0, &mut []);
        self.error.get_or_insert(error);
    }

    #[inline]
    fn flush(&mut self) {
        if !matches!(self.overflow, Overflow::Refuse) && self.used > 0 {
            self.pass_on(&[]);
        }
    }

    /// Hands the sink what the window holds, and then `more`.
    fn pass_on(&mut self, more: &[u8]) {
        let held = self.window.get(..self.used).unwrap_or_default();
        let result = match &mut self.overflow {
            Overflow::Refuse => Err(EncodeErrorKind::BufferFull.into()),
            Overflow::Into(put) => [held, more].iter().filter(|part| !part.is_empty()).try_for_each(|part| put(part)),
            Overflow::Count => Ok(()),
        };
        match result {
            Ok(()) => (self.flushed, self.used) = (self.offset().saturating_add(more.len()), 0),
            Err(error) => self.stop(error),
        }
    }

    /// If the window holds all that was written, leaves it there, and asks the sink no more.
    pub(super) fn keep_if_whole(&mut self) {
        if self.flushed == 0 {
            self.overflow = Overflow::Refuse;
        }
    }

    /// Counts `len` bytes in place of writing them, if the length is all that is wanted.
    pub(crate) fn count_only(&mut self, len: usize) -> bool {
        let is_counting = matches!(self.overflow, Overflow::Count);
        if is_counting {
            self.flushed = self.flushed.saturating_add(len);
        }
        is_counting
    }

    /// Writes bytes that the caller knows to be right where they stand.
    #[inline(never)]
    pub(crate) fn verbatim(&mut self, bytes: &[u8]) {
        match self.window.get_mut(self.used..).and_then(|free| free.get_mut(..bytes.len())) {
            Some(target) => {
                // `copy_from_slice` would link a panic, and `memcpy`, into firmware.
                target.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
                self.used += bytes.len();
            }
            None if self.error.is_none() => self.pass_on(bytes),
            None => {}
        }
    }

    /// Writes a head in the width that it has.
    #[inline(never)]
    pub(crate) fn exact(&mut self, head: Head) {
        head.with_bytes(|bytes| self.verbatim(bytes));
    }

    /// Writes the shortest head for `argument`.
    #[inline(never)]
    pub(crate) fn head(&mut self, major: u8, argument: u64) {
        if !self.try_leaf(&[], || Some(Leaf::head(pack(major, argument)))) {
            self.exact(Head::shortest(major, argument));
        }
    }

    /// The same, for an argument that is likely to be a constant or to fit the initial byte.
    #[inline]
    pub(crate) fn small_head(&mut self, major: u8, argument: u64) {
        if argument >= 24 || !self.try_byte(major | argument as u8) {
            self.head(major, argument);
        }
    }

    #[inline(never)]
    pub(crate) fn string(&mut self, major: u8, content: &[u8]) {
        self.head(major, content.len() as u64);
        self.verbatim(content);
    }

    /// Writes a variant's value or key.
    #[inline]
    pub fn label(&mut self, Label { identity, text }: Label) {
        self.small_head(identity.major, identity.argument);
        if !text.is_empty() {
            self.verbatim(text.as_bytes());
        }
    }

    /// Starts an array, a map or a chunked string; `None` is an indefinite length.
    #[inline]
    pub(crate) fn open(&mut self, major: u8, len: Option<usize>) {
        match len {
            Some(len) => self.small_head(major, len as u64),
            None => self.verbatim(&[major | INDEFINITE]),
        }
    }

    #[inline]
    pub(crate) fn close(&mut self, indefinite: bool) {
        if indefinite {
            self.verbatim(&[BREAK]);
        }
    }

    // The shortcuts. Each writes whole words into the window, or nothing if there is no room for them. None
    // touches more than eight bytes past the item.

    #[inline]
    fn free(&mut self) -> Option<&mut [u8]> {
        if cfg!(shortcuts) { self.window.get_mut(self.used..) } else { None }
    }

    #[inline]
    fn try_byte(&mut self, byte: u8) -> bool {
        let Some([target, ..]) = self.free() else { return false };
        *target = byte;
        self.used += 1;
        true
    }

    /// Writes constant bytes and a leaf under one check for room.
    #[inline(always)]
    pub(crate) fn try_leaf<'v>(&mut self, prefix: &[u8], leaf: impl FnOnce() -> Option<Leaf<'v>>) -> bool {
        let Some(Leaf { head, content }) = (if cfg!(shortcuts) { leaf() } else { None }) else { return false };
        let used = self.used;
        if let Some(room) = self.free().and_then(|free| free.get_mut(..prefix.len() + 9 + content.len()))
            && let Some((constant, item)) = room.split_at_mut_checked(prefix.len())
            && let Some([initial, tail @ ..]) = item.first_chunk_mut::<9>()
        {
            constant.copy_from_slice(prefix);
            (*initial, *tail) = (head.initial, head.tail.to_be_bytes());
            if let Some(target) = item.get_mut(head.len..).and_then(|free| free.get_mut(..content.len())) {
                copy(target, content);
            }
            self.used = used + prefix.len() + head.len + content.len();
            return true;
        }
        false
    }

    /// Writes a key that is whole in its two words.
    #[inline]
    pub(crate) fn try_key(&mut self, &KeyWords { first, last, len }: &KeyWords) -> bool {
        let Some(room) = self.free().and_then(<[u8]>::first_chunk_mut::<{ KeyWords::WHOLE_LEN }>) else { return false };
        let Some(end) = room.get_mut(len.saturating_sub(8)..).and_then(<[u8]>::first_chunk_mut) else { return false };
        *end = last.to_le_bytes();
        room[..8].copy_from_slice(&first.to_le_bytes());
        self.used += len;
        true
    }
}

impl core::fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Writer").field("offset", &self.offset()).field("error", &self.error).finish_non_exhaustive()
    }
}
