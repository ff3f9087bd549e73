//! Reads the fields of a map.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::construct::{construct, default};
use super::field::{is_plain, omits_none, read, rules};
use crate::generate::constants::{number, prefix};
use crate::generate::layouts;
use crate::generate::scope::{Scope, local, near};
use crate::model::{Field, Role, Shape, Slot};

/// Each entry has a slot. The general reader fills them, after the straight line if the map has one.
pub fn body(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream) -> TokenStream {
    let (slots, layout) = (shape.slots(), layouts::own(scope, shape));
    let empty = slots.iter().enumerate().map(|(index, &slot)| empty_slot(scope, index, slot));
    let locals: Vec<_> = slots.iter().map(|&slot| slot_of(slot)).collect();
    let arms = slots.iter().enumerate().map(|(index, &slot)| {
        let (index, mut fill) = (number(index), fill_slot(scope, slot));
        if let (Slot::Field(field @ Field { or_rest: Some(_), ty, .. }), Some(rest)) = (slot, shape.rest()) {
            let (own, rest, none) =
                (local(field), local(rest), quote_spanned!(near(ty)=> <#ty as __cbor::Optional>::NONE));
            fill = quote!({
                #own = __cbor::Some(#none);
                __map.fill_or_keep(__decoder, __entry, &mut #rest, |__decoder| #fill)
            });
        }
        quote!(#index => #fill,)
    });
    let whole = layouts::with_flattened(scope, shape);
    let (rest, unknown) = match (shape.rest(), layouts::unknown_keys(shape)) {
        (Some(field), _) => {
            let (ty, rest) = (&field.ty, local(field));
            (
                quote_spanned!(near(ty)=> let mut #rest = __cbor::no_entries::<#ty>();),
                quote_spanned!(near(ty)=> __cbor::UNKNOWN => __map.keep(__decoder, #whole, &mut #rest),),
            )
        }
        (None, Some("Deny")) => (quote!(), quote!(__cbor::UNKNOWN => __map.deny(__decoder, #whole),)),
        (None, Some("Share")) => (quote!(), quote!(__cbor::UNKNOWN => __map.pass(__decoder, #whole),)),
        (None, _) => (quote!(), quote!()),
    };
    let has_text_keys = slots.iter().any(|slot| matches!(slot.encoded_key().as_deref(), None | Some([0x60..0x80, ..])));
    let next = match shape.has_aliases() {
        true => quote!(next_or_alias(__decoder, #has_text_keys, #whole)),
        false => quote!(next(__decoder, #has_text_keys)),
    };
    let is_nullable =
        |slot: Slot<'_>| matches!(slot, Slot::Field(field) if field.nullable.is_some() && default(field).is_none());
    let nullable = (0..slots.len()).filter(|&index| is_nullable(slots[index])).map(number);
    let entry = shape.or_rest().next().map(|_| quote!(let __entry = __decoder.remaining();));
    let each_entry = quote! {
        loop {
            #entry
            match __map.#next {
                #(#arms)*
                #unknown
                __cbor::END => break,
                _ => return __cbor::Err(__cbor::Failed),
            }
        }
    };
    let entries = match line(shape) {
        Some(line) => {
            let (scattered, open) =
                (scattered(shape, &layout), quote!(let mut __map = __line.hand_over(__decoder, #layout);));
            let general = scattered
                .map_or_else(|| quote!(#open #each_entry), |scattered| quote!(if !#scattered { #open #each_entry }));
            // The general reader works on copies, so that the line's own slots can stay in registers.
            quote! {
                let mut __line = __cbor::LineReader::<__IS_DEBUG>::new(__decoder, __required);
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
        (_, local, Some(default)) => {
            quote!(match #local { __cbor::Some(__value) => __value, __cbor::None => #default })
        }
        (_, local, None) => quote!(#local),
    });
    let words = number(slots.len().div_ceil(32).max(1));
    quote! {
        let mut __required = __cbor::FieldSet::<#words>::EMPTY;
        #(let mut #locals = #empty;)*
        #(__required.require_if_exact(__decoder, #nullable);)*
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
    } else if scope.is_probed(field) {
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
        Slot::Field(field) if !is_plain(field) => {
            let read = read(scope, field);
            quote!(__cbor::fill(#target, #read))
        }
        Slot::Field(field) if !field.tags.is_empty() || !omits_none(field) => {
            let (rules, omits_none) = (rules(scope, field), omits_none(field));
            quote_spanned!(span=> __cbor::read_field(__decoder, #target, #rules, #omits_none))
        }
        _ => quote_spanned!(span=> __cbor::read_entry(__decoder, #target)),
    }
}

/// The conditions of the straight line, each after `&&`. A map has one if it is small and its fields are plain.
fn line(shape: &Shape) -> Option<TokenStream> {
    if !shape.is_small() || shape.slots().is_empty() || shape.flattened().chain(shape.or_rest()).next().is_some() {
        return None;
    }
    let steps = shape.slots().into_iter().enumerate().map(|(index, slot)| {
        let (tags, omits_none) = match slot {
            Slot::Field(field) => (is_plain(field).then_some(&field.tags[..])?, omits_none(field)),
            Slot::Discriminator(..) => (&[][..], true),
        };
        let ((prefix, count), local) = (prefix(&slot.encoded_key()?, tags)?, slot_of(slot));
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
