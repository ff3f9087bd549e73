//! The set of heads that a type can start with.

use crate::wire::head::{ItemKind, NEGATIVE, SIMPLE, TEXT};
use crate::wire::label::Label;
use crate::wire::tag_numbers::has_content_rule;

/// The heads that a type's items can start with.
///
/// Derived code uses this constant to pick an enum's variant, to refuse variants that start
/// alike, to check the content of a standard tag, and to tell whether a type reads null.
/// State it in a hand-written impl if the type is to be one of several choices.
///
/// ```
/// use cbor_runtime::Heads;
///
/// const NAME_OR_UUID: Heads = Heads::any_of(&[Heads::TEXT, Heads::tag(37)]);
/// assert!(NAME_OR_UUID.overlaps(&Heads::TEXT));
/// assert!(!NAME_OR_UUID.overlaps(&Heads::tag(1)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Heads {
    /// Kinds of which every item belongs to the set.
    pub(crate) whole: Kinds,
    /// Kinds of which `members` names some items.
    pub(crate) partial: Kinds,
    /// Kinds that the type reads but never writes, such as integers for a float.
    pub(crate) lenient: Kinds,
    pub(crate) members: Members,
}

/// One bit for each [`ItemKind`], and one for the two bignum tags.
pub(crate) type Kinds = u16;

pub(crate) const BIGNUM: Kinds = 1 << 15;

#[inline]
pub(crate) const fn bit(kind: ItemKind) -> Kinds {
    1 << kind as u16
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Members {
    None,
    /// The first and the last of a range of tags.
    Tags(u64, u64),
    Value(Label),
    /// A map whose one entry has this key.
    Key(Label),
    Union(&'static [Heads]),
}

impl Heads {
    /// No item at all.
    pub const NONE: Self = Self::kinds(0);
    /// Every item.
    pub const ANY: Self = Self::kinds((bit(ItemKind::Simple) << 1) - 1);
    /// Every item but null and undefined: what is assumed of a type that does not say.
    pub const NOT_NULL: Self = Self::kinds(Self::ANY.whole & !Self::NULL.whole);
    /// Integers from zero up.
    pub const UNSIGNED: Self = Self::kinds(bit(ItemKind::Unsigned));
    /// Integers below zero.
    pub const NEGATIVE: Self = Self::kinds(bit(ItemKind::Negative));
    /// Integers of both signs.
    pub const INTEGER: Self = Self::kinds(Self::UNSIGNED.whole | Self::NEGATIVE.whole);
    /// Byte strings.
    pub const BYTES: Self = Self::kinds(bit(ItemKind::Bytes));
    /// Text strings.
    pub const TEXT: Self = Self::kinds(bit(ItemKind::Text));
    /// Arrays.
    pub const ARRAY: Self = Self::kinds(bit(ItemKind::Array));
    /// Maps.
    pub const MAP: Self = Self::kinds(bit(ItemKind::Map));
    /// `false` and `true`.
    pub const BOOL: Self = Self::kinds(bit(ItemKind::Bool));
    /// Null and undefined.
    pub const NULL: Self = Self::kinds(bit(ItemKind::Null) | bit(ItemKind::Undefined));
    /// Floats of any width.
    pub const FLOAT: Self = Self::kinds(bit(ItemKind::Float));
    /// Simple values other than booleans, null and undefined.
    pub const SIMPLE: Self = Self::kinds(bit(ItemKind::Simple));

    const fn kinds(whole: Kinds) -> Self {
        Self { whole, partial: 0, lenient: 0, members: Members::None }
    }

    const fn one(kind: ItemKind, members: Members) -> Self {
        Self { whole: 0, partial: bit(kind), lenient: 0, members }
    }

    /// Items under one tag.
    pub const fn tag(number: u64) -> Self {
        Self::tags((number, number))
    }

    #[doc(hidden)]
    pub const fn tags((first, last): (u64, u64)) -> Self {
        Self::one(ItemKind::Tag, Members::Tags(first, last))
    }

    /// The union of several sets.
    pub const fn any_of(sets: &'static [Self]) -> Self {
        let mut union = Self { members: Members::Union(sets), ..Self::NONE };
        let mut remaining = sets;
        while let [set, rest @ ..] = remaining {
            union.whole |= set.whole;
            union.partial |= set.partial;
            union.lenient |= set.lenient;
            remaining = rest;
        }
        union
    }

    /// Whether an item can belong to both sets.
    pub const fn overlaps(&self, other: &Self) -> bool {
        if self.whole & (other.whole | other.partial) != 0 || self.partial & other.whole != 0 {
            return true;
        }
        if self.partial & other.partial == 0 {
            return false;
        }
        match (self.members, other.members) {
            (Members::Union(mut sets), _) => {
                while let [set, rest @ ..] = sets {
                    if set.overlaps(other) {
                        return true;
                    }
                    sets = rest;
                }
                false
            }
            (_, Members::Union(_)) => other.overlaps(self),
            (Members::Tags(first, last), _) => other.names_any_tag(first, last),
            (Members::Value(a), Members::Value(b)) | (Members::Key(a), Members::Key(b)) => a.equals(b),
            _ => false,
        }
    }

    #[doc(hidden)]
    pub const fn value(label: Label) -> Self {
        let kind = match label.identity.major {
            SIMPLE if label.equals(Label::NULL) => return Self::NULL,
            SIMPLE => ItemKind::Bool,
            TEXT => ItemKind::Text,
            NEGATIVE => ItemKind::Negative,
            _ => ItemKind::Unsigned,
        };
        Self::one(kind, Members::Value(label))
    }

    #[doc(hidden)]
    pub const fn key(label: Label) -> Self {
        Self::one(ItemKind::Map, Members::Key(label))
    }

    /// Adds null when `nullable` holds.
    #[doc(hidden)]
    pub const fn or_null_if(self, nullable: bool) -> Self {
        Self { whole: self.whole | if nullable { Self::NULL.whole } else { 0 }, ..self }
    }

    /// For tags on `content`, which may be null without them.
    #[doc(hidden)]
    pub const fn or_bare_null(self, number: u64, content: Self) -> Self {
        let is_bare = has_content_rule(number) && content.has_null() && !content.is_verbatim();
        self.also_reading(if is_bare { Self::NULL.whole } else { 0 })
    }

    pub(crate) const fn also_reading(self, lenient: Kinds) -> Self {
        Self { lenient: self.lenient | lenient, ..self }
    }

    /// Without what the type only reads.
    pub(crate) const fn written(self) -> Self {
        Self { lenient: 0, ..self }
    }

    pub(crate) const fn has_null(&self) -> bool {
        self.whole & bit(ItemKind::Null) != 0
    }

    /// Whether the type keeps any item as it is.
    pub(crate) const fn is_verbatim(&self) -> bool {
        self.whole == Self::ANY.whole && matches!(self.members, Members::None)
    }

    /// Whether the type would keep or check the tag, if it were not passed over.
    pub(crate) const fn claims_tag(&self, number: u64) -> bool {
        self.is_verbatim() || self.names_tag(number)
    }

    pub(crate) const fn names_tag(&self, number: u64) -> bool {
        self.names_any_tag(number, number)
    }

    pub(crate) const fn names_any_tag(&self, first: u64, last: u64) -> bool {
        match self.members {
            Members::Tags(own_first, own_last) => own_first <= last && first <= own_last,
            Members::Union(mut sets) => {
                while let [set, rest @ ..] = sets {
                    if set.names_any_tag(first, last) {
                        return true;
                    }
                    sets = rest;
                }
                false
            }
            _ => false,
        }
    }
}
