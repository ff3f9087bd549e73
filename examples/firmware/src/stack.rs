//! Measures stack use: it paints the free stack, and looks how far the paint was worn off.

use core::ptr::{read_volatile, with_exposed_provenance_mut, write_volatile};

const PAINT: u32 = 0x5a5a_a5a5;

/// The most bytes of stack that `work` used.
#[inline(never)]
pub fn peak(work: &dyn Fn()) -> usize {
    let (bottom, top) = (cortex_m_rt::heap_start().addr(), cortex_m::register::msp::read() as usize);
    let mut address = bottom;
    while address < top {
        // SAFETY: there is no heap and no interrupt, so RAM from the statics up to the stack pointer is unused.
        unsafe { write_volatile(with_exposed_provenance_mut(address), PAINT) };
        address += 4;
    }
    core::hint::black_box(work)();
    address = bottom;
    // SAFETY: as above.
    while address < top && unsafe { read_volatile(with_exposed_provenance_mut::<u32>(address)) } == PAINT {
        address += 4;
    }
    top - address
}
