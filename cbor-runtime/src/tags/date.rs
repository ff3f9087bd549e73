//! What all types for a calendar date share: each writes tag 1004, and reads tag 100 too (RFC 8943).

use crate::decode::error::Expected;
use crate::syntax::rfc3339::{self, Moment, SECONDS_PER_DAY};
use crate::wire::head::TEXT;
use crate::wire::tag_numbers::{DATE, EPOCH_DATE};
use crate::{DecodeError, DecodeErrorKind, Decoder, EncodeError, Encoder, Heads, Sink, Written};

pub(crate) const EITHER_TAG: Heads = Heads::any_of(&[Heads::tag(DATE), Heads::tag(EPOCH_DATE)]);
pub(crate) const TEXT_LEN: usize = "0000-00-00".len();

/// Writes the date that is `days` after 1970-01-01.
pub(crate) fn write<S: Sink>(days: i64, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
    let (midnight, mut buffer) =
        (Moment { seconds: days * SECONDS_PER_DAY, nanos: 0, offset: 0 }, [0; rfc3339::MAX_LEN]);
    let text = rfc3339::format(midnight, &mut buffer).map_err(EncodeError::invalid)?;
    encoder.tag(DATE)?.finish_with(|writer| writer.string(TEXT, text.get(..TEXT_LEN).unwrap_or_default()))
}

/// Reads a date, and hands its days since 1970-01-01 to `convert`.
pub(crate) fn read<T>(decoder: &mut Decoder<'_>, convert: fn(i32) -> Option<T>) -> Result<T, DecodeError> {
    let start = decoder.offset();
    let days = match decoder.peek_tag()? {
        Some(DATE) => decoder
            .tagged(DATE, read_text)?
            .ok_or_else(|| decoder.bad_tag_content(start, "tag 1004 must hold a date that exists, as YYYY-MM-DD"))?,
        Some(EPOCH_DATE) => decoder.tagged(EPOCH_DATE, Decoder::decode)?,
        _ => return Err(decoder.wrong_tag("tag 1004 or 100")),
    };
    i32::try_from(days).ok().and_then(convert).ok_or_else(|| {
        let rule = Expected::Rule("the date is outside the range of its type");
        decoder.error_at(DecodeErrorKind::OutOfRange, start).expecting(rule)
    })
}

fn read_text(decoder: &mut Decoder<'_>) -> Result<Option<i64>, DecodeError> {
    let (mut midnight, mut len) = (*b"0000-00-00T00:00:00Z", 0usize);
    decoder.text_chunks(|chunk| {
        midnight.iter_mut().take(TEXT_LEN).skip(len).zip(chunk.bytes()).for_each(|(to, from)| *to = from);
        len = len.saturating_add(chunk.len());
    })?;
    Ok(rfc3339::parse(&midnight).filter(|_| len == TEXT_LEN).map(|moment| moment.seconds / SECONDS_PER_DAY))
}

/// Implements the traits, from the conversions to and from days since 1970-01-01.
macro_rules! written_as_date {
    ($date:ty, $to_days:expr, $from_days:expr) => {
        impl $crate::Encode for $date {
            const HEADS: $crate::Heads = $crate::Heads::tag($crate::tags::DATE);

            fn encode<S: $crate::Sink>(
                &self,
                encoder: $crate::Encoder<'_, S>,
            ) -> Result<$crate::Written, $crate::EncodeError> {
                let to_days: fn(&Self) -> i64 = $to_days;
                $crate::tags::date::write(to_days(self), encoder)
            }
        }

        impl<'de> $crate::Decode<'de> for $date {
            const HEADS: $crate::Heads = $crate::tags::date::EITHER_TAG;

            fn decode(decoder: &mut $crate::Decoder<'de>) -> Result<Self, $crate::DecodeError> {
                $crate::tags::date::read(decoder, $from_days)
            }
        }

        impl $crate::MaxLen for $date {
            const MAX_LEN: usize = 3 + 1 + $crate::tags::date::TEXT_LEN;
        }
    };
}
pub(crate) use written_as_date;
