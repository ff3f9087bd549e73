//! Generated code names nothing in `std` or `alloc`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

// The test harness needs a program that runs. Under this name, `std::` resolves nowhere.
extern crate std as _;

use cbor_runtime::{Cbor, MaxLen, assert_unique_tags};

#[derive(Cbor, MaxLen, Debug, PartialEq)]
struct Inner {
    #[cbor(key = 1, tag = 1, default)]
    time: u8,
}

#[derive(Cbor, MaxLen, Debug, PartialEq)]
#[cbor(discriminator = 0, tag = 6)]
enum Marked {
    #[cbor(value = 0)]
    Shared(Inner),
}

#[derive(Cbor, MaxLen, Debug, PartialEq)]
#[cbor(try_in_order, tag = 7)]
enum Outer {
    Pair(Marked, #[cbor(optional)] Option<u8>),
}

assert_unique_tags!(Marked, Outer);

fn main() {
    let (value, mut buffer) = (Outer::Pair(Marked::Shared(Inner { time: 2 }), None), [0; Outer::MAX_LEN]);
    let len = cbor_runtime::to_slice(&value, &mut buffer).unwrap();
    assert_eq!(buffer[..len], [0xc7, 0x81, 0xc6, 0xa2, 0, 0, 1, 0xc1, 2]);
    assert_eq!(cbor_runtime::from_slice(&buffer[..len]), Ok(value));
}
