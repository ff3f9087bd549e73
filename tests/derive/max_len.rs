//! Bounds, each added up from the sizes of its parts. The property tests show that those of the layouts are tight.

use std::net::IpAddr;
use std::num::NonZeroU8;

use cbor_runtime::{Cbor, MaxLen, encoded_len, f16, tags};

#[test]
fn built_in_types() {
    assert_eq!(
        [u8::MAX_LEN, i8::MAX_LEN, i16::MAX_LEN, u32::MAX_LEN, i64::MAX_LEN, u128::MAX_LEN],
        [2, 2, 3, 5, 9, 18]
    );
    assert_eq!([bool::MAX_LEN, char::MAX_LEN, f16::MAX_LEN, f32::MAX_LEN, f64::MAX_LEN], [1, 5, 3, 5, 9]);
    assert_eq!([<[u8; 24]>::MAX_LEN, <[NonZeroU8; 2]>::MAX_LEN, <((), Option<Box<u8>>)>::MAX_LEN], [26, 5, 4]);
    assert_eq!([IpAddr::MAX_LEN, <tags::DecimalFraction<u8>>::MAX_LEN, <tags::Tagged<256, u8>>::MAX_LEN], [19, 13, 5]);
}

#[test]
fn attributes_shape_the_bound() {
    #[derive(Cbor, MaxLen)]
    #[cbor(accept_tag = 61, tag = tags::SET)]
    struct Sample {
        #[cbor(key = "id", array)]
        id: [u8; 2],
        #[cbor(key = 24, float = 16)]
        axes: [f64; 3],
        #[cbor(key = 1, with = tags::epoch)]
        time: std::time::SystemTime,
        #[cbor(skip)]
        _cache: Vec<u8>,
    }
    const BUFFER: [u8; Sample::MAX_LEN] = [0; 3 + 1 + (3 + 5) + (2 + 10) + (1 + 10)];
    let time = std::time::UNIX_EPOCH + std::time::Duration::from_millis(1_700_000_000_100);
    assert_eq!(encoded_len(&Sample { id: [255; 2], axes: [0.0; 3], time, _cache: Vec::new() }), Ok(BUFFER.len()));
}
