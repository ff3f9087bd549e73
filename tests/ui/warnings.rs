#![deny(deprecated)]

use cbor_runtime::{Cbor, Value};

#[derive(Cbor)] struct Rows(#[cbor(array)] Vec<Vec<u8>>);
#[derive(Cbor)] struct Fraction(#[cbor(tag = 4)] (String, i64));
#[derive(Cbor)] #[cbor(tag = 5)] struct Triple(i8, i8, i8);
#[derive(Cbor)] #[cbor(tag = 100)] struct Day(i32);
#[derive(Cbor)] struct Twice(#[cbor(tag = 100)] Day);
#[derive(Cbor)] struct Any(#[cbor(accept_tag = 100)] Value);
#[derive(Cbor)] #[cbor(try_in_order)] enum Shadowed { #[cbor(value = 1)] A, #[cbor(value = 1)] B }

// None of these is a mistake, or its author knows.
#[derive(Cbor)] struct Decimal(#[cbor(tag = 4)] (i8, i128), #[cbor(each(array))] Vec<Vec<u8>>);
#[derive(Cbor)] enum Logic { Truth(bool), #[cbor(tag = 100)] Not(Box<Logic>) }
#[derive(Cbor)] #[allow(deprecated)] struct Meant(#[cbor(tag = 100)] Day);

fn main() {}
