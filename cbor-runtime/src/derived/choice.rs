//! Picks an enum's variant from the start of an item.

use super::array_reader::ArrayReader;
use crate::decode::error::Expected;
use crate::decode::items::{BoundedArray, Items};
use crate::decode::name::Name;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::heads::{BIGNUM, Heads, Kinds, Members, bit};
use crate::wire::head::{ARRAY, ItemKind, MAP};
use crate::wire::label::Label;
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// The heads for which a variant is picked. It gets what it reads but never writes (an integer
/// for a float, a bignum for an integer) only if no other variant has a claim to that.
pub const fn filter(variants: &[Heads], index: usize) -> Heads {
    let mut own = variants[index];
    let mut other = 0;
    while own.lenient != 0 && other < variants.len() {
        let rival = &variants[other];
        if other != index {
            own.lenient &= !(rival.whole | rival.partial);
            if rival.overlaps(&Heads::tag(2)) || rival.overlaps(&Heads::tag(3)) {
                own.lenient &= !BIGNUM;
            }
        }
        other += 1;
    }
    own
}

/// What the next item starts with. Looking leaves the decoder where it was.
#[derive(Debug)]
pub struct Choice<'de> {
    place: &'static Place,
    kinds: Kinds,
    argument: u64,
    /// The item itself, the key of its one entry, its first element or its discriminator.
    name: Name<'de>,
    before_name: &'de [u8],
    after_name: &'de [u8],
    /// What is left of the array or map around the name.
    items: Items,
}

impl<'de> Choice<'de> {
    #[cfg_attr(for_speed, inline(always))]
    fn look(
        decoder: &mut Decoder<'de>,
        place: &'static Place,
        find: impl FnOnce(&mut Self, &mut Decoder<'de>) -> Result<(), DecodeError>,
    ) -> Result<Self, DecodeError> {
        let (start, depth) = (decoder.rest, decoder.depth);
        let mut choice = Self {
            place,
            kinds: 0,
            argument: 0,
            name: Name::NONE,
            before_name: start,
            after_name: start,
            items: Items::NONE,
        };
        find(&mut choice, decoder).map_err(|error| error.at(place))?;
        (decoder.rest, decoder.depth) = (start, depth);
        Ok(choice)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read_name(&mut self, decoder: &mut Decoder<'de>) -> Result<(), DecodeError> {
        self.before_name = decoder.rest;
        self.name = decoder.name()?;
        self.after_name = decoder.rest;
        Ok(())
    }

    /// For an enum whose variants are all values, but for `other`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn by_value(decoder: &mut Decoder<'de>, place: &'static Place) -> Result<Self, DecodeError> {
        Self::look(decoder, place, Self::read_name)
    }

    /// For an enum whose variants start with `heads`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn by_head(decoder: &mut Decoder<'de>, place: &'static Place, heads: &Heads) -> Result<Self, DecodeError> {
        Self::look(decoder, place, |choice, decoder| {
            let (head, rest) = decoder.peek_head()?;
            choice.argument = head.argument;
            choice.kinds = bit(head.kind()) | if head.is_bignum_tag() { BIGNUM } else { 0 };
            if choice.kinds & heads.partial & !bit(ItemKind::Tag) == 0 {
                return Ok(());
            }
            if head.major() == MAP {
                (decoder.rest, choice.items) = (rest, Items::of(head));
                if head.argument > 1 || !choice.items.next(decoder) {
                    return Ok(());
                }
            }
            choice.read_name(decoder)
        })
    }

    /// For one variant, which starts with `heads`. Any other item is an error.
    pub fn requiring(decoder: &mut Decoder<'de>, place: &'static Place, heads: &Heads) -> Result<Self, DecodeError> {
        let choice = Self::by_head(decoder, place, heads)?;
        if choice.fits(heads) { Ok(choice) } else { Err(decoder.error(DecodeErrorKind::UnknownVariant)) }
    }

    /// For an enum whose variants are arrays that start with a key.
    #[cfg_attr(for_speed, inline(always))]
    pub fn by_first_element(decoder: &mut Decoder<'de>, place: &'static Place) -> Result<Self, DecodeError> {
        Self::look(decoder, place, |choice, decoder| {
            if decoder.rest.first().is_some_and(|initial| initial & 0xe0 != ARRAY) {
                return Ok(());
            }
            choice.items = decoder.open(ARRAY)?;
            if choice.items.next(decoder) { choice.read_name(decoder) } else { Ok(()) }
        })
    }

    /// For an enum whose variants are maps, and differ in the value under the key of `place`.
    #[inline]
    pub fn by_entry(decoder: &mut Decoder<'de>, place: &'static Place) -> Result<Self, DecodeError> {
        Self::look(decoder, place, |choice, decoder| {
            let start = decoder.rest;
            if decoder.peek()? != ItemKind::Map {
                return Ok(());
            }
            let mut items = decoder.open(MAP)?;
            while items.next(decoder) {
                let key = decoder.rest;
                if decoder.name()?.position_in(core::slice::from_ref(place)).is_some() {
                    choice.read_name(decoder)?;
                    break;
                }
                decoder.rest = key;
                decoder.skip()?;
                decoder.skip()?;
            }
            decoder.charge(decoder.since(start).len())
        })
    }

    /// Whether the value, key or discriminator is `label`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn is(&self, label: Label) -> bool {
        self.name.is(label)
    }

    /// Whether the item starts with one of `heads`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn fits(&self, heads: &Heads) -> bool {
        self.kinds & (heads.whole | heads.lenient) != 0 || self.kinds & heads.partial != 0 && self.is_member(heads)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn is_member(&self, heads: &Heads) -> bool {
        match heads.members {
            Members::None => false,
            Members::Tag(number) => self.argument == number,
            Members::Value(label) | Members::Key(label) => self.is(label),
            Members::Union(sets) => self.is_member_of_any(sets),
        }
    }

    fn is_member_of_any(&self, sets: &[Heads]) -> bool {
        sets.iter().any(|set| self.kinds & set.partial != 0 && self.is_member(set))
    }

    /// Reads the value that picked a variant.
    #[cfg_attr(for_speed, inline(always))]
    pub fn take_value(&self, decoder: &mut Decoder<'de>) {
        decoder.rest = self.after_name;
    }

    /// Reads the one-entry map whose key picked a variant.
    #[cfg_attr(for_speed, inline(always))]
    pub fn take_entry<T>(
        &self,
        decoder: &mut Decoder<'de>,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    ) -> Result<T, DecodeError> {
        let (start, mut items) = (decoder.rest, self.items);
        decoder.enter().map_err(|error| error.at(self.place))?;
        decoder.rest = self.after_name;
        let value = read(decoder)?;
        if items.has_more(decoder) {
            let cut_short = decoder.peek_head().err();
            let error = cut_short.unwrap_or_else(|| decoder.wrong_length(start, Expected::Type("one entry")));
            return Err(error.at(self.place));
        }
        decoder.leave();
        Ok(value)
    }

    /// Goes on in the array whose first element picked a variant.
    #[cfg_attr(for_speed, inline(always))]
    pub fn take_array<'a>(
        &self,
        decoder: &'a mut Decoder<'de>,
        layout: &'static Layout,
        required: usize,
    ) -> Result<ArrayReader<'a, 'de>, DecodeError> {
        let start = core::mem::replace(&mut decoder.rest, self.after_name);
        // Looking has shown that there is room for this level.
        decoder.depth = decoder.depth.wrapping_sub(1);
        let array = BoundedArray::resume(decoder, start, self.items, 1, required + 1, layout.fields.len() + 1)
            .map_err(|error| error.at(&layout.place))?;
        Ok(ArrayReader { decoder, layout, array })
    }

    /// The error for an item that fits no variant. `expected` lists what would have.
    #[cfg_attr(for_speed, inline(always))]
    pub fn no_variant(&self, decoder: &mut Decoder<'de>, expected: &'static str) -> DecodeError {
        no_variant(decoder, self.place, self.before_name, expected)
    }
}

#[cold]
fn no_variant<'de>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    before_name: &'de [u8],
    expected: &'static str,
) -> DecodeError {
    let at_start = before_name.len() == decoder.rest.len();
    if at_start && !place.key.is_empty() && decoder.peek() == Ok(ItemKind::Map) {
        return decoder.error(DecodeErrorKind::MissingKey).at(place);
    }
    decoder.rest = before_name;
    let error = decoder.mismatch(DecodeErrorKind::UnknownVariant, Expected::Type(expected));
    if decoder.peek() == Ok(ItemKind::Text) { error.naming(before_name) } else { error }.at(place)
}

/// Returns the first of `count` variants that `read` can read. If there is none, the error is
/// that of the variant that got furthest.
pub fn try_in_order<'de, T>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    expected: &'static str,
    count: usize,
    mut read: impl FnMut(&mut Decoder<'de>, usize) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let (mut furthest, mut best) = (0, 0);
    for index in 0..count {
        match decoder.probe(|decoder| read(decoder, index)).map_err(|error| error.at(place))? {
            Ok(value) => return Ok(value),
            Err(reached) if reached > furthest => (furthest, best) = (reached, index),
            Err(_) => {}
        }
    }
    if furthest > 0 && !decoder.context.probing {
        return read(decoder, best);
    }
    let error = no_variant(decoder, place, decoder.rest, expected);
    // An enclosing enum ranks its variants by how far they got.
    decoder.rest = decoder.rest.get(furthest..).unwrap_or_default();
    Err(error)
}
