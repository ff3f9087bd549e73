//! The traits of an array whose elements can stand without its head, and their impls for the standard library.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, rc::Rc, vec::Vec};

use super::reader::RunReader;
use super::shape::{Run, Tail};
use crate::collections::view::Collection;
use crate::collections::write::{Framing, write_items};
use crate::decode::error::Step;
use crate::decode::{Decode, Decoder, Failed};
use crate::encode::Encode;
use crate::encode::writer::Writer;
use crate::types::tuples::for_each_tuple;

/// An array whose elements can be written without its head: by `flatten`, or as a sequence.
///
/// The derives implement it for each array struct and `array` enum that has no tag. Tuples, slices and vectors have it,
/// and so does an `Option` of any of these.
#[diagnostic::on_unimplemented(
    message = "the elements of `{Self}` cannot stand without their array",
    label = "not an array without tags",
    note = "`flatten` in an array, and a sequence, need a tuple, or an array struct or `array` enum that derives `Cbor` and has no tag"
)]
pub trait EncodeElements {
    #[doc(hidden)]
    const __RUN: Run;

    #[doc(hidden)]
    fn __count(&self) -> usize;

    #[doc(hidden)]
    fn __write_elements(&self, writer: &mut Writer<'_>);
}

/// An array whose elements can be read without its head. The same types have it as have [`EncodeElements`].
#[diagnostic::on_unimplemented(
    message = "the elements of `{Self}` cannot stand without their array",
    label = "not an array without tags",
    note = "`flatten` in an array, and a sequence, need a tuple, or an array struct or `array` enum that derives `Cbor` and has no tag"
)]
pub trait DecodeElements<'de>: Sized {
    #[doc(hidden)]
    const __RUN: Run;

    #[doc(hidden)]
    fn __read_elements(decoder: &mut Decoder<'de>, run: &mut RunReader, tail: Tail) -> Result<Self, Failed>;
}

/// An `Option`, under whatever name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an `Option`",
    label = "the attribute needs one",
    note = "change the type, or remove the attribute"
)]
pub trait Optional {
    /// What it may hold.
    type Inner;

    /// `None`.
    const NONE: Self;
}

impl<T> Optional for Option<T> {
    type Inner = T;

    const NONE: Self = None;
}

/// How many elements the items of a `rest` field make, each of which makes `count`.
#[inline]
pub fn count_each<C: Collection + ?Sized>(items: &C, count: impl Fn(&C::Item) -> usize) -> usize {
    items.parts().map_or(0, |(_, parts)| parts.map(|(_, item)| count(item)).sum())
}

impl<T: EncodeElements> EncodeElements for Option<T> {
    const __RUN: Run = Run::Repeat(&T::__RUN, (0, 1));

    fn __count(&self) -> usize {
        self.as_ref().map_or(0, T::__count)
    }

    fn __write_elements(&self, writer: &mut Writer<'_>) {
        if let Some(group) = self {
            group.__write_elements(writer);
        }
    }
}

impl<'de, T: DecodeElements<'de>> DecodeElements<'de> for Option<T> {
    const __RUN: Run = Run::Repeat(&T::__RUN, (0, 1));

    fn __read_elements(decoder: &mut Decoder<'de>, run: &mut RunReader, tail: Tail) -> Result<Self, Failed> {
        if !run.has(decoder, const { &T::__RUN }, tail) {
            return Ok(None);
        }
        run.tried(decoder, tail, true, |decoder, run| T::__read_elements(decoder, run, tail))
    }
}

macro_rules! tuple {
    ($len:literal: $($index:tt $element:ident)*) => {
        impl<$($element: Encode),*> EncodeElements for ($($element,)*) {
            const __RUN: Run = Run::All(&[$(Run::One($element::HEADS)),*]);

            fn __count(&self) -> usize {
                $len
            }

            fn __write_elements(&self, _writer: &mut Writer<'_>) {
                $(_writer.item(&self.$index);)*
            }
        }

        impl<'de, $($element: Decode<'de>),*> DecodeElements<'de> for ($($element,)*) {
            const __RUN: Run = Run::All(&[$(Run::One($element::HEADS)),*]);

            fn __read_elements(_decoder: &mut Decoder<'de>, _run: &mut RunReader, _: Tail) -> Result<Self, Failed> {
                Ok(($(
                    _run.next(_decoder)
                        .and_then(|()| $element::__read(_decoder))
                        .map_err(|Failed| _decoder.failed_in(Step::Index($index)))?,
                )*))
            }
        }
    };
}

for_each_tuple!(tuple);

macro_rules! sequence {
    ([$($generics:tt)*] $ty:ty) => {
        impl<T: Encode, $($generics)*> EncodeElements for $ty {
            const __RUN: Run = Run::Repeat(&Run::One(T::HEADS), <Self as Collection>::COUNTS);

            fn __count(&self) -> usize {
                self.len()
            }

            fn __write_elements(&self, writer: &mut Writer<'_>) {
                write_items(writer, self, Framing::Headless);
            }
        }
    };
    (owned [$($generics:tt)*] $ty:ty) => {
        sequence!([$($generics)*] $ty);

        impl<'de, T: Decode<'de>, $($generics)*> DecodeElements<'de> for $ty {
            const __RUN: Run = Run::Repeat(&Run::One(T::HEADS), <Self as Collection>::COUNTS);

            fn __read_elements(decoder: &mut Decoder<'de>, run: &mut RunReader, tail: Tail) -> Result<Self, Failed> {
                run.repeat(decoder, const { &Run::One(T::HEADS) }, Self::COUNTS, tail, |decoder, run, _| {
                    run.next(decoder).and_then(|()| T::__read(decoder))
                })
            }
        }
    };
}

sequence!([][T]);
sequence!(owned [const N: usize] [T; N]);
#[cfg(feature = "alloc")]
sequence!(owned [] Vec<T>);
#[cfg(feature = "heapless")]
sequence!(owned [const N: usize, L: heapless::LenType] heapless::Vec<T, N, L>);

macro_rules! through_pointer {
    ($pointer:ty) => {
        impl<T: EncodeElements + ?Sized> EncodeElements for $pointer {
            const __RUN: Run = T::__RUN;

            fn __count(&self) -> usize {
                T::__count(self)
            }

            fn __write_elements(&self, writer: &mut Writer<'_>) {
                T::__write_elements(self, writer);
            }
        }
    };
    ($pointer:ty, owned) => {
        through_pointer!($pointer);

        impl<'de, T: DecodeElements<'de>> DecodeElements<'de> for $pointer {
            const __RUN: Run = T::__RUN;

            fn __read_elements(decoder: &mut Decoder<'de>, run: &mut RunReader, tail: Tail) -> Result<Self, Failed> {
                T::__read_elements(decoder, run, tail).map(Self::new)
            }
        }
    };
}

through_pointer!(&T);
#[cfg(feature = "alloc")]
through_pointer!(Box<T>, owned);
#[cfg(feature = "alloc")]
through_pointer!(Rc<T>, owned);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
through_pointer!(alloc::sync::Arc<T>, owned);
