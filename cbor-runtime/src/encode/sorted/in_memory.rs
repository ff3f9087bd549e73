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
    // The steps are functions of their own, so that in a debug build a level of nesting holds the stack of only one.
    let (mut few, mut many, mut scratch) = ([Span::default(); FEW], Vec::new(), Scratch::new());
    let spans = room(&entries, &mut few, &mut many);
    let keys = scratch.fill(|writer| write_keys(entries(), spans, writer))?;
    let is_moved = arrange(spans, keys, order)?;
    let visit = |span: &Span, value| visit(&Key(&keys[span.start..span.end]), value);
    if is_moved {
        visit_moved(entries, spans, visit)
    } else {
        visit_unmoved(&mut entries(), spans, visit)
    }
    Ok(())
}

#[inline]
fn room<'a, I: Iterator>(entries: &impl Fn() -> I, few: &'a mut [Span], many: &'a mut Vec<Span>) -> &'a mut [Span] {
    let count = entries().count();
    few.get_mut(..count).unwrap_or_else(|| {
        many.resize(count, Span::default());
        many
    })
}

#[inline]
fn write_keys<K: Encode, V>(mut entries: impl Iterator<Item = (K, V)>, spans: &mut [Span], writer: &mut Writer<'_>) {
    for (position, span) in spans.iter_mut().enumerate() {
        let (start, Some((key, _))) = (writer.offset(), entries.next()) else { return };
        writer.item(&key);
        *span = Span { start, end: writer.offset(), position };
    }
}

#[inline]
fn visit_unmoved<K, V>(
    entries: &mut impl Iterator<Item = (K, V)>,
    spans: &[Span],
    mut visit: impl FnMut(&Span, V) -> bool,
) {
    for span in spans {
        if !entries.next().is_some_and(|(_, value)| visit(span, value)) {
            return;
        }
    }
}

#[inline]
fn visit_moved<K, V: Copy, I: Iterator<Item = (K, V)>>(
    entries: impl Fn() -> I,
    spans: &[Span],
    mut visit: impl FnMut(&Span, V) -> bool,
) {
    let listed = (spans.len() > FEW).then(|| entries().map(|(_, value)| value).collect::<Vec<V>>());
    let value_at = |position: usize| match &listed {
        Some(values) => values.get(position).copied(),
        None => entries().nth(position).map(|(_, value)| value),
    };
    for span in spans {
        if !value_at(span.position).is_some_and(|value| visit(span, value)) {
            return;
        }
    }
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
