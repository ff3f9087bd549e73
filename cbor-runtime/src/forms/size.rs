//! `size`.

use crate::collections::view::{Collection, Kind};
use crate::decode::error::Expected;
use crate::decode::{Decoder, Failed};
use crate::derived::Verdict;
use crate::encode::EncodeError;
use crate::encode::writer::Writer;
use crate::max_len::MaxLen;
use crate::wire::bounds::{Bounds, Number};
use crate::wire::head::{ARRAY, BYTES, Head, MAP, TAG, TEXT, head_len};

/// The count of a value that is outside the bounds.
#[inline]
fn excess<C: Collection + ?Sized>(value: &C, bounds: &Bounds) -> Option<usize> {
    let (least, greatest) = bounds.counts((0, usize::MAX));
    value.parts().map(|(count, _)| count).filter(|count| !(least..=greatest).contains(count))
}

/// Whether the value may be written. If not, the writer keeps the error.
#[inline]
pub fn fits_size<C: Collection + ?Sized>(writer: &mut Writer<'_>, value: &C, bounds: &Bounds) -> bool {
    let Some(count) = excess(value, bounds) else { return true };
    let error = EncodeError::invalid("the field's size is out of bounds");
    writer.fail(error.with_detail(format_args!(": expected {bounds}, found {count}")));
    false
}

/// Reads a value with `read`, and checks its size. `is_run` tells that it has no head of its own.
#[inline]
pub fn read_in_size<'de, C: Collection>(
    decoder: &mut Decoder<'de>,
    bounds: &'static Bounds,
    is_run: bool,
    read: impl FnOnce(&mut Decoder<'de>) -> Result<C, Failed>,
) -> Result<C, Failed> {
    let start = decoder.rest;
    let value = read(decoder)?;
    let Some(count) = excess(&value, bounds) else { return Ok(value) };
    Err(refuse(decoder, start, bounds, count, is_run, size_of::<C::Item>() == 1))
}

#[cold]
fn refuse<'de>(
    decoder: &mut Decoder<'de>,
    mut start: &'de [u8],
    bounds: &'static Bounds,
    count: usize,
    is_run: bool,
    has_small_items: bool,
) -> Failed {
    let mut major = ARRAY;
    while !is_run && let Ok((head, rest)) = Head::read(start) {
        // The byte string of a typed array counts in elements.
        major = if matches!(head.major(), TEXT | MAP) || has_small_items { head.major() } else { ARRAY };
        if head.major() != TAG {
            break;
        }
        start = rest;
    }
    let found = Head::shortest(if major == TEXT { BYTES } else { major }, count as u64);
    let error = decoder.error_at(crate::DecodeErrorKind::WrongLength, decoder.offset_of(start));
    decoder.keep(error.contrasting(Expected::Size(bounds), found))
}

/// A size is a count that the type can have.
pub const fn check_size(bounds: &Bounds, counts: (usize, usize)) -> Verdict {
    let (least, greatest) = bounds.counts(counts);
    if !bounds.is_integral() || matches!(bounds.start, Some(Number::Integer(..0))) {
        return Verdict::fail(&["a size is a whole number from zero up, as in `size = 1..=32`"]);
    }
    Verdict::require(least <= greatest, "no value of the field's type has this size; change one of them")
}

/// The most parts that a collection of this size has; zero if there is no end to them, which a check reports.
pub const fn most_parts<C: Collection + ?Sized>(bounds: &Bounds) -> usize {
    if is_bounded::<C>(bounds) { bounds.counts(C::COUNTS).1 } else { 0 }
}

/// Whether the type or the size sets an end.
pub const fn is_bounded<C: Collection + ?Sized>(bounds: &Bounds) -> bool {
    bounds.counts(C::COUNTS).1 < usize::MAX
}

/// The greatest length of a collection of up to `count` parts, as its type writes it.
pub const fn sized_len<C: Collection<Key: MaxLen, Item: MaxLen> + ?Sized>(count: usize) -> usize {
    let is_string = matches!(C::KIND, Kind::Text | Kind::Slice) && <C::Item as MaxLen>::IS_BYTE;
    head_len(count as u64) + count * if is_string { 1 } else { C::Key::MAX_LEN + C::Item::MAX_LEN }
}
