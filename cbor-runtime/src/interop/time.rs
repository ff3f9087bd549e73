//! `time`: written as tag 0, read from tag 0 or 1.

use time::{OffsetDateTime, UtcDateTime, UtcOffset};

use crate::syntax::rfc3339::Moment;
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
