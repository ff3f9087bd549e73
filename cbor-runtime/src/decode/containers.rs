//! Arrays and maps for hand-written impls.

use super::decoder::{Decode, Decoder};
use super::error::{DecodeError, Expected};
use super::items::Items;
use crate::wire::head::{ARRAY, MAP};

impl<'de> Decoder<'de> {
    /// Starts to read an array, of definite or indefinite length.
    ///
    /// ```
    /// let mut decoder = cbor_runtime::Decoder::new(&[0x9f, 1, 2, 3, 0xff]);
    /// let mut array = decoder.array()?;
    /// let mut sum = 0;
    /// while let Some(item) = array.next_item()? {
    ///     sum += item.decode::<u32>()?;
    /// }
    /// array.end()?;
    /// assert_eq!(sum, 6);
    /// # Ok::<(), cbor_runtime::DecodeError>(())
    /// ```
    #[inline]
    pub fn array(&mut self) -> Result<ArrayDecoder<'_, 'de>, DecodeError> {
        Open::new(self, ARRAY).map(ArrayDecoder)
    }

    /// Starts to read a map, of definite or indefinite length. Repeated keys are the caller's to refuse.
    #[inline]
    pub fn map(&mut self) -> Result<MapDecoder<'_, 'de>, DecodeError> {
        Open::new(self, MAP).map(MapDecoder)
    }
}

#[derive(Debug)]
struct Open<'a, 'de> {
    decoder: &'a mut Decoder<'de>,
    items: Items,
    start: &'de [u8],
    /// Where the item last handed out starts, to tell whether the caller read it.
    lent: Option<usize>,
}

impl<'a, 'de> Open<'a, 'de> {
    #[inline]
    fn new(decoder: &'a mut Decoder<'de>, major: u8) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        Ok(Self { items: decoder.handing_out(|decoder| decoder.open(major))?, decoder, start, lent: None })
    }

    #[inline]
    fn next(&mut self) -> Result<bool, DecodeError> {
        if self.lent.take() == Some(self.decoder.offset()) {
            self.decoder.skip()?;
        }
        Ok(self.items.next(self.decoder))
    }

    #[inline]
    fn lend(&mut self) -> &mut Decoder<'de> {
        self.lent = Some(self.decoder.offset());
        self.decoder
    }

    #[inline]
    fn end(mut self) -> Result<(), DecodeError> {
        if self.next()? {
            self.decoder.peek_head()?;
            return Err(self.decoder.wrong_length(self.start, Expected::Type("fewer items")));
        }
        self.decoder.leave();
        Ok(())
    }
}

/// Reads the items of an array.
#[derive(Debug)]
#[must_use = "an array is finished by `end`"]
pub struct ArrayDecoder<'a, 'de>(Open<'a, 'de>);

impl<'de> ArrayDecoder<'_, 'de> {
    /// How many items the input claims are left; `None` for an indefinite length.
    /// Do not reserve memory on its word.
    pub fn claimed_len(&self) -> Option<usize> {
        self.0.items.definite()
    }

    /// Reads the next item, which must be there.
    #[inline]
    pub fn item<T: Decode<'de>>(&mut self) -> Result<T, DecodeError> {
        if !self.0.next()? {
            return Err(self.0.decoder.wrong_length(self.0.start, Expected::Type("more items")));
        }
        self.0.decoder.decode()
    }

    /// The decoder at the next item, if there is one. An item that is left unread is skipped.
    #[inline]
    pub fn next_item(&mut self) -> Result<Option<&mut Decoder<'de>>, DecodeError> {
        Ok(self.0.next()?.then(|| self.0.lend()))
    }

    /// Finishes the array. It is an error if items are left.
    #[inline]
    pub fn end(self) -> Result<(), DecodeError> {
        self.0.end()
    }
}

/// Reads the entries of a map.
#[derive(Debug)]
#[must_use = "a map is finished by `end`"]
pub struct MapDecoder<'a, 'de>(Open<'a, 'de>);

impl<'de> MapDecoder<'_, 'de> {
    /// How many entries the input claims are left; `None` for an indefinite length.
    /// Do not reserve memory on its word.
    pub fn claimed_len(&self) -> Option<usize> {
        self.0.items.definite()
    }

    /// The next key, and the decoder at its value. A value that is left unread is skipped.
    #[inline]
    pub fn next_entry<K: Decode<'de>>(&mut self) -> Result<Option<(K, &mut Decoder<'de>)>, DecodeError> {
        if !self.0.next()? {
            return Ok(None);
        }
        Ok(Some((self.0.decoder.decode()?, self.0.lend())))
    }

    /// Finishes the map. It is an error if entries are left.
    #[inline]
    pub fn end(self) -> Result<(), DecodeError> {
        self.0.end()
    }
}
