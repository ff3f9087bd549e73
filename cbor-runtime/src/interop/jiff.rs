//! `jiff`: a time is written as tag 0 and a date as tag 1004.

use jiff::civil::Date;
use jiff::{SignedDuration, Timestamp};

use crate::syntax::rfc3339::Moment;
use crate::tags::date::written_as_date;
use crate::tags::instant::{Instant, written_as_text};

impl Instant for Timestamp {
    fn to_moment(&self) -> Option<Moment> {
        Moment::from_nanos(self.as_nanosecond())
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        Self::new(moment.seconds, moment.nanos.cast_signed()).ok()
    }
}

written_as_text!(Timestamp, zone_len: 1);

const EPOCH_DAY: Date = Date::constant(1970, 1, 1);

written_as_date!(Date, |date| date.duration_since(EPOCH_DAY).as_hours() / 24, |days| {
    EPOCH_DAY.checked_add(SignedDuration::from_hours(24 * i64::from(days))).ok()
});
