//! `jiff`: written as tag 0, read from tag 0 or 1.

use jiff::Timestamp;

use crate::syntax::rfc3339::Moment;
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
