//! C strings, as byte strings without the zero at their end.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, ffi::CString, rc::Rc, vec::Vec};
use core::ffi::CStr;

#[cfg(feature = "alloc")]
use crate::decode::{Decode, DecodeError, Decoder};
use crate::{Encode, EncodeError, Encoder, Heads, Sink, Written};

impl Encode for CStr {
    const HEADS: Heads = Heads::BYTES;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.bytes(self.to_bytes())
    }
}

#[cfg(feature = "alloc")]
impl Encode for CString {
    const HEADS: Heads = Heads::BYTES;

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        self.as_c_str().encode(encoder)
    }
}

#[cfg(feature = "alloc")]
macro_rules! owned {
    ($($string:ty),*) => {$(
        impl<'de> Decode<'de> for $string {
            const HEADS: Heads = Heads::BYTES;

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                let start = decoder.offset();
                let string = CString::new(decoder.decode::<Vec<u8>>()?);
                string.map(Into::into).map_err(|_| decoder.invalid(start, "a C string cannot hold a zero byte"))
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
owned!(CString, Box<CStr>, Rc<CStr>, Cow<'_, CStr>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owned!(alloc::sync::Arc<CStr>);
