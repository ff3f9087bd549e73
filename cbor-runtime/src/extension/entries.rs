//! The entries of an extension point.

use alloc::collections::BTreeMap;
use core::convert::identity;
use core::ops::{Deref, DerefMut};

use crate::collections::impls::{inserted, iterated};
use crate::collections::view::{Entries, Kind, Refusal};
use crate::value::Value;
use crate::wire::order::KeyOrder;

/// For a `rest` field: the entries that a later version of the schema may add, as at a CDDL socket (`* $$name`).
///
/// They are kept and written back, but are no part of this version: `exact()` refuses them, and the CDDL does not
/// list them.
///
/// ```
/// use cbor_runtime::{Cbor, DecodeOptions, Extensions, from_slice, to_vec};
///
/// #[derive(Cbor)]
/// struct Entity {
///     #[cbor(key = 0)]
///     id: u8,
///     #[cbor(rest)]
///     extensions: Extensions,
/// }
///
/// let newer = [0xa2, 0, 7, 1, 0xf5];
/// assert_eq!(to_vec(&from_slice::<Entity>(&newer)?)?, newer);
/// assert!(DecodeOptions::new().exact().decode::<Entity>(&newer).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extensions(pub BTreeMap<Value, Value>);

impl Deref for Extensions {
    type Target = BTreeMap<Value, Value>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Extensions {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Entries for Extensions {
    const IS_IN_SCHEMA: bool = false;
}

iterated!([] Extensions where [], Value => Value, Kind::Map(Some(KeyOrder::Bytewise)), usize::MAX, identity);
inserted!([] Extensions where [], Value => Value, |map, key, value| Refusal::unless_new(map.insert(key, value).is_none()));
