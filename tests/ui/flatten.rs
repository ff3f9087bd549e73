use cbor_runtime::Cbor;

#[derive(Cbor)]
struct Common {
    #[cbor(key = 1)]
    id: u8,
}

#[derive(Cbor)]
struct Clash {
    #[cbor(key = 1)]
    own: u8,
    #[cbor(flatten)]
    common: Common,
}

#[derive(Cbor)]
struct NotAMap {
    #[cbor(flatten)]
    number: u8,
}

fn main() {}
