//! The one writer: it fills a window of bytes, and hands that to a sink when it is full.

use super::error::{EncodeError, EncodeErrorKind};
use super::window::{Leaf, WIDE_WINDOW_LEN, store, store_leaf};
use crate::wire::head::{BREAK, Head, INDEFINITE};
use crate::wire::label::Label;
use crate::wire::switch::shared;
use crate::wire::unbranched::pack;

/// Where all encoding happens, whatever the sink, so that a type's code is compiled once.
///
/// No method returns an error. The first is kept, and nothing is written after it.
pub struct Writer<'a> {
    pub(crate) window: &'a mut [u8],
    pub(crate) used: usize,
    /// Without one, the window is all the room there is.
    outlet: Option<Outlet<'a>>,
    pub(crate) error: Option<EncodeError>,
}

/// Where the bytes go that the window has no room for.
struct Outlet<'a> {
    /// `None` if only the length is of interest.
    put: Option<Put<'a>>,
    /// The wider window, which is not zeroed until it is needed.
    wide: Option<&'a mut WideWindow>,
    /// How many bytes came before the window.
    flushed: usize,
    /// A pointer, so that firmware which writes only to slices links none of this.
    overflow: fn(&mut Writer<'_>, &[u8]),
}

type Put<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), EncodeError>;
type WideWindow = Option<[u8; WIDE_WINDOW_LEN]>;

impl<'a> Writer<'a> {
    /// A writer that has this room and no more.
    #[inline]
    pub(super) fn new(window: &'a mut [u8]) -> Self {
        shared(move || Self { window, used: 0, outlet: None, error: None })
    }

    /// A writer that hands its bytes to `put`, or else counts them.
    #[inline]
    pub(super) fn with_outlet(window: &'a mut [u8], wide: Option<&'a mut WideWindow>, put: Option<Put<'a>>) -> Self {
        let outlet = Outlet { put, wide, flushed: 0, overflow: |writer, bytes| writer.overflow(bytes) };
        Self { window, used: 0, outlet: Some(outlet), error: None }
    }

    /// How many bytes have been written, unless there is an error.
    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.outlet.as_ref().map_or(0, |outlet| outlet.flushed).saturating_add(self.used)
    }

    /// The error, or how many bytes the window holds.
    #[inline]
    pub(super) fn outcome(&mut self) -> Result<usize, EncodeError> {
        shared(move || match &mut self.error {
            None => Ok(self.used),
            Some(error) => Err(error.take()),
        })
    }

    /// Empties the window into the outlet. Gives the length of all that was written.
    #[inline]
    pub(super) fn finish(&mut self) -> Result<usize, EncodeError> {
        self.pass_on(&[]);
        let len = self.offset();
        self.outcome().map(|_| len)
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Keeps the error, unless there is an earlier one. With no window left, every shortcut gives way to the general
    /// path, which looks at the error.
    #[cold]
    pub(crate) fn fail(&mut self, error: impl Into<EncodeError>) {
        (self.used, self.window) = (0, &mut []);
        self.error.get_or_insert(error.into());
    }

    /// Writes bytes that the window has no room for.
    fn overflow(&mut self, bytes: &[u8]) {
        let wide = self.outlet.as_mut().and_then(|outlet| outlet.wide.take()).filter(|_| WIDE_WINDOW_LEN != 0);
        let Some(wide) = wide.map(|wide| wide.insert([0; WIDE_WINDOW_LEN])) else { return self.pass_on(bytes) };
        wide.iter_mut().zip(&*self.window).for_each(|(to, from)| *to = *from);
        self.window = wide;
        self.verbatim(bytes);
    }

    /// Hands the outlet what the window holds, and then `more`.
    fn pass_on(&mut self, more: &[u8]) {
        let (held, len) = (self.window.get(..self.used).unwrap_or_default(), self.offset().saturating_add(more.len()));
        let Some(outlet) = &mut self.outlet else { return };
        (outlet.flushed, self.used) = (len, 0);
        let Some(put) = &mut outlet.put else { return };
        let result = [held, more].into_iter().filter(|part| !part.is_empty()).try_for_each(put);
        result.unwrap_or_else(|error| self.fail(error));
    }

    /// Whether the bytes go on to a sink, and are neither only counted nor held in a slice.
    #[cfg(feature = "alloc")]
    pub(crate) fn has_sink(&self) -> bool {
        matches!(self.outlet, Some(Outlet { put: Some(_), .. }))
    }

    /// Counts `len` bytes in place of writing them, if the length is all that is wanted.
    pub(crate) fn count_only(&mut self, len: usize) -> bool {
        let Some(Outlet { put: None, flushed, .. }) = &mut self.outlet else { return false };
        *flushed = flushed.saturating_add(len);
        true
    }

    /// Writes bytes that the caller knows to be right where they stand.
    #[inline(never)]
    pub(crate) fn verbatim(&mut self, bytes: &[u8]) {
        if let Some(target) = self.window.get_mut(self.used..).and_then(|free| free.get_mut(..bytes.len())) {
            // `copy_from_slice` would link a panic, and `memcpy`, into firmware.
            target.iter_mut().zip(bytes).for_each(|(to, from)| *to = *from);
            self.used += bytes.len();
        } else if !self.has_failed() {
            match &self.outlet {
                Some(outlet) => (outlet.overflow)(self, bytes),
                None => self.fail(EncodeErrorKind::BufferFull),
            }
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
