use cbor_runtime::Cbor;

#[derive(Cbor)]
struct Map {
    #[cbor(key = 1, nullable)]
    not_an_option: u8,
    #[cbor(key = 2, indefinite)]
    bytes: Vec<u8>,
}

#[derive(Cbor)]
struct Array(u8, #[cbor(optional)] u8);

fn main() {}
