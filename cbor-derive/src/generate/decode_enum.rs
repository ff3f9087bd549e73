//! Picks an enum's variant and reads it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::constants::{label, number};
use super::decode_shape::{self, construct, within_tags};
use super::scope::{Scope, placeholder};
use super::{heads, layouts};
use crate::model::{Choice, Enum, Layout, Presence, Selector, Variant};

/// An error message lists up to this many variants, since the text stays in the program.
const LISTED_VARIANTS: usize = 8;

pub fn body(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let (owner, expected) = (layouts::owner(), expected(data));
    let only_values =
        data.variants.iter().all(|variant| matches!(variant.selector, Selector::Value(_) | Selector::Other));
    let look = match &data.choice {
        Choice::InOrder => return in_order(scope, data, &owner, &expected),
        Choice::ByHead if only_values => quote!(by_value(__decoder, #owner)),
        Choice::ByHead => {
            let input = &scope.input;
            let untagged = scope.container.tags.is_empty();
            let heads =
                if untagged { quote!(<Self as __cbor::Decode<#input>>::HEADS) } else { heads::of_content(scope) };
            quote!(by_head(__decoder, #owner, const { &#heads }))
        }
        Choice::Array => quote!(by_first_element(__decoder, #owner)),
        Choice::Discriminator(_) => quote!(by_entry(__decoder, #owner)),
    };
    let cases = data.variants.iter().enumerate().filter(|(_, variant)| !variant.is_other()).map(|(index, variant)| {
        let test = match variant.selector.constant().map(label) {
            Some(label) if only_values || matches!(variant.selector, Selector::Marker(_)) => {
                quote!(__choice.is(const { #label }))
            }
            _ => fits(scope, data, index),
        };
        let read = read(scope, variant);
        quote!(if #test { return { #read }; })
    });
    let otherwise = match data.variants.iter().find(|variant| variant.is_other()) {
        Some(other) => read(scope, other),
        None => quote!(__cbor::Err(__choice.no_variant(__decoder, #expected))),
    };
    quote! {
        let __choice = __cbor::Choice::#look?;
        #(#cases)*
        #otherwise
    }
}

/// An enum of one-byte values is read as a number is: by a table, with no branch on the variant.
pub fn leaf(scope: &Scope<'_>, data: &Enum) -> Option<TokenStream> {
    let arm = |variant: &Variant| {
        let (ident, Selector::Value(value)) = (&variant.ident, &variant.selector) else { return None };
        let [byte] = value.literal.as_ref()?.encode()[..] else { return None };
        Some(quote!(#byte => Self::#ident {},))
    };
    let (arms, input) = (data.variants.iter().map(arm).collect::<Option<Vec<_>>>()?, &scope.input);
    let is_plain = scope.container.tags.is_empty() && scope.container.validate.is_none();
    (is_plain && !arms.is_empty() && !data.incomplete).then(|| {
        quote! {
            #[inline]
            fn __read_leaf(__input: &#input [__cbor::u8], _: __cbor::bool) -> __cbor::Leaf<#input, Self> {
                let (__initial, __rest) = __input.split_first()?;
                #[allow(unreachable_patterns)]
                let __value = match *__initial { #(#arms)* _ => return __cbor::None };
                __cbor::Some((__value, __rest))
            }
        }
    })
}

/// Whether `__choice` starts like the variant.
fn fits(scope: &Scope<'_>, data: &Enum, index: usize) -> TokenStream {
    let variant = &data.variants[index];
    let from_type = matches!((&variant.selector, &variant.shape.layout), (Selector::Head, Layout::Transparent));
    if from_type && !variant.tags.iter().any(|tag| tag.presence == Presence::Required) {
        let (variants, index) = (heads::of_variants(scope, data), number(index));
        return quote!(__choice.fits(const { &__cbor::filter(#variants, #index) }));
    }
    let heads = heads::of_variant(scope, variant);
    quote!(__choice.fits(const { &#heads }))
}

/// Statements that read a variant that `__choice` has picked.
fn read(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let (ident, shape) = (&variant.ident, &variant.shape);
    let constructor = quote!(Self::#ident);
    match (&variant.selector, &shape.layout) {
        (Selector::Value(_), _) => {
            let value = construct(shape, &constructor, |_| placeholder());
            quote! {
                __choice.take_value(__decoder);
                __cbor::Ok(#value)
            }
        }
        (Selector::Key(_), _) => {
            let content = decode_shape::body(scope, shape, &constructor);
            quote!(__choice.take_entry(__decoder, |__decoder| { #content }))
        }
        (Selector::Marker(_), Layout::Array) => {
            decode_shape::array(scope, shape, &constructor, &quote!(__choice.take_array), 1)
        }
        _ => within_tags(&layouts::own(scope, shape), &variant.tags, decode_shape::body(scope, shape, &constructor)),
    }
}

fn in_order(scope: &Scope<'_>, data: &Enum, owner: &TokenStream, expected: &str) -> TokenStream {
    let arms = data.variants.iter().enumerate().map(|(index, variant)| {
        let look = variant.selector.constant().map(|_| {
            let heads = heads::of_variant(scope, variant);
            quote!(let __choice = __cbor::Choice::requiring(__decoder, #owner, const { &#heads })?;)
        });
        let (index, read) = (number(index), read(scope, variant));
        quote!(#index => { #look #read })
    });
    let count = number(data.variants.len());
    quote! {
        __cbor::try_in_order(__decoder, #owner, #expected, #count, |__decoder, __index| match __index {
            #(#arms)*
            _ => __cbor::Err(__cbor::Failed),
        })
    }
}

/// What an error says would have fitted.
fn expected(data: &Enum) -> String {
    let describe = |variant: &Variant| {
        let literal = variant.selector.constant().and_then(|constant| constant.literal.as_ref());
        match (&variant.selector, literal, variant.tags.first().and_then(|tag| tag.literal)) {
            (Selector::Key(_), Some(key), _) => format!("{{{key}: ...}}"),
            (_, Some(value), _) => value.to_string(),
            (_, None, Some(tag)) => format!("tag {tag}"),
            (_, None, None) => variant.ident.unraw().to_string(),
        }
    };
    let listed: Vec<_> = data.variants.iter().map(describe).collect();
    let list = match listed.as_slice() {
        [] => return "nothing, as the enum has no variants".to_owned(),
        [only] => only.clone(),
        [others @ .., last] if listed.len() <= LISTED_VARIANTS => format!("{} or {last}", others.join(", ")),
        _ => format!("one of {} variants", listed.len()),
    };
    match data.choice {
        Choice::Array => format!("an array that starts with {list}"),
        Choice::Discriminator(_) => format!("a map marked {list}"),
        Choice::ByHead | Choice::InOrder => list,
    }
}
