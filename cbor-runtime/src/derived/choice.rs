//! Picks an enum's variant from the start of an item.

use super::array_reader::ArrayReader;
use crate::decode::budget::Reread;
use crate::decode::error::{Expected, Fault};
use crate::decode::items::{BoundedArray, Items};
use crate::decode::name::Name;
use crate::decode::shortcuts::{read_head, small_integer};
use crate::decode::{DecodeErrorKind, Decoder, Failed};
use crate::heads::{BIGNUM, Heads, Kinds, Members, bit};
use crate::wire::head::{ARRAY, BREAK, Head, ItemKind, MAP};
use crate::wire::label::Label;
use crate::wire::layout::{Layout, WHOLE};
use crate::wire::order::KeyOrder;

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
    /// The enum. Its one field is the discriminator, if it has that.
    owner: &'static Layout,
    kinds: Kinds,
    argument: u64,
    /// The item itself, the key of its one entry, its first element or its discriminator.
    name: Name<'de>,
    before_name: &'de [u8],
    after_name: &'de [u8],
    /// The length of the array or map around the name.
    items: Items,
    /// The item is a map that has not the one entry of a keyed variant.
    is_crowded: bool,
}

impl<'de> Choice<'de> {
    #[inline]
    fn before(decoder: &Decoder<'de>, owner: &'static Layout) -> Self {
        let (name, start) = (Name::NONE, decoder.rest);
        Self {
            owner,
            kinds: 0,
            argument: 0,
            name,
            before_name: start,
            after_name: start,
            items: Items::exactly(0),
            is_crowded: false,
        }
    }

    #[inline]
    fn look(
        decoder: &mut Decoder<'de>,
        owner: &'static Layout,
        find: impl FnOnce(&mut Self, &mut Decoder<'de>) -> Result<(), Fault>,
    ) -> Result<Self, Failed> {
        let (start, depth, mut choice) = (decoder.rest, decoder.depth, Self::before(decoder, owner));
        if let Err(fault) = find(&mut choice, decoder) {
            decoder.fail_here(fault);
            return Err(decoder.failed_at(owner, 0));
        }
        decoder.rewind(start);
        decoder.depth = depth;
        Ok(choice)
    }

    #[inline]
    fn read_name(&mut self, decoder: &mut Decoder<'de>) -> Result<(), Fault> {
        (self.before_name, self.name, self.after_name) = (decoder.rest, decoder.name()?, decoder.rest);
        Ok(())
    }

    fn read_value(&mut self, decoder: &mut Decoder<'de>) -> Result<(), Fault> {
        (self.before_name, self.name, self.after_name) = (decoder.rest, decoder.value_name()?, decoder.rest);
        Ok(())
    }

    /// For an enum whose variants are all integers or text, but for `other`.
    #[inline]
    pub fn by_value(decoder: &mut Decoder<'de>, owner: &'static Layout) -> Result<Self, Failed> {
        Self::look(decoder, owner, Self::read_name)
    }

    /// The same where one is a boolean or null.
    #[inline]
    pub fn by_any_value(decoder: &mut Decoder<'de>, owner: &'static Layout) -> Result<Self, Failed> {
        Self::look(decoder, owner, Self::read_value)
    }

    /// For an enum whose variants, but for `other`, start with `heads`.
    #[inline]
    pub fn by_head(decoder: &mut Decoder<'de>, owner: &'static Layout, heads: &Heads) -> Result<Self, Failed> {
        Self::look(decoder, owner, |choice, decoder| {
            let (head, rest) = read_head(decoder.rest)?;
            (choice.argument, choice.kinds) = (head.argument, bit(head.kind()));
            if head.is_bignum_tag()
                || choice.kinds == bit(ItemKind::Float) && decoder.context.checks.integers_from_floats
            {
                return choice.look_for_integer(decoder, head, heads);
            }
            match head.major() {
                _ if choice.kinds & (heads.partial & !bit(ItemKind::Tag) | heads.whole & Heads::NULL.whole) == 0 => {
                    Ok(())
                }
                MAP => choice.look_for_entry(decoder, head, rest),
                _ => choice.read_value(decoder),
            }
        })
    }

    /// A bignum or float that no variant claims as such picks the variant that its integer would.
    fn look_for_integer(&mut self, decoder: &mut Decoder<'de>, head: Head, heads: &Heads) -> Result<(), Fault> {
        if head.is_bignum_tag() {
            self.kinds |= BIGNUM;
        }
        let is_claimed = self.kinds & heads.whole != 0 || head.is_bignum_tag() && heads.names_tag(head.argument);
        if !is_claimed {
            self.read_name(decoder)?;
            let kinds = self.name.integer_kind().map_or(0, bit);
            // With no variant for its sign, a bignum is left to one that reads bignums, whose error is the clearer.
            if kinds & (heads.whole | heads.partial) != 0 {
                self.kinds = kinds;
            }
        }
        Ok(())
    }

    /// Reads the key of a map that has one entry, whether its head says so or not.
    fn look_for_entry(&mut self, decoder: &mut Decoder<'de>, head: Head, rest: &'de [u8]) -> Result<(), Fault> {
        (decoder.rest, self.items) = (rest, Items::of(head));
        let mut is_single = head.argument == 1;
        if head.is_indefinite() && self.items.has_more(decoder) {
            decoder.try_enter()?;
            decoder.try_skip().and_then(|()| decoder.try_skip())?;
            is_single = decoder.take_byte(BREAK);
            if !is_single {
                read_head(decoder.rest)?;
            }
            decoder.try_charge(decoder.since(rest).len(), Reread::Ordinary(1))?;
            decoder.rest = rest;
        }
        self.is_crowded = !is_single;
        if is_single { self.read_name(decoder) } else { Ok(()) }
    }

    /// For one variant, which starts with `heads`. Any other item is an error.
    pub fn requiring(decoder: &mut Decoder<'de>, owner: &'static Layout, heads: &Heads) -> Result<Self, Failed> {
        let choice = Self::by_head(decoder, owner, heads)?;
        if choice.fits(heads) { Ok(choice) } else { Err(decoder.fail_here(DecodeErrorKind::UnknownVariant)) }
    }

    /// For an enum whose variants are arrays that start with a key.
    #[inline(always)]
    pub fn by_first_element(decoder: &mut Decoder<'de>, owner: &'static Layout) -> Result<Self, Failed> {
        if let Some((len @ 1.., before_name)) = decoder.short_container(ARRAY)
            && let Some((head, after_name)) = small_integer(before_name)
        {
            let (name, items) = (Name::of_head(head), Items::exactly(len));
            return Ok(Self { name, before_name, after_name, items, ..Self::before(decoder, owner) });
        }
        Self::by_any_first_element(decoder, owner)
    }

    #[inline(never)]
    fn by_any_first_element(decoder: &mut Decoder<'de>, owner: &'static Layout) -> Result<Self, Failed> {
        Self::look(decoder, owner, |choice, decoder| {
            if decoder.rest.first().is_some_and(|initial| initial & 0xe0 != ARRAY) {
                return Ok(());
            }
            choice.items = decoder.try_open(ARRAY)?;
            if choice.items.has_more(decoder) { choice.read_name(decoder) } else { Ok(()) }
        })
    }

    /// For an enum whose variants are maps, and differ in the value under the one key of `owner`.
    pub fn by_entry(decoder: &mut Decoder<'de>, owner: &'static Layout) -> Result<Self, Failed> {
        Self::look(decoder, owner, |choice, decoder| {
            let start = decoder.rest;
            let mut items = match decoder.try_open(MAP) {
                Err(Fault::WrongType) => return Ok(()),
                opened => opened?,
            };
            let (discriminator, mut reason) = (owner.keys.get(0), Reread::Ordinary(1));
            while items.next(decoder) {
                let key = decoder.rest;
                if decoder.declared_key(owner, true)?.is_some() {
                    choice.read_value(decoder)?;
                    break;
                }
                decoder.try_skip()?;
                let is_before = |order: KeyOrder| order.compare_const(decoder.since(key), discriminator).is_lt();
                if !is_before(KeyOrder::Bytewise) && !is_before(KeyOrder::LengthFirst) {
                    reason = Reread::Costly;
                }
                decoder.try_skip()?;
            }
            decoder.try_charge(decoder.since(start).len(), reason).map(|()| decoder.rest = start)
        })
    }

    /// Whether the value, key or discriminator is `label`.
    #[inline]
    pub fn is(&self, label: Label) -> bool {
        self.name.is(label)
    }

    /// Whether the item starts with one of `heads`.
    #[inline]
    pub fn fits(&self, heads: &Heads) -> bool {
        self.kinds & (heads.whole | heads.lenient) != 0 || self.kinds & heads.partial != 0 && self.is_member(heads)
    }

    #[inline]
    fn is_member(&self, heads: &Heads) -> bool {
        match heads.members {
            Members::None => false,
            Members::Tags(first, last) => (first..=last).contains(&self.argument),
            Members::Value(label) | Members::Key(label) => self.is(label),
            Members::Union(sets) => self.is_member_of_any(sets),
        }
    }

    fn is_member_of_any(&self, sets: &[Heads]) -> bool {
        sets.iter().any(|set| self.kinds & set.partial != 0 && self.is_member(set))
    }

    /// Reads the value that picked a variant.
    #[inline]
    pub fn take_value(&self, decoder: &mut Decoder<'de>) {
        decoder.rest = self.after_name;
    }

    /// Reads the one-entry map whose key picked a variant.
    #[inline]
    pub fn take_entry<T>(
        &self,
        decoder: &mut Decoder<'de>,
        read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        if let Err(fault) = decoder.try_enter() {
            decoder.fail_here(fault);
            return Err(decoder.failed_at(self.owner, WHOLE));
        }
        decoder.rest = self.after_name;
        let value = read(decoder)?;
        if self.items.definite().is_none() {
            // Looking has found the break.
            decoder.take_byte(BREAK);
        }
        decoder.leave();
        Ok(value)
    }

    /// Goes on in the array whose first element picked a variant. It has `min` to `max` elements, that one included.
    #[inline]
    pub fn take_array(
        &self,
        decoder: &mut Decoder<'de>,
        layout: &'static Layout,
        min: usize,
        max: usize,
    ) -> Result<ArrayReader<'de>, Failed> {
        let start = core::mem::replace(&mut decoder.rest, self.after_name);
        // Looking has shown that there is room for this level.
        decoder.depth = decoder.depth.wrapping_sub(1);
        let array = BoundedArray::opened(decoder, start, self.items, min, max)
            .map_err(|Failed| decoder.failed_at(layout, WHOLE))?;
        Ok(ArrayReader { layout, array })
    }

    /// The error for an item that fits no variant. `expected` lists what would have.
    #[inline]
    pub fn no_variant(&self, decoder: &mut Decoder<'de>, expected: &'static str) -> Failed {
        let expected = if self.is_crowded { Expected::OneEntry(expected) } else { Expected::Type(expected) };
        no_variant(decoder, self.owner, self.before_name, expected)
    }
}

#[cold]
pub(super) fn no_variant<'de>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    before_name: &'de [u8],
    expected: Expected,
) -> Failed {
    let at_start = before_name.len() == decoder.rest.len();
    if at_start && owner.keys.count() > 0 && decoder.peek() == Ok(ItemKind::Map) {
        decoder.fail_here(DecodeErrorKind::MissingKey);
        return decoder.failed_at(owner, 0);
    }
    decoder.rest = before_name;
    let error = decoder.mismatch(DecodeErrorKind::UnknownVariant, expected);
    decoder.keep(if decoder.peek() == Ok(ItemKind::Text) { error.naming(before_name) } else { error });
    decoder.failed_at(owner, if at_start { WHOLE } else { 0 })
}
