//! What all map types have in common, as values and as `rest` fields.

use crate::decode::error::{Expected, Step};
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder, Failed};

/// A map whose entries can be listed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the unknown entries of a map",
    label = "not a map type",
    note = "a `rest` field is a map, such as `BTreeMap<Value, Value>`"
)]
pub trait Entries {
    /// The type of the keys.
    type Key;
    /// The type of the values.
    type Value;

    /// The entries, in any order.
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;

    /// How many entries there are.
    fn entry_count(&self) -> usize;
}

/// A map that can be filled.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the unknown entries of a map",
    label = "not a map type",
    note = "a `rest` field is a map, such as `BTreeMap<Value, Value>`"
)]
pub trait InsertEntry: Entries + Default {
    /// A map with no entries.
    fn empty() -> Self {
        Self::default()
    }

    /// Adds an entry whose key is new.
    fn insert_new(&mut self, key: Self::Key, value: Self::Value) -> Result<(), Refusal>;
}

/// Why a collection did not take an entry or element.
#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    /// It has an equal one.
    Repeated,
    /// It holds this many, and no more.
    Full(usize),
}

impl Refusal {
    /// From the answer of an `insert` method.
    #[cfg(any(feature = "alloc", feature = "heapless"))]
    pub(crate) fn unless_new(is_new: bool) -> Result<(), Self> {
        if is_new { Ok(()) } else { Err(Self::Repeated) }
    }

    /// The error about the item at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn error(self, decoder: &Decoder<'_>, start: &[u8]) -> DecodeError {
        match self {
            Self::Repeated => decoder.error_naming(DecodeErrorKind::DuplicateKey, start),
            Self::Full(capacity) => decoder
                .error_at(DecodeErrorKind::ContainerFull, decoder.offset_of(start))
                .expecting(Expected::AtMost(capacity)),
        }
    }
}

pub(crate) fn read_entry<'de, M>(decoder: &mut Decoder<'de>, map: &mut M) -> Result<(), Failed>
where
    M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
{
    let start = decoder.rest;
    let key = Decode::__read(decoder)?;
    let value = Decode::__read(decoder).map_err(|Failed| decoder.failed_in(Step::Key(start)))?;
    map.insert_new(key, value).map_err(|refusal| decoder.keep(refusal.error(decoder, start)))
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn read_map<'de, M>(decoder: &mut Decoder<'de>) -> Result<M, DecodeError>
where
    M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
{
    let mut map = M::default();
    decoder.each_part(crate::wire::head::MAP, |decoder, _| read_entry(decoder, &mut map)).map(|()| map)
}

/// Reads an array into a collection that may refuse an element.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn read_set<'de, T: Decode<'de>, C: Default>(
    decoder: &mut Decoder<'de>,
    insert: impl Fn(&mut C, T) -> Result<(), Refusal>,
) -> Result<C, DecodeError> {
    let mut collection = C::default();
    let read = decoder.each_part(crate::wire::head::ARRAY, |decoder, index| {
        let start = decoder.rest;
        let inserted = T::__read(decoder).map(|element| insert(&mut collection, element));
        inserted
            .and_then(|result| result.map_err(|refusal| decoder.keep(refusal.error(decoder, start))))
            .map_err(|Failed| decoder.failed_in(Step::Index(index)))
    });
    read.map(|()| collection)
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
impl Decoder<'_> {
    /// Reads an array or map, and calls `read` with the number of each element or entry.
    fn each_part(
        &mut self,
        major: u8,
        mut read: impl FnMut(&mut Self, usize) -> Result<(), Failed>,
    ) -> Result<(), DecodeError> {
        let (mut items, mut index) = (self.open(major).map_err(|Failed| self.take_error())?, 0);
        while items.next(self) {
            read(self, index).map_err(|Failed| self.take_error())?;
            index = index.wrapping_add(1);
        }
        self.leave();
        Ok(())
    }
}
