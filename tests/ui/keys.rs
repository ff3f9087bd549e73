use cbor_runtime::Cbor;

#[derive(Cbor)]
struct Reading {
    missing: u8,
    #[cbor(key = 1)]
    first: u8,
    #[cbor(key = 0x01)]
    repeated: u8,
    #[cbor(key = 18446744073709551616)]
    too_large: u8,
    #[cbor(key = 1.5)]
    float: u8,
}

// A type with mistakes still has its traits, so its users add no errors.
#[derive(Cbor)]
struct Batch(Vec<Reading>);

fn main() {}
