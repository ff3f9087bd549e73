//! The derive macros of `cbor-runtime`. Depend on that crate, which
//! re-exports and documents them.
//!
//! Each macro runs the same pipeline: `attributes` parses, `model` builds and checks the schema,
//! and `generate` has one module for each job.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod attributes;
mod errors;
mod generate;
mod model;
mod wire;

use model::Job;
use proc_macro::TokenStream;

/// Derives `Encode` and `Decode`.
#[proc_macro_derive(Cbor, attributes(cbor))]
pub fn derive_cbor(input: TokenStream) -> TokenStream {
    generate::derive(input.into(), &[Job::Encode, Job::Decode]).into()
}

/// Derives `Encode` alone, from the attributes of `Cbor`.
#[proc_macro_derive(Encode, attributes(cbor))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    generate::derive(input.into(), &[Job::Encode]).into()
}

/// Derives `Decode` alone, from the attributes of `Cbor`.
#[proc_macro_derive(Decode, attributes(cbor))]
pub fn derive_decode(input: TokenStream) -> TokenStream {
    generate::derive(input.into(), &[Job::Decode]).into()
}

/// Derives `MaxLen`, from the attributes of `Cbor`.
#[proc_macro_derive(MaxLen, attributes(cbor))]
pub fn derive_max_len(input: TokenStream) -> TokenStream {
    generate::derive(input.into(), &[Job::MaxLen]).into()
}

/// Derives `Schema`, from the attributes of `Cbor` and the doc comments.
#[proc_macro_derive(Schema, attributes(cbor))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    generate::derive(input.into(), &[Job::Cddl]).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn assert_unique_tags(input: TokenStream) -> TokenStream {
    generate::unique_tags(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
