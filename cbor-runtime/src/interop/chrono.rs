//! `chrono`: a time is written as tag 0 and a date as tag 1004.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, Utc};

use crate::syntax::rfc3339::Moment;
use crate::tags::date::written_as_date;
use crate::tags::instant::{Instant, written_as_text};

impl Instant for DateTime<Utc> {
    const HAS_LEAP_SECONDS: bool = true;

    fn to_moment(&self) -> Option<Moment> {
        Some(Moment { seconds: self.timestamp(), nanos: self.timestamp_subsec_nanos(), offset: 0 })
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        Self::from_timestamp(moment.seconds, moment.nanos)
    }
}

impl Instant for DateTime<FixedOffset> {
    const HAS_LEAP_SECONDS: bool = true;

    fn to_moment(&self) -> Option<Moment> {
        Some(Moment { offset: self.offset().local_minus_utc(), ..self.to_utc().to_moment()? })
    }

    fn from_moment(moment: Moment) -> Option<Self> {
        Some(DateTime::<Utc>::from_moment(moment)?.with_timezone(&FixedOffset::east_opt(moment.offset)?))
    }
}

written_as_text!(DateTime<FixedOffset>, zone_len: 6);
written_as_text!(DateTime<Utc>, zone_len: 1);

/// The number of 1970-01-01, where 0001-01-01 is day one.
const EPOCH_DAY: i32 = 719_163;

written_as_date!(NaiveDate, |date| (date.num_days_from_ce() - EPOCH_DAY).into(), |days| {
    NaiveDate::from_num_days_from_ce_opt(days.checked_add(EPOCH_DAY)?)
});
