use cbor_runtime::Cbor;

#[derive(Cbor)]
#[cbor(deny_unknown_fields)]
struct Habit {
    #[cbor(kye = 1)]
    misspelt: u8,
    #[cbor(key = 2, colour)]
    unknown: u8,
    #[cbor(key = 3, key = 4)]
    repeated: u8,
    #[cbor(key = 5, try_in_order)]
    misplaced: u8,
}

#[derive(Cbor)]
#[cbor(key_order = "sorted")]
struct Values {
    #[cbor(key)]
    no_value: u8,
    #[cbor(skip = true)]
    flag: u8,
    #[cbor(key = 1, with = "codec")]
    quoted: u8,
    #[cbor(key = 2, float = 24)]
    width: f32,
    #[cbor(key = 3, tag = -1)]
    negative: u8,
}

#[derive(Cbor)]
union Overlay {
    byte: u8,
}

fn main() {}
