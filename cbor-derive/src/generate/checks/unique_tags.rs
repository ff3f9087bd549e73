//! `assert_unique_tags!`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, Type};

use super::assertions::assertion;
use crate::generate::scope::near;

/// The input is the runtime's path, a semicolon, and the types.
pub fn unique_tags(input: TokenStream) -> syn::Result<TokenStream> {
    let parse = |input: ParseStream<'_>| {
        let runtime: proc_macro2::TokenTree = input.parse()?;
        input.parse::<Token![;]>()?;
        Ok((runtime, Punctuated::<Type, Token![,]>::parse_terminated(input)?))
    };
    let (runtime, types) = parse.parse2(input)?;
    let names = types.iter().map(|ty| ty.to_token_stream().to_string());
    let heads = types.iter().map(|ty| quote_spanned!(near(ty)=> <__cbor::HeadsOf<#ty>>::HEADS));
    let assertions = types
        .iter()
        .enumerate()
        .map(|(index, ty)| assertion(near(ty), &quote!(__cbor::check_unique_tag(__HEADS, __NAMES, #index))));
    Ok(quote! {
        const _: () = {
            use #runtime::__private as __cbor;
            #[allow(unused_imports)]
            use __cbor::HeadsRead as _;
            const __HEADS: &[__cbor::Heads] = &[#(#heads),*];
            const __NAMES: &[&__cbor::str] = &[#(#names),*];
            #(const _: () = #assertions;)*
        };
    })
}
