//! `SystemTime` as tag 1.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::epoch;
use super::instant::{self, EITHER_TAG, Instant};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::heads::Heads;
use crate::max_len::MaxLen;
use crate::syntax::rfc3339::Moment;
use crate::wire::tag_numbers::EPOCH_TIME;

impl Instant for SystemTime {
    fn to_moment(&self) -> Option<Moment> {
        Moment::from_nanos(match self.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos().cast_signed(),
            Err(before) => -before.duration().as_nanos().cast_signed(),
        })
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        let distance = Duration::from_secs(moment.seconds.unsigned_abs());
        let second =
            if moment.seconds < 0 { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) };
        second?.checked_add(Duration::from_nanos(moment.nanos.into()))
    }
}

/// Whole seconds are an integer, and any other time a float, which keeps about a quarter of a microsecond today.
impl Encode for SystemTime {
    const HEADS: Heads = Heads::tag(EPOCH_TIME);

    fn encode<S: Sink>(&self, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
        epoch::encode(self, encoder)
    }
}

impl<'de> Decode<'de> for SystemTime {
    const HEADS: Heads = EITHER_TAG;

    fn decode(decoder: &mut Decoder<'de>) -> Result<Self, DecodeError> {
        if decoder.context.checks.exact && decoder.peek_tag()? != Some(EPOCH_TIME) {
            return Err(decoder.wrong_tag("tag 1"));
        }
        instant::read(decoder)
    }
}

impl MaxLen for SystemTime {
    const MAX_LEN: usize = epoch::MAX_LEN;
}
