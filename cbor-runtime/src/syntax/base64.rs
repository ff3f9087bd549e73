//! Base64 text as RFC 8949 section 3.4.5.3 allows it.

use alloc::vec::Vec;

use data_encoding::{BASE64, BASE64URL_NOPAD};

/// The classic alphabet, with padding and no stray bits.
pub(crate) fn decode_classic(text: &str) -> Option<Vec<u8>> {
    // The crate also takes several padded strings in a row.
    let is_one_string = !text.trim_end_matches('=').contains('=');
    BASE64.decode(text.as_bytes()).ok().filter(|_| is_one_string)
}

/// The URL alphabet, with no padding and no stray bits.
pub(crate) fn decode_url(text: &str) -> Option<Vec<u8>> {
    BASE64URL_NOPAD.decode(text.as_bytes()).ok()
}
