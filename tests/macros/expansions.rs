//! The code for each layout.

use proc_macro2::TokenStream;
use quote::quote;

use crate::generate::{derive, unique_tags};
use crate::model::Job;

fn pretty(code: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(code).unwrap())
}

fn assert_expansion(name: &str, jobs: &[Job], input: TokenStream) {
    insta::assert_snapshot!(name, pretty(derive(input.clone(), jobs)), &input.to_string());
}

const CBOR: &[Job] = &[Job::Encode, Job::Decode];

#[test]
fn structs() {
    assert_expansion(
        "map",
        CBOR,
        quote!(
            struct Reading {
                #[cbor(key = -1)]
                level: Option<u8>,
                #[cbor(key = 2, tag = 1)]
                time: u64,
            }
        ),
    );
    assert_expansion(
        "array",
        CBOR,
        quote!(
            #[cbor(tag = 18)]
            struct Pair<T>(T, #[cbor(optional)] Option<u8>);
        ),
    );
    assert_expansion(
        "transparent",
        CBOR,
        quote!(
            struct Name<'a>(&'a str);
        ),
    );
    assert_expansion(
        "merged",
        CBOR,
        quote!(
            struct Header {
                #[cbor(flatten)]
                common: Common,
                #[cbor(rest)]
                others: Others,
            }
        ),
    );
}

#[test]
fn enums() {
    assert_expansion(
        "values",
        CBOR,
        quote!(
            enum Algorithm {
                Es256 = -7,
                #[cbor(value = 0)]
                Unsigned,
            }
        ),
    );
    assert_expansion(
        "by_head",
        CBOR,
        quote!(
            enum Label {
                #[cbor(key = 1)]
                Keyed(u8),
                #[cbor(other)]
                Text(String),
            }
        ),
    );
    assert_expansion(
        "array_enum",
        CBOR,
        quote!(
            #[cbor(array)]
            enum Command {
                #[cbor(key = 1)]
                Go(u8),
            }
        ),
    );
    assert_expansion(
        "discriminator",
        CBOR,
        quote!(
            #[cbor(discriminator = 1)]
            enum Key {
                #[cbor(value = 4)]
                Empty,
            }
        ),
    );
    assert_expansion(
        "try_in_order",
        &[Job::Decode],
        quote!(
            #[cbor(try_in_order)]
            enum Number {
                Small(u8),
                Large(u64),
            }
        ),
    );
}

#[test]
fn bounds_schemas_and_unique_tags() {
    assert_expansion(
        "max_len_and_schema",
        &[Job::MaxLen, Job::Cddl],
        quote!(
            struct Reading {
                #[cbor(key = 2, tag = 1)]
                time: u64,
            }
        ),
    );
    insta::assert_snapshot!("unique_tags", pretty(unique_tags(quote!(cbor_runtime; Ping, Pong)).unwrap()));
}
