//! `time`: a time is written as tag 0 and a date as tag 1004.

use time::{Date, OffsetDateTime, UtcDateTime, UtcOffset};

use crate::syntax::rfc3339::Moment;
use crate::tags::date::written_as_date;
use crate::tags::instant::{Instant, written_as_text};

impl Instant for OffsetDateTime {
    fn to_moment(&self) -> Option<Moment> {
        Some(Moment { seconds: self.unix_timestamp(), nanos: self.nanosecond(), offset: self.offset().whole_seconds() })
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        // By the local time, which can be in range when UTC is not.
        let local = Self::from_unix_timestamp(moment.seconds.checked_add(moment.offset.into())?).ok()?;
        Some(
            local
                .replace_nanosecond(moment.nanos)
                .ok()?
                .replace_offset(UtcOffset::from_whole_seconds(moment.offset).ok()?),
        )
    }
}

impl Instant for UtcDateTime {
    fn to_moment(&self) -> Option<Moment> {
        Some(Moment { seconds: self.unix_timestamp(), nanos: self.nanosecond(), offset: 0 })
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        Self::from_unix_timestamp(moment.seconds).ok()?.replace_nanosecond(moment.nanos).ok()
    }
}

written_as_text!(OffsetDateTime, zone_len: 6);
written_as_text!(UtcDateTime, zone_len: 1);

/// The Julian day of 1970-01-01.
const EPOCH_DAY: i32 = 2_440_588;

written_as_date!(Date, |date| (date.to_julian_day() - EPOCH_DAY).into(), |days| {
    Date::from_julian_day(days.checked_add(EPOCH_DAY)?).ok()
});
