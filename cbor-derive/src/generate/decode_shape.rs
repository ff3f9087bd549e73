//! Reads the fields of a struct or variant.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::constants::{bytes, field_name, layout, number, place, tag_rules};
use super::scope::{Scope, near, placeholder};
use crate::model::{Absent, Field, Format, Layout, Role, Shape, Slot, Tag};

/// Statements that read from `__decoder` and end in a `Result<Self, _>`.
pub fn body(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream) -> TokenStream {
    match shape.layout {
        Layout::Map { deny_unknown_keys, .. } => map(scope, shape, deny_unknown_keys, constructor),
        Layout::Array => array(
            scope,
            shape,
            constructor,
            |layout, required| quote!(__cbor::ArrayReader::open(__decoder, #layout, #required)),
        ),
        Layout::Transparent => {
            let layout = layout(scope, shape);
            let value = construct(shape, constructor, |field| {
                let read = read(scope, field);
                quote!(__cbor::located(#layout, #read)?)
            });
            quote!(__cbor::Ok(#value))
        }
    }
}

/// Reads the tags of a type or variant before `content`.
pub fn within_tags(name: &str, tags: &[Tag], content: TokenStream) -> TokenStream {
    if tags.is_empty() {
        return content;
    }
    let (place, rules) = (place(name), tag_rules(tags));
    quote!(__cbor::read_within(__decoder, #place, #rules, |__decoder| { #content }))
}

/// Each entry has a slot in one tuple, and a `rest` field is the last of them.
fn map(scope: &Scope<'_>, shape: &Shape, deny_unknown_keys: bool, constructor: &TokenStream) -> TokenStream {
    let (slots, layout) = (shape.slots(), layout(scope, shape));
    let (mut empty, mut entries) = (Vec::new(), TokenStream::new());
    let mut indices = vec![slots.len(); shape.fields.len()];
    for (index, &slot) in slots.iter().enumerate() {
        let (number, key) = (number(index), bytes(slot.key()));
        let Slot::Field(field) = slot else {
            empty.push(quote!(__cbor::None::<()>));
            entries.extend(quote!(__map.entry_with(#number, #key, &mut __slots.#number, __cbor::Decoder::skip)?;));
            continue;
        };
        indices[field.position] = index;
        let (ty, slot) = (&field.ty, slot_of(field, index));
        let slot = quote_spanned!(near(ty)=> &mut #slot);
        empty.push(quote!(__cbor::None::<#ty>));
        entries.extend(if is_plain(scope, field) {
            let (rules, method) = (tag_rules(&field.tags), plain_method(scope, field));
            let entry = Ident::new(if default(field).is_some() { "defaulted_entry" } else { "entry" }, near(ty));
            quote_spanned!(near(ty)=> __map.#entry(#number, #key, #slot, #rules, #method)?;)
        } else {
            let read = read(scope, field);
            quote!(__map.entry_with(#number, #key, #slot, |__decoder| #read)?;)
        });
    }
    let advance = match shape.rest() {
        Some(field) => {
            let (ty, slot) = (&field.ty, slot_of(field, slots.len()));
            empty.push(quote_spanned!(near(ty)=> <#ty as __cbor::InsertEntry>::empty()));
            quote_spanned!(near(ty)=> __map.advance_keeping(&mut #slot))
        }
        None if deny_unknown_keys => quote!(__map.advance_denying()),
        None => quote!(__map.advance()),
    };
    let value = construct(shape, constructor, |field| {
        let (slot, index) = (slot_of(field, indices[field.position]), number(indices[field.position]));
        match (&field.role, default(field)) {
            (Role::Rest, _) => slot,
            (Role::Flatten, _) => {
                let (place, main) = (place(&field_name(shape, field)), scope.as_main(field));
                quote!(__map.flattened(#place, #main::decode)?)
            }
            (_, Some(default)) => quote!(#slot.unwrap_or_else(#default)),
            (_, None) => {
                let absent = scope.option_item(field, "absent");
                quote_spanned!(near(&field.ty)=> __map.required(#index, #slot.or_else(#absent))?)
            }
        }
    });
    quote! {
        __cbor::read_fields(
            __decoder,
            #layout,
            (#(#empty,)*),
            #[inline(always)] |__map, __slots| {
                #entries
                #advance
            },
            #[inline(always)] |__map, __slots| __cbor::Ok(#value),
        )
    }
}

/// Placed so that a missing trait is reported at the field's type.
fn slot_of(field: &Field, index: usize) -> TokenStream {
    let index = syn::Index { index: index as u32, span: near(&field.ty) };
    quote_spanned!(near(&field.ty)=> __slots.#index)
}

/// `open` gets the layout and the number of required elements, and gives the reader.
pub fn array(
    scope: &Scope<'_>,
    shape: &Shape,
    constructor: &TokenStream,
    open: impl FnOnce(TokenStream, proc_macro2::Literal) -> TokenStream,
) -> TokenStream {
    let open = open(layout(scope, shape), number(shape.required_len()));
    let mut next = 0;
    let value = construct(shape, constructor, |field| {
        let (index, read) = (number(next), read(scope, field));
        next += 1;
        if field.optional.is_some() {
            let missing = match default(field) {
                Some(default) => quote!(|| __cbor::Some(#default())),
                None => scope.option_item(field, "absent"),
            };
            quote_spanned!(near(&field.ty)=> __array.optional(#index, |__decoder| #read, #missing)?)
        } else if is_plain(scope, field) {
            let (rules, method) = (tag_rules(&field.tags), plain_method(scope, field));
            quote_spanned!(near(&field.ty)=> __array.element(#index, #rules, #method)?)
        } else {
            quote!(__array.element_with(#index, |__decoder| #read)?)
        }
    });
    quote! {
        let __array = &mut #open?;
        let __value = #value;
        __array.close()?;
        __cbor::Ok(__value)
    }
}

/// `Self { ... }`, with `value` for each field that comes from the input, in declaration order.
pub fn construct(
    shape: &Shape,
    constructor: &TokenStream,
    mut value: impl FnMut(&Field) -> TokenStream,
) -> TokenStream {
    let fields = shape.fields.iter().map(|field| {
        let (member, default) = (&field.member, default(field));
        let value = match field.role {
            Role::Skip => quote!(#default()),
            Role::Broken => placeholder(),
            _ => value(field),
        };
        quote!(#member: #value)
    });
    quote!(#constructor { #(#fields),* })
}

/// The function that gives the field's default.
fn default(field: &Field) -> Option<TokenStream> {
    let ty = &field.ty;
    match &field.absent {
        Absent::NoDefault => None,
        Absent::Default => Some(quote_spanned!(near(ty)=> <#ty as __cbor::Default>::default)),
        Absent::Function(function) => Some(quote!(#function)),
    }
}

fn is_plain(scope: &Scope<'_>, field: &Field) -> bool {
    !scope.is_custom(field) && !matches!(field.format, Format::Items { as_array: true, .. })
}

/// Whether null can be told from absence, and so belongs to the type inside an `Option`.
fn is_entry(field: &Field) -> bool {
    matches!(field.role, Role::Entry(_)) && field.omits_none()
}

fn plain_method(scope: &Scope<'_>, field: &Field) -> TokenStream {
    scope.main_item(field, if is_entry(field) { "decode_entry" } else { "decode_element" })
}

/// An expression that reads the field and its tags from `__decoder`.
fn read(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, input, rules) = (&field.ty, &scope.input, tag_rules(&field.tags));
    if let Some(function) = &field.decode_with {
        let absent = scope.option_item(field, "absent");
        let none = if field.custom_sees_none() { quote!(__cbor::None) } else { quote!(#absent()) };
        quote_spanned!(near(function)=> __cbor::read_custom::<#ty>(__decoder, #rules, #none, |__decoder| #function(__decoder)))
    } else if is_plain(scope, field) {
        let method = plain_method(scope, field);
        quote!(#method(__decoder, #rules))
    } else {
        let entry = is_entry(field);
        quote_spanned!(near(ty)=> <#ty as __cbor::DecodeItems<#input>>::decode_items_field(__decoder, #rules, #entry))
    }
}
