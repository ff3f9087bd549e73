//! The `Heads` that a type, variant or field starts with: as written when encoding, as read when decoding.

use proc_macro2::TokenStream;
use quote::quote;

use super::constants::{label, tag_number};
use super::scope::{Job, Scope};
use crate::model::{Choice, Data, Enum, Field, Format, Layout, Presence, Selector, Shape, Tag, Variant};

pub fn of_container(scope: &Scope<'_>) -> TokenStream {
    under_tags(scope, &scope.container.tags, of_content(scope))
}

/// The container without its tags.
pub fn of_content(scope: &Scope<'_>) -> TokenStream {
    match &scope.container.data {
        Data::Struct(shape) => of_shape(scope, shape),
        Data::Enum(data) => of_enum(scope, data),
        Data::Broken => quote!(__cbor::Heads::NONE),
    }
}

fn of_enum(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let shared = match data.choice {
        Choice::Array => quote!(__cbor::Heads::ARRAY),
        Choice::Discriminator(_) => quote!(__cbor::Heads::MAP),
        Choice::ByHead | Choice::InOrder => {
            let variants = of_variants(scope, data);
            return quote!(__cbor::Heads::any_of(#variants));
        }
    };
    match data.variants.iter().find(|variant| variant.is_other()).map(|other| of_variant(scope, other)) {
        Some(other) => quote!(__cbor::Heads::any_of(const { &[#shared, #other] })),
        None => shared,
    }
}

/// `&'static [Heads]`, one for each variant.
pub fn of_variants(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let variants = data.variants.iter().map(|variant| of_variant(scope, variant));
    quote!(const { &[#(#variants),*] })
}

pub fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    match (&variant.selector, variant.selector.constant().map(label)) {
        (Selector::Value(_), label) => quote!(__cbor::Heads::value(#label)),
        (Selector::Key(_), label) => quote!(__cbor::Heads::key(#label)),
        (Selector::Marker(_), label) if matches!(variant.shape.layout, Layout::Array) => {
            quote!(__cbor::Heads::key(#label))
        }
        (Selector::Marker(_), label) => quote!(__cbor::Heads::value(#label)),
        (Selector::Head | Selector::Other, _) => under_tags(scope, &variant.tags, of_shape(scope, &variant.shape)),
    }
}

pub fn of_shape(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    match (&shape.layout, shape.wire_fields().next()) {
        (Layout::Map { .. }, _) => quote!(__cbor::Heads::MAP),
        (Layout::Array, _) => quote!(__cbor::Heads::ARRAY),
        (Layout::Transparent, None) => quote!(__cbor::Heads::NONE),
        (Layout::Transparent, Some(field)) => {
            let heads = under_tags(scope, &field.tags, of_field_content(scope, field));
            if field.tags.is_empty() && !is_opaque(scope, field) {
                return heads;
            }
            let is_option = scope.option_item(field, "IS_OPTION");
            quote!(#heads.or_null_if(#is_option))
        }
    }
}

/// Whether the field's type does not tell its heads.
fn is_opaque(scope: &Scope<'_>, field: &Field) -> bool {
    scope.is_custom(field) || matches!(field.format, Format::Items { as_array: true, .. })
}

/// The field without its tags.
pub fn of_field_content(scope: &Scope<'_>, field: &Field) -> TokenStream {
    if scope.is_custom(field) {
        quote!(__cbor::Heads::NOT_NULL)
    } else if is_opaque(scope, field) {
        quote!(__cbor::Heads::ARRAY)
    } else {
        let main = scope.as_main(field);
        quote!(#main::HEADS)
    }
}

/// Under a tag that must be there, `content` is left out, which lets a type contain itself.
pub fn under_tags(scope: &Scope<'_>, tags: &[Tag], content: TokenStream) -> TokenStream {
    let (mut starts, mut last) = (Vec::new(), content);
    for tag in tags.iter().filter(|tag| scope.job == Job::Decode || tag.is_written()) {
        let number = tag_number(tag);
        if scope.job != Job::Decode || tag.presence == Presence::Required {
            last = quote!(__cbor::Heads::tag(#number));
            break;
        }
        starts.push(quote!(__cbor::Heads::tag(#number)));
    }
    if starts.is_empty() { last } else { quote!(__cbor::Heads::any_of(const { &[#(#starts,)* #last] })) }
}
