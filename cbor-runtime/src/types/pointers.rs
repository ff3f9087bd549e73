//! References and smart pointers, which are written as what they point to.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc, vec::Vec};

#[cfg(feature = "alloc")]
use crate::decode::{Decode, DecodeError, Decoder, decoder::TagRule};
#[cfg(feature = "alloc")]
use crate::derived::{DecodeItems, DecodeMap};
use crate::derived::{EncodeFloats, EncodeItems, EncodeMap, Layout, MaxLenMap, Merge, WriteEntries, Writer};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;

macro_rules! written_as_target {
    ($pointer:ty $(, $bound:path)?) => {
        impl<T: Encode $(+ $bound)? + ?Sized> Encode for $pointer {
            const HEADS: Heads = T::HEADS;
            const IS_OPTION: bool = T::IS_OPTION;

            #[cfg_attr(for_speed, inline(always))]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                T::encode(self, encoder)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn encode_after<S: Sink>(&self, prefix: &[u8], encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                T::encode_after(self, prefix, encoder)
            }

            #[inline]
            fn is_absent(&self) -> bool {
                T::is_absent(self)
            }

            #[inline]
            fn is_bare_null(&self) -> bool {
                T::is_bare_null(self)
            }
        }

        impl<T: EncodeItems $(+ $bound)? + ?Sized> EncodeItems for $pointer {
            fn encode_items<S: Sink>(&self, encoder: Encoder<'_, S>, indefinite: bool) -> Result<Written, EncodeError> {
                T::encode_items(self, encoder, indefinite)
            }
        }

        impl<T: EncodeFloats $(+ $bound)? + ?Sized> EncodeFloats for $pointer {
            fn encode_floats<S: Sink>(&self, encoder: Encoder<'_, S>, width: u8) -> Result<Written, EncodeError> {
                T::encode_floats(self, encoder, width)
            }
        }

        impl<T: EncodeMap $(+ $bound)? + ?Sized> EncodeMap for $pointer {
            const LAYOUT: &'static Layout = T::LAYOUT;

            fn entry_count(&self) -> usize {
                T::entry_count(self)
            }

            fn write_entries<S: Sink>(&self, writer: &mut Writer<'_, S>) -> Result<(), EncodeError> {
                T::write_entries(self, writer)
            }

            fn write_rest<S: Sink>(&self, merge: &mut Merge<'_, '_, S, impl WriteEntries<S>>) -> Result<(), EncodeError> {
                T::write_rest(self, merge)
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
            const IS_OPTION: bool = T::IS_OPTION;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                T::decode(decoder).map(Self::new)
            }

            fn absent() -> Option<Self> {
                T::absent().map(Self::new)
            }

            fn decode_element(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
                T::decode_element(decoder, tags).map(Self::new)
            }

            fn decode_entry(decoder: &mut Decoder<'de>, tags: &[TagRule]) -> Result<Self, DecodeError> {
                T::decode_entry(decoder, tags).map(Self::new)
            }
        }

        impl<'de, T: DecodeMap<'de>> DecodeMap<'de> for $pointer<T> {
            const LAYOUT: &'static Layout = T::LAYOUT;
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

        impl<'de, T: Decode<'de>> DecodeItems<'de> for $pointer<[T]> {
            fn decode_items(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                Vec::decode_items(decoder).map(Self::from)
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
