//! Reads one item: a field with its tags, its form and its constraints.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::construct::new_default;
use crate::generate::constants::{bounds, label, tag_rules};
use crate::generate::heads;
use crate::generate::scope::{Scope, near, probe};
use crate::model::{Field, Format};

/// Whether the field's type reads all but its tags.
pub fn is_plain(field: &Field) -> bool {
    let has_form = field.is_itemised() || matches!(field.format, Format::Constant(_) | Format::TypedArray);
    field.decode_with.is_none() && !has_form && !field.is_constrained() && !field.null_as_default
}

/// Whether null can be told from absence, and so belongs to the type inside an `Option`.
pub fn omits_none(field: &Field) -> bool {
    field.optional.is_none() && field.omits_none()
}

/// `&[TagRule]`.
pub fn rules(scope: &Scope<'_>, field: &Field) -> TokenStream {
    tag_rules(&field.tags, || heads::of_field_content(scope, field))
}

/// An expression that reads the field from `__decoder`.
pub fn read(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span, mut read) = (&field.ty, near(&field.ty), unconstrained(scope, field));
    if let Some(bounds) = field.range.as_ref().map(bounds) {
        read = quote_spanned!(span=> __cbor::read_in_range::<#ty>(__decoder, #bounds, |__decoder| #read));
    }
    read = within_size(field, false, read);
    if field.null_as_default {
        let default = new_default(field);
        read = quote!(__cbor::read_or_null(__decoder, |_| __cbor::Some(#default), |__decoder| #read));
    }
    read
}

/// Checks the `size` of what `read` gives.
pub fn within_size(field: &Field, is_run: bool, read: TokenStream) -> TokenStream {
    let (ty, Some(bounds)) = (&field.ty, field.size.as_ref().map(bounds)) else { return read };
    quote_spanned!(near(ty)=> __cbor::read_in_size::<#ty>(__decoder, #bounds, #is_run, |__decoder| #read))
}

fn unconstrained(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span, rules, omits_none) = (&field.ty, near(&field.ty), rules(scope, field), omits_none(field));
    let parts = match (&field.decode_with, &field.format, field.each.as_deref().map(|each| read(scope, each))) {
        (Some(function), ..) => return custom(field, function, &rules),
        (_, Format::Constant(value), _) => {
            let label = label(value);
            return quote!(__cbor::read_tagged(__decoder, #rules, |__decoder| __cbor::read_constant(__decoder, const { &#label })));
        }
        (_, Format::TypedArray, _) => quote_spanned!(span=> __cbor::read_typed_array::<#ty>),
        (_, Format::Pairs, Some(each)) => {
            quote_spanned!(span=> |__decoder| __cbor::read_pairs::<#ty>(__decoder, |__decoder| #each))
        }
        (_, _, Some(each)) => quote_spanned!(span=> |__decoder| __cbor::read_each::<#ty>(__decoder, |__decoder| #each)),
        (_, Format::Array, None) => quote_spanned!(span=> __cbor::read_items::<#ty>),
        _ if field.tags.is_empty() && !omits_none => {
            let method = scope.main_item(ty, "__read");
            return quote!(#method(__decoder));
        }
        _ => {
            let method = scope.main_item(ty, "__read_field");
            return quote!(#method(__decoder, #rules, #omits_none));
        }
    };
    quote_spanned!(span=> __cbor::read_collection::<#ty>(__decoder, #rules, #omits_none, #parts))
}

fn custom(field: &Field, function: &syn::ExprPath, rules: &TokenStream) -> TokenStream {
    let (ty, absent) = (&field.ty, probe(field, "__absent"));
    let none = if field.custom_sees_none() { quote!(__cbor::None) } else { quote!(#absent()) };
    let read = quote_spanned!(near(function)=> __cbor::read_custom::<#ty>(__decoder, #rules, #none, |__decoder| #function(__decoder)));
    if field.custom_sees_none() || !omits_none(field) || !field.tags.is_empty() {
        return read;
    }
    let null = probe(field, "__null");
    quote!(__cbor::read_or_null(__decoder, #null, |__decoder| #read))
}
