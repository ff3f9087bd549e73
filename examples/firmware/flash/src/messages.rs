//! The same maps for both codecs.

use core::hint::black_box;

/// Each field is `key name: Type`, with `[tag]` after the key if it has one.
macro_rules! message {
    ($name:ident $(<$input:lifetime>)? { $($key:literal $([$tag:literal])? $field:ident: $ty:ty),* }) => {
        #[cfg(feature = "ours")]
        #[derive(cbor_runtime::Cbor)]
        struct $name $(<$input>)? {
            $(#[cbor(key = $key $(, tag = $tag)?)] $field: $ty,)*
        }

        #[cfg(feature = "minicbor")]
        #[derive(minicbor::Encode, minicbor::Decode)]
        #[cbor(map)]
        struct $name $(<$input>)? {
            $(#[cbor(b($key) $(, tag($tag))?)] $field: $ty,)*
        }
    };
}

message!(Reading { 1 device: u32, 2 [1] time: u64, 3 celsius: f32, 4 humidity: f32, 5 rssi: i16, 6 battery: u8, 7 alarm: bool });

pub fn echo_each(input: &[u8], output: &mut [u8]) {
    echo::<Reading>(input, output);
    #[cfg(feature = "ten")]
    nine_more::echo_each(input, output);
}

#[cfg(feature = "ten")]
mod nine_more {
    use super::echo;

    message!(Hello<'a> { 1 device: u32, 2 model: &'a str, 3 major: u8, 4 minor: u8, 5 build: Option<u32> });
    message!(Position { 1 [1] time: u64, 2 north: i32, 3 east: i32, 4 height: Option<f32>, 5 satellites: u8 });
    message!(Power { 1 millivolts: u16, 2 milliamps: i16, 3 charging: bool, 4 cycles: u16, 5 celsius: f32 });
    message!(Settings { 1 interval: Option<u32>, 2 low: Option<f32>, 3 high: Option<f32>, 4 channel: u8, 5 sleep: bool });
    message!(Event<'a> { 1 [1] time: u64, 2 level: u8, 3 code: u16, 4 text: &'a str });
    message!(Motion { 1 x: i16, 2 y: i16, 3 z: i16, 4 steps: u32, 5 fell: bool, 6 [1] time: u64 });
    message!(Link { 1 sent: u32, 2 received: u32, 3 lost: u32, 4 rssi: i16, 5 noise: i16, 6 retries: u8, 7 uptime: u64 });
    message!(Update { 1 version: u32, 2 offset: u32, 3 len: u16, 4 checksum: u32, 5 last: bool });
    message!(Reply { 1 request: u16, 2 accepted: bool, 3 wait: Option<u32> });

    pub fn echo_each(input: &[u8], output: &mut [u8]) {
        echo::<Hello>(input, output);
        echo::<Position>(input, output);
        echo::<Power>(input, output);
        echo::<Settings>(input, output);
        echo::<Event>(input, output);
        echo::<Motion>(input, output);
        echo::<Link>(input, output);
        echo::<Update>(input, output);
        echo::<Reply>(input, output);
    }
}

// Both keep their errors whole, as a program that logs them would.

#[cfg(feature = "ours")]
fn echo<'a, T: cbor_runtime::Encode + cbor_runtime::Decode<'a>>(input: &'a [u8], output: &mut [u8]) {
    if let Ok(value) = black_box(&cbor_runtime::from_slice::<T>(black_box(input))) {
        black_box(&cbor_runtime::to_slice(value, black_box(output)));
    }
}

#[cfg(feature = "minicbor")]
fn echo<'a, T: minicbor::Encode<()> + minicbor::Decode<'a, ()>>(input: &'a [u8], output: &mut [u8]) {
    if let Ok(value) = black_box(&minicbor::decode::<T>(black_box(input))) {
        black_box(&minicbor::encode(value, black_box(output)));
    }
}
