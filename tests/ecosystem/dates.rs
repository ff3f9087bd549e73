//! `time`, `chrono` and `jiff`.

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, MaxLen, diag, encoded_len, from_slice, tags, to_vec};
use chrono::{DateTime, FixedOffset, SecondsFormat, Utc};
use jiff::Timestamp;
use support::{assert_wire, cbor, read};
use time::{OffsetDateTime, UtcDateTime, UtcOffset};

#[test]
fn each_is_written_as_tag_0() {
    let (seconds, bytes) = (1_363_896_240, "c0 74 323031332d30332d32315432303a30343a30305a");
    assert_wire(OffsetDateTime::from_unix_timestamp(seconds).unwrap(), bytes);
    assert_wire(UtcDateTime::from_unix_timestamp(seconds).unwrap(), bytes);
    assert_wire(DateTime::from_timestamp(seconds, 0).unwrap(), bytes);
    assert_wire(Timestamp::from_second(seconds).unwrap(), bytes);
}

#[test]
fn our_calendar_agrees_with_the_crates_own() {
    let mut rng = fastrand::Rng::with_seed(3339);
    for _ in 0..20_000 {
        let utc = DateTime::from_timestamp(rng.i64(-62_167_000_000..253_402_000_000), rng.u32(..100_000_000) * 10 + 1);
        let local = utc.unwrap().with_timezone(&FixedOffset::east_opt(60 * rng.i32(-1439..1440)).unwrap());
        let bytes = to_vec(&local).unwrap();
        assert_eq!(
            diag::to_string(&bytes).unwrap(),
            format!("0({:?})", local.to_rfc3339_opts(SecondsFormat::Nanos, true))
        );
        assert!(bytes.len() == DateTime::<FixedOffset>::MAX_LEN || local.offset().local_minus_utc() == 0);
        let nanos = i128::from(local.timestamp()) * 1_000_000_000 + i128::from(local.timestamp_subsec_nanos());
        let (time, jiff): (OffsetDateTime, Timestamp) = (from_slice(&bytes).unwrap(), from_slice(&bytes).unwrap());
        assert_eq!((time.unix_timestamp_nanos(), jiff.as_nanosecond()), (nanos, nanos));
        assert_eq!((to_vec(&time).unwrap(), encoded_len(&jiff)), (bytes, Ok(Timestamp::MAX_LEN)));
    }
}

#[test]
fn each_reads_tag_1_also_before_1970() {
    assert_eq!(read::<OffsetDateTime>("1(-1.25)").unwrap().unix_timestamp_nanos(), -1_250_000_000);
    assert_eq!(read::<DateTime<Utc>>("1(-1.25)").unwrap().timestamp_millis(), -1250);
    let jiff = read::<Timestamp>("1(-1.25)").unwrap();
    assert_eq!((jiff.as_millisecond(), &*to_vec(&jiff).unwrap()), (-1250, cbor(r#"0("1969-12-31T23:59:58.75Z")"#)));
}

#[test]
fn the_epoch_module_writes_tag_1() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    struct Event {
        #[cbor(key = 1, with = tags::epoch)]
        start: Timestamp,
        #[cbor(key = 2, with = tags::epoch)]
        end: Option<DateTime<Utc>>,
    }
    let start = Timestamp::from_second(100).unwrap();
    assert_wire(Event { start, end: DateTime::from_timestamp_millis(1500) }, "a2 01c11864 02c1f93e00");
    assert_wire(Event { start, end: None }, "a1 01c11864");
    let leap = Event { start, end: DateTime::from_timestamp(86_399, 1_000_000_000) };
    assert_eq!(to_vec(&leap).unwrap_err().to_string(), "Event.end (key 2): tag 1 cannot hold a leap second");
}

#[test]
fn only_chrono_holds_a_leap_second() {
    let leap = r#"0("2016-12-31T23:59:60.5Z")"#;
    assert_eq!(to_vec(&read::<DateTime<Utc>>(leap).unwrap()).unwrap(), cbor(leap));
    assert_eq!(
        [read::<Timestamp>(leap).unwrap_err().kind(), read::<UtcDateTime>(leap).unwrap_err().kind()],
        [Kind::OutOfRange; 2]
    );
}

#[test]
fn what_is_out_of_range_is_an_error_both_ways() {
    for far in ["1(9223372036854775807)", "1(-9223372036854775808)", "1(-9e18)", "1(NaN)"] {
        let kinds = [
            read::<OffsetDateTime>(far).unwrap_err().kind(),
            read::<UtcDateTime>(far).unwrap_err().kind(),
            read::<DateTime<FixedOffset>>(far).unwrap_err().kind(),
            read::<Timestamp>(far).unwrap_err().kind(),
        ];
        assert_eq!(kinds, [Kind::OutOfRange; 4], "{far}");
    }
    let last = r#"0("9999-12-31T23:59:59-23:59")"#;
    assert_eq!(to_vec(&read::<OffsetDateTime>(last).unwrap()).unwrap(), cbor(last));
    assert_eq!(
        [read::<Timestamp>(last).unwrap_err().kind(), read::<UtcDateTime>(last).unwrap_err().kind()],
        [Kind::OutOfRange; 2]
    );
    assert_eq!(to_vec(&Timestamp::MIN).unwrap_err().to_string(), "RFC 3339 has only the years 0 to 9999");
    assert!(to_vec(&DateTime::<Utc>::MAX_UTC).is_err());
    assert!(to_vec(&OffsetDateTime::UNIX_EPOCH.replace_offset(UtcOffset::from_whole_seconds(1).unwrap())).is_err());
}

#[test]
fn a_date_is_written_as_tag_1004_and_read_from_tag_100_too() {
    let bytes = "d903ec 6a 313936392d31322d3330";
    let time = time::Date::from_calendar_date(1969, time::Month::December, 30).unwrap();
    let (chrono, jiff) = (chrono::NaiveDate::from_ymd_opt(1969, 12, 30).unwrap(), jiff::civil::date(1969, 12, 30));
    assert_wire((time, chrono, jiff), &format!("83 {}", bytes.repeat(3)));
    assert_eq!(read("[100(-2), 100(-2), 100(-2)]"), Ok((time, chrono, jiff)));
    assert!(read::<time::Date>(r#"1004("2023-02-29")"#).is_err() && read::<time::Date>("100(1000000000)").is_err());
}

#[test]
fn a_time_that_would_round_out_of_range_is_not_written() {
    #[derive(Cbor)]
    struct Last(#[cbor(with = tags::epoch)] UtcDateTime);
    assert!(to_vec(&Last(UtcDateTime::MAX)).map_or(true, |bytes| from_slice::<Last>(&bytes).is_ok()));
}
