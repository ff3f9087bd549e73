use std::collections::BTreeSet;

use cbor_runtime::Cbor;

#[derive(Cbor)] struct EachKey(#[cbor(each(key = 1))] Vec<u16>);
#[derive(Cbor)] struct EachOfText(#[cbor(each(tag = 100))] String);
#[derive(Cbor)] struct UnorderedPairs(#[cbor(pairs)] BTreeSet<(u8, u8)>);
#[derive(Cbor)] struct Borrowed<'a>(#[cbor(chunks = 64)] &'a [u8]);
#[derive(Cbor)] struct Narrow(#[cbor(chunks = 3)] String);
#[derive(Cbor)] struct Truths(#[cbor(typed_array)] Vec<bool>);
#[derive(Cbor)] struct Sometimes(#[cbor(indefinite = "sometimes")] Vec<u16>);
#[derive(Cbor)] #[cbor(tag_range = 121..=127)] struct NoNumber(u8, u8);
#[derive(Cbor)] struct NoRange(#[cbor(tag_number)] u8, u8);
#[derive(Cbor)] #[cbor(tag_range = 250..260)] struct Small(#[cbor(tag_number)] u8, u8);
#[derive(Cbor)] #[cbor(tag_range = 0..2)] struct Dates(#[cbor(tag_number)] u8, u8);

fn main() {}
