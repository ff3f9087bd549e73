//! Mistakes in a schema that must keep compiling.
//!
//! Stable Rust lets a macro warn only by using something deprecated. Generated code names a function of
//! `Warning<{ condition }>` at the user's token, and the functions of `Warning<true>` are deprecated.

use core::marker::PhantomData;

use super::checks::is_own_tag;
use crate::encode::Encode;
use crate::heads::{Heads, Members};
use crate::wire::tag_numbers::{BIGFLOAT, DECIMAL_FRACTION, holds_no_tag};

/// Warns if `APPLIES`.
#[derive(Debug)]
pub struct Warning<const APPLIES: bool>;

macro_rules! warnings {
    ($($name:ident: $note:literal,)*) => {
        impl Warning<true> {$(
            #[doc = $note]
            #[deprecated = $note]
            pub const fn $name() {}
        )*}

        impl Warning<false> {$(
            #[doc = $note]
            pub const fn $name() {}
        )*}
    };
}

warnings! {
    array_does_nothing: "this field is no byte string, and is written as an array anyway; remove `array`, or use `each(array)` for byte strings inside it",
    content_is_no_fraction: "tags 4 and 5 hold two integers, [exponent, mantissa], so this is invalid CBOR; use `tags::DecimalFraction` or `tags::Bigfloat`",
    tag_stands_twice: "the type writes this tag itself, so the tag stands twice; remove the attribute, unless the protocol has it so",
    tag_is_taken_off: "this type keeps any tag, and loses this one when it is read back; remove `accept_tag`, unless the value never has that tag itself",
    variant_is_never_read: "an earlier variant has the same value, so this one is read back as that; change one of them",
}

/// Whether a tag on `content` is written before one of the same number. A choice may well hold itself under its tag.
pub const fn repeats_tag(number: u64, content: Heads) -> bool {
    let is_choice = matches!(content.members, Members::Union(_));
    content.names_tag(number) && !is_own_tag(number, content) && (!is_choice || holds_no_tag(number))
}

/// Whether the tag holds `[exponent, mantissa]`.
pub const fn holds_fraction(number: u64) -> bool {
    matches!(number, DECIMAL_FRACTION | BIGFLOAT)
}

/// Whether a type is known to write an array, and never a byte string.
pub const fn is_array(content: Heads) -> bool {
    content.overlaps(&Heads::ARRAY) && !content.overlaps(&Heads::BYTES)
}

/// Whether `content` is that of a type such as `Value`.
pub const fn keeps_any_item(content: Heads) -> bool {
    content.is_verbatim()
}

/// `Elements::<T>::CAN_BE_FRACTION` is false for a tuple or sequence that cannot be `[exponent, mantissa]`.
#[derive(Debug)]
pub struct Elements<T>(PhantomData<T>);

/// The fallback for [`Elements`].
pub trait AnyFraction {
    /// Nothing is known of the elements.
    const CAN_BE_FRACTION: bool = true;
}

impl<T> AnyFraction for Elements<T> {}

const fn can_be_fraction(elements: &[Heads]) -> bool {
    const MANTISSA: Heads = crate::types::integers::BIG_HEADS;
    matches!(elements, [exponent, mantissa] if exponent.overlaps(&Heads::INTEGER) && mantissa.overlaps(&MANTISSA))
}

macro_rules! tuple {
    ($len:literal: $($index:tt $element:ident)*) => {
        impl<$($element: Encode),*> Elements<($($element,)*)> {
            /// Whether the elements can be an exponent and a mantissa.
            pub const CAN_BE_FRACTION: bool = can_be_fraction(&[$($element::HEADS),*]);
        }

        impl<$($element: Encode),*> Elements<Option<($($element,)*)>> {
            /// The same in an `Option`.
            pub const CAN_BE_FRACTION: bool = can_be_fraction(&[$($element::HEADS),*]);
        }
    };
}

crate::types::tuples::for_each_tuple!(tuple);

impl<T: Encode, const N: usize> Elements<[T; N]> {
    /// Whether the elements can be an exponent and a mantissa.
    pub const CAN_BE_FRACTION: bool = can_be_fraction(&[T::HEADS; N]);
}

#[cfg(feature = "alloc")]
impl<T: Encode> Elements<alloc::vec::Vec<T>> {
    /// Whether the elements can be an exponent and a mantissa.
    pub const CAN_BE_FRACTION: bool = can_be_fraction(&[T::HEADS; 2]);
}
