//! Finds where items end, in bytes that arrive in pieces.

use super::levels::{Level, Levels, reachable_depth};
use crate::decode::shortcuts::after_flat_item;
use crate::decode::strings::can_be_chunk;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::validity::DecodeOptions;
use crate::wire::head::{ARRAY, BREAK, BYTES, BadHead, Head, MAP, TAG, TEXT};
use crate::wire::switch::usual;

/// Finds where each item of a stream ends, and checks that it is well-formed. It keeps none of the bytes.
///
/// It looks at each byte twice at most, however the stream is split. Without `alloc` it follows nesting to 32 levels.
///
/// ```
/// use cbor_runtime::stream::Scanner;
///
/// let mut scanner = Scanner::new();
/// assert_eq!(scanner.scan(&[0x82, 0x01])?, None);
/// assert_eq!(scanner.scan(&[0x02, 0x03])?, Some(1));
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scanner {
    max_depth: usize,
    max_item_len: usize,
    levels: Levels,
    /// The part of a head that has arrived.
    head: [u8; 9],
    head_len: usize,
    /// Bytes of the current string that have not arrived.
    content: usize,
    /// Items and breaks that the open levels still need. Each takes a byte at least.
    owed: usize,
    item_start: usize,
    item_len: usize,
    /// The cause and offset of an error, after which no item's start is known.
    failure: Option<(DecodeErrorKind, usize)>,
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new()
    }
}

impl Scanner {
    /// A scanner with the default limits.
    pub const fn new() -> Self {
        Self::with_options(DecodeOptions::new())
    }

    /// A scanner with the options' limits on depth and length.
    pub const fn with_options(options: DecodeOptions) -> Self {
        Self {
            max_depth: reachable_depth(options.max_depth),
            max_item_len: options.max_item_len,
            levels: Levels::new(),
            head: [0; 9],
            head_len: 0,
            content: 0,
            owed: 0,
            item_start: 0,
            item_len: 0,
            failure: None,
        }
    }

    /// Takes the next bytes of the stream. If an item ends in them, returns how many belong to
    /// it; pass the others in again.
    ///
    /// A length that would pass the limit is refused at its head. After an error, every call returns that error.
    pub fn scan(&mut self, bytes: &[u8]) -> Result<Option<usize>, DecodeError> {
        self.check_failure()?;
        if let Some(len) = self.whole_item(bytes) {
            self.item_start = self.item_start.saturating_add(len);
            return Ok(Some(len));
        }
        let mut rest = bytes;
        while !rest.is_empty() {
            let (used, part_is_whole) = if self.content > 0 {
                let used = self.content.min(rest.len());
                self.content -= used;
                (used, self.content == 0)
            } else if let Some(used) = self.take_flat_items(rest) {
                (used, true)
            } else {
                self.take_head(rest).map_err(|kind| self.fail(kind))?
            };
            (rest, self.item_len) = (rest.get(used..).unwrap_or_default(), self.item_len.saturating_add(used));
            if self.item_len.saturating_add(self.content).saturating_add(self.owed) > self.max_item_len {
                return Err(self.fail(DecodeErrorKind::TooLarge));
            }
            if part_is_whole && self.close_levels() {
                self.item_start = self.item_start.saturating_add(core::mem::take(&mut self.item_len));
                return Ok(Some(bytes.len() - rest.len()));
            }
        }
        Ok(None)
    }

    /// How many more bytes the item needs at least. Reading this many never reads past its end.
    pub fn needed(&self) -> usize {
        self.content.saturating_add(self.owed).max(1)
    }

    /// For the end of the stream: fails if it falls inside an item.
    pub fn finish(&self) -> Result<(), DecodeError> {
        self.check_failure()?;
        if self.item_len == 0 {
            Ok(())
        } else {
            Err(DecodeError::new(DecodeErrorKind::Incomplete, self.offset(), false))
        }
    }

    /// How many bytes of the stream it has taken.
    pub fn offset(&self) -> usize {
        self.item_start.saturating_add(self.item_len)
    }

    /// A shortcut for an item that arrives in one piece: its length.
    fn whole_item(&self, bytes: &[u8]) -> Option<usize> {
        let window = usual(bytes).filter(|_| self.item_len == 0)?;
        let mut decoder = Decoder::new(window.get(..self.max_item_len).unwrap_or(window));
        // Skipping takes a little stack for its depth, so a raised limit is left to the general path.
        decoder.depth = decoder.depth.min(self.max_depth);
        decoder.try_skip().ok().map(|()| decoder.offset())
    }

    /// A shortcut for the items of an array or map whose first byte tells their length: how many bytes they take.
    fn take_flat_items(&mut self, input: &[u8]) -> Option<usize> {
        let (0, Some(Level::Counted(left))) = (self.head_len, self.levels.last_mut()) else { return None };
        let (mut rest, mut count) = (after_flat_item(input)?, 1);
        while count < *left
            && let Some(after) = after_flat_item(rest)
        {
            (rest, count) = (after, count + 1);
        }
        (*left, self.owed) = (*left - count, self.owed - count);
        Some(input.len() - rest.len())
    }

    /// Returns how many bytes it used, and whether they finish an item or a chunk.
    fn take_head(&mut self, input: &[u8]) -> Result<(usize, bool), DecodeErrorKind> {
        let known = self.head_len;
        if known == 0 {
            match (input.first(), self.levels.last_mut()) {
                (Some(&BREAK), Some(Level::OpenArray | Level::OpenMap { after_key: false } | Level::OpenString(_))) => {
                    self.levels.pop();
                    self.owed -= 1;
                    return Ok((1, true));
                }
                (Some(&initial), Some(Level::OpenString(major))) if !can_be_chunk(initial, *major) => {
                    return Err(DecodeErrorKind::InvalidChunk);
                }
                _ => {}
            }
        }
        let copied = self.head.iter_mut().skip(known).zip(input).map(|(to, from)| *to = *from).count();
        match Head::read(self.head.get(..known + copied).unwrap_or_default()) {
            Ok((head, _)) => {
                let is_whole = self.begin(head)?;
                self.head_len = 0;
                Ok((1 + usize::from(head.width()) - known, is_whole))
            }
            Err(BadHead::Truncated) => {
                self.head_len += copied;
                Ok((copied, false))
            }
            Err(fault) => Err(fault.into()),
        }
    }

    /// Returns whether the head is a whole item.
    fn begin(&mut self, head: Head) -> Result<bool, DecodeErrorKind> {
        if matches!(head.major(), ARRAY | MAP | TAG) && self.levels.len() >= self.max_depth {
            return Err(DecodeErrorKind::TooDeep);
        }
        match self.levels.last_mut() {
            Some(Level::Counted(left)) => (*left, self.owed) = (*left - 1, self.owed - 1),
            Some(Level::OpenMap { after_key }) => *after_key = !*after_key,
            _ => {}
        }
        let len = usize::try_from(head.argument).unwrap_or(usize::MAX);
        let level = match (head.major(), head.is_indefinite()) {
            (ARRAY, true) => Level::OpenArray,
            (MAP, true) => Level::OpenMap { after_key: false },
            (major, true) => Level::OpenString(major),
            (ARRAY, false) => Level::Counted(len),
            (MAP, false) => Level::Counted(len.saturating_mul(2)),
            (TAG, false) => Level::Counted(1),
            (major, false) => {
                self.content = if matches!(major, BYTES | TEXT) { len } else { 0 };
                return Ok(self.content == 0);
            }
        };
        let needs = if let Level::Counted(count) = level { count } else { 1 };
        self.owed = self.owed.checked_add(needs).ok_or(DecodeErrorKind::TooLarge)?;
        self.levels.push(level);
        Ok(needs == 0)
    }

    /// Leaves the levels that have all their items. Returns whether none is left.
    fn close_levels(&mut self) -> bool {
        while let Some(Level::Counted(0)) = self.levels.last_mut() {
            self.levels.pop();
        }
        self.levels.last_mut().is_none()
    }

    #[cold]
    fn fail(&mut self, kind: DecodeErrorKind) -> DecodeError {
        let offset = if kind == DecodeErrorKind::TooLarge {
            self.item_start
        } else {
            self.offset().saturating_sub(self.head_len)
        };
        self.failure = Some((kind, offset));
        self.error(kind, offset)
    }

    fn check_failure(&self) -> Result<(), DecodeError> {
        self.failure.map_or(Ok(()), |(kind, offset)| Err(self.error(kind, offset)))
    }

    fn error(&self, kind: DecodeErrorKind, offset: usize) -> DecodeError {
        match kind {
            DecodeErrorKind::TooLarge => DecodeError::too_large(offset, self.max_item_len),
            _ => DecodeError::new(kind, offset, false),
        }
    }
}
