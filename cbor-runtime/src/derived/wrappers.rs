//! What stands around the reading of a type or field: tags, `validate`, custom functions and the error's path.

use crate::decode::decoder::TagRule;
use crate::decode::{DecodeError, Decoder};
use crate::wire::layout::Layout;
use crate::wire::place::Place;

/// Runs `read` under the tags of a type or variant, and names `place` in their errors.
#[cfg_attr(for_speed, inline(always))]
pub fn read_within<'de, T>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    let depth = decoder.depth;
    decoder.take_tags(tags).map_err(|error| error.at(place))?;
    let value = read(decoder);
    decoder.depth = depth;
    value
}

/// Runs `read`, then the type's `validate` function.
#[inline]
pub fn validated<'de, T>(
    decoder: &mut Decoder<'de>,
    place: &'static Place,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
    validate: fn(&T) -> Result<(), &'static str>,
) -> Result<T, DecodeError> {
    let start = decoder.offset();
    let value = read(decoder)?;
    validate(&value).map_err(|message| decoder.invalid(start, message).at(place))?;
    Ok(value)
}

/// Names the type in the error of one that is one field and no more.
#[cfg_attr(for_speed, inline(always))]
pub fn located<T>(layout: &'static Layout, result: Result<T, DecodeError>) -> Result<T, DecodeError> {
    result.map_err(|error| error.at(&layout.place))
}

/// Reads a field through the user's function. `none` is the value of a bare null, where the
/// function is not the one to read it.
#[inline]
pub fn read_custom<'de, T>(
    decoder: &mut Decoder<'de>,
    tags: &[TagRule],
    none: Option<T>,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, DecodeError>,
) -> Result<T, DecodeError> {
    match none {
        Some(none) if decoder.take_null() => Ok(none),
        _ => decoder.under_tags(tags, read),
    }
}
