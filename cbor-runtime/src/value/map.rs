//! A map that keeps its order and never holds a key twice.

use alloc::boxed::Box;
use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::{fmt, mem, slice};

use super::lookup::Lookup;
use super::tree::Value;

/// The entries of a [`Value::Map`], in the order that they were read or inserted.
///
/// No key comes twice. Looking up takes O(log n), and inserting or removing O(n) at worst;
/// collect from an iterator to build a large map.
///
/// ```
/// use cbor_runtime::value::Map;
///
/// let mut map = Map::new();
/// map.insert("unit", "Cel");
/// map.insert(2, 21.5);
/// assert_eq!(map.get(2).and_then(|value| value.as_f64()), Some(21.5));
/// assert_eq!(map.iter().next().and_then(|(key, _)| key.as_str()), Some("unit"));
/// ```
#[derive(Clone, Default)]
pub struct Map {
    entries: Vec<(Value, Value)>,
    /// The entries' positions in key order; `None` while they stand in that order themselves.
    #[expect(clippy::box_collection, reason = "one word here keeps `Value` at four")]
    index: Option<Box<Vec<usize>>>,
}

impl Map {
    /// An empty map.
    pub const fn new() -> Self {
        Self { entries: Vec::new(), index: None }
    }

    /// Fails with the position of the first key that repeats an earlier one.
    #[inline]
    pub(crate) fn from_distinct(entries: Vec<(Value, Value)>) -> Result<Self, usize> {
        if entries.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(Self { entries, index: None });
        }
        let index = sorted_positions(&entries);
        match index.windows(2).filter(|pair| entries[pair[0]].0 == entries[pair[1]].0).map(|pair| pair[1]).min() {
            Some(position) => Err(position),
            None => Ok(Self { entries, index: Some(Box::new(index)) }),
        }
    }

    /// How many entries there are.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entries, in their order.
    pub fn iter(&self) -> slice::Iter<'_, (Value, Value)> {
        self.entries.iter()
    }

    /// The entries in their order, with the values open to change.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&Value, &mut Value)> {
        self.entries.iter_mut().map(|(key, value)| (&*key, value))
    }

    /// The value under a key.
    pub fn get(&self, key: impl Lookup) -> Option<&Value> {
        Some(&self.entries[self.position(self.search(&key).ok()?)].1)
    }

    /// The value under a key, open to change.
    pub fn get_mut(&mut self, key: impl Lookup) -> Option<&mut Value> {
        let position = self.position(self.search(&key).ok()?);
        Some(&mut self.entries[position].1)
    }

    /// Adds an entry at the end or, if the key is there, replaces its value and returns the old one.
    pub fn insert(&mut self, key: impl Into<Value>, value: impl Into<Value>) -> Option<Value> {
        let (key, value, len) = (key.into(), value.into(), self.len());
        match self.search(&&key) {
            Ok(rank) => {
                let position = self.position(rank);
                return Some(mem::replace(&mut self.entries[position].1, value));
            }
            Err(rank) if rank == len && self.index.is_none() => {}
            Err(rank) => self.index.get_or_insert_with(|| Box::new((0..len).collect())).insert(rank, len),
        }
        self.entries.push((key, value));
        None
    }

    /// Takes an entry out, and keeps the order of the others.
    pub fn remove(&mut self, key: impl Lookup) -> Option<Value> {
        let rank = self.search(&key).ok()?;
        let position = self.position(rank);
        if let Some(index) = &mut self.index {
            index.remove(rank);
            index.iter_mut().filter(|later| **later > position).for_each(|later| *later -= 1);
        }
        Some(self.entries.remove(position).1)
    }

    /// The key's rank in key order, or the rank that it would have.
    fn search(&self, key: &impl Lookup) -> Result<usize, usize> {
        match &self.index {
            Some(index) => index.binary_search_by(|&position| key.locate(&self.entries[position].0)),
            None => self.entries.binary_search_by(|(candidate, _)| key.locate(candidate)),
        }
    }

    fn position(&self, rank: usize) -> usize {
        self.index.as_ref().map_or(rank, |index| index[rank])
    }

    /// Compares maps of one length, in key order.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        for rank in 0..self.len() {
            let ordering = self.entries[self.position(rank)].cmp(&other.entries[other.position(rank)]);
            if ordering.is_ne() {
                return ordering;
            }
        }
        Ordering::Equal
    }
}

/// Equal keys keep their order.
fn sorted_positions(entries: &[(Value, Value)]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..entries.len()).collect();
    positions.sort_by(|&a, &b| entries[a].0.cmp(&entries[b].0));
    positions
}

/// As with [`insert`](Map::insert), a key that comes again keeps its place and takes the later value.
impl<K: Into<Value>, V: Into<Value>> FromIterator<(K, V)> for Map {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut entries: Vec<_> = entries.into_iter().map(|(key, value)| (key.into(), value.into())).collect();
        let mut is_repeat = alloc::vec![false; entries.len()];
        for pair in sorted_positions(&entries).windows(2).rev() {
            if entries[pair[0]].0 == entries[pair[1]].0 {
                entries[pair[0]].1 = mem::take(&mut entries[pair[1]].1);
                is_repeat[pair[1]] = true;
            }
        }
        let mut is_repeat = is_repeat.into_iter();
        entries.retain(|_| is_repeat.next() == Some(false));
        Self { index: Some(Box::new(sorted_positions(&entries))), entries }
    }
}

impl IntoIterator for Map {
    type Item = (Value, Value);
    type IntoIter = vec::IntoIter<(Value, Value)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a> IntoIterator for &'a Map {
    type Item = &'a (Value, Value);
    type IntoIter = slice::Iter<'a, (Value, Value)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.compare(other).is_eq()
    }
}

impl Eq for Map {}

impl Hash for Map {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        for rank in 0..self.len() {
            self.entries[self.position(rank)].hash(state);
        }
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|(key, value)| (key, value))).finish()
    }
}
