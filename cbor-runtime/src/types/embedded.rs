//! Items inside byte strings: CDDL's `bstr .cbor T`.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::kept::with_source;
#[cfg(feature = "alloc")]
use crate::decode::budget::Reread;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
#[cfg(feature = "alloc")]
use crate::encode::scratch::Scratch;
use crate::encode::writer::Writer;
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written, encoded_len, to_slice};
use crate::heads::Heads;
use crate::wire::head::{BYTES, MAP};

const EMPTY_MAP: &[u8] = &[MAP];

/// A `T` inside a byte string: CDDL's `bstr .cbor T`.
///
/// It keeps a copy of the bytes that it was read from and writes those back, so that a signature
/// over them holds. [`EmbeddedRef`] borrows them. Two are equal when their values are.
///
/// ```
/// use cbor_runtime::{Embedded, from_slice, to_vec};
///
/// let padded = [0x43, 0x19, 0x00, 0x07];
/// let mut number: Embedded<u8> = from_slice(&padded)?;
/// assert_eq!(*number, 7);
/// assert_eq!(to_vec(&number)?, padded);
///
/// *number.make_mut() += 1;
/// assert_eq!(to_vec(&number)?, [0x41, 0x08]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Embedded<T> {
    value: T,
    source: Option<Vec<u8>>,
}

/// A `T` inside a byte string that is borrowed from the input. It needs no allocator.
///
/// It writes back the bytes that it was read from. Two are equal when their values are.
#[derive(Clone, Copy, Debug, Default)]
pub struct EmbeddedRef<'a, T> {
    value: T,
    source: Option<&'a [u8]>,
}

/// An [`Embedded`] map for which the empty byte string stands for the empty map: COSE's protected header.
///
/// ```
/// use cbor_runtime::{Cbor, Protected, from_slice, to_vec};
///
/// #[derive(Cbor, Default)]
/// struct Header {
///     #[cbor(key = 1)]
///     algorithm: Option<i8>,
/// }
///
/// assert_eq!(from_slice::<Protected<Header>>(&[0x40])?.algorithm, None);
/// assert_eq!(to_vec(&Protected::new(Header::default()))?, [0x40]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Protected<T> {
    value: T,
    source: Option<Vec<u8>>,
}

/// An [`EmbeddedRef`] map for which the empty byte string stands for the empty map: COSE's protected header.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProtectedRef<'a, T> {
    value: T,
    source: Option<&'a [u8]>,
}

macro_rules! embedding {
    ($name:ident $(<$input:lifetime>)?, read: $read:ident, empty_is_map: $empty_is_map:literal) => {
        with_source!($name $(<$input>)?, source);

        impl<$($input,)? T: Encode> Encode for $name<$($input,)? T> {
            const HEADS: Heads = Heads::BYTES;

            #[inline]
            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.encode(self)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer<'_>) {
                match &self.source {
                    Some(source) => writer.item(&source[..]),
                    None => write_fresh(writer, &self.value, $empty_is_map),
                }
            }
        }

        impl<'de $(: $input, $input)?, T: Decode<'de>> Decode<'de> for $name<$($input,)? T> {
            const HEADS: Heads = Heads::BYTES;

            #[inline]
            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode()
            }

            #[inline]
            fn __read(decoder: &mut Decoder<'de>) -> Result<Self, Failed> {
                $read(decoder, $empty_is_map).map(|(value, source)| Self { value, source: Some(source) })
            }
        }
    };
}

#[cfg(feature = "alloc")]
embedding!(Embedded, read: read_owned, empty_is_map: false);
#[cfg(feature = "alloc")]
embedding!(Protected, read: read_owned, empty_is_map: true);
embedding!(EmbeddedRef<'a>, read: read_borrowed, empty_is_map: false);
embedding!(ProtectedRef<'a>, read: read_borrowed, empty_is_map: true);

pub(crate) fn write_fresh<T: Encode>(writer: &mut Writer<'_>, value: &T, empty_is_map: bool) {
    // Where bytes go to a sink anyway, they are encoded once. In the keys of nested maps, twice would be exponential.
    #[cfg(feature = "alloc")]
    if writer.has_sink() {
        return match Scratch::new().fill(|inner| inner.item(value)) {
            Ok(content) => writer.string(BYTES, if empty_is_map && content == EMPTY_MAP { &[] } else { content }),
            Err(error) => writer.fail(error),
        };
    }
    let len = match encoded_len(value) {
        Ok(len) => len,
        Err(error) => return writer.fail(error),
    };
    let mut first = [0];
    if empty_is_map && len == 1 && to_slice(value, &mut first).is_ok() && first == [MAP] {
        return writer.string(BYTES, &[]);
    }
    writer.head(BYTES, len as u64);
    // Measuring again at each level of nesting would double the work each time.
    if !writer.count_only(len) {
        let start = writer.offset();
        writer.item(value);
        if writer.offset().wrapping_sub(start) != len {
            writer.fail(EncodeError::invalid("the embedded value changed its length while it was written"));
        }
    }
}

#[inline]
fn read_borrowed<'de, T: Decode<'de>>(
    decoder: &mut Decoder<'de>,
    empty_is_map: bool,
) -> Result<(T, &'de [u8]), Failed> {
    let source = <&[u8]>::__read(decoder)?;
    let end = decoder.offset();
    Ok((decoder.embedded(content(source, empty_is_map), end, T::__read)?, source))
}

#[cfg(feature = "alloc")]
fn read_owned<'de, T: Decode<'de>>(decoder: &mut Decoder<'de>, empty_is_map: bool) -> Result<(T, Vec<u8>), Failed> {
    let start = decoder.offset();
    if let Some(detached) = const { T::__FORM.detached }
        && decoder.is_chunked(BYTES)
    {
        let source = Vec::<u8>::__read(decoder)?;
        decoder.charge(source.len(), Reread::Costly)?;
        let joined = content(&source, empty_is_map);
        // Offsets count as if the chunks stood joined where the string starts.
        return Ok((decoder.embedded(joined, start + joined.len(), detached)?, source));
    }
    let (value, source) = read_borrowed(decoder, empty_is_map)?;
    Ok((value, decoder.copy_of(source)?))
}

#[inline]
fn content(source: &[u8], empty_is_map: bool) -> &[u8] {
    if empty_is_map && source.is_empty() { EMPTY_MAP } else { source }
}

impl Decoder<'_> {
    /// Reads the one item in `content`, which ends at offset `end`, a level further down.
    #[inline]
    pub(crate) fn embedded<'inner, T>(
        &mut self,
        content: &'inner [u8],
        end: usize,
        read: impl FnOnce(&mut Decoder<'inner>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.inside(content, end, |inner| inner.by_hand(|inner| inner.run_checks()).and_then(|()| read(inner)))
    }

    /// The same for whatever `read` reads.
    #[inline]
    pub(crate) fn inside<'inner, T>(
        &mut self,
        content: &'inner [u8],
        end: usize,
        read: impl FnOnce(&mut Decoder<'inner>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.settle().map_err(|fault| self.fail_here(fault))?;
        let mut inner = self.on(content, end);
        (inner.context.shared_map, inner.context.checks.profile) = (None, None);
        let value = inner.by_hand(Decoder::enter).and_then(|()| read(&mut inner));
        self.context.reread = inner.context.reread;
        let value = value.map_err(|Failed| self.keep(inner.take_error().enclosed()))?;
        self.by_hand(|_| inner.finish()).map(|()| value)
    }
}
