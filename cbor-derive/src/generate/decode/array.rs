//! Reads the fields of an array.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::construct::{construct, default};
use super::field::{is_plain, read, within_size};
use crate::generate::constants::number;
use crate::generate::scope::{Scope, near};
use crate::generate::{layouts, runs};
use crate::model::{Field, Run, Shape};

/// Statements that read the array. `is_marked` tells that `__choice` has found a variant's key before the fields.
pub fn body(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream, is_marked: bool) -> TokenStream {
    let layout = layouts::own(scope, shape);
    if shape.has_runs() {
        let (key, elements) = (is_marked.then(take_key), elements(scope, shape, constructor));
        return quote!(__cbor::RunReader::in_array(__decoder, #layout, |__decoder, __run| {
            let __tail = __cbor::Tail::END;
            #key
            #elements
        }));
    }
    let (before, mut next) = (usize::from(is_marked), 0);
    let (min, max) = (number(before + shape.required_len()), number(before + shape.wire_fields().count()));
    let value = construct(shape, constructor, |field| {
        let (index, position, span, read) = (number(next), number(before + next), near(&field.ty), read(scope, field));
        next += 1;
        if field.optional.is_some() {
            let missing = missing(scope, field);
            quote_spanned!(span=> __array.optional(__decoder, (#index, #position), |__decoder| #read, #missing)?)
        } else if is_plain(field) && field.tags.is_empty() {
            match shape.is_small() {
                true => quote_spanned!(span=> __array.inline_element::<_, __IS_DEBUG>(__decoder, #index)?),
                false => quote_spanned!(span=> __array.element(__decoder, #index)?),
            }
        } else {
            quote!(__array.element_with(__decoder, #index, |__decoder| #read)?)
        }
    });
    let open = if is_marked { quote!(__choice.take_array) } else { quote!(__cbor::ArrayReader::open) };
    quote! {
        let __array = #open(__decoder, #layout, #min, #max)?;
        let __value = #value;
        __array.close(__decoder)?;
        __cbor::Ok(__value)
    }
}

/// A function that gives the value of an `optional` element that is not there.
fn missing(scope: &Scope<'_>, field: &Field) -> TokenStream {
    default(field).map_or_else(|| scope.option_item(field, "__absent"), |default| quote!(|| __cbor::Some(#default)))
}

/// Statements that count off the key that `__choice` has found.
pub fn take_key() -> TokenStream {
    quote! {
        __run.next(__decoder)?;
        __choice.take_value(__decoder);
    }
}

/// Statements that read the fields from `__run`, and leave it what `__tail` needs.
pub fn elements(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream) -> TokenStream {
    let (layout, mut next) = (layouts::own(scope, shape), 0);
    let value = construct(shape, constructor, |field| {
        let (index, span) = (number(next), near(&field.ty));
        next += 1;
        let read = if field.optional.is_some() {
            let (once, read, missing) = (runs::once(scope, field), read(scope, field), missing(scope, field));
            quote!(__run.optional(__decoder, &mut __goes_on, const { &#once }, __tail, |__decoder| #read, #missing))
        } else if field.run != Run::One {
            let (parts, run) = (runs::parts(scope, shape), run(scope, field));
            quote!({
                let __tail = const { __cbor::Tail::after(#parts, #index) }.then(__tail);
                #run
            })
        } else if is_plain(field) && field.tags.is_empty() {
            return quote_spanned!(span=> __run.element(__decoder, #layout, #index)?);
        } else {
            run(scope, field)
        };
        quote!(__cbor::read_part(__decoder, #layout, #index, |__decoder| #read)?)
    });
    let goes_on = shape.wire_fields().any(|field| field.optional.is_some()).then(|| quote!(let mut __goes_on = true;));
    let trying = shape.tries_runs.then(|| quote!(let __tail = __tail.trying();));
    quote!(#trying #goes_on __cbor::Ok(#value))
}

/// An expression that reads the field's elements from `__run`.
fn run(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span) = (&field.ty, near(&field.ty));
    match (field.run, &field.each) {
        (Run::Flatten, _) => {
            let method = scope.elements_item(ty, "__read_elements");
            quote!(#method(__decoder, __run, __tail))
        }
        (Run::Rest, Some(each)) => {
            let (once, counts, each) = (runs::once(scope, field), runs::counts(field), run(scope, each));
            let repeat = quote_spanned!(span=> __run.repeat::<#ty>);
            within_size(
                field,
                true,
                quote!(#repeat(__decoder, const { &#once }, #counts, __tail, |__decoder, __run, __tail| #each)),
            )
        }
        (Run::OmitNone, _) => {
            let (once, read) = (runs::once(scope, field), read(scope, field));
            let none = quote_spanned!(span=> <#ty as __cbor::Optional>::NONE);
            quote!(__run.optional(__decoder, &mut true, const { &#once }, __tail, |__decoder| #read, || __cbor::Some(#none)))
        }
        _ => {
            let read = read(scope, field);
            quote!(__run.next(__decoder).and_then(|()| #read))
        }
    }
}
