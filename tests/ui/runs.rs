use cbor_runtime::{Cbor, MaxLen};

#[derive(Cbor)] struct Keyed { #[cbor(key = 1)] a: u8 }
#[derive(Cbor)] struct MapInArray(u8, #[cbor(flatten)] Keyed);
#[derive(Cbor)] struct NoEnd(#[cbor(rest)] Vec<u8>, #[cbor(omit_none)] Option<u16>);
#[derive(Cbor)] struct EmptyGroup(u8, #[cbor(rest, flatten)] Vec<()>);
#[derive(Cbor)] struct NoOption(#[cbor(omit_none)] u8, bool);
#[derive(Cbor)] struct TextAsRest(u8, #[cbor(rest)] String);
#[derive(Cbor)] struct TaggedRest(u8, #[cbor(rest, tag = 100)] Vec<u16>);
#[derive(Cbor)] struct Alone(#[cbor(rest)] Vec<u16>);
#[derive(Cbor)] struct InMap { #[cbor(key = 1, omit_none)] a: Option<u8> }
#[derive(MaxLen)] struct Endless(u8, #[cbor(rest)] Vec<u16>);

fn main() {}
