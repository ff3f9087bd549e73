//! Sorting with no allocator, by selection: each round finds the least key above the last one.

use core::cmp::Ordering;

use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, EncodeErrorKind, Sink};
use crate::wire::order::KeyOrder;

/// A key that can be compared by its encoding without holding all of it.
pub(crate) struct Key<K> {
    key: K,
    first: Excerpt,
}

impl<K: Encode> Key<K> {
    fn new(key: K) -> Result<Self, EncodeError> {
        Ok(Self { first: Excerpt::of(0, |writer| writer.item(&key))?, key })
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        match self.first.bytes.get(..self.first.total) {
            Some(whole) => writer.verbatim(whole),
            None => writer.item(&self.key),
        }
    }

    /// Its encoding, or as much of the start as is at hand.
    pub(crate) fn start(&self) -> &[u8] {
        self.first.bytes.get(..self.first.total).unwrap_or(&self.first.bytes)
    }

    pub(crate) fn compare(&self, encoded: &[u8], order: KeyOrder) -> Ordering {
        let excerpt = |start| Excerpt::of(start, |writer| writer.verbatim(encoded)).ok();
        excerpt(0).map_or(Ordering::Equal, |first| self.compare_with(&first, excerpt, order))
    }

    fn compare_key(&self, other: &Self, order: KeyOrder) -> Ordering {
        self.compare_with(&other.first, |start| other.excerpt(start), order)
    }

    fn excerpt(&self, start: usize) -> Option<Excerpt> {
        Excerpt::of(start, |writer| writer.item(&self.key)).ok()
    }

    fn compare_with(&self, first: &Excerpt, later: impl Fn(usize) -> Option<Excerpt>, order: KeyOrder) -> Ordering {
        let by_length = self.first.total.cmp(&first.total);
        if order == KeyOrder::LengthFirst && by_length.is_ne() {
            return by_length;
        }
        // No item is a prefix of another, so the zeros that pad an excerpt never decide.
        let (mut ordering, mut start) = (self.first.bytes.cmp(&first.bytes), Excerpt::LEN);
        while ordering.is_eq() && start < self.first.total {
            ordering = self.excerpt(start).map(|own| own.bytes).cmp(&later(start).map(|other| other.bytes));
            start += Excerpt::LEN;
        }
        ordering
    }
}

/// Visits entries in `order`, while `visit` returns `true`. Fails if two keys have the same encoding.
/// Every collection that needs no allocator is sorted, so no order is the bytewise one.
pub(crate) fn for_each_distinct<K: Encode, V: Copy, I: Iterator<Item = (K, V)>>(
    entries: impl Fn() -> I,
    order: Option<KeyOrder>,
    mut visit: impl FnMut(&Key<K>, V) -> bool,
) -> Result<(), EncodeError> {
    let (order, mut last) = (order.unwrap_or_default(), None::<Key<K>>);
    for _ in entries() {
        let mut least: Option<(Key<K>, V)> = None;
        for (key, value) in entries() {
            let key = Key::new(key)?;
            if last.as_ref().is_some_and(|last| key.compare_key(last, order).is_le()) {
                continue;
            }
            match least.as_ref().map_or(Ordering::Less, |(least, _)| key.compare_key(least, order)) {
                Ordering::Less => least = Some((key, value)),
                Ordering::Equal => return Err(EncodeErrorKind::DuplicateKey.into()),
                Ordering::Greater => {}
            }
        }
        let (key, value) = least.ok_or(EncodeErrorKind::DuplicateKey)?;
        if !visit(&key, value) {
            break;
        }
        last = Some(key);
    }
    Ok(())
}

/// A sink that keeps a few bytes from `start` on, and counts all.
struct Excerpt {
    start: usize,
    bytes: [u8; Self::LEN],
    total: usize,
}

impl Excerpt {
    const LEN: usize = 32;

    fn of(start: usize, write: impl FnOnce(&mut Writer<'_>)) -> Result<Self, EncodeError> {
        let mut excerpt = Self { start, bytes: [0; Self::LEN], total: 0 };
        excerpt.__lend(write).map(|()| excerpt)
    }
}

impl Sink for Excerpt {
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        let source = bytes.iter().skip(self.start.saturating_sub(self.total));
        let target = self.bytes.iter_mut().skip(self.total.saturating_sub(self.start));
        target.zip(source).for_each(|(to, from)| *to = *from);
        self.total += bytes.len();
        Ok(())
    }
}
