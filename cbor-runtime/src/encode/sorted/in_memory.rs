//! Sorting with an allocator: each key is encoded once.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::encode::scratch::Scratch;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, EncodeErrorKind};
use crate::wire::order::KeyOrder;

/// Up to this many entries with short keys need no allocation.
const FEW: usize = 8;

/// A key whose turn it is.
pub(crate) struct Key<'a>(&'a [u8]);

impl Key<'_> {
    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        writer.verbatim(self.0);
    }

    /// Its encoding, or as much of the start as is at hand.
    pub(crate) fn start(&self) -> &[u8] {
        self.0
    }

    pub(crate) fn compare(&self, encoded: &[u8], order: KeyOrder) -> Ordering {
        order.compare(self.0, encoded)
    }
}

/// Where a key lies among the encoded ones, and which entry it belongs to.
#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    end: usize,
    position: usize,
}

/// Visits entries, in `order` or else as they come, while `visit` returns `true`. Fails if two keys have the
/// same encoding.
pub(crate) fn for_each_distinct<K: Encode, V: Copy, I: Iterator<Item = (K, V)>>(
    entries: impl Fn() -> I,
    order: Option<KeyOrder>,
    mut visit: impl FnMut(&Key<'_>, V) -> bool,
) -> Result<(), EncodeError> {
    let (mut few, mut many, count) = ([Span::default(); FEW], Vec::new(), entries().count());
    let spans = few.get_mut(..count).unwrap_or_else(|| {
        many.resize(count, Span::default());
        &mut many
    });
    let mut scratch = Scratch::new();
    let keys = scratch.fill(|writer| {
        for ((position, span), (key, _)) in spans.iter_mut().enumerate().zip(entries()) {
            let start = writer.offset();
            writer.item(&key);
            *span = Span { start, end: writer.offset(), position };
        }
    })?;
    let is_moved = arrange(spans, keys, order)?;
    let moved: Vec<V> = if is_moved && count > FEW { entries().map(|(_, value)| value).collect() } else { Vec::new() };
    let mut unmoved = entries();
    for span in spans {
        let value = match moved.get(span.position) {
            Some(value) => Some(*value),
            None => if is_moved { entries().nth(span.position) } else { unmoved.next() }.map(|(_, value)| value),
        };
        if !value.is_some_and(|value| visit(&Key(&keys[span.start..span.end]), value)) {
            break;
        }
    }
    Ok(())
}

/// Returns whether any span has moved.
fn arrange(spans: &mut [Span], keys: &[u8], order: Option<KeyOrder>) -> Result<bool, EncodeError> {
    let compare = |a: &Span, b: &Span| order.unwrap_or_default().compare(&keys[a.start..a.end], &keys[b.start..b.end]);
    let is_ascending = |spans: &[Span]| spans.is_sorted_by(|a, b| compare(a, b).is_lt());
    if is_ascending(spans) {
        return Ok(false);
    }
    spans.sort_unstable_by(compare);
    if !is_ascending(spans) {
        return Err(EncodeErrorKind::DuplicateKey.into());
    }
    if order.is_none() {
        spans.sort_unstable_by_key(|span| span.position);
    }
    Ok(order.is_some())
}
