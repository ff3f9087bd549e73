//! `#[cbor(with = cbor_runtime::tags::epoch)]` writes a type of `time`, `chrono` or `jiff`, or an
//! `Option` of one, as tag 1 in place of tag 0.
//!
//! Whole seconds become an integer. Any other time becomes a 64-bit float, which for today's dates
//! keeps about a quarter of a microsecond. The offset is not written.

use super::epoch_time::EpochTime;
use super::instant::{Instant, from_epoch};
use crate::decode::{Decode, DecodeError, Decoder};
use crate::encode::{Encode, EncodeError, Encoder, Sink, Written};
use crate::max_len::MaxLen;
use crate::wire::seconds::NANOS_PER_SECOND;

/// The greatest length of the encoding.
pub const MAX_LEN: usize = EpochTime::MAX_LEN;

/// Writes tag 1. A time in a leap second is an error, since that tag has none.
pub fn encode<S: Sink>(time: &impl sealed::Time, encoder: Encoder<'_, S>) -> Result<Written, EncodeError> {
    time.to_epoch()?.encode(encoder)
}

/// Reads tag 0 or tag 1.
pub fn decode<'de, T: sealed::Time + Decode<'de>>(decoder: &mut Decoder<'de>) -> Result<T, DecodeError> {
    decoder.decode()
}

mod sealed {
    use super::{EncodeError, EpochTime};

    pub trait Time {
        fn to_epoch(&self) -> Result<Option<EpochTime>, EncodeError>;
    }
}

impl<T: Instant> sealed::Time for T {
    fn to_epoch(&self) -> Result<Option<EpochTime>, EncodeError> {
        let moment = self.to_moment().ok_or_else(|| EncodeError::invalid("the time is out of range"))?;
        let is_read_back = |time: &EpochTime| from_epoch(*time).and_then(T::from_moment).is_some();
        let time = match moment.nanos {
            0 => Some(EpochTime::Integer(moment.seconds)).filter(is_read_back),
            NANOS_PER_SECOND.. => return Err(EncodeError::invalid("tag 1 cannot hold a leap second")),
            nanos => {
                // At the ends of a type's range, the nearest float can lie outside it.
                let nearest = moment.seconds as f64 + f64::from(nanos) / f64::from(NANOS_PER_SECOND);
                [nearest, nearest.next_down(), nearest.next_up()].into_iter().map(EpochTime::Float).find(is_read_back)
            }
        };
        time.map(Some).ok_or_else(|| EncodeError::invalid("in UTC the time is outside the range of its type"))
    }
}

impl<T: Instant> sealed::Time for Option<T> {
    fn to_epoch(&self) -> Result<Option<EpochTime>, EncodeError> {
        self.as_ref().map_or(Ok(None), T::to_epoch)
    }
}
