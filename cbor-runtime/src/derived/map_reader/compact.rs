//! The reader that is built for size. Its methods are those of `fast`, where they are documented.
//!
//! [`read_fields`] finds each key and runs the pass, in which a field is one call to code that all
//! fields of its type share. A failure is stored and ends the loop, so that no field needs a branch.

#![allow(missing_docs)]

use super::open_map::{END, OpenMap, UNKNOWN, deny, fill};
use crate::decode::decoder::TagRule;
use crate::decode::error::{Expected, Fault, TagNumber};
use crate::decode::items::Items;
use crate::decode::{Decode, DecodeError, Decoder};
use crate::derived::collections::{InsertEntry, read_entry};
use crate::wire::head::{Head, MAP, NEGATIVE, TEXT};
use crate::wire::layout::{Layout, UnknownKeys};
use crate::wire::place::Place;

#[inline(always)]
pub fn read_fields<'de, Slots, T>(
    decoder: &mut Decoder<'de>,
    layout: &'static Layout,
    mut slots: Slots,
    pass: impl Fn(&mut MapReader<'_, 'de>, &mut Slots) -> Result<bool, DecodeError>,
    finish: impl FnOnce(&mut MapReader<'_, 'de>, Slots) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let mut reader = MapReader::new(decoder, layout);
    reader.open();
    // These two are constants here, so a program links only what its maps need.
    while reader.seek(layout.has_text_keys, !matches!(layout.unknown, UnknownKeys::Skip)) {
        pass(&mut reader, &mut slots)?;
    }
    let result = if reader.status.is_err() { Err(DecodeError::detour()) } else { finish(&mut reader, slots) };
    match result {
        Err(error) if error.is_detour() => Err(reader.take_error()),
        result => result,
    }
}

#[derive(Debug)]
pub struct MapReader<'a, 'de> {
    /// Nothing is read after a fault, so the cursor and `next` still give its place.
    status: Result<(), Fault>,
    /// What the last read was for.
    expected: Expected,
    /// The whole error, if a field's own code has built one.
    error: Option<DecodeError>,
    map: OpenMap<'a, 'de>,
    /// The decoder's depth before the map, to which each field's tags add.
    depth: usize,
    next: usize,
    key: &'de [u8],
}

impl<'a, 'de> MapReader<'a, 'de> {
    #[inline(never)]
    fn new(decoder: &'a mut Decoder<'de>, layout: &'static Layout) -> Self {
        let (start, depth) = (decoder.rest, decoder.depth);
        let map = OpenMap { decoder, layout, start, items: Items::NONE };
        Self { status: Ok(()), expected: Expected::Type("map"), error: None, map, depth, next: END, key: start }
    }

    #[inline(never)]
    fn open(&mut self) {
        self.status = self.map.decoder.try_open(MAP).map(|items| self.map.items = items);
    }

    /// With no fault, the field `next` is missing.
    #[inline(never)]
    fn take_error(&mut self) -> DecodeError {
        if self.status.is_ok() {
            self.map.decoder.rest = self.map.start;
        }
        let fault = self.status.err().unwrap_or(Fault::MissingKey);
        let error = self.error.take().unwrap_or_else(|| self.map.decoder.explain(fault, self.expected));
        error.at(self.map.layout.field(self.next))
    }

    fn keep(&mut self, error: DecodeError) {
        (self.status, self.error) = (Err(error.kind()), Some(error));
    }

    /// Reads up to the next value for the pass. Returns `false` at the end of the map, and after a fault.
    #[inline(never)]
    fn seek(&mut self, has_text_keys: bool, stop_at_unknown: bool) -> bool {
        self.status.is_ok() && {
            self.next = END;
            self.status = self.find_key(has_text_keys, stop_at_unknown);
            self.next != END
        }
    }

    fn find_key(&mut self, has_text_keys: bool, stop_at_unknown: bool) -> Result<(), Fault> {
        let (decoder, fields) = (&mut *self.map.decoder, self.map.layout.fields);
        decoder.depth = self.depth.wrapping_sub(1);
        while self.map.items.next(decoder) {
            self.key = decoder.rest;
            let (head, rest) = Head::read(self.key)?;
            let index = if has_text_keys && head.major() == TEXT {
                decoder.try_name()?.position_in(fields)
            } else {
                decoder.rest = rest;
                let is_same = |own: Head| own.major() == head.major() && own.argument == head.argument;
                fields.iter().position(|field| {
                    head.major() <= NEGATIVE && Head::read(field.key).is_ok_and(|(own, _)| is_same(own))
                })
            };
            if let Some(index) = index {
                self.next = index;
                return Ok(());
            }
            decoder.rest = self.key;
            if stop_at_unknown {
                self.next = UNKNOWN;
                return Ok(());
            }
            decoder.try_skip()?;
            decoder.try_skip()?;
        }
        decoder.leave();
        Ok(())
    }

    /// Whether the value that comes next is for this field, which is of the type `name`.
    #[inline(never)]
    fn is_due(&mut self, index: usize, filled: bool, name: &'static str) -> bool {
        if self.next != index {
            return false;
        }
        self.expected = Expected::Type(name);
        if filled {
            (self.map.decoder.rest, self.status) = (self.key, Err(Fault::DuplicateKey));
        }
        !filled
    }

    #[inline(always)]
    pub fn entry<T: Decode<'de>>(
        &mut self,
        index: usize,
        _key: &[u8],
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        // Null stands in place of an `Option`'s tags, which is for its own code to judge.
        if T::SCALAR.is_none() || T::IS_OPTION && !tags.is_empty() {
            self.any_entry(index, slot, tags, read);
        } else if tags.is_empty() || self.is_due(index, slot.is_some(), "") && self.take_tags(tags) {
            self.scalar_entry(index, slot);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn defaulted_entry<T: Decode<'de>>(
        &mut self,
        index: usize,
        key: &[u8],
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        self.entry(index, key, slot, tags, read)
    }

    #[inline(always)]
    pub fn entry_with<T>(
        &mut self,
        index: usize,
        _key: &[u8],
        slot: &mut Option<T>,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<(), DecodeError> {
        self.any_entry(index, slot, &[], |decoder, _| read(decoder));
        Ok(())
    }

    #[inline(never)]
    fn any_entry<T>(
        &mut self,
        index: usize,
        slot: &mut Option<T>,
        tags: &[TagRule],
        read: impl FnOnce(&mut Decoder<'de>, &[TagRule]) -> Result<T, DecodeError>,
    ) {
        if self.is_due(index, slot.is_some(), "") {
            match read(self.map.decoder, tags) {
                Ok(value) => fill(slot, value),
                Err(error) => self.keep(error),
            }
        }
    }

    #[inline(never)]
    fn scalar_entry<T: Decode<'de>>(&mut self, index: usize, slot: &mut Option<T>) {
        if self.is_due(index, slot.is_some(), T::SCALAR.unwrap_or_default()) {
            if T::IS_OPTION && self.map.decoder.take_null() {
                *slot = T::absent();
                return;
            }
            self.status = T::read_scalar(self.map.decoder).map(|value| fill(slot, value));
        }
    }

    #[inline(never)]
    fn take_tags(&mut self, mut tags: &[TagRule]) -> bool {
        while let ([rule, inner @ ..], Ok(())) = (tags, self.status) {
            self.expected = Expected::Tag(TagNumber(rule.number()));
            (self.status, tags) = (self.map.decoder.try_take_tag(rule), inner);
        }
        self.status.is_ok()
    }

    #[inline(always)]
    pub fn advance(&mut self) -> Result<bool, DecodeError> {
        Ok(true)
    }

    #[inline(always)]
    pub fn advance_denying(&mut self) -> Result<bool, DecodeError> {
        self.advance_with(deny)
    }

    #[inline(always)]
    pub fn advance_keeping<M>(&mut self, rest: &mut M) -> Result<bool, DecodeError>
    where
        M: InsertEntry<Key: Decode<'de>, Value: Decode<'de>>,
    {
        self.advance_with(|decoder| read_entry(decoder, rest))
    }

    #[inline(always)]
    fn advance_with(
        &mut self,
        unknown: impl FnOnce(&mut Decoder<'de>) -> Result<(), DecodeError>,
    ) -> Result<bool, DecodeError> {
        if self.next == UNKNOWN {
            self.map.undeclared_entry(unknown)?;
        }
        Ok(true)
    }

    #[inline(always)]
    pub fn required<T>(&mut self, index: usize, slot: Option<T>) -> Result<T, DecodeError> {
        match slot {
            Some(value) => Ok(value),
            None => {
                self.next = index;
                Err(DecodeError::detour())
            }
        }
    }

    #[inline]
    pub fn flattened<T>(
        &mut self,
        place: &'static Place,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        self.map.read_again(place, read)
    }
}
