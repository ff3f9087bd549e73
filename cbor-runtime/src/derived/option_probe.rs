//! Tells whether a field with custom functions is an `Option`, though its type has none of our traits.
//!
//! An inherent item wins over a trait's, so `OptionProbe::<T>::name` finds the first impl for an
//! `Option` under any alias, and the second for all else.

use core::marker::PhantomData;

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
}

impl<T> NotOption<T> for OptionProbe<T> {}
