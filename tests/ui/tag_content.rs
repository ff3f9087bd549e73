use cbor_runtime::{Cbor, tags};

#[derive(Cbor)]
struct Fields {
    #[cbor(key = 1, tag = 0)]
    date: u64,
    #[cbor(key = 2, tag = tags::POSITIVE_BIGNUM)]
    big: Option<String>,
    #[cbor(key = 3, tag = 24)]
    embedded: u8,
    #[cbor(key = 4, tag = 65535)]
    reserved16: u8,
    #[cbor(key = 5, optional_tag = 0xffff_ffff)]
    reserved32: u8,
    #[cbor(key = 6, tag = u64::MAX)]
    reserved64: u8,
}

#[derive(Cbor)]
#[cbor(tag = 1)]
struct Time(u32, u32);

fn main() {}
