//! Typed items that keep the bytes that they were read from.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::DerefMut;

use crate::decode::Failed;
use crate::encode::writer::Writer;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

/// A `T` in place, with a copy of the bytes that it was read from.
///
/// It writes those back, so that a hash over them holds whatever spelling the sender chose. Changing the value drops
/// them. [`KeptRef`] borrows them. Two are equal when their values are.
///
/// ```
/// use cbor_runtime::{Kept, from_slice, to_vec};
///
/// let padded = [0x19, 0x00, 0x07];
/// let mut number: Kept<u8> = from_slice(&padded)?;
/// assert_eq!((*number, number.as_bytes()), (7, Some(&padded[..])));
/// assert_eq!(to_vec(&number)?, padded);
///
/// *number += 1;
/// assert_eq!((number.as_bytes(), to_vec(&number)?), (None, vec![0x08]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Kept<T> {
    value: T,
    source: Option<Vec<u8>>,
}

/// A [`Kept`] whose bytes are borrowed from the input. It needs no allocator.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeptRef<'a, T> {
    value: T,
    source: Option<&'a [u8]>,
}

/// What all types with the fields `value` and `source` have. `$bytes` names the method that gives the latter.
macro_rules! with_source {
    ($name:ident $(<$input:lifetime>)?, $bytes:ident) => {
        impl<$($input,)? T> $name<$($input,)? T> {
            /// Wraps a value, which is encoded when it is written.
            pub const fn new(value: T) -> Self {
                Self { value, source: None }
            }

            /// The encoding that the value was read from, unless it is new or changed.
            pub fn $bytes(&self) -> Option<&$($input)? [u8]> {
                self.source.as_ref().map(|source| &source[..])
            }

            /// Lends the value to be changed, and forgets the bytes that it was read from.
            pub fn make_mut(&mut self) -> &mut T {
                self.source = None;
                &mut self.value
            }

            /// Unwraps the value.
            pub fn into_inner(self) -> T {
                self.value
            }
        }

        impl<$($input,)? T> From<T> for $name<$($input,)? T> {
            fn from(value: T) -> Self {
                Self::new(value)
            }
        }

        impl<$($input,)? T> core::ops::Deref for $name<$($input,)? T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.value
            }
        }

        impl<$($input,)? T: PartialEq> PartialEq for $name<$($input,)? T> {
            fn eq(&self, other: &Self) -> bool {
                self.value == other.value
            }
        }

        impl<$($input,)? T: Eq> Eq for $name<$($input,)? T> {}
    };
}
pub(crate) use with_source;

macro_rules! kept {
    ($name:ident $(<$input:lifetime>)?, $keep:expr) => {
        with_source!($name $(<$input>)?, as_bytes);

        /// Forgets the bytes, as `make_mut` does.
        impl<$($input,)? T> DerefMut for $name<$($input,)? T> {
            fn deref_mut(&mut self) -> &mut T {
                self.make_mut()
            }
        }

        impl<$($input,)? T: PartialOrd> PartialOrd for $name<$($input,)? T> {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.value.partial_cmp(&other.value)
            }
        }

        impl<$($input,)? T: Ord> Ord for $name<$($input,)? T> {
            fn cmp(&self, other: &Self) -> Ordering {
                self.value.cmp(&other.value)
            }
        }

        impl<$($input,)? T: Hash> Hash for $name<$($input,)? T> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.value.hash(state);
            }
        }

        impl<$($input,)? T: Encode> Encode for $name<$($input,)? T> {
            const HEADS: Heads = T::HEADS;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            fn __write(&self, writer: &mut Writer<'_>) {
                match &self.source {
                    Some(source) => writer.verbatim(source),
                    None => writer.item(&self.value),
                }
            }

            fn is_bare_null(&self, or_wrapped: bool) -> bool {
                or_wrapped && self.value.is_bare_null(true)
            }
        }

        impl<'de $(: $input, $input)?, T: Decode<'de>> Decode<'de> for $name<$($input,)? T> {
            const HEADS: Heads = T::HEADS;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            #[inline]
            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                let start = decoder.rest;
                let (value, source) = (T::__read(decoder)?, decoder.since(start));
                Ok(Self { value, source: Some($keep(decoder, source)?) })
            }
        }
    };
}

#[cfg(feature = "alloc")]
kept!(Kept, Decoder::copy_of);
kept!(KeptRef<'a>, |_, source| Ok(source));
