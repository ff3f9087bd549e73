//! What the options ask of a decoder.

use super::budget::Rereads;
use super::decoder::Decoder;
use super::error::{DecodeError, Fault};
use crate::wire::identity::Identity;
use crate::wire::order::KeyOrder;
use crate::wire::profile::Profile;

/// Its functions are pointers, so that firmware which sets no option links none of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Checks {
    #[cfg(feature = "alloc")]
    pub(crate) strict: bool,
    pub(crate) exact: bool,
    /// A float field takes no integer, and no float that it must round.
    pub(crate) exact_floats: bool,
    pub(crate) integers_from_floats: bool,
    pub(crate) order: Option<KeyOrder>,
    pub(crate) profile: Option<Profile>,
    pub(crate) rereads: Option<Rereads>,
    /// Checks the whole of the next item.
    pub(crate) run: Option<RunChecks>,
    /// Reads an integer, where the options change which spellings it has.
    pub(crate) read_integer: Option<ReadInteger>,
}

type RunChecks = fn(&mut Decoder<'_>) -> Result<(), DecodeError>;
type ReadInteger = fn(&mut Decoder<'_>) -> Result<Identity, Fault>;

impl Checks {
    pub(crate) const NONE: Self = Self {
        #[cfg(feature = "alloc")]
        strict: false,
        exact: false,
        exact_floats: false,
        integers_from_floats: false,
        order: None,
        profile: None,
        rereads: None,
        run: None,
        read_integer: None,
    };
}
