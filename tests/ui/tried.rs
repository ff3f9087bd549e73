use std::collections::BTreeMap;

use cbor_runtime::Cbor;

#[derive(Cbor)] #[cbor(try_runs)] struct NoRuns(u8, u8);
#[derive(Cbor)] #[cbor(array, try_in_order)] enum Keyed { #[cbor(key = 1)] A(u8) }
#[derive(Cbor)] struct NoRest { #[cbor(key = 1, or_rest)] a: Option<u8> }
#[derive(Cbor)] struct Required { #[cbor(key = 1, or_rest)] a: u8, #[cbor(rest)] b: BTreeMap<u8, u8> }
#[derive(Cbor)] struct Null { #[cbor(key = 1, or_rest, nullable)] a: Option<u8>, #[cbor(rest)] b: BTreeMap<u8, u8> }

fn main() {}
