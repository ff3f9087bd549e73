//! The one writer: it fills a window of bytes, and hands that to a sink when it is full.

use super::error::{EncodeError, EncodeErrorKind};
use super::window::{Leaf, WIDE_WINDOW_LEN, store, store_leaf};
use crate::wire::head::{BREAK, Head, INDEFINITE};
use crate::wire::label::Label;
use crate::wire::unbranched::pack;

/// Where all encoding happens, whatever the sink, so that a type's code is compiled once.
///
/// No method returns an error. The first is kept, and nothing is written after it.
pub struct Writer<'a> {
    pub(crate) window: &'a mut [u8],
    pub(crate) used: usize,
    /// How many bytes came before the window.
    flushed: usize,
    overflow: Overflow<'a>,
    pub(crate) error: Option<EncodeError>,
}

/// It is not zeroed until it is needed.
pub(crate) type WideWindow = Option<[u8; WIDE_WINDOW_LEN]>;

/// What becomes of the bytes that the window has no room for.
pub(crate) enum Overflow<'a> {
    /// The window is all the room there is.
    Refuse,
    /// They go to a sink, after the wider window if there is room for one.
    Into(&'a mut dyn FnMut(&[u8]) -> Result<(), EncodeError>, Option<&'a mut WideWindow>),
    /// Only the length is of interest.
    Count,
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
            Overflow::Into(put, _) => {
                [held, more].iter().filter(|part| !part.is_empty()).try_for_each(|part| put(part))
            }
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
        if let Some(target) = self.window.get_mut(self.used..).and_then(|free| free.get_mut(..bytes.len())) {
            // `copy_from_slice` would link a panic, and `memcpy`, into firmware.
            target.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
            self.used += bytes.len();
        } else if !self.has_failed() {
            if self.widen() { self.verbatim(bytes) } else { self.pass_on(bytes) }
        }
    }

    /// Moves to the wider window, if there is one left to move to.
    fn widen(&mut self) -> bool {
        let (1.., Overflow::Into(_, wide)) = (WIDE_WINDOW_LEN, &mut self.overflow) else { return false };
        let Some(wide) = wide.take().map(|wide| wide.insert([0; WIDE_WINDOW_LEN])) else { return false };
        wide.iter_mut().zip(&*self.window).for_each(|(to, from)| *to = *from);
        self.window = wide;
        true
    }

    /// Writes a head in the width that it has.
    #[inline(never)]
    pub(crate) fn exact(&mut self, head: Head) {
        head.with_bytes(|bytes| self.verbatim(bytes));
    }

    /// Writes the shortest head for `argument`.
    #[inline(never)]
    pub(crate) fn head(&mut self, major: u8, argument: u64) {
        if !self.try_leaf(Some(Leaf::head(pack(major, argument)))) {
            self.exact(Head::shortest(major, argument));
        }
    }

    /// The same, for an argument that is likely to be a constant or to fit the initial byte.
    #[inline]
    pub(crate) fn small_head(&mut self, major: u8, argument: u64) {
        match (argument < 24).then(|| store(self.window, self.used, &[major | argument as u8])).flatten() {
            Some(used) => self.used = used,
            None => self.head(major, argument),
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

    /// Writes a leaf at the cursor, and returns whether it could.
    #[inline(always)]
    pub(crate) fn try_leaf(&mut self, leaf: Option<Leaf<'_>>) -> bool {
        leaf.and_then(|leaf| store_leaf(self.window, self.used, &[], leaf)).map(|used| self.used = used).is_some()
    }
}

impl core::fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Writer").field("offset", &self.offset()).field("error", &self.error).finish_non_exhaustive()
    }
}
