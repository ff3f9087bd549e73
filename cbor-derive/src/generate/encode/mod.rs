//! `impl Encode`, from the whole type down to one field.

mod field;
mod shape;
mod tags;
mod variants;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use shape::{Access, MapParts, ShapeEncoder};
use syn::Type;

use super::bounds::impl_header;
use super::scope::{Scope, near, placeholder};
use super::{heads, layouts, runs};
use crate::model::{Data, Shape, Tag};

pub fn generate(scope: &Scope<'_>, checks: &TokenStream) -> TokenStream {
    let container = scope.container;
    let (body, is_none) = match (scope.data(), scope.stand_in()) {
        (Data::Struct(shape), _) if scope.bare_map().is_some() => {
            (encoder(scope, shape).map(&through_trait(shape)), None)
        }
        (Data::Struct(shape), _) => (encoder(scope, shape).body(None), encoder(scope, shape).is_none()),
        (Data::Enum(data), _) => (variants::body(scope, data), variants::is_none(scope, data)),
        (Data::Opaque, Some(ty)) => converted(scope, ty),
        (Data::Opaque, None) => (placeholder(), None),
    };
    let (header, sink) = (impl_header(scope, &scope.main_trait(Span::call_site())), &scope.sink);
    let tags = tags::write_tags(&layouts::owner(), &container.tags, || heads::of_content(scope), is_none.clone());
    let is_none = is_none.filter(|_| !container.tags.iter().any(Tag::is_written)).into_iter();
    let (heads, inline) = (heads::of_container(scope), scope.inline());
    let (map_impl, elements_impl) =
        (scope.bare_map().map(|shape| encode_map(&encoder(scope, shape))), elements(scope, checks));
    quote! {
        #header {
            const HEADS: __cbor::Heads = #heads;

            #[inline]
            fn encode<#sink: __cbor::Sink>(
                &self,
                __encoder: __cbor::Encoder<'_, #sink>,
            ) -> __cbor::Result<__cbor::Written, __cbor::EncodeError> {
                __encoder.encode(self)
            }

            #inline
            fn __write(&self, __writer: &mut __cbor::Writer<'_>) {
                #checks
                #tags
                #body
            }

            #(
                #[inline]
                fn is_bare_null(&self, __or_wrapped: __cbor::bool) -> __cbor::bool {
                    __or_wrapped && #is_none
                }
            )*
        }
        #map_impl
        #elements_impl
    }
}

fn encoder<'a>(scope: &'a Scope<'a>, shape: &'a Shape) -> ShapeEncoder<'a> {
    ShapeEncoder { scope, shape, access: if scope.container.packed { Access::Copied } else { Access::SelfField } }
}

/// The statement that writes the value as another type, and whether that is a `None`.
fn converted(scope: &Scope<'_>, ty: &Type) -> (TokenStream, Option<TokenStream>) {
    let wire = quote_spanned! {near(ty)=> &{
        #[allow(unused_imports)]
        use __cbor::{ByClone as _, ByReference as _};
        (&__cbor::Source(self, __cbor::PhantomData::<#ty>)).__convert()
    }};
    let (heads, test) = (scope.main_item(ty, "HEADS"), scope.main_item(ty, "is_bare_null"));
    (
        quote_spanned!(near(ty)=> __cbor::write_converted::<#ty>(__writer, &__CONVERTED, #wire);),
        Some(quote!(#heads.overlaps(&__cbor::Heads::NULL) && #test(#wire, true))),
    )
}

/// `impl EncodeElements`, for an array with no tags.
fn elements(scope: &Scope<'_>, checks: &TokenStream) -> Option<TokenStream> {
    let (header, run, (count, write)) = if let Some(shape) = scope.bare_array() {
        let (header, encoder) = (impl_header(scope, &scope.elements_trait(Span::call_site())), encoder(scope, shape));
        (header, runs::of_shape(scope, shape), (encoder.element_count(), encoder.headless()))
    } else {
        let (data, header) = runs::enum_header(scope)?;
        (header, runs::of_enum(scope, data), variants::elements(scope, data))
    };
    Some(quote! {
        #header {
            const __RUN: __cbor::Run = #run;

            #[inline]
            fn __count(&self) -> __cbor::usize {
                #count
            }

            #[inline]
            fn __write_elements(&self, __writer: &mut __cbor::Writer<'_>) {
                #checks
                #write
            }
        }
    })
}

/// A map with no tags keeps its entries in `EncodeMap`, where a type that flattens it finds them too.
fn encode_map(encoder: &ShapeEncoder<'_>) -> TokenStream {
    let scope = encoder.scope;
    let (header, layout) =
        (impl_header(scope, &scope.map_trait(Span::call_site())), layouts::with_flattened(scope, encoder.shape));
    let MapParts { count, entries, rest } = encoder.map_parts();
    let rest = rest.into_iter();
    quote! {
        #header {
            const LAYOUT: &'static __cbor::MapLayout = #layout;

            #[inline]
            fn entry_count(&self) -> __cbor::usize {
                #count
            }

            #[inline]
            fn write_entries(&self, __fields: &mut __cbor::FieldsWriter<'_, '_>) {
                #entries
            }

            #(fn write_rest(&self, __merge: &mut __cbor::Merge<'_, '_, '_>) { #rest })*
        }
    }
}

fn through_trait(shape: &Shape) -> MapParts {
    MapParts {
        count: quote!(__cbor::EncodeMap::entry_count(self)),
        entries: quote!(__cbor::EncodeMap::write_entries(self, __fields);),
        rest: shape.merges().then(|| quote!(__cbor::EncodeMap::write_rest(self, __merge);)),
    }
}
