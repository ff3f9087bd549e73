//! `url`: tag 32.
//!
//! `Url` follows the WHATWG standard, which lets characters stand that RFC 3986 does not, and
//! repairs text that is no URI. Tag 32 follows RFC 3986, so both directions check for it.

use url::Url;

use crate::syntax::uri;
use crate::tags::{URI, Uri};
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, Sink, Written};

impl Encode for Url {
    const HEADS: Heads = Heads::tag(URI);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        if !uri::is_reference(self.as_str()) {
            return Err(EncodeError::invalid("the URL has a character that RFC 3986 wants percent-encoded"));
        }
        encoder.tag(URI)?.text(self.as_str())
    }
}

impl<'de> Decode<'de> for Url {
    const HEADS: Heads = Heads::tag(URI);

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let start = decoder.offset();
        Self::parse(decoder.decode::<Uri>()?.as_str())
            .map_err(|_| decoder.invalid(start, "the URI is not an absolute URL"))
    }
}
