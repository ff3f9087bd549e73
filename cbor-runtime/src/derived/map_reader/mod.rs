//! Reads the entries of a derived map.
//!
//! Generated code has one pass, which offers each field in written order to [`MapReader::entry`] and
//! ends in one of the `advance` methods. There are two readers that can run it: `fast`, and `compact`
//! for a build that optimises for size. `open_map` has what they share.

#[cfg(for_size)]
mod compact;
#[cfg(not(for_size))]
mod fast;
mod open_map;

#[cfg(for_size)]
pub use compact::{MapReader, read_fields};
#[cfg(not(for_size))]
pub use fast::{MapReader, read_fields};

use crate::decode::Decode;
use crate::wire::layout::Layout;

/// A derived map whose entries another type can share.
#[diagnostic::on_unimplemented(
    message = "the fields of `{Self}` cannot be merged into another map",
    label = "not a derived map without tags",
    note = "`flatten`, and a variant under `discriminator`, need a struct with keyed fields that derives `Cbor` and has no tag"
)]
pub trait DecodeMap<'de>: Decode<'de> {
    /// Its keys.
    const LAYOUT: &'static Layout;
}
