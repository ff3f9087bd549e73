use cbor_runtime::Cbor;

type Others = std::collections::BTreeMap<u8, u8>;

#[derive(Cbor)]
#[cbor(deny_unknown_keys)]
struct Map {
    #[cbor(key = 1, skip)]
    skipped: u8,
    #[cbor(key = 2, skip_if = Vec::is_empty)]
    no_default: Vec<u8>,
    #[cbor(key = 3, optional)]
    optional: Option<u8>,
    #[cbor(key = 4, float = 32, array)]
    two_forms: Vec<f32>,
    #[cbor(rest)]
    first: Others,
    #[cbor(rest)]
    second: Others,
}

#[derive(Cbor)]
#[cbor(array)]
struct Array {
    #[cbor(optional)]
    early: Option<u8>,
    required: u8,
    #[cbor(key = 1)]
    keyed: u8,
}

#[derive(Cbor)]
#[cbor(array, transparent)]
struct Both(u8);

#[derive(Cbor)]
#[cbor(transparent)]
struct TwoFields(u8, u8);

fn main() {}
