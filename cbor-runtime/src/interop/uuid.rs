//! `uuid`: tag 37 on 16 bytes.

use uuid::Uuid;

use crate::wire::tag_numbers::UUID;
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written};

impl Encode for Uuid {
    const HEADS: Heads = Heads::tag(UUID);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.tag(UUID)?.bytes(self.as_bytes())
    }
}

impl<'de> Decode<'de> for Uuid {
    const HEADS: Heads = Heads::tag(UUID);

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.tagged(UUID, Decoder::decode).map(Self::from_bytes)
    }
}

impl MaxLen for Uuid {
    const MAX_LEN: usize = 2 + <[u8; 16]>::MAX_LEN;
}
