//! The checks that need types or constants, as assertions that the compiler evaluates.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Token, Type};

use super::constants::{number, tag_number};
use super::scope::{Scope, near};
use super::{heads, layouts};
use crate::model::{Absent, Choice, Data, Enum, Field, Format, Layout, Presence, Role, Shape, Tag};

#[derive(Default)]
pub struct Checks {
    /// Constants, which even `cargo check` evaluates.
    pub items: TokenStream,
    /// Statements for the checks on type parameters, evaluated for each type that is used.
    pub deferred: TokenStream,
}

pub fn generate(scope: &Scope<'_>) -> Checks {
    let mut checks = Checks::default();
    let container = scope.container;
    let content_is_known = match &container.data {
        Data::Struct(shape) => is_known(shape),
        Data::Enum(data) => {
            !data.incomplete
                && !data.variants.is_empty()
                && data.variants.iter().all(|variant| is_known(&variant.shape))
        }
        Data::Broken => false,
    };
    checks.tags(scope, &container.tags, content_is_known.then(|| heads::of_content(scope)));
    if let Data::Enum(data) = &container.data {
        checks.variants(scope, data);
    }
    for shape in container.shapes() {
        shape.wire_fields().for_each(|field| checks.field(scope, field));
        for (position, field) in shape.flattened().enumerate() {
            let (layout, position) = (layouts::with_flattened(scope, shape), number(position));
            checks.add(scope, &field.ty, quote!(__cbor::check_flattened(#layout, #position)));
        }
    }
    checks
}

/// Whether a mistake leaves the shape's first head in no doubt.
fn is_known(shape: &Shape) -> bool {
    !matches!(shape.layout, Layout::Transparent) || !shape.fields.iter().any(|field| matches!(field.role, Role::Broken))
}

fn assertion(span: Span, verdict: &TokenStream) -> TokenStream {
    quote_spanned! {span=>
        if let __cbor::Some(__message) = __cbor::Verdict::failure(&#verdict) {
            ::core::panic!("{}", __message)
        }
    }
}

impl Checks {
    fn add(&mut self, scope: &Scope<'_>, at: &impl Spanned, verdict: TokenStream) {
        if scope.is_generic(&verdict) {
            let assertion = assertion(near(at), &verdict);
            self.deferred.extend(quote!(const { #assertion };));
        } else {
            let assertion = assertion(near(at), &scope.detach(verdict));
            self.items.extend(quote!(const _: () = #assertion;));
        }
    }

    fn tags(&mut self, scope: &Scope<'_>, tags: &[Tag], content: Option<TokenStream>) {
        let unknown = quote!(__cbor::Heads::NOT_NULL);
        for (position, tag) in tags.iter().enumerate() {
            let number = tag_number(tag);
            let inner =
                heads::under_tags(scope, &tags[position + 1..], content.clone().unwrap_or_else(|| unknown.clone()));
            // Most literal tags have no rule, and a check costs build time.
            match tag.literal {
                None | Some(0..=5 | 24 | 32..=36) => {
                    self.add(scope, &tag.expression, quote!(__cbor::check_tag(#number, #inner)))
                }
                Some(0xffff | 0xffff_ffff | u64::MAX) => {
                    self.add(scope, &tag.expression, quote!(__cbor::check_tag(#number, #unknown)))
                }
                Some(_) => {}
            }
            if tag.presence == Presence::Accepted {
                self.add(scope, &tag.expression, quote!(__cbor::check_accepted_tag(#number, #inner)));
            }
        }
    }

    fn field(&mut self, scope: &Scope<'_>, field: &Field) {
        if !field.tags.is_empty() {
            self.tags(scope, &field.tags, Some(heads::of_field_content(scope, field)));
        }
        let mut require = |at: &syn::Ident, holds: TokenStream, message: &str| {
            self.add(scope, at, quote!(__cbor::Verdict::require(#holds, #message)));
        };
        if let Some(nullable) = &field.nullable {
            require(
                nullable,
                scope.option_item(field, "IS_OPTION"),
                "`nullable` needs an `Option`; change the type, or remove it",
            );
        }
        if let (Some(optional), Absent::NoDefault) = (&field.optional, &field.absent) {
            require(
                optional,
                scope.option_item(field, "IS_OPTION"),
                "`optional` needs an `Option`; change the type, or add `default`",
            );
        }
        if let Format::Items { as_array: false, indefinite: Some(indefinite) } = &field.format {
            let heads = heads::of_field_content(scope, field);
            let message = "this is a byte string, and `indefinite` is for arrays; add `array`, or remove `indefinite`";
            if !scope.is_custom(field) {
                require(indefinite, quote!(!#heads.overlaps(&__cbor::Heads::BYTES)), message);
            }
        }
    }

    fn variants(&mut self, scope: &Scope<'_>, data: &Enum) {
        for variant in &data.variants {
            let content = is_known(&variant.shape).then(|| heads::of_shape(scope, &variant.shape));
            self.tags(scope, &variant.tags, content);
        }
        let rivals: Vec<_> = data.variants.iter().filter(|variant| !variant.is_other()).collect();
        if rivals.len() < 2 || matches!(data.choice, Choice::InOrder) {
            return;
        }
        let all: Vec<_> = rivals.iter().map(|variant| heads::of_variant(scope, variant)).collect();
        // Variants that depend on a parameter stand aside here, and are compared once it is known.
        let known = all.iter().map(|heads| {
            if scope.is_generic(heads) { quote!(__cbor::Heads::NONE) } else { scope.detach(heads.clone()) }
        });
        let names = rivals.iter().map(|variant| variant.ident.unraw().to_string());
        self.items.extend(quote! {
            const __HEADS: &[__cbor::Heads] = &[#(#known),*];
            const __NAMES: &[&__cbor::str] = &[#(#names),*];
        });
        for (index, variant) in rivals.iter().enumerate().skip(1) {
            let at = match (variant.selector.constant(), variant.tags.first()) {
                (Some(constant), _) => constant.expression.span(),
                (None, Some(tag)) => tag.expression.span(),
                (None, None) => variant.ident.span(),
            };
            let (up_to_here, index) = (&all[..=index], number(index));
            self.add(scope, &at, quote!(__cbor::check_variant(__HEADS, __NAMES, #index)));
            if up_to_here.iter().any(|heads| scope.is_generic(heads)) {
                self.add(scope, &at, quote!(__cbor::check_variant(&[#(#up_to_here),*], __NAMES, #index)));
            }
        }
    }
}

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
