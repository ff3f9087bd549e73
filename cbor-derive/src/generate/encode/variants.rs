//! Writes an enum's variant.

use proc_macro2::TokenStream;
use quote::quote;

use super::shape::{Access, ShapeEncoder};
use super::tags::write_tags;
use crate::generate::constants::label;
use crate::generate::scope::{Scope, local, placeholder};
use crate::generate::{heads, layouts, runs};
use crate::model::{Enum, Role, Selector, Tag, Variant};
use crate::wire::Literal;

/// Statements that write the variant.
pub fn body(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let as_value = |variant: &Variant| {
        let (ident, Selector::Value(value)) = (&variant.ident, &variant.selector) else { return None };
        let label = label(value);
        Some(quote!(Self::#ident { .. } => const { #label },))
    };
    // With one write for all variants, the match becomes a table and not a branch.
    if let Some(labels @ [_, ..]) = data.variants.iter().map(as_value).collect::<Option<Vec<_>>>().as_deref()
        && !data.incomplete
    {
        return quote!(__writer.label(match *self { #(#labels)* }););
    }
    each_variant(scope, data, |variant, encoder| {
        let (label, shape) = (key(variant), &variant.shape);
        let (start, body) = match variant.selector {
            Selector::Value(_) => (TokenStream::new(), quote!(__writer.label(#label);)),
            Selector::Key(_) => (quote!(__cbor::write_key(__writer, #label);), encoder.body(None)),
            Selector::Marker(_) => (TokenStream::new(), encoder.body(variant.selector.constant())),
            Selector::Head | Selector::Other => {
                let (owner, content) = (layouts::own(scope, shape), || heads::of_shape(scope, shape));
                (write_tags(&owner, &variant.tags, content, encoder.is_none()), encoder.body(None))
            }
        };
        quote!(#start #body)
    })
}

/// How many elements a variant of an `array` enum makes, and the statements that write them with no head.
pub fn elements(scope: &Scope<'_>, data: &Enum) -> (TokenStream, TokenStream) {
    let kept = |variant: &Variant, item: &str| {
        runs::kept_by(variant).map(|field| (scope.elements_item(&field.ty, item), local(field)))
    };
    let count =
        each_variant(scope, data, |variant, encoder| match (kept(variant, "__count"), encoder.element_count()) {
            (Some((method, value)), _) => quote!(#method(#value)),
            (None, count) if key(variant).is_none() => count,
            (None, count) => quote!(1 + #count),
        });
    let write = each_variant(scope, data, |variant, encoder| match (kept(variant, "__write_elements"), key(variant)) {
        (Some((method, value)), _) => quote!(#method(#value, __writer)),
        (None, None) => encoder.headless(),
        (None, key) => [quote!(__writer.label(#key);), encoder.headless()].into_iter().collect(),
    });
    (count, write)
}

/// Whether the variant is written as the null of a `None`. `None` if none ever is.
pub fn is_none(scope: &Scope<'_>, data: &Enum) -> Option<TokenStream> {
    let test = |variant: &Variant, encoder: &ShapeEncoder<'_>| match &variant.selector {
        Selector::Value(value) => (value.literal == Some(Literal::Null)).then(|| quote!(true)),
        Selector::Head | Selector::Other if !variant.tags.iter().any(Tag::is_written) => encoder.is_none(),
        _ => None,
    };
    let can_be = data.variants.iter().any(|variant| test(variant, &encoder(scope, variant)).is_some());
    can_be.then(|| each_variant(scope, data, |variant, encoder| test(variant, encoder).unwrap_or(quote!(false))))
}

fn key(variant: &Variant) -> Option<TokenStream> {
    variant.selector.constant().map(label).map(|label| quote!(const { #label }))
}

fn encoder<'a>(scope: &'a Scope<'a>, variant: &'a Variant) -> ShapeEncoder<'a> {
    ShapeEncoder { scope, shape: &variant.shape, access: Access::Binding }
}

/// A `match` that binds the fields of each variant, and runs `arm`.
fn each_variant(
    scope: &Scope<'_>,
    data: &Enum,
    arm: impl Fn(&Variant, &ShapeEncoder<'_>) -> TokenStream,
) -> TokenStream {
    let arms = data.variants.iter().map(|variant| {
        let fields = variant.shape.fields.iter().filter(|field| !matches!(field.role, Role::Skip | Role::Broken));
        let bindings = fields.map(|field| {
            let (member, local) = (&field.member, local(field));
            quote!(#member: ref #local,)
        });
        let (ident, body) = (&variant.ident, arm(variant, &encoder(scope, variant)));
        quote!(Self::#ident { #(#bindings)* .. } => { #body })
    });
    let left_out = data.incomplete.then(placeholder).map(|placeholder| quote!(_ => #placeholder,));
    quote!(match *self { #(#arms)* #left_out })
}
