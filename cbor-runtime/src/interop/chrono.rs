//! `chrono`: written as tag 0, read from tag 0 or 1.

use chrono::{DateTime, FixedOffset, Utc};

use crate::syntax::rfc3339::Moment;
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
