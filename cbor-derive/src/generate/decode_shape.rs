//! Reads the fields of a struct or variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::constants::{number, prefix, tag_rules};
use super::layouts;
use super::scope::{Scope, local, near, placeholder};
use crate::model::{Absent, Field, Format, Layout, Role, Shape, Slot, Tag};

/// Statements that read from `__decoder` and end in a `Result<Self, _>`.
pub fn body(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream) -> TokenStream {
    match shape.layout {
        Layout::Map { deny_unknown_keys, .. } => map(scope, shape, deny_unknown_keys, constructor),
        Layout::Array => array(scope, shape, constructor, &quote!(__cbor::ArrayReader::open), 0),
        Layout::Transparent => {
            let layout = layouts::own(scope, shape);
            let value = construct(shape, constructor, |field| {
                let read = read(scope, field);
                quote!(__cbor::located(#read, __decoder, #layout)?)
            });
            quote!(__cbor::Ok(#value))
        }
    }
}

/// Reads the tags of a type or variant before `content`.
pub fn within_tags(owner: &TokenStream, tags: &[Tag], content: TokenStream) -> TokenStream {
    if tags.is_empty() {
        return content;
    }
    let rules = tag_rules(tags);
    quote!(__cbor::read_within(__decoder, #owner, #rules, |__decoder| { #content }))
}

/// Each entry has a slot. The general reader fills them, after the straight line if the map has one.
fn map(scope: &Scope<'_>, shape: &Shape, deny_unknown_keys: bool, constructor: &TokenStream) -> TokenStream {
    let (slots, layout) = (shape.slots(), layouts::own(scope, shape));
    let empty = slots.iter().enumerate().map(|(index, &slot)| empty_slot(scope, index, slot));
    let locals: Vec<_> = slots.iter().map(|&slot| slot_of(slot)).collect();
    let arms = slots.iter().enumerate().map(|(index, &slot)| {
        let (index, fill) = (number(index), fill_slot(scope, slot));
        quote!(#index => #fill,)
    });
    let whole = layouts::with_flattened(scope, shape);
    let (rest, unknown) = match shape.rest() {
        Some(field) => {
            let (ty, rest) = (&field.ty, local(field));
            (
                quote_spanned!(near(ty)=> let mut #rest = <#ty as __cbor::InsertEntry>::empty();),
                quote_spanned!(near(ty)=> __cbor::UNKNOWN => __map.keep(__decoder, #whole, &mut #rest),),
            )
        }
        None if deny_unknown_keys => (quote!(), quote!(__cbor::UNKNOWN => __map.deny(__decoder, #whole),)),
        None => (quote!(), quote!()),
    };
    let has_text_keys = slots.iter().any(|slot| matches!(slot.key(), [0x60..0x80, ..]));
    let each_entry = quote! {
        loop {
            match __map.next(__decoder, #has_text_keys) {
                #(#arms)*
                #unknown
                __cbor::END => break,
                _ => return __cbor::Err(__cbor::Failed),
            }
        }
    };
    let entries = match line(scope, shape) {
        Some(line) => {
            let (scattered, open) =
                (scattered(shape, &layout), quote!(let mut __map = __line.hand_over(__decoder, #layout);));
            let general = scattered
                .map_or_else(|| quote!(#open #each_entry), |scattered| quote!(if !#scattered { #open #each_entry }));
            // The general reader works on copies, so that the line's own slots can stay in registers.
            quote! {
                let mut __line = __cbor::LineReader::new(__decoder, __required);
                if !(__line.open(__decoder) #line && __line.close(__decoder)) {
                    (#(#locals,)*) = {
                        #(let mut #locals = #locals;)*
                        #general
                        (#(#locals,)*)
                    };
                }
            }
        }
        None => {
            let start = shape.flattened().next().map(|_| quote!(let __start = __decoder.remaining();));
            quote!(#start let mut __map = __cbor::MapReader::open(__decoder, #layout, __required); #each_entry)
        }
    };
    let checked: Vec<_> = shape.wire_fields().filter(|field| default(field).is_none()).map(local).collect();
    let check = (!checked.is_empty()).then(
        || quote!(let (#(__cbor::Some(#checked),)*) = (#(#checked,)*) else { return __cbor::Err(__cbor::Failed) };),
    );
    let value = construct(shape, constructor, |field| match (&field.role, local(field), default(field)) {
        (Role::Flatten, ..) => {
            let (ty, name) = (&field.ty, layouts::of_flattened(scope, shape, field));
            quote_spanned!(near(ty)=> __map.flattened::<#ty>(__decoder, __start, #whole, #name)?)
        }
        (_, local, Some(default)) => quote!(#local.unwrap_or_else(#default)),
        (_, local, None) => quote!(#local),
    });
    let words = number(slots.len().div_ceil(32).max(1));
    quote! {
        let mut __required = __cbor::FieldSet::<#words>::EMPTY;
        #(let mut #locals = #empty;)*
        #rest
        #entries
        #check
        __cbor::Ok(#value)
    }
}

/// A slot starts as the value of an absent field. If there is none, and no default, the field is required.
fn empty_slot(scope: &Scope<'_>, index: usize, slot: Slot<'_>) -> TokenStream {
    let Slot::Field(field) = slot else { return quote!(__cbor::None::<__cbor::Skipped>) };
    let (ty, index) = (&field.ty, number(index));
    if default(field).is_some() {
        quote!(__cbor::None::<#ty>)
    } else if scope.is_custom(field) {
        let absent = scope.option_item(field, "__absent");
        quote!(__required.slot_with(#index, #absent()))
    } else {
        quote_spanned!(near(ty)=> __required.slot::<#ty>(#index))
    }
}

fn fill_slot(scope: &Scope<'_>, slot: Slot<'_>) -> TokenStream {
    let (span, local) = (slot_of(slot).span(), slot_of(slot));
    let target = quote_spanned!(span=> &mut #local);
    match slot {
        Slot::Field(field) if !is_plain(scope, field) => {
            let read = read(scope, field);
            quote!(__cbor::fill(#target, #read))
        }
        Slot::Field(field) if !field.tags.is_empty() || !omits_none(field) => {
            let (rules, omits_none) = (tag_rules(&field.tags), omits_none(field));
            quote_spanned!(span=> __cbor::read_field(__decoder, #target, #rules, #omits_none))
        }
        _ => quote_spanned!(span=> __cbor::read_entry(__decoder, #target)),
    }
}

/// The conditions of the straight line, each after `&&`. A map has one if it is small and its fields are plain.
fn line(scope: &Scope<'_>, shape: &Shape) -> Option<TokenStream> {
    if !shape.is_small() || shape.flattened().next().is_some() {
        return None;
    }
    let steps = shape.slots().into_iter().enumerate().map(|(index, slot)| {
        let (tags, omits_none) = match slot {
            Slot::Field(field) => (is_plain(scope, field).then_some(&field.tags[..])?, omits_none(field)),
            Slot::Discriminator(..) => (&[][..], true),
        };
        let ((prefix, count), local) = (prefix(slot.key(), tags)?, slot_of(slot));
        let (index, is_bare) = (number(index), tags.is_empty() && omits_none);
        Some(quote_spanned!(local.span()=> && __line.entry(__decoder, #index, #prefix, #count, #is_bare, &mut #local)))
    });
    steps.collect()
}

/// The way round for keys in no order, as a condition. With two fields or one, there is little to mispredict.
fn scattered(shape: &Shape, layout: &TokenStream) -> Option<TokenStream> {
    let picks = shape.slots().into_iter().enumerate().map(|(index, slot)| {
        let (index, local) = (number(index), slot_of(slot));
        quote_spanned!(local.span()=> __rest.pick(#index, &mut #local) &&)
    });
    (shape.slots().len() > 2 && shape.wire_fields().all(|field| field.tags.is_empty()))
        .then(|| quote!(match __line.scatter(__decoder, #layout) { __cbor::Some(__rest) => #(#picks)* __rest.close(__decoder), __cbor::None => false }))
}

fn slot_of(slot: Slot<'_>) -> Ident {
    if let Slot::Field(field) = slot { local(field) } else { Ident::new("__discriminator", Span::call_site()) }
}

/// `open` gives the reader, for an array that has `before` elements before the fields.
pub fn array(
    scope: &Scope<'_>,
    shape: &Shape,
    constructor: &TokenStream,
    open: &TokenStream,
    before: usize,
) -> TokenStream {
    let (min, max) = (number(before + shape.required_len()), number(before + shape.wire_fields().count()));
    let mut next = 0;
    let value = construct(shape, constructor, |field| {
        let (index, position, span, read) = (number(next), number(before + next), near(&field.ty), read(scope, field));
        next += 1;
        if field.optional.is_some() {
            let missing = match default(field) {
                Some(default) => quote!(|| __cbor::Some(#default())),
                None => scope.option_item(field, "__absent"),
            };
            quote_spanned!(span=> __array.optional(__decoder, (#index, #position), |__decoder| #read, #missing)?)
        } else if is_plain(scope, field) && field.tags.is_empty() {
            let method = Ident::new(if shape.is_small() { "inline_element" } else { "element" }, span);
            quote_spanned!(span=> __array.#method(__decoder, #index)?)
        } else {
            quote!(__array.element_with(__decoder, #index, |__decoder| #read)?)
        }
    });
    let layout = layouts::own(scope, shape);
    quote! {
        let __array = #open(__decoder, #layout, #min, #max)?;
        let __value = #value;
        __array.close(__decoder)?;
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
fn omits_none(field: &Field) -> bool {
    matches!(field.role, Role::Entry(_)) && field.omits_none()
}

/// An expression that reads the field and its tags from `__decoder`.
fn read(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, input, rules) = (&field.ty, &scope.input, tag_rules(&field.tags));
    if let Some(function) = &field.decode_with {
        let absent = scope.option_item(field, "__absent");
        let none = if field.custom_sees_none() { quote!(__cbor::None) } else { quote!(#absent()) };
        quote_spanned!(near(function)=> __cbor::read_custom::<#ty>(__decoder, #rules, #none, |__decoder| #function(__decoder)))
    } else if is_plain(scope, field) && field.tags.is_empty() && !omits_none(field) {
        let method = scope.main_item(field, "__read");
        quote!(#method(__decoder))
    } else if is_plain(scope, field) {
        let (method, omits_none) = (scope.main_item(field, "__read_field"), omits_none(field));
        quote!(#method(__decoder, #rules, #omits_none))
    } else {
        let omits_none = omits_none(field);
        quote_spanned!(near(ty)=> <#ty as __cbor::DecodeItems<#input>>::read_items_field(__decoder, #rules, #omits_none))
    }
}
