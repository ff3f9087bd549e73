//! `impl Decode`, from the whole type down to one field.

mod array;
mod construct;
mod field;
mod map;
mod shape;
mod variants;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;

use super::bounds::impl_header;
use super::scope::{Scope, near, placeholder};
use super::{heads, layouts, runs};
use crate::model::{Data, Enum};

pub fn generate(scope: &Scope<'_>, checks: &TokenStream) -> TokenStream {
    let (container, input, owner) = (scope.container, &scope.input, layouts::owner());
    let tagged = |content| shape::within_tags(&owner, &container.tags, || heads::of_content(scope), content);
    let body = match scope.data() {
        Data::Struct(shape) => tagged(shape::body(scope, shape, &quote!(Self))),
        Data::Enum(data) => variants::within_tags(scope, data),
        Data::Opaque => tagged(scope.stand_in().map_or_else(placeholder, converted)),
    };
    let body = validated(scope, body);
    let leaf = if let Data::Enum(data) = scope.data() { variants::leaf(scope, data) } else { None };
    let mut form = container
        .generics
        .params
        .is_empty()
        .then(|| quote!(__cbor::Form::owned(|__decoder| __cbor::Decode::__read(__decoder))));
    if let (Some(_), Data::Enum(Enum { variants, .. })) = (&leaf, scope.data()) {
        let any = &variants[0].ident;
        form.get_or_insert(quote!(__cbor::Form::PLAIN)).extend(quote!(.leaf(|| Self::#any {})));
    }
    let (form, inline, elements_impl) = (form.into_iter(), scope.inline(), elements(scope, checks));
    let map_impl = scope.bare_map().map(|shape| {
        let (header, layout) =
            (impl_header(scope, &scope.map_trait(Span::call_site())), layouts::with_flattened(scope, shape));
        quote!(#header { const LAYOUT: &'static __cbor::MapLayout = #layout; })
    });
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
        #elements_impl
    }
}

fn validated(scope: &Scope<'_>, body: TokenStream) -> TokenStream {
    let (Some(validate), owner) = (&scope.container.validate, layouts::owner()) else { return body };
    quote!(__cbor::validated(__decoder, #owner, |__decoder| { #body }, #validate))
}

fn converted(ty: &Type) -> TokenStream {
    quote_spanned! {near(ty)=>
        __cbor::read_converted::<#ty, Self>(__decoder, &__CONVERTED, |__decoder, __start, __wire| {
            #[allow(unused_imports)]
            use __cbor::{AnyError as _, StaticText as _};
            <Self as __cbor::TryFrom<#ty>>::try_from(__wire)
                .map_err(|__error| (&__cbor::Cause(__error)).__explain(__decoder, __start))
        })
    }
}

/// `impl DecodeElements`, for an array with no tags.
fn elements(scope: &Scope<'_>, checks: &TokenStream) -> Option<TokenStream> {
    let (header, run, body) = if let Some(shape) = scope.bare_array() {
        let header = impl_header(scope, &scope.elements_trait(Span::call_site()));
        (header, runs::of_shape(scope, shape), array::elements(scope, shape, &quote!(Self)))
    } else {
        let (data, header) = runs::enum_header(scope)?;
        (header, runs::of_enum(scope, data), variants::elements(scope, data))
    };
    let (input, body) = (&scope.input, validated(scope, body));
    Some(quote! {
        #header {
            const __RUN: __cbor::Run = #run;

            #[inline]
            fn __read_elements(
                __decoder: &mut __cbor::Decoder<#input>,
                __run: &mut __cbor::RunReader,
                __tail: __cbor::Tail,
            ) -> __cbor::Result<Self, __cbor::Failed> {
                #checks
                #body
            }
        }
    })
}
