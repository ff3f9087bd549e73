//! Atomics, which are written as the value that they hold at that moment.

/// Calls a macro with the width, the type and the content of each atomic.
macro_rules! for_each_atomic {
    ($implement:ident) => {
        $implement!("8", AtomicBool, bool);
        $implement!("8", AtomicU8, u8);
        $implement!("8", AtomicI8, i8);
        $implement!("16", AtomicU16, u16);
        $implement!("16", AtomicI16, i16);
        $implement!("32", AtomicU32, u32);
        $implement!("32", AtomicI32, i32);
        $implement!("64", AtomicU64, u64);
        $implement!("64", AtomicI64, i64);
        $implement!("ptr", AtomicUsize, usize);
        $implement!("ptr", AtomicIsize, isize);
    };
}
#[cfg(feature = "cddl")]
pub(crate) use for_each_atomic;

macro_rules! atomic {
    ($width:literal, $atomic:ident, $content:ident) => {
        #[cfg(target_has_atomic = $width)]
        const _: () = {
            use core::sync::atomic::{Ordering, $atomic};

            use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written};

            impl Encode for $atomic {
                const HEADS: Heads = <$content as Encode>::HEADS;

                fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                    encoder.encode(&self.load(Ordering::SeqCst))
                }
            }

            impl<'de> Decode<'de> for $atomic {
                const HEADS: Heads = <$content as Decode>::HEADS;

                fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                    decoder.decode().map(Self::new)
                }
            }

            impl MaxLen for $atomic {
                const MAX_LEN: usize = $content::MAX_LEN;
            }
        };
    };
}

for_each_atomic!(atomic);
