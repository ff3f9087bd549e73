//! What all types for a point in time share: each reads tag 0 and tag 1.

use super::epoch_time::EpochTime;
use crate::decode::error::Expected;
use crate::decode::{DecodeError, DecodeErrorKind, Decoder};
use crate::heads::Heads;
use crate::syntax::rfc3339::{self, Moment};
use crate::wire::head::TEXT;
use crate::wire::seconds::{NANOS_PER_SECOND, nanos_of};
use crate::wire::tag_numbers::{DATE_TIME, EPOCH_TIME};

pub(crate) const EITHER_TAG: Heads = Heads::any_of(&[Heads::tag(DATE_TIME), Heads::tag(EPOCH_TIME)]);

/// A type for a point in time.
pub trait Instant: Sized {
    /// Whether it can tell a leap second from the seconds around it.
    const HAS_LEAP_SECONDS: bool = false;

    fn to_moment(&self) -> Option<Moment>;

    /// `None` if the moment is out of the type's range.
    fn from_moment(moment: Moment) -> Option<Self>;
}

pub(crate) fn read<T: Instant>(decoder: &mut Decoder<'_>) -> Result<T, DecodeError> {
    let start = decoder.offset();
    let moment = match decoder.peek_tag()? {
        Some(DATE_TIME) => {
            Some(decoder.tagged(DATE_TIME, read_text)?.ok_or_else(|| decoder.bad_tag_content(start, rfc3339::RULE))?)
        }
        Some(EPOCH_TIME) => from_epoch(decoder.decode()?),
        _ => return Err(decoder.wrong_tag("tag 0 or 1")),
    };
    let refusal = |rule| decoder.error_at(DecodeErrorKind::OutOfRange, start).expecting(Expected::Rule(rule));
    if moment.is_some_and(|moment| moment.nanos >= NANOS_PER_SECOND) && !T::HAS_LEAP_SECONDS {
        return Err(refusal("the time is in a leap second, which its type cannot hold"));
    }
    moment.and_then(T::from_moment).ok_or_else(|| refusal("the time is outside the range of its type"))
}

fn read_text(decoder: &mut Decoder<'_>) -> Result<Option<Moment>, DecodeError> {
    if let Some(text) = decoder.take_definite(TEXT) {
        return Ok(rfc3339::parse(text));
    }
    // Chunks are joined on the stack. Only a fraction of over a hundred digits needs more.
    let (mut joined, mut len) = ([0; 128], 0usize);
    decoder.text_chunks(|chunk| {
        joined.iter_mut().skip(len).zip(chunk.bytes()).for_each(|(to, from)| *to = from);
        len = len.saturating_add(chunk.len());
    })?;
    Ok(joined.get(..len).and_then(rfc3339::parse))
}

pub(super) fn from_epoch(time: EpochTime) -> Option<Moment> {
    match time {
        EpochTime::Integer(seconds) => Some(Moment { seconds, nanos: 0, offset: 0 }),
        EpochTime::Float(seconds) => Moment::from_nanos(nanos_of(seconds.to_bits())?),
    }
}

/// Implements the traits for a type that is written as tag 0, which keeps its nanoseconds and offset.
#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
macro_rules! written_as_text {
    ($instant:ty, zone_len: $zone_len:literal) => {
        impl $crate::Encode for $instant {
            const HEADS: $crate::Heads = $crate::Heads::tag($crate::tags::DATE_TIME);

            fn encode<S: $crate::Sink>(
                &self,
                encoder: $crate::Encoder<'_, S>,
            ) -> Result<$crate::Written, $crate::EncodeError> {
                $crate::tags::instant::write_text(self, encoder)
            }
        }

        impl<'de> $crate::Decode<'de> for $instant {
            const HEADS: $crate::Heads = $crate::tags::instant::EITHER_TAG;

            fn decode(decoder: &mut $crate::Decoder<'de>) -> Result<Self, $crate::DecodeError> {
                $crate::tags::instant::read(decoder)
            }
        }

        impl $crate::MaxLen for $instant {
            const MAX_LEN: usize = 3 + "0000-00-00T00:00:00.000000000".len() + $zone_len;
        }
    };
}
#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) use written_as_text;

#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) fn write_text<S: crate::Sink>(
    instant: &impl Instant,
    encoder: crate::Encoder<'_, S>,
) -> Result<crate::Written, crate::EncodeError> {
    let mut buffer = [0; rfc3339::MAX_LEN];
    let text =
        instant.to_moment().ok_or("the time is out of range").and_then(|moment| rfc3339::format(moment, &mut buffer));
    let text = text.map_err(crate::EncodeError::invalid)?;
    encoder.tag(DATE_TIME)?.finish_with(|writer| writer.string(TEXT, text))
}
