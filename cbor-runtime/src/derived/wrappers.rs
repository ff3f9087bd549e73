//! What stands around the reading of a type or field: tags, `validate`, custom functions and the error's path.

use crate::decode::decoder::TagRule;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::wire::layout::{Layout, WHOLE};

/// Runs `read` under the tags of a type or variant, and names `owner` in their errors.
#[inline]
pub fn read_within<'de, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let depth = decoder.depth;
    decoder.take_tags(tags).map_err(|Failed| decoder.failed_at(owner, WHOLE))?;
    let value = read(decoder);
    decoder.depth = depth;
    value
}

/// Runs `read`, then the type's `validate` function.
#[inline]
pub fn validated<'de, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
    validate: fn(&T) -> Result<(), &'static str>,
) -> Result<T, Failed> {
    let start = decoder.offset();
    let value = read(decoder)?;
    let Err(message) = validate(&value) else { return Ok(value) };
    decoder.keep(decoder.invalid(start, message));
    Err(decoder.failed_at(owner, WHOLE))
}

/// Names the type in the error of one that is one field and no more.
#[inline]
pub fn located<T>(result: Result<T, Failed>, decoder: &mut Decoder<'_>, owner: &'static Layout) -> Result<T, Failed> {
    result.map_err(|Failed| decoder.failed_at(owner, WHOLE))
}

/// Reads a field through the user's function. `none` is the value of null, where the function is not the one to
/// read it.
#[inline]
pub fn read_custom<'de, T>(
    decoder: &mut Decoder<'de>,
    tags: &[TagRule],
    none: Option<T>,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<T, Failed> {
    match none {
        Some(none) if decoder.take_null() => Ok(none),
        _ => decoder.under_tags(tags, |decoder| decoder.by_hand(read)),
    }
}

/// The value of a discriminator, which has picked its variant already.
#[derive(Debug)]
pub struct Skipped;

impl<'de> Decode<'de> for Skipped {
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.skip().map(|()| Self)
    }
}
