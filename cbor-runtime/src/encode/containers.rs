//! Arrays, maps and chunked strings for hand-written impls.

use super::encoder::{Encode, Encoder, Written, one_item};
use super::error::{EncodeError, EncodeErrorKind};
use super::seen_keys::SeenKeys;
use super::sink::Sink;
use crate::wire::head::{ARRAY, BYTES, MAP, TEXT};

impl<'a, S: Sink> Encoder<'a, S> {
    /// Starts an array of `len` items.
    #[inline]
    pub fn array(self, len: usize) -> Result<ArrayEncoder<'a, S>, EncodeError> {
        Open::new(self, ARRAY, Some(len)).map(ArrayEncoder)
    }

    /// Starts an array of indefinite length.
    ///
    /// ```
    /// let mut bytes = Vec::new();
    /// let mut array = cbor_runtime::Encoder::new(&mut bytes).indefinite_array()?;
    /// for square in (1..).map(|n| n * n).take_while(|&square| square < 10) {
    ///     array.item(&square)?;
    /// }
    /// array.end()?;
    /// assert_eq!(bytes, [0x9f, 1, 4, 9, 0xff]);
    /// # Ok::<(), cbor_runtime::EncodeError>(())
    /// ```
    pub fn indefinite_array(self) -> Result<ArrayEncoder<'a, S>, EncodeError> {
        Open::new(self, ARRAY, None).map(ArrayEncoder)
    }

    /// Starts a map of `len` entries, which are written in the order given.
    pub fn map(self, len: usize) -> Result<MapEncoder<'a, S>, EncodeError> {
        Open::new(self, MAP, Some(len)).map(MapEncoder::new)
    }

    /// Starts a map of indefinite length.
    pub fn indefinite_map(self) -> Result<MapEncoder<'a, S>, EncodeError> {
        Open::new(self, MAP, None).map(MapEncoder::new)
    }

    /// Starts a byte string that comes in chunks.
    pub fn indefinite_bytes(self) -> Result<BytesEncoder<'a, S>, EncodeError> {
        Open::new(self, BYTES, None).map(BytesEncoder)
    }

    /// Starts a text string that comes in chunks.
    pub fn indefinite_text(self) -> Result<TextEncoder<'a, S>, EncodeError> {
        Open::new(self, TEXT, None).map(TextEncoder)
    }
}

/// An item that has been started, and the count that keeps it well-formed.
#[derive(Debug)]
struct Open<'a, S> {
    encoder: Encoder<'a, S>,
    remaining: Option<usize>,
    /// A part failed, so the item cannot be finished even if the error is ignored.
    broken: bool,
}

impl<'a, S: Sink> Open<'a, S> {
    #[inline]
    fn new(encoder: Encoder<'a, S>, major: u8, len: Option<usize>) -> Result<Self, EncodeError> {
        encoder.sink.__lend(|writer| writer.open(major, len))?;
        Ok(Self { encoder, remaining: len, broken: false })
    }

    #[inline]
    fn part(&mut self, write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>) -> Result<(), EncodeError> {
        if let Some(remaining) = &mut self.remaining {
            *remaining = remaining.checked_sub(1).ok_or(EncodeErrorKind::WrongLength)?;
        }
        one_item(self.encoder.sink, write).inspect_err(|_| self.broken = true)
    }

    #[inline]
    fn end(self) -> Result<Written, EncodeError> {
        match self.remaining {
            _ if self.broken => Err(EncodeError::invalid("a part of this item failed to encode")),
            Some(1..) => Err(EncodeErrorKind::WrongLength.into()),
            remaining => self.encoder.finish_with(|writer| writer.close(remaining.is_none())),
        }
    }
}

/// Writes the items of an array.
#[derive(Debug)]
#[must_use = "an array is finished by `end`"]
pub struct ArrayEncoder<'a, S>(Open<'a, S>);

impl<S: Sink> ArrayEncoder<'_, S> {
    /// Writes the next item.
    #[inline]
    pub fn item<T: Encode + ?Sized>(&mut self, value: &T) -> Result<(), EncodeError> {
        self.0.part(|encoder| encoder.encode(value))
    }

    /// Writes the next item through its own encoder.
    #[inline]
    pub fn item_with(
        &mut self,
        write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>,
    ) -> Result<(), EncodeError> {
        self.0.part(write)
    }

    /// Finishes the array. It is an error if items are missing.
    #[inline]
    pub fn end(self) -> Result<Written, EncodeError> {
        self.0.end()
    }
}

/// Writes the entries of a map, and refuses a key that it has written before.
///
/// Keys are remembered in 128 bytes on the stack, and beyond that on the heap. Without `alloc`,
/// a key that does not fit there is not remembered.
#[derive(Debug)]
#[must_use = "a map is finished by `end`"]
pub struct MapEncoder<'a, S> {
    open: Open<'a, S>,
    keys: SeenKeys,
}

impl<'a, S: Sink> MapEncoder<'a, S> {
    fn new(open: Open<'a, S>) -> Self {
        Self { open, keys: SeenKeys::new() }
    }

    /// Writes the next entry.
    pub fn entry<K: Encode + ?Sized, V: Encode + ?Sized>(&mut self, key: &K, value: &V) -> Result<(), EncodeError> {
        self.entry_with(key, |encoder| encoder.encode(value))
    }

    /// Writes the next entry, its value through its own encoder.
    pub fn entry_with<K: Encode + ?Sized>(
        &mut self,
        key: &K,
        write: impl FnOnce(Encoder<'_, S>) -> Result<Written, EncodeError>,
    ) -> Result<(), EncodeError> {
        self.keys.insert(key, |encoded| {
            self.open.part(|encoder| {
                encoder.sink.__lend(|writer| match encoded {
                    Some(encoded) => writer.verbatim(encoded),
                    None => writer.item(key),
                })?;
                write(encoder)
            })
        })
    }

    /// Finishes the map. It is an error if entries are missing.
    pub fn end(self) -> Result<Written, EncodeError> {
        self.open.end()
    }
}

/// Writes the chunks of a byte string.
#[derive(Debug)]
#[must_use = "a string is finished by `end`"]
pub struct BytesEncoder<'a, S>(Open<'a, S>);

impl<S: Sink> BytesEncoder<'_, S> {
    /// Writes the next chunk.
    pub fn chunk(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.0.part(|encoder| encoder.bytes(bytes))
    }

    /// Finishes the string.
    pub fn end(self) -> Result<Written, EncodeError> {
        self.0.end()
    }
}

/// Writes the chunks of a text string.
#[derive(Debug)]
#[must_use = "a string is finished by `end`"]
pub struct TextEncoder<'a, S>(Open<'a, S>);

impl<S: Sink> TextEncoder<'_, S> {
    /// Writes the next chunk.
    pub fn chunk(&mut self, text: &str) -> Result<(), EncodeError> {
        self.0.part(|encoder| encoder.text(text))
    }

    /// Finishes the string.
    pub fn end(self) -> Result<Written, EncodeError> {
        self.0.end()
    }
}
