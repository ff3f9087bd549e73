//! The view of slices, arrays and text, and of what stands around a collection. Other types have theirs beside
//! their codecs.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, vec::Vec};

use super::view::{Collection, Gather, Kind, NoKey, Refusal};

/// Implements `Collection` for a type whose items lie in the slice that the closure gives.
macro_rules! in_one_piece {
    ([$($generics:tt)*] $ty:ty, $kind:ident of $item:ty, $counts:expr, |$this:ident| $slice:expr) => {
        impl<$($generics)*> $crate::collections::view::Collection for $ty {
            type Key = $crate::collections::view::NoKey;
            type Item = $item;

            const KIND: $crate::collections::view::Kind = $crate::collections::view::Kind::$kind;
            const COUNTS: (usize, usize) = $counts;

            #[inline]
            fn parts(&self) -> Option<(usize, impl Iterator<Item = (&Self::Key, &$item)>)> {
                let items = $crate::collections::view::Collection::as_slice(self)?;
                Some((items.len(), items.iter().map(|item| (&$crate::collections::view::NoKey, item))))
            }

            #[inline]
            fn as_slice(&self) -> Option<&[$item]> {
                let $this = self;
                Some($slice)
            }
        }
    };
}
#[cfg(any(feature = "heapless", feature = "bytes"))]
pub(crate) use in_one_piece;

in_one_piece!([T] [T], Slice of T, (0, usize::MAX), |items| items);
in_one_piece!([T, const N: usize] [T; N], Slice of T, (N, N), |items| items);
in_one_piece!([] str, Text of u8, (0, usize::MAX), |text| text.as_bytes());
#[cfg(feature = "alloc")]
in_one_piece!([T] Vec<T>, Slice of T, (0, usize::MAX), |items| items);
#[cfg(feature = "alloc")]
in_one_piece!([] alloc::string::String, Text of u8, (0, usize::MAX), |text| text.as_bytes());

impl<T, const N: usize> Gather for [T; N] {
    type Builder = ([Option<T>; N], usize);

    fn start(_: usize) -> Self::Builder {
        ([const { None }; N], 0)
    }

    fn add((slots, len): &mut Self::Builder, _: NoKey, item: T) -> Result<(), Refusal> {
        *slots.get_mut(*len).ok_or(Refusal::Full)? = Some(item);
        *len += 1;
        Ok(())
    }

    fn finish((slots, len): Self::Builder) -> Option<Self> {
        (len == N).then(|| slots.map(super::read::filled))
    }
}

/// Implements `Gather` for a type that is made from the vector that the closure gets.
#[cfg(feature = "alloc")]
macro_rules! from_vector {
    ([$($generics:tt)*] $ty:ty, $convert:expr) => {
        impl<$($generics)*> $crate::collections::view::Gather for $ty {
            type Builder = alloc::vec::Vec<T>;

            #[inline]
            fn start(count: usize) -> Self::Builder {
                alloc::vec::Vec::with_capacity(count)
            }

            #[inline]
            fn add(items: &mut Self::Builder, _: Self::Key, item: T) -> Result<(), $crate::collections::view::Refusal> {
                items.push(item);
                Ok(())
            }

            #[inline]
            fn add_all(
                items: &mut Self::Builder,
                parts: impl Iterator<Item = (Self::Key, T)>,
            ) -> Result<(), $crate::collections::view::Refusal> {
                items.extend(parts.map(|(_, item)| item));
                Ok(())
            }

            #[inline]
            fn finish(items: Self::Builder) -> Option<Self> {
                Some($convert(items))
            }
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use from_vector;

#[cfg(feature = "alloc")]
from_vector!([T] Vec<T>, core::convert::identity);
#[cfg(feature = "alloc")]
from_vector!([T: Clone] Cow<'_, [T]>, Cow::Owned);

macro_rules! through_pointer {
    ($pointer:ty $(where $bound:path)?, is_borrowed: $is_borrowed:literal) => {
        impl<C: Collection $(+ $bound)? + ?Sized> Collection for $pointer {
            type Key = C::Key;
            type Item = C::Item;

            const KIND: Kind = C::KIND;
            const COUNTS: (usize, usize) = C::COUNTS;
            const OPTIONS: usize = C::OPTIONS;
            const IS_BORROWED: bool = $is_borrowed || C::IS_BORROWED;

            #[inline]
            fn parts(&self) -> Option<(usize, impl Iterator<Item = (&C::Key, &C::Item)>)> {
                C::parts(self)
            }

            #[inline]
            fn as_slice(&self) -> Option<&[C::Item]> {
                C::as_slice(self)
            }
        }
    };
}

through_pointer!(&C, is_borrowed: true);
through_pointer!(&mut C, is_borrowed: true);
#[cfg(feature = "alloc")]
through_pointer!(Cow<'_, C> where ToOwned, is_borrowed: false);

/// Implements `Gather` for what stands around a collection.
macro_rules! gathered_inside {
    ($outer:ident, $wrap:expr, |$is_inner:ident| $none:expr) => {
        impl<C: Gather> Gather for $outer<C> {
            type Builder = C::Builder;

            #[inline]
            fn start(count: usize) -> C::Builder {
                C::start(count)
            }

            #[inline]
            fn add(builder: &mut C::Builder, key: C::Key, item: C::Item) -> Result<(), Refusal> {
                C::add(builder, key, item)
            }

            #[inline]
            fn add_all(
                builder: &mut C::Builder,
                parts: impl Iterator<Item = (C::Key, C::Item)>,
            ) -> Result<(), Refusal> {
                C::add_all(builder, parts)
            }

            #[inline]
            fn finish(builder: C::Builder) -> Option<Self> {
                C::finish(builder).map($wrap)
            }

            #[inline]
            fn none($is_inner: bool) -> Option<Self> {
                $none
            }
        }
    };
}

#[cfg(feature = "alloc")]
macro_rules! owning_pointer {
    ($pointer:ident) => {
        through_pointer!($pointer<C>, is_borrowed: false);
        gathered_inside!($pointer, Self::new, |is_inner| C::none(is_inner).map(Self::new));
        from_vector!([T] $pointer<[T]>, Self::from);
    };
}

#[cfg(feature = "alloc")]
owning_pointer!(Box);
#[cfg(feature = "alloc")]
owning_pointer!(Rc);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owning_pointer!(Arc);

impl<C: Collection> Collection for Option<C> {
    type Key = C::Key;
    type Item = C::Item;

    const KIND: Kind = C::KIND;
    const COUNTS: (usize, usize) = C::COUNTS;
    const OPTIONS: usize = C::OPTIONS + 1;
    const IS_BORROWED: bool = C::IS_BORROWED;

    #[inline]
    fn parts(&self) -> Option<(usize, impl Iterator<Item = (&C::Key, &C::Item)>)> {
        self.as_ref()?.parts()
    }

    #[inline]
    fn as_slice(&self) -> Option<&[C::Item]> {
        self.as_ref()?.as_slice()
    }
}

gathered_inside!(Option, Some, |is_inner| Some(C::none(false).filter(|_| is_inner)));

/// Implements `Collection` and the codec for a list, set or map that has `len` and `iter`. The bounds are for reading.
#[cfg(any(feature = "alloc", feature = "heapless"))]
macro_rules! iterated {
    (
        [$($generics:tt)*] $ty:ty where [$($bounds:tt)*], $key:ty => $item:ty, $kind:expr, $capacity:expr, $part:expr
    ) => {
        impl<$($generics)*> $crate::collections::view::Collection for $ty where $($bounds)* {
            type Key = $key;
            type Item = $item;

            const KIND: $crate::collections::view::Kind = $kind;
            const COUNTS: (usize, usize) = (0, $capacity);

            #[inline]
            fn parts(&self) -> Option<(usize, impl Iterator<Item = (&$key, &$item)>)> {
                Some((self.len(), self.iter().map($part)))
            }
        }

        impl<$($generics)*> $crate::Encode for $ty where $key: $crate::Encode, $item: $crate::Encode, $($bounds)* {
            const HEADS: $crate::Heads = $kind.heads();

            fn encode<S: $crate::Sink>(&self, encoder: $crate::Encoder<'_, S>) -> Result<$crate::Written, $crate::EncodeError> {
                encoder.encode(self)
            }

            fn __write(&self, writer: &mut $crate::encode::writer::Writer<'_>) {
                $crate::collections::write::write_items(writer, self, $crate::collections::write::Framing::Definite);
            }
        }
    };
}
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) use iterated;

/// Implements `Gather` and `Decode` for a collection that is its own builder.
#[cfg(any(feature = "alloc", feature = "heapless"))]
macro_rules! inserted {
    ([$($generics:tt)*] $ty:ty where [$($bounds:tt)*], $key:ty => $item:ty, $add:expr) => {
        impl<$($generics)*> $crate::collections::view::Gather for $ty where $($bounds)* {
            type Builder = Self;

            fn start(_: usize) -> Self {
                Self::default()
            }

            fn add(builder: &mut Self, key: $key, item: $item) -> Result<(), $crate::collections::view::Refusal> {
                let add: fn(&mut Self, $key, $item) -> Result<(), $crate::collections::view::Refusal> = $add;
                add(builder, key, item)
            }

            fn finish(builder: Self) -> Option<Self> {
                Some(builder)
            }
        }

        impl<'de, $($generics)*> $crate::Decode<'de> for $ty
        where
            $key: $crate::Decode<'de>,
            $item: $crate::Decode<'de>,
            $($bounds)*
        {
            const HEADS: $crate::Heads = <Self as $crate::collections::view::Collection>::KIND.heads();

            fn decode(decoder: &mut $crate::Decoder<'de>) -> Result<Self, $crate::DecodeError> {
                decoder.handing_out($crate::collections::read::read_items)
            }
        }
    };
}
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) use inserted;
