//! CBOR Web Tokens (RFC 8392).

use cbor_runtime::{Cbor, Schema, tags};

use crate::cose;

/// A token: a COSE message, which may be marked as a CWT.
#[derive(Cbor, Schema, Clone, Debug, PartialEq)]
#[cbor(accept_tag = tags::CWT)]
pub struct Token(pub cose::Message);

/// The payload of a token.
#[derive(Cbor, Schema, Clone, Debug, Default, PartialEq)]
pub struct Claims<'a> {
    #[cbor(key = 1)]
    pub issuer: Option<&'a str>,
    #[cbor(key = 2)]
    pub subject: Option<&'a str>,
    #[cbor(key = 3)]
    pub audience: Option<&'a str>,
    #[cbor(key = 4)]
    pub expires: Option<NumericDate>,
    #[cbor(key = 5)]
    pub not_before: Option<NumericDate>,
    #[cbor(key = 6)]
    pub issued_at: Option<NumericDate>,
    #[cbor(key = 7)]
    pub id: Option<&'a [u8]>,
}

/// Seconds since 1970, with no tag.
#[derive(Cbor, Schema, Clone, Copy, Debug, PartialEq)]
pub enum NumericDate {
    Whole(i64),
    Fractional(f64),
}
