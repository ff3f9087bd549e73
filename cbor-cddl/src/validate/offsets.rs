//! Where the parts of an item lie in the input.

use cbor_runtime::{DecodeError, Decoder, ItemKind, Raw, sequence};

/// The bytes of an item, or of a sequence that is taken as an array.
#[derive(Clone, Copy)]
pub(super) struct Encoded<'a> {
    pub bytes: &'a [u8],
    pub is_sequence: bool,
}

impl<'a> Encoded<'a> {
    pub fn offset_in(self, input: &[u8]) -> usize {
        self.bytes.as_ptr().addr() - input.as_ptr().addr()
    }

    /// The elements, the keys and values in turn, or the content of a tag.
    pub fn parts(self) -> Vec<Self> {
        let parts = if self.is_sequence { sequence::<Raw<'_>>(self.bytes).collect() } else { parts(self.bytes) };
        parts.unwrap_or_default().iter().map(|raw| Self { bytes: raw.as_bytes(), is_sequence: false }).collect()
    }

    /// The content of a byte string. `None` if it comes in chunks.
    pub fn content(self, is_sequence: bool) -> Option<Self> {
        Decoder::new(self.bytes).decode().ok().map(|bytes| Self { bytes, is_sequence })
    }
}

fn parts(item: &[u8]) -> Result<Vec<Raw<'_>>, DecodeError> {
    let mut decoder = Decoder::new(item);
    if let Some(number) = decoder.peek_tag()? {
        return decoder.tagged(number, Decoder::decode).map(|content| vec![content]);
    } else if decoder.peek()? != ItemKind::Map {
        return decoder.decode();
    }
    let (mut entries, mut parts) = (decoder.map()?, Vec::new());
    while let Some((key, value)) = entries.next_entry::<Raw<'_>>()? {
        parts.extend([key, value.decode()?]);
    }
    Ok(parts)
}
