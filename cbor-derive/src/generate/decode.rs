//! `impl Decode`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::bounds::impl_header;
use super::constants::{layout, place};
use super::decode_shape::{self, within_tags};
use super::scope::{Scope, placeholder};
use super::{decode_enum, heads};
use crate::model::{Data, Layout};

pub fn generate(scope: &Scope<'_>, checks: &TokenStream) -> TokenStream {
    let (container, input) = (scope.container, &scope.input);
    let content = match &container.data {
        Data::Struct(shape) => decode_shape::body(scope, shape, &quote!(Self)),
        Data::Enum(data) => decode_enum::body(scope, data),
        Data::Broken => placeholder(),
    };
    let mut body = within_tags(&container.name, &container.tags, content);
    if let Some(validate) = &container.validate {
        let place = place(&container.name);
        body = quote!(__cbor::validated(__decoder, #place, |__decoder| { #body }, #validate));
    }
    let detached = container.generics.params.is_empty().then(|| {
        quote!(
            const DETACHED: __cbor::Option<__cbor::Detached<Self>> = __cbor::Some(|__decoder| __decoder.decode());
        )
    });
    let leaf = if let Data::Enum(data) = &container.data { decode_enum::leaf(scope, data) } else { None };
    let map_impl = match &container.data {
        Data::Struct(shape) if matches!(shape.layout, Layout::Map { .. }) && container.tags.is_empty() => {
            let (header, layout) = (impl_header(scope, &scope.map_trait(Span::call_site())), layout(scope, shape));
            Some(quote!(#header { const LAYOUT: &'static __cbor::Layout = #layout; }))
        }
        _ => None,
    };
    let (header, heads) = (impl_header(scope, &scope.main_trait(Span::call_site())), heads::of_container(scope));
    quote! {
        #header {
            const HEADS: __cbor::Heads = #heads;
            #detached
            #leaf

            #[inline]
            fn decode(__decoder: &mut __cbor::Decoder<#input>) -> __cbor::Result<Self, __cbor::DecodeError> {
                #checks
                #body
            }
        }
        #map_impl
    }
}
