//! Picks an enum's variant and reads it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::construct::construct;
use super::{array, shape};
use crate::attributes::Constant;
use crate::generate::constants::{label, number};
use crate::generate::scope::{Scope, placeholder};
use crate::generate::{heads, layouts, runs};
use crate::model::{Choice, Enum, Layout, Presence, Selector, Tag, Variant};
use crate::wire::Literal;

/// An error message lists up to this many variants, since the text stays in the program.
const LISTED_VARIANTS: usize = 8;

/// Statements that read the enum's tags, and then a variant.
pub fn within_tags(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let (owner, content) = (layouts::owner(), || heads::of_content(scope));
    let (outer, accepted) = split_tags(scope, data);
    let mut body = shape::within_tags(&owner, accepted, content, body(scope, data));
    if !accepted.is_empty() {
        body = quote!(let __before = __cbor::BeforeTags::new(__decoder); #body);
    }
    shape::within_tags(&owner, outer, || heads::under_tags(scope, accepted, content()), body)
}

/// The enum's tags. The second are those that it never writes, and that may so be part of what `other` holds.
fn split_tags<'a>(scope: &Scope<'a>, data: &Enum) -> (&'a [Tag], &'a [Tag]) {
    let (tags, has_other) = (&scope.container.tags, data.variants.iter().any(Variant::is_other));
    tags.split_at(tags.iter().rposition(|tag| tag.is_written() || !has_other).map_or(0, |last| last + 1))
}

fn body(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let (owner, list) = (layouts::owner(), expected(data));
    let only_values =
        data.variants.iter().all(|variant| matches!(variant.selector, Selector::Value(_) | Selector::Other));
    let may_be_simple = |constant: &Constant| match &constant.literal {
        Some(literal) => literal.is_simple(),
        None => matches!(constant.expression, syn::Expr::Path(_)),
    };
    let (look, expected) = match &data.choice {
        Choice::InOrder { .. } => return in_order(data, |variant| attempt(scope, data, variant)),
        Choice::ByHead if !only_values => {
            let heads = heads::of_known_variants(scope, data);
            (quote!(by_head(__decoder, #owner, const { &#heads })), list)
        }
        Choice::ByHead if data.variants.iter().flat_map(Variant::constants).any(may_be_simple) => {
            (quote!(by_any_value(__decoder, #owner)), list)
        }
        Choice::ByHead => (quote!(by_value(__decoder, #owner)), list),
        Choice::Array => (quote!(by_first_element(__decoder, #owner)), format!("an array that starts with {list}")),
        Choice::Discriminator(_) => (quote!(by_entry(__decoder, #owner)), format!("a map marked {list}")),
    };
    let test = |index: usize, variant: &Variant| match variant.selector {
        Selector::Value(_) if only_values => is(variant),
        Selector::Marker(_) => is(variant),
        _ => fits(scope, data, index),
    };
    pick(data, &look, &expected, test, |variant| read(scope, data, variant))
}

/// Statements that read a variant of an `array` enum from `__run`.
pub fn elements(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let owner = layouts::owner();
    if matches!(data.choice, Choice::InOrder { .. }) {
        return in_order(data, |variant| {
            let ident = &variant.ident;
            let fields = array::elements(scope, &variant.shape, &quote!(Self::#ident));
            quote!(__run.variant(__decoder, __tail, |__decoder, __run| { #fields }))
        });
    }
    let read = |variant: &Variant| {
        let ident = &variant.ident;
        let Some(field) = runs::kept_by(variant) else {
            return [array::take_key(), array::elements(scope, &variant.shape, &quote!(Self::#ident))]
                .into_iter()
                .collect();
        };
        let (method, layout) = (scope.elements_item(&field.ty, "__read_elements"), layouts::own(scope, &variant.shape));
        quote!(__cbor::located(#method(__decoder, __run, __tail), __decoder, #layout).map(Self::#ident))
    };
    let pick = pick(data, &quote!(by_value(__decoder, #owner)), &expected(data), |_, variant| is(variant), read);
    quote! {
        __cbor::located(__run.require(__decoder), __decoder, #owner)?;
        #pick
    }
}

/// Looks at the next item, and reads the first variant that passes its test.
fn pick(
    data: &Enum,
    look: &TokenStream,
    expected: &str,
    test: impl Fn(usize, &Variant) -> TokenStream,
    read: impl Fn(&Variant) -> TokenStream,
) -> TokenStream {
    let cases = data.variants.iter().enumerate().filter(|(_, variant)| !variant.is_other()).map(|(index, variant)| {
        let (test, read) = (test(index, variant), read(variant));
        quote!(if #test { return { #read }; })
    });
    let otherwise = match data.variants.iter().find(|variant| variant.is_other()) {
        Some(other) => read(other),
        None => quote!(__cbor::Err(__choice.no_variant(__decoder, #expected))),
    };
    quote! {
        let __choice = __cbor::Choice::#look?;
        #(#cases)*
        #otherwise
    }
}

/// Whether `__choice` has the variant's value or key, or an alias.
fn is(variant: &Variant) -> TokenStream {
    let labels = variant.constants().map(label);
    quote!(#(__choice.is(const { #labels }))||*)
}

/// An enum of one-byte values is read as a number is: by a table, with no branch on the variant.
pub fn leaf(scope: &Scope<'_>, data: &Enum) -> Option<TokenStream> {
    let arm = |variant: &Variant| {
        let (ident, Selector::Value(value)) = (&variant.ident, &variant.selector) else { return None };
        // Whether null is this type's or an `Option`'s is for the general reader to say.
        let is_null = |constant: &Constant| matches!(constant.literal, None | Some(Literal::Null));
        let [byte] = value.literal.as_ref().filter(|_| !variant.constants().any(is_null))?.encode()[..] else {
            return None;
        };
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
fn read(scope: &Scope<'_>, data: &Enum, variant: &Variant) -> TokenStream {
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
            let content = shape::body(scope, shape, &constructor);
            quote!(__choice.take_entry(__decoder, |__decoder| { #content }))
        }
        (Selector::Marker(_), Layout::Array) => array::body(scope, shape, &constructor, true),
        (Selector::Other, _) if !split_tags(scope, data).1.is_empty() => {
            let (heads, body) = (heads::of_shape(scope, shape), shape::body(scope, shape, &constructor));
            quote! {
                __before.give_back(__decoder, const { &#heads });
                #body
            }
        }
        _ => {
            let (layout, body) = (layouts::own(scope, shape), shape::body(scope, shape, &constructor));
            shape::within_tags(&layout, &variant.tags, || heads::of_shape(scope, shape), body)
        }
    }
}

/// Statements that read a variant which nothing has picked.
fn attempt(scope: &Scope<'_>, data: &Enum, variant: &Variant) -> TokenStream {
    let (owner, read) = (layouts::owner(), read(scope, data, variant));
    let look = variant.selector.constant().map(|_| {
        let heads = heads::of_variant(scope, variant);
        quote!(let __choice = __cbor::Choice::requiring(__decoder, #owner, const { &#heads })?;)
    });
    quote!(#look #read)
}

fn in_order(data: &Enum, attempt: impl Fn(&Variant) -> TokenStream) -> TokenStream {
    let (owner, expected) = (layouts::owner(), expected(data));
    let arms = data.variants.iter().enumerate().map(|(index, variant)| {
        let (index, attempt) = (number(index), attempt(variant));
        quote!(#index => { #attempt })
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
    match listed.as_slice() {
        [] => "nothing, as the enum has no variants".to_owned(),
        [only] => only.clone(),
        [others @ .., last] if listed.len() <= LISTED_VARIANTS => format!("{} or {last}", others.join(", ")),
        _ => format!("one of {} variants", listed.len()),
    }
}
