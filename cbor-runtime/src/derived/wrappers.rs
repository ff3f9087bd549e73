//! What stands around the reading of a type or field: tags, `validate`, custom functions and the error's path.

use super::fields_writer::FieldsWriter;
use crate::decode::decoder::TagRule;
use crate::decode::{Decode, DecodeError, Decoder, Failed};
use crate::encode::Encode;
use crate::encode::writer::Writer;
use crate::heads::Heads;
use crate::wire::layout::{Layout, WHOLE};

/// Runs `read` under the tags of a type or variant, and names `owner` in their errors.
#[inline]
pub fn read_within<'de, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let (start, depth) = (decoder.rest, decoder.depth);
    decoder.take_tags(tags).map_err(|Failed| decoder.failed_at(owner, WHOLE))?;
    let value = read(decoder);
    decoder.leave_tags(tags, start, depth, value)
}

/// The place before the tags that an enum reads but never writes.
#[derive(Debug)]
pub struct BeforeTags<'de>(&'de [u8], usize);

impl<'de> BeforeTags<'de> {
    /// The decoder's place.
    #[inline]
    pub fn new(decoder: &Decoder<'de>) -> Self {
        Self(decoder.rest, decoder.depth)
    }

    /// Hands the tags to an `other` variant that keeps any item, and so may have written them itself.
    #[inline]
    pub fn give_back(&self, decoder: &mut Decoder<'de>, other: &Heads) {
        if other.is_verbatim() {
            (decoder.rest, decoder.depth) = (self.0, self.1);
        }
    }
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
        Some(none) if decoder.take_none(tags, false, true) => Ok(none),
        _ => decoder.under_tags(tags, |decoder| decoder.by_hand(read)),
    }
}

/// Reads a field with `read`, unless null comes next and `null` gives a value for that.
#[inline]
pub fn read_or_null<'de, T>(
    decoder: &mut Decoder<'de>,
    null: impl FnOnce(&Decoder<'de>) -> Option<T>,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    match decoder.fork().take_null().then(|| null(decoder)).flatten() {
        Some(value) if decoder.take_null() => Ok(value),
        _ => read(decoder),
    }
}

/// Reads a field under its tags, in a way that has no `None`.
#[inline]
pub fn read_tagged<'de, T>(
    decoder: &mut Decoder<'de>,
    tags: &[TagRule],
    read: impl FnOnce(&mut Decoder<'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    decoder.under_tags(tags, read)
}

/// Reads the type that stands for `T` on the wire. `convert` gets it, and its offset for an error.
#[inline]
pub fn read_converted<'de, Wire: Decode<'de>, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    convert: impl FnOnce(&Decoder<'de>, usize, Wire) -> Result<T, DecodeError>,
) -> Result<T, Failed> {
    let start = decoder.offset();
    let value =
        Wire::__read(decoder).and_then(|wire| convert(decoder, start, wire).map_err(|error| decoder.keep(error)));
    located(value, decoder, owner)
}

/// Writes the value that stands for a type on the wire.
#[inline]
pub fn write_converted<Wire: Encode>(writer: &mut Writer<'_>, owner: &'static Layout, wire: &Wire) {
    let fields = &mut FieldsWriter::open_run(writer, owner, 1);
    fields.field(wire);
    fields.close_run();
}

/// The value of a discriminator, which has picked its variant already.
#[derive(Debug)]
pub struct Skipped;

impl<'de> Decode<'de> for Skipped {
    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        decoder.skip().map(|()| Self)
    }
}
