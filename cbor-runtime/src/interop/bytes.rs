//! `bytes`: byte strings, and `BytesMut` as a sink.

use alloc::vec::Vec;

use bytes::{Bytes, BytesMut};

use crate::collections::impls::in_one_piece;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

macro_rules! byte_string {
    ($($buffer:ident)*) => {$(
        in_one_piece!([] $buffer, Slice of u8, (0, usize::MAX), |bytes| bytes);

        impl Encode for $buffer {
            const HEADS: Heads = Heads::BYTES;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                encoder.bytes(self)
            }
        }

        impl<'de> Decode<'de> for $buffer {
            const HEADS: Heads = Heads::BYTES;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode::<Vec<u8>>().map(|bytes| Self::from(Bytes::from(bytes)))
            }
        }
    )*};
}

byte_string!(Bytes BytesMut);

impl Sink for BytesMut {
    #[inline]
    fn put(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}
