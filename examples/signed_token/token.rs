//! Signs and verifies a CWT with ES256.

use std::error::Error;

use cbor_runtime::{DecodeOptions, Protected, to_vec};
use p256::ecdsa::signature::{Signer, Verifier};
use p256::ecdsa::{Signature, SigningKey, VerifyingKey};
use schemas::cose::{Header, KeyId, Label, Message, Sign1};
use schemas::cwt::{Claims, Token};

const ES256: Label = Label::Int(-7);

pub fn sign(claims: &Claims<'_>, key: &SigningKey, key_id: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut message = Sign1 {
        protected: Protected::new(Header { algorithm: Some(ES256), ..Header::default() }),
        unprotected: Header { key_id: Some(KeyId::Bytes(key_id.to_vec())), ..Header::default() },
        payload: Some(to_vec(claims)?),
        signature: Vec::new(),
    };
    let signature: Signature = key.sign(&message.to_be_signed(&[]).ok_or("no payload")??);
    message.signature = signature.to_vec();
    Ok(to_vec(&Token(Message::Sign1(message)))?)
}

/// Returns the encoded claims. Whether they are still in force is the caller's to judge.
pub fn verify(token: &[u8], key: &VerifyingKey) -> Result<Vec<u8>, Box<dyn Error>> {
    let Token(Message::Sign1(message)) = DecodeOptions::new().strict().decode(token)? else {
        return Err("the token is not a COSE_Sign1".into());
    };
    if message.protected.algorithm != Some(ES256) || message.protected.critical.is_some() {
        return Err("the token is not plain ES256".into());
    }
    key.verify(&message.to_be_signed(&[]).ok_or("no payload")??, &Signature::from_slice(&message.signature)?)?;
    Ok(message.payload.unwrap_or_default())
}
