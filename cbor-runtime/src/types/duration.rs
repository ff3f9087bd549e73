//! `Duration` as tag 1002 of RFC 9581: `1002({1: seconds, ? -9: nanoseconds})`.

use core::time::Duration;

use crate::decode::error::Expected;
use crate::wire::head::{ItemKind, MAP, NEGATIVE, TAG, UNSIGNED};
use crate::wire::seconds::{NANOS_PER_SECOND, nanos_of};
use crate::wire::tag_numbers::DURATION;
use crate::{
    Decode, DecodeError, DecodeErrorKind, Decoder, Encode, EncodeError, Encoder, Heads, MaxLen, Sink, Written,
};

const SECONDS_KEY: i8 = 1;
const NANOS_KEY: i8 = -9;

impl Encode for Duration {
    const HEADS: Heads = Heads::tag(DURATION);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        encoder.finish_with(|writer| {
            writer.head(TAG, DURATION);
            writer.head(MAP, 1 + u64::from(self.subsec_nanos() > 0));
            writer.item(&SECONDS_KEY);
            writer.item(&self.as_secs());
            if self.subsec_nanos() > 0 {
                writer.item(&NANOS_KEY);
                writer.item(&self.subsec_nanos());
            }
        })
    }
}

impl<'de> Decode<'de> for Duration {
    const HEADS: Heads = Heads::tag(DURATION).also_reading(Heads::UNSIGNED.whole | Heads::FLOAT.whole);

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        let (start, exact) = (decoder.offset(), decoder.context.checks.exact);
        let nanos = match decoder.peek()? {
            ItemKind::Unsigned | ItemKind::Negative | ItemKind::Float if !exact => read_seconds(decoder)?,
            _ => decoder.tagged(DURATION, read_map)?,
        };
        let per_second = i128::from(NANOS_PER_SECOND);
        let seconds = nanos.div_euclid(per_second).try_into().map_err(|_| out_of_range(decoder, start))?;
        Ok(Self::new(seconds, nanos.rem_euclid(per_second) as u32))
    }
}

impl MaxLen for Duration {
    const MAX_LEN: usize = 3 + 1 + (1 + 9) + (1 + 5);
}

fn out_of_range(decoder: &Decoder<'_>, offset: usize) -> DecodeError {
    let rule = "a `Duration` is a whole number of nanoseconds, from zero to below 2^64 seconds";
    decoder.error_at(DecodeErrorKind::OutOfRange, offset).expecting(Expected::Rule(rule))
}

/// Gives nanoseconds, as the next does.
fn read_seconds(decoder: &mut Decoder<'_>) -> Result<i128, DecodeError> {
    let start = decoder.offset();
    let nanos = match decoder.peek()? {
        ItemKind::Float if !decoder.context.checks.exact => nanos_of(decoder.decode::<f64>()?.to_bits()),
        ItemKind::Negative => None,
        _ => Some(i128::from(decoder.decode::<u64>()?) * i128::from(NANOS_PER_SECOND)),
    };
    nanos.ok_or_else(|| out_of_range(decoder, start))
}

fn read_map(decoder: &mut Decoder<'_>) -> Result<i128, DecodeError> {
    let (start, mut seconds, mut fraction, mut is_float) = (decoder.offset(), None, None, false);
    let mut items = decoder.handing_out(|decoder| decoder.open(MAP))?;
    while items.next(decoder) {
        let (source, exact) = (decoder.rest, decoder.context.checks.exact);
        let key = decoder.plain_integer().ok().map(|key| (key.major, key.argument));
        let (slot, nanos) = match key {
            Some((UNSIGNED, 1)) => {
                is_float = decoder.peek()? == ItemKind::Float;
                (&mut seconds, read_seconds(decoder)?)
            }
            // The key -n holds a count of 10^-n seconds.
            Some((NEGATIVE, argument @ (2 | 5 | 8 | 11 | 14 | 17))) if argument == 8 || !exact => {
                let (at, unit) = (decoder.offset(), 10i128.pow(argument as u32 + 1));
                let scaled = i128::from(decoder.decode::<u64>()?) * i128::from(NANOS_PER_SECOND);
                (&mut fraction, (scaled % unit == 0).then_some(scaled / unit).ok_or_else(|| out_of_range(decoder, at))?)
            }
            // An unsigned key is critical, and any other may be ignored.
            _ if exact || matches!(key, Some((UNSIGNED, _))) => {
                return Err(decoder.error_naming(DecodeErrorKind::UnknownKey, source));
            }
            _ => {
                decoder.rest = source;
                decoder.skip().and_then(|()| decoder.skip())?;
                continue;
            }
        };
        if slot.replace(nanos).is_some() {
            let rule =
                Expected::Rule("a duration has one count of seconds and one fraction, and here is another under key");
            return Err(decoder.error_naming(DecodeErrorKind::DuplicateKey, source).expecting(rule));
        }
    }
    decoder.leave();
    match (seconds, fraction) {
        (Some(_), Some(_)) if is_float => {
            Err(decoder.bad_tag_content(start, "seconds as a float can have no further fraction"))
        }
        (Some(seconds), _) => Ok(seconds + fraction.unwrap_or(0)),
        (None, _) => Err(decoder
            .error_at(DecodeErrorKind::MissingKey, start)
            .expecting(Expected::Rule("a duration needs its seconds under key 1"))),
    }
}
