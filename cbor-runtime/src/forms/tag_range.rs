//! `tag_range` and its `tag_number` field.

use super::range::Ranged;
use crate::decode::error::{Expected, Fault};
use crate::decode::{Decoder, Failed};
use crate::derived::Verdict;
use crate::encode::EncodeError;
use crate::encode::writer::Writer;
use crate::wire::bounds::Bounds;
use crate::wire::head::{Head, TAG};
use crate::wire::layout::{Layout, Place, WHOLE};

/// An integer that can hold a tag's number.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the number of a tag",
    label = "`tag_number` needs an integer",
    note = "use `u64`, or a narrower integer that holds all of `tag_range`"
)]
pub trait TagNumber: Ranged + Copy + TryInto<u64> + TryFrom<u64> {}

impl<N: Ranged + Copy + TryInto<u64> + TryFrom<u64>> TagNumber for N {}

/// A range holds tags, and each of them fits the field.
pub const fn check_tag_number<N: TagNumber>(bounds: &Bounds) -> Verdict {
    let (first, last) = bounds.within((0, u64::MAX as i128));
    if !bounds.is_integral() || first > last || bounds.within((-1, 0)).0 < 0 && bounds.start.is_some() {
        return Verdict::fail(&["a range of tags holds numbers from 0 to 2^64 - 1, as in `121..=127`"]);
    }
    let fits = matches!(N::LIMITS, Some((least, greatest)) if least <= first && last <= greatest);
    Verdict::require(fits, "the `tag_number` field cannot hold each tag of this range; use a wider integer")
}

/// Writes the tag that a field holds.
pub fn write_tag_in<N: TagNumber>(writer: &mut Writer<'_>, owner: &'static Layout, bounds: &Bounds, number: &N) {
    match ((*number).try_into().ok(), number.outside(bounds)) {
        (Some(number), None) => writer.head(TAG, number),
        (_, found) => {
            let mut error = EncodeError::invalid("the tag number is outside `tag_range`");
            error.locate(Place { layout: owner, index: WHOLE });
            let found = found.map(super::range::Shown);
            writer.fail(match found {
                Some(found) => error.with_detail(format_args!(": expected {bounds}, found {found}")),
                None => error,
            });
        }
    }
}

/// Reads a tag of the range, and then its content with `read`, which gets the number.
#[inline]
pub fn read_tag_in<'de, N: TagNumber, T>(
    decoder: &mut Decoder<'de>,
    owner: &'static Layout,
    bounds: &'static Bounds,
    read: impl FnOnce(&mut Decoder<'de>, N) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let (first, last) = bounds.tags();
    let number = Head::read(decoder.rest).map_or(first, |(head, _)| head.argument.max(first).min(last));
    let taken =
        N::try_from(number).map_err(|_| Fault::WrongTag).and_then(|held| decoder.try_take_tag(number).map(|()| held));
    let number = taken.map_err(|fault| {
        decoder.fail(fault, &Expected::Tags(bounds));
        decoder.failed_at(owner, WHOLE)
    })?;
    read(decoder, number).inspect(|_| decoder.leave())
}
