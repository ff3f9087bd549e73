//! Writes one field: its tags, its form and its constraints. `value` is always a reference to it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::generate::constants::{bounds, framing, label, tag_numbers};
use crate::generate::heads;
use crate::generate::scope::{Scope, collection_item, near, probe};
use crate::model::{Absent, Field, Format, Framing, Run, Tag};

/// Whether the field's type writes all but its tags.
pub fn is_plain(field: &Field) -> bool {
    let has_form = !matches!(field.format, Format::Plain) || field.framing != Framing::Definite || field.each.is_some();
    field.encode_with.is_none() && field.decode_with.is_none() && !has_form && !field.is_constrained()
}

/// Whether the field's type writes all of it.
pub fn is_bare(field: &Field) -> bool {
    is_plain(field) && !field.tags.iter().any(Tag::is_written)
}

/// `&[u64]`.
pub fn tags(scope: &Scope<'_>, field: &Field) -> TokenStream {
    tag_numbers(&field.tags, || heads::of_field_content(scope, field))
}

/// Whether the value is a `None` that its reader can do without.
pub fn is_absent(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    let is_probed = field.decode_with.is_some() && matches!(field.absent, Absent::NoDefault);
    let test = if is_probed { probe(field, "is_absent") } else { scope.option_item(field, "is_absent") };
    quote!(#test(#value))
}

/// Whether the value is written as null, without the field's tags.
pub fn is_null(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    if field.encode_with.is_some() {
        return if field.custom_sees_none() { quote!(false) } else { is_absent(scope, field, value) };
    }
    if field.each.is_some() {
        let parts = collection_item(field, "parts");
        return quote!(#parts(#value).is_none());
    }
    // A custom reader knows of no `None` but that of a plain `Option`.
    let is_read = field.decode_with.as_ref().map(|_| probe(field, "IS_OPTION")).into_iter();
    let tags = tags(scope, field);
    quote_spanned!(near(&field.ty)=> #(#is_read &&)* __cbor::is_untagged_null(#tags, #value))
}

/// Whether all that is written is the null of a `None`, at any depth.
pub fn is_none(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    if scope.is_probed(field) || field.tags.iter().any(Tag::is_written) {
        return is_null(scope, field, value);
    }
    let test = scope.main_item(&field.ty, "is_bare_null");
    quote!(#test(#value, true))
}

/// An expression that writes the field to `__writer`, without its tags.
pub fn content(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    let (ty, span, framing) = (&field.ty, near(&field.ty), framing(field.framing));
    let write = match (&field.encode_with, &field.format, &field.each) {
        (Some(function), ..) => {
            quote_spanned!(near(function)=> __writer.by_hand(|__encoder| #function(#value, __encoder)))
        }
        (_, Format::Constant(constant), _) => {
            let label = label(constant);
            quote!(__writer.label(const { #label }))
        }
        (_, Format::Float(width), _) => {
            quote_spanned!(span=> <#ty as __cbor::EncodeFloats>::write_floats(#value, __writer, #width))
        }
        (_, Format::Chunks(size), _) => {
            quote_spanned!(span=> __cbor::write_chunks::<#ty>(__writer, #value, const { #size }))
        }
        (_, Format::TypedArray, _) => quote_spanned!(span=> __cbor::write_typed_array::<#ty>(__writer, #value)),
        (_, Format::Pairs, Some(each)) => {
            let each = of_item(scope, each);
            quote_spanned!(span=> __cbor::write_pairs::<#ty>(__writer, #value, #framing, #each))
        }
        (_, Format::Plain, None) if field.framing == Framing::Definite => {
            quote_spanned!(span=> __writer.item::<#ty>(#value))
        }
        _ => items(scope, field, value, &framing),
    };
    constrained(field, value, write)
}

fn items(scope: &Scope<'_>, field: &Field, value: &TokenStream, framing: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    match field.each.as_deref().filter(|each| !is_bare(each) || each.run != Run::One).map(|each| of_item(scope, each)) {
        Some(each) => quote_spanned!(near(ty)=> __cbor::write_each::<#ty>(__writer, #value, #framing, #each)),
        None => quote_spanned!(near(ty)=> __cbor::write_items::<#ty>(__writer, #value, #framing)),
    }
}

/// A closure that writes one item of a collection.
fn of_item(scope: &Scope<'_>, each: &Field) -> TokenStream {
    let write = run(scope, each, &quote!(__item));
    quote!(|__item, __writer| #write)
}

fn constrained(field: &Field, value: &TokenStream, write: TokenStream) -> TokenStream {
    let (ty, span) = (&field.ty, near(&field.ty));
    let range = field
        .range
        .as_ref()
        .map(bounds)
        .map(|bounds| quote_spanned!(span=> __cbor::fits_range::<#ty>(__writer, #value, #bounds)));
    let size = field
        .size
        .as_ref()
        .map(bounds)
        .map(|bounds| quote_spanned!(span=> __cbor::fits_size::<#ty>(__writer, #value, #bounds)));
    match range.or(size) {
        Some(fits) => quote!(if #fits { #write }),
        None => write,
    }
}

/// An expression that writes the elements that the field makes.
pub fn run(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    match field.run {
        Run::Flatten => {
            let method = scope.elements_item(&field.ty, "__write_elements");
            quote!(#method(#value, __writer))
        }
        Run::Rest => constrained(field, value, items(scope, field, value, &quote!(__cbor::Framing::Headless))),
        Run::One | Run::OmitNone => {
            let (tags, null, content) =
                (tags(scope, field), is_null(scope, field, value), content(scope, field, value));
            quote!(__cbor::write_tagged(__writer, #tags, #null, |__writer| #content))
        }
    }
}

/// How many they are.
pub fn count(scope: &Scope<'_>, field: &Field, value: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    match (field.run, &field.each) {
        (Run::Flatten, _) => {
            let method = scope.elements_item(ty, "__count");
            quote!(#method(#value))
        }
        (Run::Rest, Some(each)) => {
            let each = count(scope, each, &quote!(__item));
            quote_spanned!(near(ty)=> __cbor::count_each::<#ty>(#value, |__item| #each))
        }
        _ => quote!(1),
    }
}
