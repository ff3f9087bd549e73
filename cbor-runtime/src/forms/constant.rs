//! `value` on a field.

use crate::decode::error::{Expected, Fault};
use crate::decode::{Decoder, Failed};
use crate::wire::label::Label;

/// Reads an item that must be `label`.
pub fn read_constant(decoder: &mut Decoder<'_>, label: &'static Label) -> Result<(), Failed> {
    let start = decoder.rest;
    if decoder.value_name().map_err(|fault| decoder.fail_here(fault))?.is(*label) {
        return Ok(());
    }
    decoder.rewind(start);
    let error = decoder.mismatch(Fault::WrongType, Expected::Value(label));
    Err(decoder.keep(if matches!(start, [0x60..0x80, ..]) { error.naming(start) } else { error }))
}
