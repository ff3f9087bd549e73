//! The `signed_token` example and Python's `cwt` verify each other's tokens.

#[path = "../../examples/signed_token/token.rs"]
mod token;

use cbor_runtime::from_slice;
use p256::ecdsa::SigningKey;
use schemas::cwt::{Claims, NumericDate};
use serde_json::json;
use support::{hex, to_hex};

use crate::python;

const SECRET: [u8; 32] = [7; 32];

/// The key, and its public point.
fn key() -> (SigningKey, String) {
    let key = SigningKey::from_slice(&SECRET).unwrap();
    let point = to_hex(key.verifying_key().to_sec1_point(false).as_bytes());
    (key, point)
}

#[test]
#[ignore = "needs the peers"]
fn it_verifies_our_token_and_no_changed_one() {
    let (key, point) = key();
    let claims = Claims { issuer: Some("us"), expires: Some(NumericDate::Whole(4_000_000_000)), ..Claims::default() };
    let mut signed = token::sign(&claims, &key, b"k1").unwrap();
    let verify = |token: &[u8]| python::<Option<String>>("verify_token", json!([to_hex(token), point]));
    assert_eq!(verify(&signed).as_deref(), Some(r#"{1: "us", 4: 4000000000}"#));
    *signed.last_mut().unwrap() ^= 1;
    assert_eq!(verify(&signed), None);
}

#[test]
#[ignore = "needs the peers"]
fn we_verify_its_token_and_no_changed_one() {
    let (key, point) = key();
    let signed = hex(&python::<String>("sign_token", json!([point, to_hex(&SECRET)])));
    let payload = token::verify(&signed, key.verifying_key()).unwrap();
    let claims: Claims = from_slice(&payload).unwrap();
    assert_eq!((claims.issuer, claims.id), (Some("coap://peer.example"), Some(&b"id"[..])));
    let mut changed = signed.clone();
    changed[signed.len() - 70] ^= 1;
    assert!(token::verify(&changed, key.verifying_key()).is_err());
}
