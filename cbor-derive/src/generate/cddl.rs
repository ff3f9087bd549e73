//! `impl Schema`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::bounds::impl_header;
use super::constants::{label, literal_label, tag_rules};
use super::scope::{Scope, near, placeholder};
use crate::model::{Absent, Data, Field, Format, Layout, Role, Selector, Shape, Slot, Tag, Variant};

pub fn generate(scope: &Scope<'_>) -> TokenStream {
    let container = scope.container;
    let mut map_impl = None;
    let content = match &container.data {
        Data::Struct(shape) if matches!(shape.layout, Layout::Map { .. }) && container.tags.is_empty() => {
            let (header, group) = (impl_header(scope, &scope.map_trait(Span::call_site())), group(scope, shape, None));
            map_impl = Some(quote!(#header {
                fn members(__rules: &mut __cbor::Rules) -> __cbor::Group {
                    #group
                }
            }));
            quote!(<Self as __cbor::SchemaMap>::members(__rules).into_map())
        }
        Data::Struct(shape) => of_shape(scope, shape, None),
        Data::Enum(data) => {
            let variants = data.variants.iter().map(|variant| {
                let (name, docs, ty) = (variant.ident.unraw().to_string(), &variant.docs, of_variant(scope, variant));
                quote!((#name, #docs, #ty))
            });
            quote!(__cbor::choice(&[#(#variants),*]))
        }
        Data::Broken => placeholder(),
    };
    let (header, name, docs) =
        (impl_header(scope, &scope.main_trait(Span::call_site())), &container.name, &container.docs);
    let ty = within_tags(&container.tags, content);
    quote! {
        #header {
            fn describe(__rules: &mut __cbor::Rules) -> __cbor::Type {
                __rules.define::<Self>(#name, #docs, |__rules| #ty)
            }
        }
        #map_impl
    }
}

fn within_tags(tags: &[Tag], content: TokenStream) -> TokenStream {
    if tags.is_empty() {
        return content;
    }
    let rules = tag_rules(tags);
    quote!({
        let __content = #content;
        __cbor::within_tags(__rules, #rules, __content)
    })
}

fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let (label, shape) = (variant.selector.constant().map(label), &variant.shape);
    match variant.selector {
        Selector::Value(_) => quote!(__cbor::constant(#label)),
        Selector::Key(_) => {
            let content = of_shape(scope, shape, None);
            quote!(__cbor::Group::EMPTY.entry(#label, __cbor::Member::new("", "", #content)).into_map())
        }
        Selector::Marker(_) => of_shape(scope, shape, label),
        Selector::Head | Selector::Other => within_tags(&variant.tags, of_shape(scope, shape, None)),
    }
}

fn of_shape(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    match shape.layout {
        Layout::Transparent => shape.wire_fields().next().map_or_else(placeholder, |field| of_field(scope, field)),
        Layout::Array => {
            let group = group(scope, shape, marker);
            quote!(#group.into_array())
        }
        Layout::Map { .. } => {
            let group = group(scope, shape, None);
            quote!(#group.into_map())
        }
    }
}

/// A block that builds the shape's members one by one, since a chain of hundreds of calls would nest too deep.
fn group(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    let marker = marker.map(|label| quote!(element(__cbor::Member::new("", "", __cbor::constant(#label)))));
    let own = shape.slots().into_iter().map(|slot| match slot {
        Slot::Discriminator(key, value) => {
            let (key, value) = (literal_label(&key.literal), label(value));
            quote!(entry(#key, __cbor::Member::new("", "", __cbor::constant(#value))))
        }
        Slot::Field(field) => {
            let member = member(scope, field);
            match &field.role {
                Role::Entry(key) => {
                    let key = literal_label(&key.literal);
                    quote!(entry(#key, #member))
                }
                _ => quote!(element(#member)),
            }
        }
    });
    let flattened =
        shape.flattened().map(|field| scope.as_map(field)).map(|inner| quote!(flatten(#inner::members(__rules))));
    let rest = shape.rest().map(|field| {
        let (ty, name, docs) = (&field.ty, field.name(), &field.docs);
        quote_spanned!(near(ty)=> rest::<#ty>(__rules, #name, #docs))
    });
    let steps = marker.into_iter().chain(own).chain(flattened).chain(rest);
    quote!(({
        let __group = __cbor::Group::EMPTY;
        #(let __group = __group.#steps;)*
        __group
    }))
}

fn member(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let name = if matches!(field.member, syn::Member::Named(_)) { field.name() } else { String::new() };
    let (docs, ty) = (&field.docs, of_field(scope, field));
    let omitting = (field.omits_none() && field.optional.is_none()).then(|| quote!(.omitting_none()));
    let optional =
        (field.optional.is_some() || !matches!(field.absent, Absent::NoDefault)).then(|| quote!(.optional()));
    quote!(__cbor::Member::new(#name, #docs, #ty) #omitting #optional)
}

fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let main = scope.as_main(field);
    let ty = match field.format {
        _ if scope.is_custom(field) => {
            let is_option = scope.option_item(field, "IS_OPTION");
            quote!(__cbor::custom(#is_option))
        }
        Format::Float(width) => quote!(__cbor::with_float_width(__rules, #width, #main::describe)),
        Format::Items { as_array: true, .. } => quote!(__cbor::as_array(__rules, #main::describe)),
        _ => quote!(#main::describe(__rules)),
    };
    let rules = tag_rules(&field.tags);
    if field.tags.is_empty() { ty } else { quote!(__cbor::field_tags(#rules, #ty)) }
}
