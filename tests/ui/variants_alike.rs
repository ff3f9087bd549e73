use cbor_runtime::{Cbor, tags};

const ONE: u8 = 1;

#[derive(Cbor)]
enum Alike {
    #[cbor(value = 1)]
    Literal,
    #[cbor(value = ONE)]
    Constant,
    #[cbor(tag = 18)]
    Number(u8),
    #[cbor(tag = tags::COSE_SIGN1)]
    Named(u8),
    Pair(u8, u8),
    List(Vec<bool>),
}

#[derive(Cbor)]
#[cbor(array)]
enum Command {
    #[cbor(key = "go")]
    Go,
    #[cbor(key = "go")]
    Again,
}

fn main() {}
