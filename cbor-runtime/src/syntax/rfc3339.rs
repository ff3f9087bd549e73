//! The `date-time` rule of RFC 3339, with the upper-case `T` and `Z` that RFC 8949 asks for.

use crate::wire::seconds::NANOS_PER_SECOND;

pub(crate) const RULE: &str = "tag 0 must hold a date and time in the format of RFC 3339";

pub(crate) const SECONDS_PER_DAY: i64 = 86_400;

/// A point in time, and the offset at which it is shown.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    /// Since 1970-01-01T00:00Z, without leap seconds.
    pub(crate) seconds: i64,
    /// A billion or more within the leap second that follows `seconds`.
    pub(crate) nanos: u32,
    /// Seconds east of UTC.
    #[cfg_attr(not(any(feature = "time", feature = "chrono", feature = "jiff")), expect(dead_code))]
    pub(crate) offset: i32,
}

#[cfg(any(feature = "std", feature = "time", feature = "chrono", feature = "jiff"))]
impl Moment {
    /// From nanoseconds since 1970, in UTC.
    pub(crate) fn from_nanos(nanos: i128) -> Option<Self> {
        let per_second = i128::from(NANOS_PER_SECOND);
        Some(Self {
            seconds: nanos.div_euclid(per_second).try_into().ok()?,
            nanos: nanos.rem_euclid(per_second) as u32,
            offset: 0,
        })
    }
}

/// Digits past the ninth of a fraction are checked, and then dropped.
pub(crate) fn parse(text: &[u8]) -> Option<Moment> {
    let (&[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2, b'T', h1, h2, b':', n1, n2, b':', s1, s2], rest) =
        text.split_first_chunk()?
    else {
        return None;
    };
    let year = number(y1, y2, 99)? * 100 + number(y3, y4, 99)?;
    let (month, day, second) = (number(m1, m2, 12)?, number(d1, d2, 31)?, number(s1, s2, 60)?);
    if month == 0 || day == 0 || day > month_len(year, month) {
        return None;
    }
    let (fraction, zone) = match rest {
        [b'.', rest @ ..] if rest.first()?.is_ascii_digit() => {
            rest.split_at_checked(rest.iter().take_while(|byte| byte.is_ascii_digit()).count())?
        }
        _ => (&[][..], rest),
    };
    let offset = match *zone {
        [b'Z'] => 0,
        [sign @ (b'+' | b'-'), h1, h2, b':', n1, n2] => {
            (number(h1, h2, 23)? * 3600 + number(n1, n2, 59)? * 60) * if sign == b'-' { -1 } else { 1 }
        }
        _ => return None,
    };
    let days = days_before(year, month) + day - 1;
    let seconds =
        days * SECONDS_PER_DAY + number(h1, h2, 23)? * 3600 + number(n1, n2, 59)? * 60 + second.min(59) - offset;
    // A leap second ends a day in UTC.
    if second == 60 && (seconds + 1) % SECONDS_PER_DAY != 0 {
        return None;
    }
    let nanos = (0..9).fold(0, |sum, place| sum * 10 + fraction.get(place).map_or(0, |digit| u32::from(digit - b'0')));
    Some(Moment { seconds, nanos: nanos + if second == 60 { NANOS_PER_SECOND } else { 0 }, offset: offset as i32 })
}

/// The longest text that [`format`] writes.
#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) const MAX_LEN: usize = "0000-00-00T00:00:00.000000000+00:00".len();

/// Writes the moment with no trailing zero in its fraction, or says why the format cannot hold it.
#[cfg(any(feature = "time", feature = "chrono", feature = "jiff"))]
pub(crate) fn format(moment: Moment, buffer: &mut [u8; MAX_LEN]) -> Result<&[u8], &'static str> {
    let (local, offset) = (moment.seconds.saturating_add(moment.offset.into()), i64::from(moment.offset).abs());
    let (days, time) = (local.div_euclid(SECONDS_PER_DAY), local.rem_euclid(SECONDS_PER_DAY));
    let leap = moment.nanos >= NANOS_PER_SECOND;
    if !(days_before(0, 1)..days_before(10_000, 1)).contains(&days) {
        return Err("RFC 3339 has only the years 0 to 9999");
    } else if offset % 60 != 0 || offset >= SECONDS_PER_DAY {
        return Err("an RFC 3339 offset is a whole number of minutes, and less than a day");
    } else if leap && (moment.seconds + 1) % SECONDS_PER_DAY != 0 {
        return Err("a leap second can only end a day in UTC");
    }
    let estimate = (days - days_before(0, 1)) * 400 / 146_097;
    let year = (estimate - 1..=estimate + 1).rev().find(|&year| days_before(year, 1) <= days).unwrap_or(0);
    let month = (1..=12).rev().find(|&month| days_before(year, month) <= days).unwrap_or(1);
    let (mut fraction, mut places) = (i64::from(moment.nanos % NANOS_PER_SECOND), 9);
    while places > 0 && fraction % 10 == 0 {
        (fraction, places) = (fraction / 10, places - 1);
    }
    let mut slots = buffer.iter_mut();
    let mut put = |before: Option<u8>, value: i64, places: u32| {
        let digits = (0..places).rev().map(|place| b'0' + (value / 10i64.pow(place) % 10) as u8);
        before.into_iter().chain(digits).zip(&mut slots).for_each(|(byte, slot)| *slot = byte);
    };
    put(None, year, 4);
    put(Some(b'-'), month, 2);
    put(Some(b'-'), days - days_before(year, month) + 1, 2);
    put(Some(b'T'), time / 3600, 2);
    put(Some(b':'), time / 60 % 60, 2);
    put(Some(b':'), time % 60 + i64::from(leap), 2);
    put((places > 0).then_some(b'.'), fraction, places);
    if offset == 0 {
        put(Some(b'Z'), 0, 0);
    } else {
        put(Some(if moment.offset < 0 { b'-' } else { b'+' }), offset / 3600, 2);
        put(Some(b':'), offset / 60 % 60, 2);
    }
    let len = MAX_LEN - slots.len();
    Ok(buffer.get(..len).unwrap_or_default())
}

fn number(tens: u8, ones: u8, max: i64) -> Option<i64> {
    let value = i64::from(char::from(tens).to_digit(10)? * 10 + char::from(ones).to_digit(10)?);
    (value <= max).then_some(value)
}

fn month_len(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days from 1970-01-01 to the first of a month.
fn days_before(year: i64, month: i64) -> i64 {
    const FROM_YEAR_ZERO_TO_1970: i64 = 719_528;
    let leap_days = (year + 3).div_euclid(4) - (year + 99).div_euclid(100) + (year + 399).div_euclid(400);
    year * 365 + leap_days + (1..month).map(|earlier| month_len(year, earlier)).sum::<i64>() - FROM_YEAR_ZERO_TO_1970
}
