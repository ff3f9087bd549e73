//! What the tests and the fuzz targets share.

pub mod claims;
pub mod generated;
pub mod hostile;
pub mod layouts;
pub mod mixed;
pub mod mutate;
pub mod random;
pub mod random_schema;
pub mod respell;
pub mod schema_claims;

use std::fmt::Debug;

use cbor_runtime::{Decode, DecodeError, Encode, diag, encoded_len, from_slice, to_slice, to_vec};
use data_encoding::HEXLOWER;

/// Bytes from hex, in which spaces may stand anywhere.
pub fn hex(text: &str) -> Vec<u8> {
    HEXLOWER.decode(text.replace([' ', '\n'], "").as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn to_hex(bytes: &[u8]) -> String {
    HEXLOWER.encode(bytes)
}

/// Bytes from notation. They live for good, so that values may borrow from them.
pub fn cbor(notation: &str) -> &'static [u8] {
    diag::parse(notation).unwrap_or_else(|error| panic!("{notation}: {error}")).leak()
}

/// Asserts that every way to encode `value` gives the bytes of `expected`, and that those decode to `value`.
#[track_caller]
pub fn assert_wire<T: Encode + Decode<'static> + PartialEq + Debug>(value: T, expected: &str) {
    let expected: &[u8] = hex(expected).leak();
    assert_eq!(to_hex(&to_vec(&value).unwrap()), to_hex(expected), "{value:?}");
    assert_eq!(encoded_len(&value), Ok(expected.len()));
    let mut exact = vec![0; expected.len()];
    assert_eq!((to_slice(&value, &mut exact), exact.as_slice()), (Ok(expected.len()), expected));
    assert_eq!(from_slice::<T>(expected).as_ref(), Ok(&value));
    for len in 0..expected.len() {
        let error = from_slice::<T>(&expected[..len]).expect_err("a prefix decoded");
        assert!(error.is_incomplete(), "{value:?} cut to {len} bytes: {error}");
    }
}

/// Decodes notation.
pub fn read<T: Decode<'static>>(notation: &str) -> Result<T, DecodeError> {
    from_slice(cbor(notation))
}

/// The message with which notation is refused.
#[track_caller]
pub fn refusal<T: Decode<'static> + Debug>(notation: &str) -> String {
    read::<T>(notation).expect_err(notation).to_string()
}

/// Like [`assert_wire`], with the bytes in notation.
#[track_caller]
pub fn assert_item<T: Encode + Decode<'static> + PartialEq + Debug>(value: T, notation: &str) {
    assert_wire(value, &to_hex(cbor(notation)));
}

/// The message with which a value is not written.
#[track_caller]
pub fn unwritable(value: &impl Encode) -> String {
    to_vec(value).expect_err("it was written").to_string()
}
