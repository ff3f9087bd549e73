//! References and smart pointers, which are written as what they point to.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, vec::Vec};

use super::formats::{EncodeFloats, MaxItems, MaxLenMap};
#[cfg(feature = "alloc")]
use crate::decode::decoder::{Form, TagRule};
#[cfg(feature = "alloc")]
use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::encode::window::Leaf;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;

macro_rules! written_as_target {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: Encode $(+ $bound)? + ?Sized> Encode for $pointer {
            const HEADS: Heads = T::HEADS;
            const IS_OPTION: bool = T::IS_OPTION;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                T::__write(self, writer);
            }

            #[inline(always)]
            fn __leaf(&self) -> Option<Leaf<'_>> {
                T::__leaf(self)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            #[inline]
            fn is_bare_null(&self, or_wrapped: bool) -> bool {
                T::is_bare_null(self, or_wrapped)
            }
        }

        impl<T: MaxItems $(+ $bound)? + ?Sized> MaxItems for $pointer {
            const COUNT: usize = T::COUNT;
            const ITEMS_LEN: usize = T::ITEMS_LEN;
        }

        impl<T: EncodeFloats $(+ $bound)? + ?Sized> EncodeFloats for $pointer {
            fn write_floats(&self, writer: &mut Writer<'_>, width: u8) {
                T::write_floats(self, writer, width);
            }
        }

        impl<T: MaxLen $(+ $bound)? + ?Sized> MaxLen for $pointer {
            const MAX_LEN: usize = T::MAX_LEN;
        }

        impl<T: MaxLenMap $(+ $bound)? + ?Sized> MaxLenMap for $pointer {
            const COUNT: usize = T::COUNT;
            const ENTRIES_LEN: usize = T::ENTRIES_LEN;
        }
    };
}

written_as_target!(&T);
written_as_target!(&mut T);
#[cfg(feature = "alloc")]
written_as_target!(Cow<'_, T>, ToOwned);

#[cfg(feature = "alloc")]
macro_rules! owning_pointer {
    ($pointer:ident) => {
        written_as_target!($pointer<T>);

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<T> {
            const HEADS: Heads = T::HEADS;
            const __FORM: Form<Self> = Form { is_option: T::__FORM.is_option, ..Form::PLAIN };

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                T::__read(decoder).map(Self::new)
            }

            fn __read_field(decoder: &mut Decoder<'de>, tags: &[TagRule], omits_none: bool) -> Result<Self, Failed> {
                T::__read_field(decoder, tags, omits_none).map(Self::new)
            }

            #[inline]
            fn __absent() -> Option<Self> {
                T::__absent().map(Self::new)
            }
        }

        impl<'de> Decode<'de> for $pointer<str> {
            const HEADS: Heads = Heads::TEXT;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.cow_text().map(Self::from)
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $pointer<[T]> {
            const HEADS: Heads = <Vec<T> as Decode>::HEADS;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                Vec::decode(decoder).map(Self::from)
            }
        }
    };
}

#[cfg(feature = "alloc")]
owning_pointer!(Box);
#[cfg(feature = "alloc")]
owning_pointer!(Rc);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owning_pointer!(Arc);

#[cfg(feature = "alloc")]
impl<'de, T: Decode<'de> + Clone> Decode<'de> for Cow<'_, T> {
    const HEADS: Heads = T::HEADS;
    const __FORM: Form<Self> = Form { is_option: T::__FORM.is_option, ..Form::PLAIN };

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode().map(Self::Owned)
    }

    fn __read_field(decoder: &mut Decoder<'de>, tags: &[TagRule], omits_none: bool) -> Result<Self, Failed> {
        T::__read_field(decoder, tags, omits_none).map(Self::Owned)
    }

    fn __absent() -> Option<Self> {
        T::__absent().map(Self::Owned)
    }
}
