//! The traits that list a collection's parts, and fill it.

use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::max_len::MaxLen;
use crate::wire::order::KeyOrder;

/// What a collection is on the wire. An order of `None` is the one that it holds.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Text, whose parts are its bytes.
    Text,
    /// A byte string if it holds `u8`, and else an array.
    Slice,
    /// An array.
    List,
    /// An array with no element twice.
    Set(Option<KeyOrder>),
    /// A map.
    Map(Option<KeyOrder>),
}

impl Kind {
    /// Whether its parts have keys.
    pub const fn is_map(self) -> bool {
        matches!(self, Self::Map(_))
    }

    /// What it starts with when it is written part by part.
    pub const fn heads(self) -> crate::Heads {
        if self.is_map() { crate::Heads::MAP } else { crate::Heads::ARRAY }
    }

    /// Whether it is text.
    pub const fn is_text(self) -> bool {
        matches!(self, Self::Text)
    }

    /// Whether it holds any elements, in an order of their own.
    pub const fn is_list(self) -> bool {
        matches!(self, Self::Slice | Self::List)
    }

    /// Whether its bytes lie in one piece.
    pub const fn is_string(self) -> bool {
        matches!(self, Self::Text | Self::Slice)
    }
}

/// A string, sequence, set or map, perhaps behind a pointer or in an `Option`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a string, sequence or map",
    label = "an attribute of this field needs one",
    note = "remove the attribute, or put it on the definition of the field's type"
)]
pub trait Collection {
    /// A map's key, or else [`NoKey`].
    type Key;
    /// An element, or a map's value.
    type Item;

    /// Its form on the wire.
    const KIND: Kind;
    /// The least and the most parts that it can have.
    const COUNTS: (usize, usize) = (0, usize::MAX);
    /// How many `Option`s stand around it.
    const OPTIONS: usize = 0;
    /// Whether it is a reference, which no string in chunks can be read into.
    const IS_BORROWED: bool = false;

    /// How many parts it has, and each of them; `None` for a `None`.
    #[expect(clippy::type_complexity, reason = "an alias cannot hold `impl Trait`")]
    fn parts(&self) -> Option<(usize, impl Iterator<Item = (&Self::Key, &Self::Item)>)>;

    /// Its items, if they lie in one piece.
    #[inline]
    fn as_slice(&self) -> Option<&[Self::Item]> {
        None
    }
}

/// The parts of a collection; none for a `None`.
#[inline]
pub(crate) fn parts_of<C: Collection + ?Sized>(collection: &C) -> impl Iterator<Item = (&C::Key, &C::Item)> {
    collection.parts().into_iter().flat_map(|(_, parts)| parts)
}

/// A collection that can be filled part by part.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read element by element",
    label = "an attribute of this field needs a sequence or map that owns its elements",
    note = "use `Vec`, an array or a `heapless` collection, or remove the attribute"
)]
pub trait Gather: Collection + Sized {
    /// What holds the parts until the last has come.
    type Builder;

    /// A builder that may reserve room for `count` parts.
    fn start(count: usize) -> Self::Builder;

    /// Adds a part.
    fn add(builder: &mut Self::Builder, key: Self::Key, item: Self::Item) -> Result<(), Refusal>;

    /// Adds many.
    #[inline]
    fn add_all(
        builder: &mut Self::Builder,
        mut parts: impl Iterator<Item = (Self::Key, Self::Item)>,
    ) -> Result<(), Refusal> {
        parts.try_for_each(|(key, item)| Self::add(builder, key, item))
    }

    /// `None` if there are too few parts.
    fn finish(builder: Self::Builder) -> Option<Self>;

    /// The value of null, for an `Option`. `is_inner` gives it to an `Option` inside, if there is one.
    #[inline]
    fn none(_is_inner: bool) -> Option<Self> {
        None
    }
}

/// A map type itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the unknown entries of a map",
    label = "not a map type",
    note = "in a map, a `rest` field is a map, such as `BTreeMap<Value, Value>`"
)]
pub trait Entries: Collection {
    /// Whether the schema allows these entries, and does not merely keep them.
    const IS_IN_SCHEMA: bool = true;

    /// How many entries there are.
    #[inline]
    fn entry_count(&self) -> usize {
        self.parts().map_or(0, |(count, _)| count)
    }

    /// Each of them, for writing.
    #[inline]
    fn entries(&self) -> impl Iterator<Item = (impl Encode, impl Encode + Copy)>
    where
        Self::Key: Encode,
        Self::Item: Encode,
    {
        parts_of(self)
    }

    /// Takes the entry that comes next. `keep_own` reads it as one of its parts.
    #[inline]
    fn keep<'de>(
        &mut self,
        decoder: &mut Decoder<'de>,
        keep_own: impl FnOnce(&mut Decoder<'de>, &mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed>
    where
        Self::Key: Decode<'de>,
        Self::Item: Decode<'de>,
    {
        keep_own(decoder, self)
    }
}

/// Why a collection did not take an entry or element.
#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    /// It has an equal one.
    Repeated,
    /// It has no room.
    Full,
}

impl Refusal {
    /// From the answer of an `insert` method.
    #[cfg(any(feature = "alloc", feature = "heapless"))]
    pub(crate) fn unless_new(is_new: bool) -> Result<(), Self> {
        if is_new { Ok(()) } else { Err(Self::Repeated) }
    }
}

/// An element that stands for an entry of a map.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a pair",
    label = "`pairs` needs a sequence of `(key, value)`",
    note = "use `Vec<(K, V)>`, or remove the attribute"
)]
pub trait Pair {
    /// The first.
    type Key;
    /// The second.
    type Value;

    /// Both halves.
    fn split(&self) -> (&Self::Key, &Self::Value);

    /// The pair of two.
    fn join(key: Self::Key, value: Self::Value) -> Self;
}

impl<K, V> Pair for (K, V) {
    type Key = K;
    type Value = V;

    fn split(&self) -> (&K, &V) {
        (&self.0, &self.1)
    }

    fn join(key: K, value: V) -> Self {
        (key, value)
    }
}

/// The key of an element, which takes no bytes. It lets sequences and maps share their code.
#[derive(Clone, Copy, Debug)]
pub struct NoKey;

impl Encode for NoKey {
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.encode(self)
    }

    #[inline]
    fn __write(&self, _: &mut Writer<'_>) {}
}

impl<'de> Decode<'de> for NoKey {
    fn decode(_: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        Ok(Self)
    }

    #[inline]
    fn __read(_: &mut Decoder<'de>) -> Result<Self, Failed> {
        Ok(Self)
    }
}

impl MaxLen for NoKey {
    const MAX_LEN: usize = 0;
}
