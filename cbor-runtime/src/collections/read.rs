//! Reading a collection part by part.

use super::view::{Gather, NoKey, Pair, Refusal};
use crate::decode::decoder::TagRule;
use crate::decode::error::{Expected, Step};
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder, Failed};
use crate::wire::head::{ARRAY, MAP};

/// Reads an array or map whose items are as their type reads them.
#[inline]
pub fn read_items<'de, C>(decoder: &mut Decoder<'de>) -> Result<C, Failed>
where
    C: Gather<Key: Decode<'de>, Item: Decode<'de>>,
{
    read_each(decoder, Decode::__read)
}

/// Reads an array or map, each item through `read`.
pub fn read_each<'de, C: Gather<Key: Decode<'de>>>(
    decoder: &mut Decoder<'de>,
    read: impl Fn(&mut Decoder<'de>) -> Result<C::Item, Failed>,
) -> Result<C, Failed> {
    gather(decoder, C::KIND.is_map(), |decoder, index| match const { C::KIND.is_map() } {
        true => read_entry(decoder, &read),
        false => Ok((Decode::__read(decoder)?, read(decoder).map_err(|Failed| decoder.failed_in(Step::Index(index)))?)),
    })
}

/// Reads a map into a sequence of pairs, repeated keys included.
pub fn read_pairs<'de, C: Gather<Key = NoKey, Item: Pair<Key: Decode<'de>>>>(
    decoder: &mut Decoder<'de>,
    read: impl Fn(&mut Decoder<'de>) -> Result<<C::Item as Pair>::Value, Failed>,
) -> Result<C, Failed> {
    gather(decoder, true, |decoder, _| read_entry(decoder, &read).map(|(key, value)| (NoKey, Pair::join(key, value))))
}

/// Reads a field under its tags with `read`, or else a null that stands for `None`.
#[inline]
pub fn read_collection<'de, C: Gather>(
    decoder: &mut Decoder<'de>,
    tags: &[TagRule],
    omits_none: bool,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<C, Failed>,
) -> Result<C, Failed> {
    if C::OPTIONS > 0 && decoder.take_none(tags, omits_none && C::OPTIONS == 1, true) {
        return C::none(omits_none).ok_or(Failed);
    }
    decoder.under_tags(tags, read)
}

pub(crate) fn read_entry<'de, K: Decode<'de>, V>(
    decoder: &mut Decoder<'de>,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<V, Failed>,
) -> Result<(K, V), Failed> {
    let start = decoder.rest;
    Ok((K::__read(decoder)?, read(decoder).map_err(|Failed| decoder.failed_in(Step::Key(start)))?))
}

fn gather<'de, C: Gather>(
    decoder: &mut Decoder<'de>,
    is_map: bool,
    read: impl Fn(&mut Decoder<'de>, usize) -> Result<(C::Key, C::Item), Failed>,
) -> Result<C, Failed> {
    if is_map {
        // Keys that differ in Rust can be the same to the strict check, and pairs may repeat one.
        decoder.settle().map_err(|fault| decoder.fail_here(fault))?;
    }
    let (start, fixed) = (decoder.rest, Some(C::COUNTS.0).filter(|&least| least == C::COUNTS.1 && least > 0));
    let wrong_length = |decoder: &mut Decoder<'de>| {
        let count = C::COUNTS.0 as u32;
        let expected = if is_map {
            Expected::Type("another number of entries")
        } else {
            Expected::Elements { min: count, max: count }
        };
        decoder.keep(decoder.wrong_length(start, expected))
    };
    let mut items = decoder.open(if is_map { MAP } else { ARRAY })?;
    if fixed.zip(items.definite()).is_some_and(|(fixed, claimed)| fixed != claimed) {
        return Err(wrong_length(decoder));
    }
    #[cfg(feature = "alloc")]
    let (reserved, room) = (decoder.context.reserved, decoder.reserve(items, size_of::<C::Item>()));
    #[cfg(not(feature = "alloc"))]
    let room = 0;
    let (mut builder, mut index) = (C::start(room), 0);
    while items.next(decoder) {
        let part = decoder.rest;
        if fixed == Some(index) && decoder.peek_head().is_ok() {
            return Err(wrong_length(decoder));
        }
        let (key, item) = read(decoder, index)?;
        C::add(&mut builder, key, item)
            .map_err(|refusal| refusal.fail::<C>(decoder, part, (!is_map).then_some(index)))?;
        index = index.wrapping_add(1);
    }
    #[cfg(feature = "alloc")]
    {
        decoder.context.reserved = reserved;
    }
    decoder.leave();
    C::finish(builder).ok_or_else(|| wrong_length(decoder))
}

impl Refusal {
    /// The error about the item at which the cursor stood at `start`.
    #[cold]
    pub(crate) fn error(self, decoder: &Decoder<'_>, start: &[u8], capacity: usize) -> DecodeError {
        match self {
            Self::Repeated => decoder.error_naming(DecodeErrorKind::DuplicateKey, start),
            Self::Full => decoder
                .error_at(DecodeErrorKind::ContainerFull, decoder.offset_of(start))
                .expecting(Expected::AtMost(capacity)),
        }
    }

    /// Keeps the error about an entry, or about the element at `index`.
    #[inline]
    pub(crate) fn fail<C: Gather>(self, decoder: &mut Decoder<'_>, start: &[u8], index: Option<usize>) -> Failed {
        let error = self.error(decoder, start, C::COUNTS.1);
        let is_element = matches!(self, Self::Repeated) && index.is_some();
        decoder.keep(if is_element { error.expecting(Expected::Rule("repeated element")) } else { error });
        index.map_or(Failed, |index| decoder.failed_in(Step::Index(index)))
    }
}

/// For an option that is sure to be `Some`. `unwrap` would link a panic into firmware, for a case that never comes.
#[inline]
pub(crate) fn filled<T>(slot: Option<T>) -> T {
    loop {
        match slot {
            Some(value) => return value,
            None => core::hint::spin_loop(),
        }
    }
}
