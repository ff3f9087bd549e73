//! Puts the entries of a collection in the order of their encoded keys.

use core::cmp::Ordering;

use super::encoder::{Encode, Encoder};
use super::error::{EncodeError, EncodeErrorKind};
use super::sink::{Counter, Sink};
use crate::wire::order::KeyOrder;

pub(crate) fn measure<T: Encode + ?Sized>(value: &T) -> Result<usize, EncodeError> {
    let mut counter = Counter(0);
    value.encode(Encoder::new(&mut counter))?;
    Ok(counter.0)
}

/// Writes a whole map in bytewise order.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn write_map<'i, S: Sink, K: Encode + 'i, V: Encode + 'i, I: Iterator<Item = (&'i K, &'i V)>>(
    mut encoder: Encoder<'_, S>,
    len: usize,
    entries: impl Fn() -> I,
) -> Result<super::Written, EncodeError> {
    encoder.open(crate::wire::head::MAP, Some(len))?;
    for_each_sorted(entries, KeyOrder::Bytewise, |key, value| {
        key.encode(encoder.inner())?;
        value.encode(encoder.inner()).map(drop)
    })?;
    encoder.close(false)
}

/// Writes a whole set as an array in bytewise order; `None` is an indefinite length.
#[cfg(any(feature = "std", feature = "heapless"))]
pub(crate) fn write_set<'i, S: Sink, T: Encode + 'i>(
    mut encoder: Encoder<'_, S>,
    len: Option<usize>,
    elements: impl Iterator<Item = &'i T> + Clone,
) -> Result<super::Written, EncodeError> {
    encoder.open(crate::wire::head::ARRAY, len)?;
    let entries = || elements.clone().map(|element| (element, ()));
    for_each_sorted(entries, KeyOrder::Bytewise, |element, ()| element.encode(encoder.inner()).map(drop))?;
    encoder.close(len.is_none())
}

/// Visits entries in key order, and fails if two keys have the same encoding.
pub(crate) fn for_each_sorted<'i, K: Encode + 'i, V, I: Iterator<Item = (&'i K, V)>>(
    entries: impl Fn() -> I,
    order: KeyOrder,
    mut visit: impl FnMut(&K, V) -> Result<(), EncodeError>,
) -> Result<(), EncodeError> {
    #[cfg(feature = "alloc")]
    if entries().nth(SELECTION_LIMIT).is_some() {
        return sort_on_heap(entries(), order, visit);
    }
    // Selection needs no memory: each round finds the least key above the last one.
    let mut last: Option<Sortable<'_, K>> = None;
    for _ in entries() {
        let mut least: Option<(Sortable<'_, K>, V)> = None;
        for (key, value) in entries() {
            let key = Sortable::new(key)?;
            if let Some(last) = &last
                && key.compare(last, order)?.is_le()
            {
                continue;
            }
            match least.as_ref().map_or(Ok(Ordering::Less), |(least, _)| key.compare(least, order))? {
                Ordering::Less => least = Some((key, value)),
                Ordering::Equal => return Err(EncodeErrorKind::DuplicateKey.into()),
                Ordering::Greater => {}
            }
        }
        let (key, value) = least.ok_or(EncodeErrorKind::DuplicateKey)?;
        visit(key.key, value)?;
        last = Some(key);
    }
    Ok(())
}

/// Up to this many entries, quadratic selection costs no more than two allocations.
#[cfg(feature = "alloc")]
const SELECTION_LIMIT: usize = 4;

#[cfg(feature = "alloc")]
fn sort_on_heap<'i, K: Encode + 'i, V>(
    entries: impl Iterator<Item = (&'i K, V)>,
    order: KeyOrder,
    mut visit: impl FnMut(&K, V) -> Result<(), EncodeError>,
) -> Result<(), EncodeError> {
    use alloc::vec::Vec;

    let mut keys = Vec::new();
    let mut sorted = Vec::with_capacity(entries.size_hint().0);
    for (key, value) in entries {
        let start = keys.len();
        key.encode(Encoder::new(&mut keys))?;
        sorted.push((start..keys.len(), key, value));
    }
    sorted.sort_unstable_by(|a, b| order.compare(&keys[a.0.clone()], &keys[b.0.clone()]));
    if sorted.windows(2).any(|pair| keys[pair[0].0.clone()] == keys[pair[1].0.clone()]) {
        return Err(EncodeErrorKind::DuplicateKey.into());
    }
    sorted.into_iter().try_for_each(|(_, key, value)| visit(key, value))
}

/// A key that can be compared by its encoding without holding all of it.
pub(crate) struct Sortable<'a, K: ?Sized> {
    key: &'a K,
    first: Window,
}

impl<'a, K: Encode + ?Sized> Sortable<'a, K> {
    pub(crate) fn new(key: &'a K) -> Result<Self, EncodeError> {
        Ok(Self { key, first: Window::of(key, 0)? })
    }

    pub(crate) fn compare<L: Encode + ?Sized>(
        &self,
        other: &Sortable<'_, L>,
        order: KeyOrder,
    ) -> Result<Ordering, EncodeError> {
        let by_length = self.first.total.cmp(&other.first.total);
        if order == KeyOrder::LengthFirst && by_length.is_ne() {
            return Ok(by_length);
        }
        // No item is a prefix of another, so the zeros that pad a window never decide.
        let mut ordering = self.first.bytes.cmp(&other.first.bytes);
        let mut start = Window::LEN;
        while ordering.is_eq() && start < self.first.total {
            ordering = Window::of(self.key, start)?.bytes.cmp(&Window::of(other.key, start)?.bytes);
            start += Window::LEN;
        }
        Ok(ordering)
    }
}

/// A sink that keeps a few bytes from `start` on, and counts all.
struct Window {
    start: usize,
    bytes: [u8; Self::LEN],
    total: usize,
}

impl Window {
    const LEN: usize = 32;

    fn of<K: Encode + ?Sized>(key: &K, start: usize) -> Result<Self, EncodeError> {
        let mut window = Self { start, bytes: [0; Self::LEN], total: 0 };
        key.encode(Encoder::new(&mut window))?;
        Ok(window)
    }
}

impl Sink for Window {
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        let source = bytes.iter().skip(self.start.saturating_sub(self.total));
        let target = self.bytes.iter_mut().skip(self.total.saturating_sub(self.start));
        target.zip(source).for_each(|(to, from)| *to = *from);
        self.total += bytes.len();
        Ok(())
    }
}
