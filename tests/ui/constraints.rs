use cbor_runtime::{Cbor, MaxLen};

#[derive(Cbor)] struct Empty(#[cbor(range = 300..)] u8);
#[derive(Cbor)] struct Fractional(#[cbor(range = 0.5..2.0)] u8);
#[derive(Cbor)] struct Quoted(#[cbor(range = "1..9")] u8);
#[derive(Cbor)] struct OnText(#[cbor(range = 1..9)] String);
#[derive(Cbor)] struct OnNumber(#[cbor(size = 4)] u32);
#[derive(Cbor)] struct TooLong(#[cbor(size = 5..)] [u8; 4]);
#[derive(Cbor)] struct Both(#[cbor(size = 1, range = 1..)] Vec<u8>);
#[derive(MaxLen)] struct NoUpperEnd(#[cbor(size = 1..)] String);

fn main() {}
