//! `uuid`, `url`, `num-bigint` and `rust_decimal`.

use cbor_runtime::{DecodeErrorKind as Kind, EncodeErrorKind, MaxLen, encoded_len, to_vec};
use num_bigint::{BigInt, BigUint};
use rust_decimal::Decimal;
use support::{assert_wire, read, refusal};
use url::Url;
use uuid::Uuid;

#[test]
fn uuids() {
    assert_wire(Uuid::from_u128(0x8b0d1a20_dcc5_11d9_bda9_0002a5d5c51b), "d825 50 8b0d1a20dcc511d9bda90002a5d5c51b");
    assert_eq!(encoded_len(&Uuid::nil()), Ok(Uuid::MAX_LEN));
    assert_eq!(refusal::<Uuid>("37(h'00')"), "expected bytes of length 16, found length 1 at byte 2");
}

#[test]
fn urls_are_absolute_and_follow_rfc_3986() {
    assert_wire(Url::parse("coap://a/b").unwrap(), "d820 6a 636f61703a2f2f612f62");
    assert_eq!(refusal::<Url>(r#"32("/b")"#), "the URI is not an absolute URL at byte 0");
    assert_eq!(read::<Url>(r#"32(" coap://a/\tb")"#).unwrap_err().kind(), Kind::InvalidTagContent);
    assert_eq!(to_vec(&Url::parse("coap://a/?b[]").unwrap()).unwrap_err().kind(), EncodeErrorKind::Invalid);
}

#[test]
fn big_integers_are_integers_while_they_fit() {
    let two_64 = BigInt::from(1u128 << 64);
    assert_wire((BigInt::ZERO, BigInt::from(-1), -&two_64), "83 00 20 3bffffffffffffffff");
    assert_wire((-&two_64 - 1, two_64), "82 c349010000000000000000 c249010000000000000000");
    assert_wire(BigUint::from(u64::MAX), "1bffffffffffffffff");
    assert_eq!(read("3(h'0009')"), Ok(BigInt::from(-10)));
    assert_eq!(read::<BigUint>("-1").unwrap_err().kind(), Kind::OutOfRange);
}

#[test]
fn decimals_keep_their_scale_and_are_never_rounded() {
    assert_wire(Decimal::new(27315, 2), "c4 82 21 196ab3");
    assert_wire(Decimal::MIN, "c4 82 00 c34cfffffffffffffffffffffffe");
    let text = |notation| read::<Decimal>(notation).map(|decimal| decimal.to_string()).map_err(|error| error.kind());
    assert_eq!(
        [text("4([-2, 150])"), text("4([2, 15])"), text("4([9223372036854775807, 0])")],
        ["1.50", "1500", "0"].map(|text| Ok(text.into()))
    );
    assert_eq!(read("4([-30, 100])"), Ok(Decimal::new(1, 28)));
    for beyond in ["4([-29, 1])", "4([29, 1])", "4([9223372036854775807, 1])", "4([-9223372036854775808, 10])"] {
        assert_eq!(text(beyond), Err(Kind::OutOfRange), "{beyond}");
    }
    assert_eq!(encoded_len(&Decimal::from_i128_with_scale((1 << 96) - 1, 28)), Ok(Decimal::MAX_LEN));
}
