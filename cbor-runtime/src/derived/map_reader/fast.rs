//! The reader that is built for speed.
//!
//! [`read_fields`] runs the pass in two ways. At first each entry compares its constant key with the
//! next bytes, so input in that order and in the usual spellings is read in a straight line. From where
//! the input leaves that line, [`MapReader::advance`] finds each declared key, and the pass calls the
//! decoder that all fields of that type share.

use super::open_map::{END, OpenMap, UNKNOWN, deny, fill};
use crate::decode::decoder::TagRule;
use crate::decode::error::Fault;
use crate::decode::items::Items;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder};
use crate::derived::collections::{InsertEntry, read_entry};
use crate::wire::head::{MAP, NEGATIVE};
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// Reads a map. `pass` fills `slots`, and `finish` builds the value.
#[cfg_attr(for_speed, inline(always))]
pub fn read_fields<'de, Slots, T>(
    decoder: &mut Decoder<'de>,
    layout: &'static Layout,
    mut slots: Slots,
    pass: impl Fn(&mut MapReader<'_, 'de>, &mut Slots) -> Result<bool, DecodeError>,
    finish: impl FnOnce(&mut MapReader<'_, 'de>, Slots) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let mut reader = MapReader::open(decoder, layout)?;
    match pass(&mut reader, &mut slots) {
        Ok(_) => return finish(&mut reader, slots),
        Err(error) if error.is_detour() => {
            // It owns nothing, and a call to drop it would keep the reader out of registers.
            let _ = core::mem::ManuallyDrop::new(error);
        }
        Err(error) => return Err(error),
    }
    read_in_any_order(MapReader { map: OpenMap { ..reader.map }, ..reader }, slots, pass, finish)
}

/// A function of its own, which takes its state by value, so that the straight line keeps that in registers.
#[cfg_attr(for_speed, inline(never), cold)]
fn read_in_any_order<'de, Slots, T>(
    reader: MapReader<'_, 'de>,
    mut slots: Slots,
    pass: impl Fn(&mut MapReader<'_, 'de>, &mut Slots) -> Result<bool, DecodeError>,
    finish: impl FnOnce(&mut MapReader<'_, 'de>, Slots) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let mut reader = MapReader { map: OpenMap { ..reader.map }, in_order: false, ..reader };
    while pass(&mut reader, &mut slots)? {}
    finish(&mut reader, slots)
}

/// The state of one map being read.
#[derive(Debug)]
pub struct MapReader<'a, 'de> {
    map: OpenMap<'a, 'de>,
    /// Whether this is the straight line.
    in_order: bool,
    /// The cursor. Unlike the decoder's, it can stay in registers.
    rest: &'de [u8],
    next: usize,
    /// How many bytes were left before the key of `next`.
    before_key: usize,
}

impl<'a, 'de> MapReader<'a, 'de> {
    #[cfg_attr(for_speed, inline(always))]
    fn open(decoder: &'a mut Decoder<'de>, layout: &'static Layout) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        let items = decoder.open(MAP).map_err(|error| error.at(&layout.place))?;
        Ok(Self {
            rest: decoder.rest,
            map: OpenMap { decoder, layout, start, items },
            in_order: true,
            next: UNKNOWN,
            before_key: 0,
        })
    }

    /// Reads the field's value into `slot` if its key comes next.
    #[cfg_attr(for_speed, inline(always))]
    pub fn entry<T: Decode<'de>>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        if self.in_order && !T::IS_OPTION && self.after_key(key).is_none() {
            return Err(DecodeError::detour());
        }
        self.defaulted_entry(index, key, slot, tags, read)
    }

    /// Like [`entry`](Self::entry), for a field whose absence is no surprise.
    #[cfg_attr(for_speed, inline(always))]
    pub fn defaulted_entry<T: Decode<'de>>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        if !self.in_order {
            if self.next == index {
                self.rest = match if T::IS_LEAF && tags.is_empty() { fill_with_leaf(self.rest, slot) } else { None } {
                    Some(rest) => rest,
                    None => {
                        let found = self.found();
                        self.lend_cursor();
                        read_found(self.map.decoder, found, slot, tags, read).map(|()| self.map.decoder.rest)?
                    }
                };
            }
            return Ok(());
        } else if !T::IS_LEAF {
            return self.entry_with(index, key, slot, |decoder| read(decoder, tags));
        }
        if let Some(input) = self.after_key(key) {
            let (value, rest) = self.map.decoder.tagged_leaf(input, tags).ok_or_else(DecodeError::detour)?;
            self.rest = rest;
            self.map.items.count_off();
            fill(slot, value);
        }
        Ok(())
    }

    /// Like [`entry`](Self::entry), with the field's own way to read.
    #[cfg_attr(for_speed, inline(always))]
    pub fn entry_with<T>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        if self.take_key(index, key, slot.is_some())? {
            fill(slot, read(self.map.decoder).map_err(|error| error.at(self.map.layout.field(index)))?);
            self.take_cursor();
        }
        Ok(())
    }

    #[cfg_attr(for_speed, inline(always))]
    fn after_key(&self, key: &[u8]) -> Option<&'de [u8]> {
        if self.map.items.is_spent() { None } else { self.rest.strip_prefix(key) }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn take_key(&mut self, index: usize, key: &[u8], filled: bool) -> Result<bool, DecodeError> {
        if self.in_order {
            let Some(value) = self.after_key(key) else { return Ok(false) };
            self.map.decoder.rest = value;
            self.map.items.count_off();
            return Ok(true);
        }
        if self.next != index {
            return Ok(false);
        }
        self.lend_cursor();
        if filled { Err(self.found().repeated(self.map.decoder)) } else { Ok(true) }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn lend_cursor(&mut self) {
        self.map.decoder.rest = self.rest;
    }

    #[cfg_attr(for_speed, inline(always))]
    fn take_cursor(&mut self) {
        self.rest = self.map.decoder.rest;
    }

    #[cfg_attr(for_speed, inline(always))]
    fn found(&self) -> Found {
        Found { place: self.map.layout.field(self.next), before_key: self.before_key }
    }

    /// Skips to the next declared key, and reads it. Returns `false` at the end of the map.
    #[cfg_attr(for_speed, inline(always))]
    pub fn advance(&mut self) -> Result<bool, DecodeError> {
        self.seek(false)?;
        Ok(self.next != END)
    }

    /// Like [`advance`](Self::advance), but an unknown key is an error.
    #[inline]
    pub fn advance_denying(&mut self) -> Result<bool, DecodeError> {
        self.advance_with(deny)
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
                return Ok(self.next != END);
            }
            self.map.undeclared_entry(&mut unknown)?;
            self.take_cursor();
        }
    }

    #[cfg_attr(for_speed, inline(always))]
    fn seek(&mut self, stop_at_unknown: bool) -> Result<(), DecodeError> {
        if self.map.items.is_spent() {
            self.lend_cursor();
            self.map.decoder.leave();
            self.next = END;
        } else if self.in_order {
            return Err(DecodeError::detour());
        } else if let [initial, value @ ..] = self.rest
            && let Some(index) = self.map.layout.short_key(*initial)
        {
            (self.next, self.before_key, self.rest) = (index, self.rest.len(), value);
            self.map.items.count_off();
        } else {
            self.lend_cursor();
            let found = find_key(self.map.decoder, self.map.layout, self.map.items, stop_at_unknown);
            (self.map.items, self.next, self.before_key) =
                found.map_err(|fault| self.map.decoder.error(fault).at(&self.map.layout.place))?;
            self.take_cursor();
        }
        Ok(())
    }

    /// The value in `slot`, or the error for its absence.
    #[cfg_attr(for_speed, inline(always))]
    pub fn required<T>(&self, index: usize, slot: Option<T>) -> Result<T, DecodeError> {
        slot.ok_or_else(
            #[inline(always)]
            || {
                self.map
                    .decoder
                    .error_at(DecodeErrorKind::MissingKey, self.map.start_offset())
                    .at(self.map.layout.field(index))
            },
        )
    }

    /// Reads the whole map once more, as a flattened field's type.
    #[inline]
    pub fn flattened<T>(
        &mut self,
        place: &'static Place,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        self.map.read_again(place, read)
    }
}

/// A declared key that has just been read.
#[derive(Clone, Copy)]
struct Found {
    place: &'static Place,
    before_key: usize,
}

impl Found {
    #[cold]
    fn repeated(self, decoder: &Decoder<'_>) -> DecodeError {
        decoder.error_at(DecodeErrorKind::DuplicateKey, decoder.end.wrapping_sub(self.before_key)).at(self.place)
    }
}

/// Gives the input after the leaf. Here and below, one copy for each field type serves all structs.
#[inline(never)]
fn fill_with_leaf<'de, T: Decode<'de>>(input: &'de [u8], slot: &mut Option<T>) -> Option<&'de [u8]> {
    let (value, rest) = if slot.is_none() { T::read_leaf(input)? } else { return None };
    fill(slot, value);
    Some(rest)
}

#[inline(never)]
fn read_found<'de, T>(
    decoder: &mut Decoder<'de>,
    found: Found,
    slot: &mut Option<T>,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
) -> Result<(), DecodeError> {
    if slot.is_some() {
        return Err(found.repeated(decoder));
    }
    read(decoder, tags).map(|value| fill(slot, value)).map_err(|error| error.at(found.place))
}

/// Gives the new `items`, `next` and `before_key` by value, which keeps the reader in registers.
#[inline(never)]
fn find_key(
    decoder: &mut Decoder<'_>,
    layout: &Layout,
    mut items: Items,
    stop_at_unknown: bool,
) -> Result<(Items, usize, usize), Fault> {
    while items.next(decoder) {
        let key = decoder.rest;
        let index = match key {
            [initial, value @ ..] if initial & !NEGATIVE < 24 => {
                decoder.rest = value;
                layout.short_key(*initial)
            }
            _ => decoder.try_name()?.position_in(layout.fields),
        };
        if let Some(index) = index {
            return Ok((items, index, key.len()));
        }
        decoder.rest = key;
        if stop_at_unknown {
            return Ok((items, UNKNOWN, key.len()));
        }
        decoder.try_skip()?;
        decoder.try_skip()?;
    }
    decoder.leave();
    Ok((items, END, 0))
}
