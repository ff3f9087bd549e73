//! What all map types have in common, as values and as `rest` fields.

use crate::decode::error::Expected;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder};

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

pub(super) fn read_entry<'de, M>(decoder: &mut Decoder<'de>, map: &mut M) -> Result<(), DecodeError>
where
    M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
{
    let start = decoder.rest;
    let key = decoder.decode()?;
    let value = decoder.decode().map_err(|error| error.at_key(start))?;
    map.insert_new(key, value).map_err(|refusal| refusal.error(decoder, start))
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn read_map<'de, M>(decoder: &mut Decoder<'de>) -> Result<M, DecodeError>
where
    M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
{
    let mut map = M::default();
    let mut items = decoder.open(crate::wire::head::MAP)?;
    while items.next(decoder) {
        read_entry(decoder, &mut map)?;
    }
    decoder.leave();
    Ok(map)
}

/// Reads an array into a collection that may refuse an element.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn read_set<'de, T: Decode<'de>, C: Default>(
    decoder: &mut Decoder<'de>,
    insert: impl Fn(&mut C, T) -> Result<(), Refusal>,
) -> Result<C, DecodeError> {
    let mut collection = C::default();
    let items = decoder.open(crate::wire::head::ARRAY)?;
    decoder.each_element(items, |decoder| {
        let start = decoder.rest;
        insert(&mut collection, decoder.decode()?).map_err(|refusal| refusal.error(decoder, start))
    })?;
    Ok(collection)
}
