//! Items that stay encoded.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use crate::decode::decoder::Form;
use crate::decode::{Decode, DecodeError, Decoder, from_slice};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;

/// One well-formed item, borrowed from the input and written back untouched.
///
/// ```
/// use cbor_runtime::{Raw, from_slice, to_vec};
///
/// let bytes = [0x82, 0x01, 0x19, 0x00, 0x02];
/// let (kind, body): (u8, Raw) = from_slice(&bytes)?;
/// assert_eq!(body.as_bytes(), [0x19, 0x00, 0x02]);
/// assert_eq!(body.decode::<u8>()?, 2);
/// assert_eq!(to_vec(&(kind, body))?, bytes);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raw<'a>(&'a [u8]);

impl<'a> Raw<'a> {
    /// Checks that `bytes` is exactly one well-formed item.
    pub fn new(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        from_slice(bytes)
    }

    /// The item's encoding.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// Decodes the item, with the default options.
    pub fn decode<T: Decode<'a>>(&self) -> Result<T, DecodeError> {
        from_slice(self.0)
    }
}

impl Encode for Raw<'_> {
    const HEADS: Heads = Heads::ANY;

    #[inline]
    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| writer.verbatim(self.0))
    }
}

impl<'de: 'a, 'a> Decode<'de> for Raw<'a> {
    const HEADS: Heads = Heads::ANY;

    #[inline]
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.rest;
        decoder.skip()?;
        Ok(Self(decoder.since(start)))
    }
}

/// A [`Raw`] that owns its bytes.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RawBuf(Vec<u8>);

#[cfg(feature = "alloc")]
impl RawBuf {
    /// Checks that `bytes` is exactly one well-formed item.
    pub fn new(bytes: Vec<u8>) -> Result<Self, DecodeError> {
        Raw::new(&bytes)?;
        Ok(Self(bytes))
    }

    /// The item's encoding.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The item's encoding, owned.
    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }

    /// The item, borrowed.
    pub fn as_raw(&self) -> Raw<'_> {
        Raw(&self.0)
    }

    /// Decodes the item, with the default options.
    pub fn decode<'a, T: Decode<'a>>(&'a self) -> Result<T, DecodeError> {
        self.as_raw().decode()
    }
}

#[cfg(feature = "alloc")]
impl From<Raw<'_>> for RawBuf {
    fn from(raw: Raw<'_>) -> Self {
        Self(raw.0.to_vec())
    }
}

#[cfg(feature = "alloc")]
impl Encode for RawBuf {
    const HEADS: Heads = Heads::ANY;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.as_raw().encode(encoder)
    }
}

#[cfg(feature = "alloc")]
impl<'de> Decode<'de> for RawBuf {
    const HEADS: Heads = Heads::ANY;
    const __FORM: Form<Self> = Form::owned(|decoder| decoder.read());

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.decode::<Raw<'_>>().map(Self::from)
    }
}
