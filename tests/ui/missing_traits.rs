use cbor_runtime::{Cbor, Encode, MaxLen, Schema};

struct Opaque;

#[derive(Cbor, Schema)]
struct Holder {
    #[cbor(key = 1)]
    field: Opaque,
}

#[derive(Cbor)]
struct Pair(u8, Opaque);

#[derive(MaxLen)]
struct Unbounded {
    #[cbor(key = 1)]
    name: String,
}

#[derive(Encode)]
struct Formats(#[cbor(float = 32)] bool, #[cbor(array)] char);

fn main() {}
