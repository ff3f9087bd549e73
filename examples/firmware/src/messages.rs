//! What the device sends and receives. Each message has a greatest length, and so a buffer.

use cbor_runtime::{Cbor, MaxLen};

#[derive(Cbor, MaxLen, Debug, PartialEq)]
pub struct Report {
    #[cbor(key = 1)]
    pub device: u32,
    #[cbor(key = 2, tag = 1)]
    pub time: u64,
    #[cbor(key = 3)]
    pub celsius: f32,
    #[cbor(key = 4)]
    pub battery: Option<u8>,
}

#[derive(Cbor, MaxLen, Debug, PartialEq)]
#[cbor(array)]
pub enum Command {
    #[cbor(key = 0)]
    Reboot,
    #[cbor(key = 1)]
    Rename(heapless::String<8>),
    #[cbor(key = 2)]
    Calibrate { key: [u8; 4], offsets: heapless::Vec<i16, 3> },
}
