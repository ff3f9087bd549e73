//! The entries of an extension point, in a map that also has a wildcard.

use alloc::collections::BTreeMap;
use core::ops::{Deref, DerefMut};

use super::entries::Extensions;
use crate::collections::read::read_entry;
use crate::collections::view::{Collection, Entries, Gather, Kind, Refusal};
use crate::decode::budget::Reread;
use crate::decode::{Decode, Decoder, Failed};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::value::Value;
use crate::wire::head::Head;

/// For a `rest` field: the entries of a wildcard, and those that a later version of the schema may add beside them,
/// as in the CDDL `{* tstr => uint, * $$name}`. It derefs to the first.
///
/// ```
/// use cbor_runtime::{Cbor, Extensible, diag, from_slice, to_vec};
///
/// #[derive(Cbor)]
/// struct Counters {
///     #[cbor(rest)]
///     others: Extensible<String, u32>,
/// }
///
/// let newer = diag::parse(r#"{7: true, "sent": 5}"#)?;
/// let counters: Counters = from_slice(&newer)?;
/// assert_eq!((counters.others["sent"], counters.others.extensions.len()), (5, 1));
/// assert_eq!(to_vec(&counters)?, newer);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extensible<K, V> {
    /// The entries whose key is a `K` and whose value is a `V`.
    pub known: BTreeMap<K, V>,
    /// All others, which `exact()` refuses.
    pub extensions: Extensions,
}

impl<K, V> Default for Extensible<K, V> {
    fn default() -> Self {
        BTreeMap::new().into()
    }
}

impl<K, V> From<BTreeMap<K, V>> for Extensible<K, V> {
    fn from(known: BTreeMap<K, V>) -> Self {
        Self { known, extensions: Extensions::default() }
    }
}

impl<K, V> Deref for Extensible<K, V> {
    type Target = BTreeMap<K, V>;

    fn deref(&self) -> &Self::Target {
        &self.known
    }
}

impl<K, V> DerefMut for Extensible<K, V> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.known
    }
}

impl<K, V> Collection for Extensible<K, V> {
    type Key = K;
    type Item = V;

    const KIND: Kind = BTreeMap::<K, V>::KIND;

    fn parts(&self) -> Option<(usize, impl Iterator<Item = (&K, &V)>)> {
        self.known.parts()
    }
}

impl<K: Ord, V> Gather for Extensible<K, V> {
    type Builder = Self;

    fn start(_: usize) -> Self {
        Self::default()
    }

    fn add(builder: &mut Self, key: K, value: V) -> Result<(), Refusal> {
        BTreeMap::add(&mut builder.known, key, value)
    }

    fn finish(builder: Self) -> Option<Self> {
        Some(builder)
    }
}

impl<K: Ord, V> Entries for Extensible<K, V> {
    fn entry_count(&self) -> usize {
        self.known.len() + self.extensions.len()
    }

    fn entries(&self) -> impl Iterator<Item = (impl Encode, impl Encode + Copy)>
    where
        K: Encode,
        V: Encode,
    {
        let known = self.known.iter().map(|(key, value)| (Half::Known(key), Half::Known(value)));
        known.chain(self.extensions.iter().map(|(key, value)| (Half::Added(key), Half::Added(value))))
    }

    fn keep<'de>(
        &mut self,
        decoder: &mut Decoder<'de>,
        keep_own: impl FnOnce(&mut Decoder<'de>, &mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed>
    where
        K: Decode<'de>,
        V: Decode<'de>,
    {
        if decoder.context.checks.exact {
            return keep_own(decoder, self);
        }
        let start = decoder.rest;
        let repeated = |decoder: &mut Decoder<'de>| Err(Refusal::Repeated.fail::<Self>(decoder, start, None));
        // A bignum is another key than its integer. If it were read as that, both maps could have one key.
        let is_foreign = Head::read(start)
            .is_ok_and(|(head, _)| head.is_bignum_tag() && !K::HEADS.overlaps(&Heads::tag(head.argument)));
        if !is_foreign && let Ok(key) = decoder.probe(2, K::__read)? {
            if self.known.contains_key(&key) || self.has_added(decoder, start)? {
                return repeated(decoder);
            } else if let Ok(value) = decoder.probe(2, V::__read)? {
                self.known.insert(key, value);
                return Ok(());
            }
            back_to(decoder, start)?;
        }
        let (key, value) = read_entry(decoder, Value::__read)?;
        self.extensions.insert(key, value).map_or(Ok(()), |_| repeated(decoder))
    }
}

impl<K, V> Extensible<K, V> {
    /// Whether an extension has the key that was just read from `start`.
    fn has_added<'de>(&self, decoder: &mut Decoder<'de>, start: &'de [u8]) -> Result<bool, Failed> {
        if self.extensions.is_empty() {
            return Ok(false);
        }
        back_to(decoder, start)?;
        Value::__read(decoder).map(|key| self.extensions.contains_key(&key))
    }
}

fn back_to<'de>(decoder: &mut Decoder<'de>, start: &'de [u8]) -> Result<(), Failed> {
    decoder.charge(decoder.since(start).len(), Reread::Ordinary(2)).map(|()| decoder.rest = start)
}

/// A key or a value, of either map.
#[derive(Clone, Copy)]
enum Half<'a, T> {
    Known(T),
    Added(&'a Value),
}

impl<T: Encode> Encode for Half<'_, T> {
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        match self {
            Self::Known(known) => encoder.encode(known),
            Self::Added(added) => encoder.encode(added),
        }
    }
}
