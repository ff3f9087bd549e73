//! The least program that decodes and encodes some messages, with either codec. It is measured, not run.

#![no_std]
#![no_main]

#[cfg(any(feature = "ours", feature = "minicbor"))]
mod messages;

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    let (input, mut output) = ([0u8; 64], [0u8; 64]);
    let _buffers = black_box((&input[..], &mut output[..]));
    #[cfg(any(feature = "ours", feature = "minicbor"))]
    messages::echo_each(_buffers.0, _buffers.1);
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
