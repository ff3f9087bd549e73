//! The schema of an array's elements, where they stand without their array.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;

use super::group::{Group, Member};
use super::rules::{Rules, Schema};
use crate::collections::view::Collection;
use crate::types::tuples::for_each_tuple;

/// An array whose elements another can take over.
#[diagnostic::on_unimplemented(
    message = "the elements of `{Self}` have no CDDL schema",
    label = "not an array without tags that has a `Schema`",
    note = "derive `Schema` on the flattened type"
)]
pub trait SchemaElements {
    /// Its elements.
    fn elements(rules: &mut Rules) -> Group;
}

impl<T: SchemaElements> SchemaElements for Option<T> {
    fn elements(rules: &mut Rules) -> Group {
        T::elements(rules).repeated((0, 1))
    }
}

macro_rules! tuple {
    ($len:literal: $($index:tt $element:ident)*) => {
        impl<$($element: Schema),*> SchemaElements for ($($element,)*) {
            fn elements(_rules: &mut Rules) -> Group {
                Group::EMPTY$(.element(Member::new("", "", $element::describe(_rules))))*
            }
        }
    };
}

for_each_tuple!(tuple);

macro_rules! sequences {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        impl<T: Schema, $($generics)*> SchemaElements for $ty {
            fn elements(rules: &mut Rules) -> Group {
                <(T,)>::elements(rules).repeated(Self::COUNTS)
            }
        }
    )*};
}

sequences!([] [T]; [] Vec<T>; [const N: usize] [T; N];);
#[cfg(feature = "heapless")]
sequences!([const N: usize, L: heapless::LenType] heapless::Vec<T, N, L>;);

macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        impl<T: SchemaElements + ?Sized> SchemaElements for $pointer {
            fn elements(rules: &mut Rules) -> Group {
                T::elements(rules)
            }
        }
    )*};
}

through_pointers!(&T, Box<T>, Rc<T>);
#[cfg(target_has_atomic = "ptr")]
through_pointers!(alloc::sync::Arc<T>);
