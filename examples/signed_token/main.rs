//! Signs a CBOR Web Token, verifies it, and shows that a changed one fails.

mod token;

use cbor_runtime::{diag, from_slice};
use p256::ecdsa::SigningKey;
use schemas::cwt::{Claims, NumericDate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // For show only: a real key is random and secret.
    let key = SigningKey::from_slice(&[7; 32])?;
    let claims = Claims {
        issuer: Some("coap://as.example.com"),
        expires: Some(NumericDate::Whole(4_000_000_000)),
        ..Claims::default()
    };

    let mut signed = token::sign(&claims, &key, b"k1")?;
    println!("Token: {}", diag::to_string(&signed)?);
    let payload = token::verify(&signed, key.verifying_key())?;
    println!("Verified: {:?}", from_slice::<Claims>(&payload)?);

    signed[20] ^= 1;
    let error = token::verify(&signed, key.verifying_key()).err().ok_or("a changed token passed")?;
    println!("With one bit changed: {error}");
    Ok(())
}
