//! Reads the entries of a derived map.
//!
//! Generated code offers each field in written order to [`MapReader::entry`], which compares one
//! constant with the next byte. Input in that order is read in one pass. For all else,
//! [`MapReader::advance`] finds the next declared key, and the same pass runs again.

use super::collections::{InsertEntry, read_entry};
use crate::decode::decoder::TagRule;
use crate::decode::items::Items;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder};
use crate::wire::head::MAP;
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// A derived map whose entries another type can share.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` cannot be merged into another map",
    label = "not a derived map without tags",
    note = "`flatten`, and a variant under `discriminator`, need a struct with keyed fields that derives `Cbor` and has no tag"
)]
pub trait DecodeMap<'de>: Decode<'de> {
    /// Its keys.
    const LAYOUT: &'static Layout;
}

// `MapReader::next` holds the next key's first byte, or one of these.
const NOTHING: usize = 0x100;
const UNKNOWN: usize = 0x101;
/// Plus a field's index: its key has been read, in whatever spelling.
const FOUND: usize = 0x102;

/// The state of one map being read.
#[derive(Debug)]
pub struct MapReader<'a, 'de> {
    decoder: &'a mut Decoder<'de>,
    layout: &'static Layout,
    start: &'de [u8],
    items: Items,
    next: usize,
    /// Where the key that `next` reports as found starts.
    found_at: usize,
}

impl<'a, 'de> MapReader<'a, 'de> {
    /// Reads the map's head.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub fn open(decoder: &'a mut Decoder<'de>, layout: &'static Layout) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        let items = decoder.open(MAP).map_err(|error| error.at(&layout.place))?;
        let mut reader = Self { decoder, layout, start, items, next: NOTHING, found_at: 0 };
        reader.peek();
        Ok(reader)
    }

    /// Reads the field's value into `slot` if its key comes next.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn entry<T>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        if cfg!(for_size) {
            return self.entry_outlined(index, slot, tags, read);
        }
        self.entry_with(index, key, slot, |decoder| read(decoder, tags))
    }

    /// One copy for each field type serves all structs.
    #[inline(never)]
    fn entry_outlined<T>(
        &mut self,
        index: usize,
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        self.entry_with(index, &[], slot, |decoder| read(decoder, tags))
    }

    /// Like [`entry`](Self::entry), with the field's own way to read.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn entry_with<T>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        if self.take_key(index, key, slot.is_some())? {
            let value = read(self.decoder).map_err(|error| error.at(self.layout.field(index)))?;
            // The slot is empty, so there is nothing to drop.
            core::mem::forget(slot.replace(value));
            self.peek();
        }
        Ok(())
    }

    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    fn take_key(&mut self, index: usize, key: &[u8], filled: bool) -> Result<bool, DecodeError> {
        let key = if cfg!(for_size) { self.layout.field(index).key } else { key };
        let mut offset = self.decoder.offset();
        if key.first().is_some_and(|&first| self.next == usize::from(first))
            && let Some((found, rest)) = self.decoder.rest.split_at_checked(key.len())
            && (key.len() == 1 || crate::decode::name::same_bytes(found, key))
        {
            self.decoder.rest = rest;
        } else if self.next == FOUND + index {
            offset = self.found_at;
        } else {
            return Ok(false);
        }
        if filled {
            return Err(field_error(self.decoder, DecodeErrorKind::DuplicateKey, offset, self.layout, index));
        }
        self.items.count_off();
        Ok(true)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn peek(&mut self) {
        self.next = match self.decoder.rest {
            [first, ..] if !self.items.is_spent() => usize::from(*first),
            _ => NOTHING,
        };
    }

    /// Skips to the next declared key. Returns `false` at the end of the map.
    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    pub fn advance(&mut self) -> Result<bool, DecodeError> {
        self.seek(false)?;
        Ok(self.next != NOTHING)
    }

    /// Like [`advance`](Self::advance), but an unknown key is an error.
    #[inline]
    pub fn advance_denying(&mut self) -> Result<bool, DecodeError> {
        self.advance_with(|decoder| Err(decoder.error_naming(DecodeErrorKind::UnknownKey, decoder.rest)))
    }

    /// Like [`advance`](Self::advance), but unknown entries go into `rest`.
    #[inline]
    pub fn advance_keeping<M>(&mut self, rest: &mut M) -> Result<bool, DecodeError>
    where
        M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
    {
        self.advance_with(|decoder| read_entry(decoder, rest))
    }

    #[cfg_attr(for_speed, inline(always))]
    fn advance_with(
        &mut self,
        mut unknown: impl FnMut(&mut Decoder<'de>) -> Result<(), DecodeError>,
    ) -> Result<bool, DecodeError> {
        loop {
            self.seek(true)?;
            if self.next != UNKNOWN {
                return Ok(self.next != NOTHING);
            }
            let (root, key) = (self.root(), self.decoder.rest);
            let mut read = |decoder: &mut Decoder<'de>| {
                if decoder.name()?.is_declared_by(root) {
                    return decoder.skip();
                }
                decoder.rest = key;
                unknown(decoder)
            };
            read(self.decoder).map_err(|error| error.at(&self.layout.place))?;
            self.items.count_off();
        }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn seek(&mut self, stop_at_unknown: bool) -> Result<(), DecodeError> {
        if !cfg!(for_size) && self.items.is_spent() {
            self.decoder.leave();
            self.next = NOTHING;
            return Ok(());
        }
        #[cfg(not(for_size))]
        if self.next < 64 && self.layout.short_keys >> self.next & 1 != 0 {
            return Ok(());
        }
        let found = find_key(self.decoder, self.layout, self.items, stop_at_unknown);
        (self.items, self.next, self.found_at) = found.map_err(|error| error.at(&self.layout.place))?;
        Ok(())
    }

    fn start_offset(&self) -> usize {
        self.decoder.end.wrapping_sub(self.start.len())
    }

    /// The outermost of the types that read this map.
    #[inline]
    fn root(&self) -> &'static Layout {
        match self.decoder.context.shared_map {
            Some((offset, root)) if offset == self.start_offset() => root,
            _ => self.layout,
        }
    }

    /// The value in `slot`, or the error for its absence.
    #[cfg_attr(any(for_speed, for_size), inline(always))]
    pub fn required<T>(&self, index: usize, slot: Option<T>) -> Result<T, DecodeError> {
        slot.ok_or_else(|| self.missing(index))
    }

    #[cfg_attr(for_speed, inline(always))]
    #[cfg_attr(for_size, inline(never))]
    fn missing(&self, index: usize) -> DecodeError {
        field_error(self.decoder, DecodeErrorKind::MissingKey, self.start_offset(), self.layout, index)
    }

    /// Reads the whole map once more, as a flattened field's type.
    #[inline]
    pub fn flattened<T>(
        &mut self,
        place: &'static Place,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        let shared = Some((self.start_offset(), self.root()));
        self.decoder.charge(self.start.len().wrapping_sub(self.decoder.rest.len()))?;
        self.decoder.rest = self.start;
        let outer = core::mem::replace(&mut self.decoder.context.shared_map, shared);
        let value = read(self.decoder).map_err(|error| error.at(place));
        self.decoder.context.shared_map = outer;
        value
    }
}

/// The general path. It takes and returns its state by value, which keeps the reader in registers.
#[cfg_attr(for_speed, inline(never))]
fn find_key(
    decoder: &mut Decoder<'_>,
    layout: &Layout,
    mut items: Items,
    stop_at_unknown: bool,
) -> Result<(Items, usize, usize), DecodeError> {
    while items.has_more(decoder) {
        #[cfg(not(for_size))]
        if let [initial, value @ ..] = decoder.rest
            && initial & !crate::wire::head::NEGATIVE < 24
        {
            if layout.short_keys >> initial & 1 != 0 {
                return Ok((items, usize::from(*initial), 0));
            } else if !stop_at_unknown {
                decoder.rest = value;
                decoder.skip()?;
                items.count_off();
                continue;
            }
        }
        let (key, offset) = (decoder.rest, decoder.offset());
        let name = decoder.name()?;
        if let Some(index) = name.position_in(layout.fields) {
            return Ok((items, FOUND + index, offset));
        }
        decoder.rest = key;
        if stop_at_unknown {
            return Ok((items, UNKNOWN, offset));
        }
        decoder.skip()?;
        decoder.skip()?;
        items.count_off();
    }
    decoder.leave();
    Ok((items, NOTHING, 0))
}

#[cold]
fn field_error(
    decoder: &Decoder<'_>,
    kind: DecodeErrorKind,
    offset: usize,
    layout: &'static Layout,
    index: usize,
) -> DecodeError {
    decoder.error_at(kind, offset).at(layout.field(index))
}

/// Reads a field through the user's function. `none` is the value of a bare null, where the
/// function is not the one to read it.
#[inline]
pub fn read_custom<'de, T>(
    decoder: &mut Decoder<'de>,
    tags: &[TagRule],
    none: Option<T>,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    match none {
        Some(none) if decoder.take_null() => Ok(none),
        _ => decoder.under_tags(tags, read),
    }
}
