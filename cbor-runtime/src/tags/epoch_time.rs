//! Tag 1.

use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::ItemKind;
use crate::wire::tag_numbers::EPOCH_TIME;

/// Tag 1: seconds since 1970-01-01T00:00Z, without leap seconds, in the form that they were written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EpochTime {
    /// Whole seconds.
    Integer(i64),
    /// Seconds and their fraction. The RFC leaves the meaning of NaN and infinity to the application.
    Float(f64),
}

impl Encode for EpochTime {
    const HEADS: Heads = Heads::tag(EPOCH_TIME);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        let encoder = encoder.tag(EPOCH_TIME)?;
        match self {
            Self::Integer(seconds) => seconds.encode(encoder),
            Self::Float(seconds) => seconds.encode(encoder),
        }
    }
}

impl<'de> Decode<'de> for EpochTime {
    const HEADS: Heads = Heads::tag(EPOCH_TIME);

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.tagged(EPOCH_TIME, |decoder| match decoder.peek()? {
            ItemKind::Unsigned | ItemKind::Negative => decoder.decode().map(Self::Integer),
            ItemKind::Float => decoder.decode().map(Self::Float),
            _ => Err(decoder.wrong_type("integer or float")),
        })
    }
}

impl MaxLen for EpochTime {
    const MAX_LEN: usize = 1 + 9;
}
