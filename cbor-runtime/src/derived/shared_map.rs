//! Reading a map whose entries go to several types, or to a `rest` field.

use super::map_reader::MapReader;
use crate::decode::{Decode, DecodeErrorKind, Decoder, Failed};
use crate::types::collections::{InsertEntry, read_entry};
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

impl<const WORDS: usize> MapReader<WORDS> {
    /// Refuses the unknown key that comes next.
    pub fn deny(&self, decoder: &mut Decoder<'_>, layout: &'static MapLayout) {
        if self.is_unclaimed(decoder, layout) {
            decoder.keep(decoder.error_naming(DecodeErrorKind::UnknownKey, decoder.rest));
        }
    }

    /// Puts the unknown entry that comes next into `rest`.
    pub fn keep<'de, M>(&self, decoder: &mut Decoder<'de>, layout: &'static MapLayout, rest: &mut M)
    where
        M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
    {
        if self.is_unclaimed(decoder, layout) {
            // An error shows in the next step.
            let _ = read_entry(decoder, rest);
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
        decoder.charge(decoder.since(start).len())?;
        decoder.rest = start;
        let outer = core::mem::replace(&mut decoder.context.shared_map, shared);
        let value = T::__read(decoder).map_err(|Failed| decoder.failed_at(field, 0));
        decoder.context.shared_map = outer;
        value
    }
}
