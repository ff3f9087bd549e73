//! A sequence in a slice.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::decode::{Decode, DecodeError};
use crate::validity::DecodeOptions;

/// Decodes each item of an RFC 8742 sequence. The iterator ends after the last item, or after an error.
///
/// ```
/// let mut items = cbor_runtime::sequence::<u16>(&[0x01, 0x18, 0x64, 0x19, 0x03]);
/// assert_eq!(items.next(), Some(Ok(1)));
/// assert_eq!(items.next(), Some(Ok(100)));
/// assert!(items.next().unwrap().unwrap_err().is_incomplete());
/// assert_eq!(items.next(), None);
/// ```
pub fn sequence<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Sequence<'de, T> {
    DecodeOptions::new().sequence(bytes)
}

impl DecodeOptions {
    /// Like [`sequence`](crate::sequence()), with these options for each item.
    pub fn sequence<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Sequence<'de, T> {
        Sequence { rest: bytes, offset: 0, reread: 0, failed: false, options: *self, item: PhantomData }
    }
}

/// The iterator of [`sequence`](crate::sequence()).
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Sequence<'de, T> {
    rest: &'de [u8],
    offset: usize,
    reread: u64,
    failed: bool,
    options: DecodeOptions,
    item: PhantomData<fn() -> T>,
}

impl<'de, T> Sequence<'de, T> {
    /// The bytes after the last item that decoded.
    pub fn remaining(&self) -> &'de [u8] {
        self.rest
    }
}

impl<'de, T: Decode<'de>> Iterator for Sequence<'de, T> {
    type Item = Result<T, DecodeError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.failed || self.rest.is_empty() {
            return None;
        }
        let limit = self.options.max_item_len;
        let window = self.rest.get(..limit).unwrap_or(self.rest);
        // Budgets follow the length of the input, so the items share one.
        let result = self.options.typed_decoder(window).and_then(|mut decoder| {
            (decoder.context.input_len, decoder.context.reread) = (self.offset + self.rest.len(), self.reread);
            let value = decoder.prepare::<T>().first()?;
            self.reread = decoder.context.reread;
            Ok((value, decoder.offset()))
        });
        Some(match result {
            Ok((value, len)) => {
                (self.rest, self.offset) = (self.rest.get(len..)?, self.offset + len);
                Ok(value)
            }
            Err(error) => {
                self.failed = true;
                let is_cut_by_limit = error.is_incomplete() && window.len() < self.rest.len();
                Err(if is_cut_by_limit { DecodeError::too_large(0, limit) } else { error }.shifted(self.offset))
            }
        })
    }
}

impl<'de, T: Decode<'de>> FusedIterator for Sequence<'de, T> {}
