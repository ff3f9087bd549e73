//! What a map or array can be indexed by.

use core::cmp::Ordering;

use super::tree::Value;
use crate::wire::head::TEXT;
use crate::wire::identity::Identity;

/// A map key or array position: an integer, a `&str` or a `&Value`. It cannot be implemented elsewhere.
pub trait Lookup: sealed::Locate {}

impl<T: sealed::Locate> Lookup for T {}

pub(super) mod sealed {
    use super::{Ordering, Value};

    pub trait Locate {
        /// How `candidate` compares with this key.
        fn locate(&self, candidate: &Value) -> Ordering;

        fn position(&self) -> Option<usize>;
    }
}

impl sealed::Locate for &Value {
    fn locate(&self, candidate: &Value) -> Ordering {
        candidate.cmp(self)
    }

    fn position(&self) -> Option<usize> {
        self.as_integer()?.try_into().ok()
    }
}

impl sealed::Locate for &str {
    fn locate(&self, candidate: &Value) -> Ordering {
        candidate
            .identity()
            .cmp(&Identity { major: TEXT, argument: self.len() as u64 })
            .then_with(|| candidate.as_str().cmp(&Some(self)))
    }

    fn position(&self) -> Option<usize> {
        None
    }
}

macro_rules! integer_lookups {
    ($($integer:ty)*) => {$(
        impl sealed::Locate for $integer {
            fn locate(&self, candidate: &Value) -> Ordering {
                candidate.cmp(&Value::Integer((*self).into()))
            }

            fn position(&self) -> Option<usize> {
                (*self).try_into().ok()
            }
        }
    )*};
}

integer_lookups!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
