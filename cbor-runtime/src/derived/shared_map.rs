//! Reading a map whose entries go to several types, or to a `rest` field.

use super::map_reader::{MapReader, UNKNOWN};
use crate::collections::read::read_entry;
use crate::collections::view::{Entries, Gather};
use crate::decode::budget::Reread;
use crate::decode::{Decode, DecodeErrorKind, Decoder, Failed};
use crate::wire::layout::Layout;
use crate::wire::map_layout::MapLayout;

/// A derived map whose entries another type can share.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` cannot be merged into another map",
    label = "not a derived map without tags",
    note = "`flatten`, and a variant under `discriminator`, need a struct with keyed fields that derives `Cbor` and has no tag"
)]
pub trait DecodeMap<'de>: Decode<'de> {
    /// Its keys.
    const LAYOUT: &'static MapLayout;
}

#[cfg(feature = "alloc")]
macro_rules! through_pointer {
    ($pointer:ty) => {
        impl<'de, T: DecodeMap<'de>> DecodeMap<'de> for $pointer {
            const LAYOUT: &'static MapLayout = T::LAYOUT;
        }
    };
}

#[cfg(feature = "alloc")]
through_pointer!(alloc::boxed::Box<T>);
#[cfg(feature = "alloc")]
through_pointer!(alloc::rc::Rc<T>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
through_pointer!(alloc::sync::Arc<T>);

/// A `rest` field before its first entry.
pub fn no_entries<M: Entries + Gather<Builder = M>>() -> M {
    M::start(0)
}

fn add_entry<'de, M>(decoder: &mut Decoder<'de>, rest: &mut M) -> Result<(), Failed>
where
    M: Entries + Gather<Builder = M, Key: Decode<'de>, Item: Decode<'de>>,
{
    let start = decoder.rest;
    let (key, value) = read_entry(decoder, Decode::__read)?;
    M::add(rest, key, value).map_err(|refusal| refusal.fail::<M>(decoder, start, None))
}

impl<const WORDS: usize> MapReader<WORDS> {
    /// Like [`next`](Self::next), for a map whose fields have aliases.
    pub fn next_or_alias(&mut self, decoder: &mut Decoder<'_>, has_text_keys: bool, layout: &MapLayout) -> usize {
        let (found, start) = (self.next(decoder, has_text_keys), decoder.rest);
        let Some(index) = (found == UNKNOWN).then(|| decoder.take_alias(layout)).flatten() else { return found };
        self.current = index;
        if self.seen.insert(index) {
            return index;
        }
        decoder.fail_at(DecodeErrorKind::DuplicateKey, decoder.offset_of(start));
        self.next(decoder, has_text_keys)
    }

    /// Refuses the unknown key that comes next.
    pub fn deny(&self, decoder: &mut Decoder<'_>, layout: &'static MapLayout) {
        if self.is_unclaimed(decoder, layout) {
            decoder.keep(decoder.error_naming(DecodeErrorKind::UnknownKey, decoder.rest));
        }
    }

    /// Passes over an entry that may be a flattened type's.
    pub fn pass(&self, decoder: &mut Decoder<'_>, layout: &'static MapLayout) {
        if decoder.context.checks.exact && !self.root(decoder, layout).keeps_unknown() {
            self.deny(decoder, layout);
        } else if let Err(fault) = decoder.try_skip().and_then(|()| decoder.try_skip()) {
            decoder.fail_here(fault);
        }
    }

    /// Puts the unknown entry that comes next into `rest`.
    pub fn keep<'de, M>(&self, decoder: &mut Decoder<'de>, layout: &'static MapLayout, rest: &mut M)
    where
        M: Entries + Gather<Builder = M, Key: Decode<'de>, Item: Decode<'de>>,
    {
        if !M::IS_IN_SCHEMA && decoder.context.checks.exact {
            self.deny(decoder, layout);
        } else if self.is_unclaimed(decoder, layout) {
            // An error shows in the next step.
            let _ = rest.keep(decoder, add_entry);
        }
    }

    /// Reads a value with `fill`, or else its whole entry, which began at `entry`, into `rest`.
    pub fn fill_or_keep<'de, M>(
        &self,
        decoder: &mut Decoder<'de>,
        entry: &'de [u8],
        rest: &mut M,
        mut fill: impl FnMut(&mut Decoder<'de>),
    ) where
        M: Entries + Gather<Builder = M, Key: Decode<'de>, Item: Decode<'de>>,
    {
        let value = decoder.rest;
        let as_field = |decoder: &mut Decoder<'de>| {
            fill(decoder);
            if decoder.has_failed() { Err(Failed) } else { Ok(()) }
        };
        if !matches!(decoder.probe(2, as_field), Ok(Err(_))) {
            return;
        }
        decoder.rest = entry;
        let is_allowed = M::IS_IN_SCHEMA || !decoder.context.checks.exact;
        if !is_allowed || matches!(decoder.probe(2, |decoder| add_entry(decoder, rest)), Ok(Err(_))) {
            // Of the two errors, that of the field says more.
            decoder.rest = value;
            fill(decoder);
        }
    }

    /// Whether no type that reads this map declares the next key. If one does, passes over the entry.
    fn is_unclaimed(&self, decoder: &mut Decoder<'_>, layout: &'static MapLayout) -> bool {
        let unclaimed = match decoder.take_key_of(self.root(decoder, layout)) {
            Ok(true) => decoder.try_skip().map(|()| false),
            other => other.map(|_| true),
        };
        unclaimed.map_err(|fault| decoder.fail_here(fault)).unwrap_or(false)
    }

    /// The outermost of the types that read this map.
    fn root(&self, decoder: &Decoder<'_>, own: &'static MapLayout) -> &'static MapLayout {
        decoder.context.shared_map.filter(|(offset, _)| *offset == self.start).map_or(own, |(_, root)| root)
    }

    /// Reads the whole map once more, as the type of the flattened `field`. It began at `start`.
    pub fn flattened<'de, T: DecodeMap<'de>>(
        &self,
        decoder: &mut Decoder<'de>,
        start: &'de [u8],
        layout: &'static MapLayout,
        field: &'static Layout,
    ) -> Result<T, Failed> {
        let shared = Some((self.start, self.root(decoder, layout)));
        decoder.charge(decoder.since(start).len(), Reread::Ordinary(layout.flattened.len()))?;
        decoder.rest = start;
        let outer = core::mem::replace(&mut decoder.context.shared_map, shared);
        let value = T::__read(decoder).map_err(|Failed| decoder.failed_at(field, 0));
        decoder.context.shared_map = outer;
        value
    }
}
