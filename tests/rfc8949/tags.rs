//! The field types for the tags of section 3.4.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use cbor_runtime::tags::{
    Base64, Base64Url, Bigfloat, Bignum, DateTime, DecimalFraction, EncodedItem, EpochTime, ExpectBase16, ExpectBase64,
    ExpectBase64Url, Mime, Regex, SelfDescribed, Uri,
};
use cbor_runtime::{DecodeErrorKind as Kind, Embedded};
use support::{assert_wire, read, refusal};

#[test]
fn date_time_text() {
    assert_wire(DateTime::new("2013-03-21T20:04:00Z").unwrap(), "c0 74 323031332d30332d32315432303a30343a30305a");
    let valid = [
        ("1970-01-01T00:00:00Z", (0, 0)),
        ("0000-01-01T00:00:00Z", (-62_167_219_200, 0)),
        ("9999-12-31T23:59:59.1234567891Z", (253_402_300_799, 123_456_789)),
        ("2000-02-29T00:00:00-01:30", (951_787_800, 0)),
        ("1990-12-31T15:59:60-08:00", (662_687_999, 1_000_000_000)),
    ];
    for (text, time) in valid {
        assert_eq!(DateTime::new(text).map(|parsed| parsed.unix_time()), Ok(time), "{text}");
    }
    let invalid = "2013-03-21t20:04:00Z,2013-03-21T20:04:00z,2013-03-21 20:04:00Z,2013-03-21T20:04:00,1900-02-29T00:00:00Z,\
        2013-04-31T00:00:00Z,2013-00-01T00:00:00Z,2013-03-21T24:00:00Z,2013-03-21T20:04:60Z,2013-03-21T20:04:00.Z,\
        2013-03-21T20:04:00+24:00,2013-03-21T20:04:00+0100,2013-03-21T20:04:00Z ,";
    for text in invalid.split(',') {
        assert_eq!(read::<DateTime>(&format!("0({text:?})")).unwrap_err().kind(), Kind::InvalidTagContent, "{text}");
    }
}

#[test]
fn epoch_time() {
    assert_wire((EpochTime::Integer(-1), EpochTime::Float(1_363_896_240.5)), "82 c120 c1fb41d452d9ec200000");
    assert_eq!(refusal::<EpochTime>("1(2(h'01'))"), "expected integer or float, found tag 2 at byte 1");
    assert_eq!(refusal::<EpochTime>("5"), "expected tag 1, found integer 5 at byte 0");
}

#[test]
fn system_time() {
    assert_wire(UNIX_EPOCH + Duration::from_secs(1_363_896_240), "c1 1a514b67b0");
    assert_wire(UNIX_EPOCH - Duration::from_millis(1500), "c1 f9be00");
    assert_eq!(read(r#"0("1970-01-01T01:00:01+01:00")"#), Ok(UNIX_EPOCH + Duration::from_secs(1)));
    for far in ["1(NaN)", "1(-Infinity)", "1(1e300)", "1(18446744073709551615)", r#"0("2016-12-31T23:59:60Z")"#] {
        assert_eq!(read::<SystemTime>(far).unwrap_err().kind(), Kind::OutOfRange, "{far}");
    }
}

#[test]
fn bignums() {
    assert_wire(Bignum::from(1 << 64), "c2 49 010000000000000000");
    assert_wire(Bignum::negative(&[0, 1, 0, 0, 0, 0, 0, 0, 0, 0]), "c3 49 010000000000000000");
    assert_wire(Bignum::positive(&[0, 0]), "00");
    assert_eq!((read("2(h'000001')"), read("-1")), (Ok(Bignum::from(1)), Ok(Bignum::negative(&[]))));
    assert_eq!((Bignum::from(i128::MIN).to_i128(), Bignum::positive(&[0x80; 16]).to_i128()), (Some(i128::MIN), None));
}

#[test]
fn decimal_fractions_and_bigfloats() {
    assert_wire(DecimalFraction { exponent: -2, mantissa: 27315 }, "c4 82 21 196ab3");
    assert_wire(Bigfloat { exponent: -1, mantissa: 3u8 }, "c5 82 20 03");
    assert_wire(Bigfloat { exponent: 0, mantissa: Bignum::from(1 << 64) }, "c5 82 00 c249010000000000000000");
    assert_eq!(refusal::<DecimalFraction>("4([2(h'01'), 1])"), "expected integer exponent, found tag 2 at byte 2");
    assert_eq!(read::<DecimalFraction>("4([1, 2, 3])").unwrap_err().kind(), Kind::WrongLength);
}

#[test]
fn hints_embedded_items_and_the_marker() {
    assert_wire(
        (ExpectBase64Url::new([1u8]), ExpectBase64::new([2u8]), ExpectBase16::new([3u8])),
        "83 d54101 d64102 d74103",
    );
    assert_wire(EncodedItem::new(Embedded::new("IETF")), "d818 45 6449455446");
    assert_wire(SelfDescribed::new(1), "d9d9f7 01");
    assert_eq!(read::<SelfDescribed<u8>>("1").unwrap_err().kind(), Kind::WrongTag);
}

#[test]
fn uris() {
    assert_wire(Uri::new("a:b").unwrap(), "d820 63 613a62");
    for valid in ["", "#f", "../a?b=/?", "//u:p@[::1]:80/%7e", "urn:a:b", "x://[v1.a]", "a/b:c"] {
        assert!(Uri::new(valid).is_ok(), "{valid}");
    }
    for invalid in ["a b", "é", "%4", "%zz", "1a:b", "a#b#c", "//[::g]", "//h:x", "//a@b@c", "a:[b]"] {
        assert_eq!(read::<Uri>(&format!("32({invalid:?})")).unwrap_err().kind(), Kind::InvalidTagContent, "{invalid}");
    }
}

#[test]
fn base64_and_other_text() {
    assert_wire(
        (Base64Url::from_bytes(&[0xfb, 0xff]), Base64::from_bytes(&[0xfb, 0xff])),
        "82 d821632d5f38 d822642b2f383d",
    );
    assert_eq!(read::<Base64>(r#"34("+/8=")"#).unwrap().to_bytes(), [0xfb, 0xff]);
    for invalid in ["A", "AB", "AA==", "+/8", "AA\n"] {
        assert!(Base64Url::new(invalid).is_err(), "{invalid}");
    }
    for invalid in ["AA", "AB==", "AA==AA==", "-_8=", "A==="] {
        assert!(Base64::new(invalid).is_err(), "{invalid}");
    }
    assert_wire((Regex::new("a+").unwrap(), Mime::new("").unwrap()), "82 d82362612b d82460");
}
