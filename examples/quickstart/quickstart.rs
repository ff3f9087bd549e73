//! Decodes a standard's example, encodes a reading, and shows an error.

use cbor_runtime::{Cbor, diag, from_slice, to_vec};
use data_encoding::HEXLOWER;

#[derive(Cbor, Debug)]
struct Claims<'a> {
    #[cbor(key = 1)]
    issuer: &'a str,
    #[cbor(key = 2)]
    subject: &'a str,
    #[cbor(key = 3)]
    audience: &'a str,
    #[cbor(key = 4)]
    expires: u64,
    #[cbor(key = 5)]
    not_before: u64,
    #[cbor(key = 6)]
    issued_at: u64,
    #[cbor(key = 7)]
    id: &'a [u8],
}

#[derive(Cbor, Debug)]
struct Reading<'a> {
    #[cbor(key = 1)]
    device: &'a str,
    #[cbor(key = 2, tag = 1)]
    time: u64,
    #[cbor(key = -1)]
    celsius: f32,
    #[cbor(key = 3)]
    battery: Option<u8>,
}

/// The claims of RFC 8392, appendix A.1.
const TOKEN_CLAIMS: &str = "a70175636f61703a2f2f61732e6578616d706c652e636f6d02656572696b77037818636f61703a2f2f6c69\
                            6768742e6578616d706c652e636f6d041a5612aeb0051a5610d9f0061a5610d9f007420b71";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = HEXLOWER.decode(TOKEN_CLAIMS.as_bytes())?;
    let claims: Claims = from_slice(&bytes)?;
    println!("The claims of RFC 8392 A.1: {claims:#?}");
    assert_eq!(to_vec(&claims)?, bytes);
    println!("They encode to the same {} bytes.\n", bytes.len());

    let reading = Reading { device: "t1", time: 1_700_000_000, celsius: 21.5, battery: None };
    let bytes = to_vec(&reading)?;
    println!("{reading:?} is {}:\n{}", HEXLOWER.encode(&bytes), diag::annotate(&bytes)?);

    let mistaken = r#"{1: "t1", 2: "noon", -1: 21.5}"#;
    let error = from_slice::<Reading>(&diag::parse(mistaken)?).err().ok_or("text passed for a time")?;
    println!("{mistaken} is refused:\n{error}");
    Ok(())
}
