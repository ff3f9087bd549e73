//! The simple value `undefined`.

use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::wire::head::{ItemKind, UNDEFINED};

/// The item `undefined` and no other, for a schema that tells it from null.
///
/// ```
/// use cbor_runtime::{Undefined, from_slice};
///
/// assert_eq!(from_slice(&[0xf7]), Ok(Undefined));
/// assert!(from_slice::<Undefined>(&[0xf6]).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Undefined;

impl Encode for Undefined {
    const HEADS: Heads = Heads::NULL;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| writer.verbatim(&[UNDEFINED]))
    }
}

impl<'de> Decode<'de> for Undefined {
    const HEADS: Heads = Heads::NULL;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        match decoder.peek()? {
            ItemKind::Undefined => decoder.skip().map(|()| Self),
            _ => Err(decoder.wrong_type("undefined")),
        }
    }
}

impl MaxLen for Undefined {
    const MAX_LEN: usize = 1;
}
