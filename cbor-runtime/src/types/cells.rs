//! Cells, locks and the wrappers of numbers and orders, which are written as their content.

use core::cell::{Cell, RefCell};
use core::cmp::Reverse;
use core::num::{Saturating, Wrapping};
#[cfg(feature = "std")]
use std::sync::{Mutex, RwLock};

use crate::decode::Failed;
use crate::decode::decoder::{Form, TagRule};
use crate::{Decode, DecodeError, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written};

/// `$content` gives a `Result` of something that derefs to the content. With `is_option: false` the wrapper of an
/// `Option` is not one itself.
macro_rules! written_as_content {
    ($wrapper:ident<T: $($bound:ident)?, $($unsized:ident)?>, is_option: $passes:literal, $new:expr, |$this:ident| $content:expr) => {
        impl<T: Encode $(+ $bound)? $(+ ?$unsized)?> Encode for $wrapper<T> {
            const HEADS: Heads = T::HEADS;
            const IS_OPTION: bool = $passes && T::IS_OPTION;

            fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
                let $this = self;
                encoder.encode(&*$content.map_err(EncodeError::invalid)?)
            }

            fn is_absent(&self) -> bool {
                let $this = self;
                $passes && $content.is_ok_and(|content| T::is_absent(&content))
            }

            fn is_bare_null(&self, or_wrapped: bool) -> bool {
                let $this = self;
                ($passes || or_wrapped) && $content.is_ok_and(|content| T::is_bare_null(&content, or_wrapped))
            }
        }

        impl<'de, T: Decode<'de>> Decode<'de> for $wrapper<T> {
            const HEADS: Heads = T::HEADS;
            const __FORM: Form<Self> = Form { is_option: $passes && T::__FORM.is_option, ..Form::PLAIN };

            fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
                decoder.decode().map($new)
            }

            fn __read_field(decoder: &mut Decoder<'de>, tags: &[TagRule], omits_none: bool) -> Result<Self, Failed> {
                T::__read_field(decoder, tags, $passes && omits_none).map($new)
            }

            fn __absent() -> Option<Self> {
                T::__absent().filter(|_| $passes).map($new)
            }
        }

        impl<T: MaxLen $(+ ?$unsized)?> MaxLen for $wrapper<T> {
            const MAX_LEN: usize = T::MAX_LEN;
        }
    };
}

fn always<T>(content: &T) -> Result<&T, &'static str> {
    Ok(content)
}

written_as_content!(Wrapping<T:,>, is_option: true, Wrapping, |wrapper| always(&wrapper.0));
written_as_content!(Saturating<T:,>, is_option: true, Saturating, |wrapper| always(&wrapper.0));
written_as_content!(Reverse<T:,>, is_option: true, Reverse, |wrapper| always(&wrapper.0));
written_as_content!(Cell<T: Copy,>, is_option: true, Cell::new, |cell| always(&cell.get()));
written_as_content!(RefCell<T:, Sized>, is_option: true, RefCell::new, |cell| {
    cell.try_borrow().map_err(|_| "the `RefCell` is mutably borrowed")
});
// Another thread could change an `Option` between the count of a map's entries and their writing.
#[cfg(feature = "std")]
written_as_content!(Mutex<T:, Sized>, is_option: false, Mutex::new, |lock| lock.lock().map_err(|_| "the `Mutex` is poisoned"));
#[cfg(feature = "std")]
written_as_content!(RwLock<T:, Sized>, is_option: false, RwLock::new, |lock| lock.read().map_err(|_| "the `RwLock` is poisoned"));
