//! `impl Decode`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::bounds::impl_header;
use super::decode_shape::{self, within_tags};
use super::scope::{Scope, placeholder};
use super::{decode_enum, heads, layouts};
use crate::model::{Data, Enum, Layout};

pub fn generate(scope: &Scope<'_>, checks: &TokenStream) -> TokenStream {
    let (container, input) = (scope.container, &scope.input);
    let content = match &container.data {
        Data::Struct(shape) => decode_shape::body(scope, shape, &quote!(Self)),
        Data::Enum(data) => decode_enum::body(scope, data),
        Data::Broken => placeholder(),
    };
    let mut body = within_tags(&layouts::owner(), &container.tags, content);
    if let Some(validate) = &container.validate {
        let owner = layouts::owner();
        body = quote!(__cbor::validated(__decoder, #owner, |__decoder| { #body }, #validate));
    }
    let leaf = if let Data::Enum(data) = &container.data { decode_enum::leaf(scope, data) } else { None };
    let mut form = container
        .generics
        .params
        .is_empty()
        .then(|| quote!(__cbor::Form::owned(|__decoder| __cbor::Decode::__read(__decoder))));
    if let (Some(_), Data::Enum(Enum { variants, .. })) = (&leaf, &container.data) {
        let any = &variants[0].ident;
        form.get_or_insert(quote!(__cbor::Form::PLAIN)).extend(quote!(.leaf(|| Self::#any {})));
    }
    let (form, inline) = (form.into_iter(), scope.inline());
    let map_impl = match &container.data {
        Data::Struct(shape) if matches!(shape.layout, Layout::Map { .. }) && container.tags.is_empty() => {
            let (header, layout) =
                (impl_header(scope, &scope.map_trait(Span::call_site())), layouts::with_flattened(scope, shape));
            Some(quote!(#header { const LAYOUT: &'static __cbor::MapLayout = #layout; }))
        }
        _ => None,
    };
    let (header, heads) = (impl_header(scope, &scope.main_trait(Span::call_site())), heads::of_container(scope));
    quote! {
        #header {
            const HEADS: __cbor::Heads = #heads;
            #(const __FORM: __cbor::Form<Self> = #form;)*
            #leaf

            #[inline]
            fn decode(__decoder: &mut __cbor::Decoder<#input>) -> __cbor::Result<Self, __cbor::DecodeError> {
                __decoder.decode()
            }

            #inline
            fn __read(__decoder: &mut __cbor::Decoder<#input>) -> __cbor::Result<Self, __cbor::Failed> {
                #checks
                #body
            }
        }
        #map_impl
    }
}
