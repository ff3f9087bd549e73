//! `impl Encode`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::bounds::impl_header;
use super::constants::{label, tag_numbers};
use super::encode_shape::{Access, MapParts, ShapeEncoder};
use super::scope::{Scope, local, placeholder};
use super::{heads, layouts};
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
    let (heads, tags, inline) = (heads::of_container(scope), write_tags(&container.tags), scope.inline());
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
        }
        #map_impl
    }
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
    let merges = shape.rest().is_some() || shape.flattened().next().is_some();
    MapParts {
        count: quote!(__cbor::EncodeMap::entry_count(self)),
        entries: quote!(__cbor::EncodeMap::write_entries(self, __fields);),
        rest: merges.then(|| quote!(__cbor::EncodeMap::write_rest(self, __merge);)),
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
        return quote!(__writer.label(match *self { #(#labels)* }););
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
        Selector::Value(_) => (TokenStream::new(), quote!(__writer.label(#label);)),
        Selector::Key(_) => (quote!(__cbor::write_key(__writer, #label);), encoder.body(None)),
        Selector::Marker(_) => (TokenStream::new(), encoder.body(variant.selector.constant())),
        Selector::Head | Selector::Other => (write_tags(&variant.tags), encoder.body(None)),
    };
    quote!(Self::#ident { #(#bindings)* .. } => { #start #body })
}

fn write_tags(tags: &[Tag]) -> TokenStream {
    let numbers = tag_numbers(tags);
    if tags.iter().any(Tag::is_written) { quote!(__cbor::write_tags(__writer, #numbers);) } else { TokenStream::new() }
}
