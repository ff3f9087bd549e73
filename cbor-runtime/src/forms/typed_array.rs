//! `typed_array`: a sequence of numbers as a byte string under a tag of RFC 8746.

use half::f16;

use crate::collections::read::read_items;
use crate::collections::view::{Collection, Gather, NoKey, Refusal};
use crate::decode::error::Expected;
use crate::decode::{Decode, DecodeError, DecodeErrorKind, Decoder, Failed};
use crate::encode::writer::Writer;
use crate::heads::Heads;
use crate::wire::head::{BYTES, ItemKind, TAG, head_len};

mod sealed {
    pub trait Sealed {}
}

/// A number that a `typed_array` can hold: an integer of 8 to 64 bits, or a float. It is for the bounds of generic types.
#[diagnostic::on_unimplemented(
    message = "a typed array cannot hold `{Self}`",
    label = "`typed_array` needs a sequence of numbers",
    note = "use integers of 8 to 64 bits, `f16`, `f32` or `f64`"
)]
pub trait TypedNumber: Copy + sealed::Sealed {
    /// The tag for big-endian order.
    #[doc(hidden)]
    const TAG: u64;
    /// What a field reads. A plain array is left to a variant that writes one.
    #[doc(hidden)]
    const HEADS_READ: Heads;
    /// The tags, in words.
    #[doc(hidden)]
    const EXPECTED: &'static str;

    /// Stores numbers in little-endian order, as far as both slices go.
    #[doc(hidden)]
    fn store(numbers: &[Self], bytes: &mut [u8]);

    /// The whole numbers in `bytes`.
    #[doc(hidden)]
    fn load<const IS_LITTLE: bool>(bytes: &[u8]) -> impl Iterator<Item = Self>;
}

/// The bit of a tag that tells little-endian order. For `u8` it tells clamped arithmetic, and for `i8` it is reserved.
const LITTLE: u64 = 4;

/// The tag that is written, and the other one that is read.
pub(crate) const fn tags_of<N: TypedNumber>() -> (u64, u64) {
    match (size_of::<N>(), N::TAG) {
        (1, 64) => (N::TAG, N::TAG | LITTLE),
        (1, _) => (N::TAG, N::TAG),
        _ => (N::TAG | LITTLE, N::TAG),
    }
}

macro_rules! typed_numbers {
    ($($number:ident: $tag:literal $expected:literal,)*) => {$(
        impl sealed::Sealed for $number {}

        impl TypedNumber for $number {
            const TAG: u64 = $tag;
            const HEADS_READ: Heads = Heads::any_of(&[Heads::tag(tags_of::<Self>().0), Heads::tag(tags_of::<Self>().1)])
                .also_reading(Heads::ARRAY.whole);
            const EXPECTED: &'static str = concat!("an array of ", stringify!($number), ", plain or under tag ", $expected);

            #[inline]
            fn store(numbers: &[Self], bytes: &mut [u8]) {
                bytes.as_chunks_mut().0.iter_mut().zip(numbers).for_each(|(to, number)| *to = number.to_le_bytes());
            }

            #[inline]
            fn load<const IS_LITTLE: bool>(bytes: &[u8]) -> impl Iterator<Item = Self> {
                let numbers = bytes.as_chunks().0.iter();
                numbers.map(|&bytes| if IS_LITTLE { Self::from_le_bytes(bytes) } else { Self::from_be_bytes(bytes) })
            }
        }
    )*};
}

typed_numbers! {
    u8: 64 "64 or 68",
    u16: 65 "65 or 69",
    u32: 66 "66 or 70",
    u64: 67 "67 or 71",
    i8: 72 "72",
    i16: 73 "73 or 77",
    i32: 74 "74 or 78",
    i64: 75 "75 or 79",
    f16: 80 "80 or 84",
    f32: 81 "81 or 85",
    f64: 82 "82 or 86",
}

/// The heads that a typed array of `N` starts with.
pub const fn typed_array_heads<N: TypedNumber>(is_read: bool) -> Heads {
    if is_read { N::HEADS_READ } else { Heads::tag(tags_of::<N>().0) }
}

/// The greatest length of a typed array of up to `count` numbers.
pub const fn typed_array_len<N: TypedNumber>(count: usize) -> usize {
    2 + head_len((count * size_of::<N>()) as u64) + count * size_of::<N>()
}

/// Writes a typed array.
pub fn write_typed_array<C: Collection<Item: TypedNumber> + ?Sized>(writer: &mut Writer<'_>, numbers: &C) {
    let Some((count, parts)) = numbers.parts() else { return writer.null() };
    writer.head(TAG, tags_of::<C::Item>().0);
    writer.head(BYTES, count as u64 * size_of::<C::Item>() as u64);
    match numbers.as_slice() {
        Some(numbers) => write_numbers(writer, numbers),
        None => parts.for_each(|(_, number)| write_numbers(writer, &[*number])),
    }
}

/// Fills the window in place. The number that does not fit goes the general way, which makes room.
fn write_numbers<N: TypedNumber>(writer: &mut Writer<'_>, mut numbers: &[N]) {
    while !writer.has_failed() {
        let free = writer.window.get_mut(writer.used..).unwrap_or_default();
        let count = numbers.len().min(free.len() / size_of::<N>());
        N::store(numbers, free);
        writer.used += count * size_of::<N>();
        let (Some([next, rest @ ..]), mut bytes) = (numbers.get(count..), [0; 8]) else { return };
        N::store(&[*next], &mut bytes);
        writer.verbatim(bytes.get(..size_of::<N>()).unwrap_or_default());
        numbers = rest;
    }
}

/// Reads a typed array in either byte order, or a plain array.
pub fn read_typed_array<'de, C>(decoder: &mut Decoder<'de>) -> Result<C, Failed>
where
    C: Gather<Key = NoKey, Item: TypedNumber + Decode<'de>>,
{
    let (written, other) = tags_of::<C::Item>();
    match decoder.peek_tag() {
        Ok(Some(tag)) if tag == written || tag == other => {
            decoder.by_hand(|decoder| decoder.tagged(tag, |decoder| read_numbers(decoder, tag & LITTLE != 0)))
        }
        _ if decoder.peek() == Ok(ItemKind::Array) => read_items(decoder),
        _ => Err(decoder.keep(decoder.wrong_tag(C::Item::EXPECTED))),
    }
}

fn read_numbers<C: Gather<Key = NoKey, Item: TypedNumber>>(
    decoder: &mut Decoder<'_>,
    is_little: bool,
) -> Result<C, DecodeError> {
    let (start, size, mut builder, mut added) = (decoder.rest, size_of::<C::Item>(), C::start(0), Ok(()));
    let mut add = |bytes: &[u8]| {
        added = added.and_then(|()| match is_little {
            true => C::add_all(&mut builder, C::Item::load::<true>(bytes).map(|number| (NoKey, number))),
            false => C::add_all(&mut builder, C::Item::load::<false>(bytes).map(|number| (NoKey, number))),
        });
    };
    // A number may be split between chunks.
    let (mut split, mut len) = ([0; 8], 0usize);
    decoder.bytes_chunks(|chunk| {
        let (held, needed) = (len % size, (size - len % size) % size);
        let (end, whole) = chunk.split_at_checked(needed).unwrap_or((chunk, &[]));
        split.iter_mut().skip(held).zip(end).for_each(|(to, from)| *to = *from);
        if needed > 0 && end.len() == needed {
            add(split.get(..size).unwrap_or_default());
        }
        add(whole);
        split.iter_mut().zip(whole.iter().skip(whole.len() / size * size)).for_each(|(to, from)| *to = *from);
        len += chunk.len();
    })?;
    let wrong_length = |expected| decoder.wrong_length(start, expected);
    match added {
        _ if len % size != 0 => Err(decoder
            .error_at(DecodeErrorKind::InvalidTagContent, decoder.offset_of(start))
            .expecting(Expected::Rule("the typed array ends inside a number"))),
        Err(refusal) if C::COUNTS.0 == 0 => Err(Refusal::error(refusal, decoder, start, C::COUNTS.1)),
        _ => C::finish(builder)
            .filter(|_| added.is_ok())
            .ok_or_else(|| wrong_length(Expected::Bytes(C::COUNTS.0 * size))),
    }
}
