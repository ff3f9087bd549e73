//! Tells whether a field with custom functions is an `Option`, though its type has none of our traits.
//!
//! An inherent item wins over a trait's, so `OptionProbe::<T>::name` finds the first impl for an
//! `Option` under any alias, and the second for all else.

use core::marker::PhantomData;

use crate::decode::{Decode, Decoder};
use crate::wire::head::{NULL, UNDEFINED};

/// Stands for the field's type.
#[derive(Debug)]
pub struct OptionProbe<T>(PhantomData<T>);

impl<T> OptionProbe<Option<T>> {
    /// Whether the type is an `Option`.
    pub const IS_OPTION: bool = true;

    /// Whether the value is `None`.
    #[inline]
    pub fn is_absent(value: &Option<T>) -> bool {
        value.is_none()
    }

    /// The type's `None`.
    #[inline]
    pub fn __absent() -> Option<Option<T>> {
        Some(None)
    }
}

impl<'any, T: Decode<'any>> OptionProbe<Option<T>> {
    /// The value of null in an entry that `None` leaves out. It belongs to the inner type if that reads it.
    #[inline]
    pub fn __null(decoder: &Decoder<'_>) -> Option<Option<T>> {
        // The input's lifetime may not suit a type that is only ever read through the user's function.
        let null = if decoder.rest.first() == Some(&NULL) { &[NULL] } else { &[UNDEFINED] };
        (const { T::HEADS.has_null() }).then(|| Decoder::new(null).decode().ok())
    }
}

/// The answers for any other type.
pub trait NotOption<T> {
    /// Whether the type is an `Option`.
    const IS_OPTION: bool = false;

    /// Whether the value is `None`.
    #[inline]
    fn is_absent(_value: &T) -> bool {
        false
    }

    /// The type's `None`.
    #[inline]
    fn __absent() -> Option<T> {
        None
    }

    /// The value of a null that is not `None`.
    #[inline]
    fn __null(_decoder: &Decoder<'_>) -> Option<T> {
        None
    }
}

impl<T> NotOption<T> for OptionProbe<T> {}
