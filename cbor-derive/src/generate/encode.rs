//! `impl Encode`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::bounds::impl_header;
use super::constants::{bytes, label, layout, written_tags};
use super::encode_shape::{Access, MapParts, ShapeEncoder};
use super::heads;
use super::scope::{Scope, local, placeholder};
use crate::model::{Data, Enum, Layout, Role, Selector, Shape, Tag, Variant};

pub fn generate(scope: &Scope<'_>, checks: &TokenStream) -> TokenStream {
    let container = scope.container;
    let mut map_impl = None;
    let body = match &container.data {
        Data::Struct(shape) => {
            let access = if container.packed { Access::Copied } else { Access::SelfField };
            let encoder = ShapeEncoder { scope, shape, access };
            if matches!(shape.layout, Layout::Map { .. }) && container.tags.is_empty() {
                map_impl = Some(encode_map(&encoder));
                encoder.map(&through_trait(shape))
            } else {
                encoder.body(None)
            }
        }
        Data::Enum(data) => enum_body(scope, data),
        Data::Broken => placeholder(),
    };
    let (header, sink) = (impl_header(scope, &scope.main_trait(Span::call_site())), &scope.sink);
    let (heads, tags) = (heads::of_container(scope), write_tags(&container.tags));
    quote! {
        #header {
            const HEADS: __cbor::Heads = #heads;

            #[inline]
            fn encode<#sink: __cbor::Sink>(
                &self,
                __encoder: __cbor::Encoder<'_, #sink>,
            ) -> __cbor::Result<__cbor::Written, __cbor::EncodeError> {
                #checks
                #tags
                #body
            }
        }
        #map_impl
    }
}

/// A map with no tags keeps its entries in `EncodeMap`, where a type that flattens it finds them too.
fn encode_map(encoder: &ShapeEncoder<'_>) -> TokenStream {
    let scope = encoder.scope;
    let (header, sink) = (impl_header(scope, &scope.map_trait(Span::call_site())), &scope.sink);
    let (layout, MapParts { count, entries, rest }) = (layout(scope, encoder.shape), encoder.map_parts());
    let write_rest = rest.map(|rest| {
        quote! {
            fn write_rest<#sink: __cbor::Sink>(
                &self,
                __merge: &mut __cbor::Merge<'_, '_, #sink, impl __cbor::WriteEntries<#sink>>,
            ) -> __cbor::Result<(), __cbor::EncodeError> {
                #rest
                __cbor::Ok(())
            }
        }
    });
    quote! {
        #header {
            const LAYOUT: &'static __cbor::Layout = #layout;

            #[inline]
            fn entry_count(&self) -> __cbor::usize {
                #count
            }

            #[inline]
            fn write_entries<#sink: __cbor::Sink>(
                &self,
                __writer: &mut __cbor::Writer<'_, #sink>,
            ) -> __cbor::Result<(), __cbor::EncodeError> {
                #entries
                __cbor::Ok(())
            }

            #write_rest
        }
    }
}

fn through_trait(shape: &Shape) -> MapParts {
    let merges = shape.rest().is_some() || shape.flattened().next().is_some();
    MapParts {
        count: quote!(__cbor::EncodeMap::entry_count(self)),
        entries: quote!(__cbor::EncodeMap::write_entries(self, __writer)?;),
        rest: merges.then(|| quote!(__cbor::EncodeMap::write_rest(self, __merge)?;)),
    }
}

fn enum_body(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let as_value = |variant: &Variant| {
        let (ident, Selector::Value(value)) = (&variant.ident, &variant.selector) else { return None };
        let label = label(value);
        Some(quote!(Self::#ident { .. } => const { #label },))
    };
    // With one write for all variants, the match becomes a table and not a branch.
    if let Some(labels @ [_, ..]) = data.variants.iter().map(as_value).collect::<Option<Vec<_>>>().as_deref()
        && !data.incomplete
    {
        return quote!(__cbor::write_label(__encoder, match *self { #(#labels)* }));
    }
    let arms = data.variants.iter().map(|variant| variant_arm(scope, variant));
    let left_out = data.incomplete.then(placeholder).map(|placeholder| quote!(_ => #placeholder,));
    quote!(match *self { #(#arms)* #left_out })
}

fn variant_arm(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let (ident, shape) = (&variant.ident, &variant.shape);
    let bindings = shape.fields.iter().filter(|field| !matches!(field.role, Role::Skip | Role::Broken)).map(|field| {
        let (member, local) = (&field.member, local(field));
        quote!(#member: ref #local,)
    });
    let encoder = ShapeEncoder { scope, shape, access: Access::Binding };
    let label = variant.selector.constant().map(label).map(|label| quote!(const { #label }));
    let (start, body) = match variant.selector {
        Selector::Value(_) => (TokenStream::new(), quote!(__cbor::write_label(__encoder, #label))),
        Selector::Key(_) => (quote!(let __encoder = __cbor::write_key(__encoder, #label)?;), encoder.body(None)),
        Selector::Marker(_) => (TokenStream::new(), encoder.body(label)),
        Selector::Head | Selector::Other => (write_tags(&variant.tags), encoder.body(None)),
    };
    quote!(Self::#ident { #(#bindings)* .. } => { #start #body })
}

fn write_tags(tags: &[Tag]) -> TokenStream {
    let (literals, others) = written_tags(tags);
    let literals = (!literals.is_empty()).then(|| bytes(&literals)).into_iter();
    quote! {
        #(let __encoder = __cbor::write_tags(__encoder, #literals)?;)*
        #(let __encoder = __encoder.tag(#others)?;)*
    }
}
