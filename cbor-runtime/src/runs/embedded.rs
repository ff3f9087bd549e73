//! Sequences inside byte strings: CDDL's `bstr .cborseq T`.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::elements::{DecodeElements, EncodeElements};
use super::reader::RunReader;
use super::sequence::Headless;
use crate::decode::Failed;
use crate::encode::writer::Writer;
use crate::types::embedded::write_fresh;
use crate::types::kept::with_source;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

/// The elements of an array type `T` inside a byte string, with no head: CDDL's `bstr .cborseq T`.
///
/// Like [`Embedded`](crate::Embedded), it writes back the bytes that it was read from.
///
/// ```
/// use cbor_runtime::{EmbeddedSequence, from_slice, to_vec};
///
/// assert_eq!(to_vec(&EmbeddedSequence::new((1, true)))?, [0x42, 0x01, 0xf5]);
/// assert_eq!(*from_slice::<EmbeddedSequence<Vec<u16>>>(&[0x42, 0x01, 0x02])?, [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct EmbeddedSequence<T> {
    value: T,
    source: Option<Vec<u8>>,
}

/// An [`EmbeddedSequence`] whose byte string is borrowed from the input. It needs no allocator.
#[derive(Clone, Copy, Debug, Default)]
pub struct EmbeddedSequenceRef<'a, T> {
    value: T,
    source: Option<&'a [u8]>,
}

macro_rules! embedded_sequence {
    ($name:ident $(<$input:lifetime>)?, $keep:expr) => {
        with_source!($name $(<$input>)?, source);

        impl<$($input,)? T: EncodeElements> Encode for $name<$($input,)? T> {
            const HEADS: Heads = Heads::BYTES;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            fn __write(&self, writer: &mut Writer<'_>) {
                match &self.source {
                    Some(source) => writer.item(&source[..]),
                    None => write_fresh(writer, &Headless(&self.value), false),
                }
            }
        }

        impl<'de $(: $input, $input)?, T: DecodeElements<'de>> Decode<'de> for $name<$($input,)? T> {
            const HEADS: Heads = Heads::BYTES;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                let source = <&[u8]>::__read(decoder)?;
                let value = decoder.inside(source, decoder.offset(), |inner| RunReader::in_sequence(inner, T::__read_elements))?;
                Ok(Self { value, source: Some($keep(decoder, source)?) })
            }
        }
    };
}

#[cfg(feature = "alloc")]
embedded_sequence!(EmbeddedSequence, Decoder::copy_of);
embedded_sequence!(EmbeddedSequenceRef<'a>, |_, source| Ok(source));
