//! Numbers from the IANA registry of CBOR tags.

/// Date and time as RFC 3339 text.
pub const DATE_TIME: u64 = 0;
/// Seconds since 1970-01-01T00:00Z, as an integer or a float.
pub const EPOCH_TIME: u64 = 1;
/// An unsigned bignum.
pub const POSITIVE_BIGNUM: u64 = 2;
/// A negative bignum.
pub const NEGATIVE_BIGNUM: u64 = 3;
/// `[exponent, mantissa]` in base 10.
pub const DECIMAL_FRACTION: u64 = 4;
/// `[exponent, mantissa]` in base 2.
pub const BIGFLOAT: u64 = 5;
/// `COSE_Encrypt0`.
pub const COSE_ENCRYPT0: u64 = 16;
/// `COSE_Mac0`.
pub const COSE_MAC0: u64 = 17;
/// `COSE_Sign1`.
pub const COSE_SIGN1: u64 = 18;
/// The byte strings inside become base64url in JSON.
pub const EXPECT_BASE64URL: u64 = 21;
/// The byte strings inside become base64 in JSON.
pub const EXPECT_BASE64: u64 = 22;
/// The byte strings inside become base16 in JSON.
pub const EXPECT_BASE16: u64 = 23;
/// An encoded item in a byte string.
pub const ENCODED_ITEM: u64 = 24;
/// A URI reference.
pub const URI: u64 = 32;
/// Text in base64url.
pub const BASE64URL: u64 = 33;
/// Text in base64.
pub const BASE64: u64 = 34;
/// A regular expression.
pub const REGEX: u64 = 35;
/// A MIME message.
pub const MIME: u64 = 36;
/// A UUID as 16 bytes.
pub const UUID: u64 = 37;
/// A content identifier of IPLD.
pub const CID: u64 = 42;
/// An IPv4 address (RFC 9164).
pub const IPV4: u64 = 52;
/// An IPv6 address (RFC 9164).
pub const IPV6: u64 = 54;
/// A CBOR Web Token.
pub const CWT: u64 = 61;
/// `COSE_Encrypt`.
pub const COSE_ENCRYPT: u64 = 96;
/// `COSE_Mac`.
pub const COSE_MAC: u64 = 97;
/// `COSE_Sign`.
pub const COSE_SIGN: u64 = 98;
/// Days since 1970-01-01 (RFC 8943).
pub const EPOCH_DATE: u64 = 100;
/// An array that stands for a set.
pub const SET: u64 = 258;
/// A duration (RFC 9581).
pub const DURATION: u64 = 1002;
/// A date as RFC 3339 text (RFC 8943).
pub const DATE: u64 = 1004;
/// Marks the bytes as CBOR, and means nothing more.
pub const SELF_DESCRIBED: u64 = 55799;

/// Whether a valid item's tag of this number holds only some items, or none.
#[inline]
pub(crate) const fn has_content_rule(number: u64) -> bool {
    matches!(number, DATE_TIME..=BIGFLOAT | ENCODED_ITEM | URI..=MIME | 0xffff | 0xffff_ffff | u64::MAX)
}

/// Whether null under these tags, outermost first, would be invalid.
#[inline]
pub(crate) fn refuse_null(tags: impl IntoIterator<Item = u64>) -> bool {
    tags.into_iter().last().is_some_and(has_content_rule)
}

/// Whether this is the tag of a type of ours whose content is never a tag.
#[inline]
pub(crate) const fn holds_no_tag(number: u64) -> bool {
    matches!(number, UUID | IPV4 | IPV6 | DURATION | DATE)
}

pub(crate) const NULL_UNDER_TAG: &str = "this tag cannot hold null; put the `Option` around the tagged type";
