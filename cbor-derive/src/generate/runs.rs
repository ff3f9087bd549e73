//! The pattern of an array's elements, which tells a reader where each run ends.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::bounds::header_with;
use super::constants::size;
use super::heads;
use super::scope::{Scope, collection_item};
use crate::model::{Enum, Field, Format, Framing, Layout, Run, Shape, Variant};

/// `&'static [Run]`: one for each field, but a single one for all that are `optional`.
pub fn parts(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    let required = shape.wire_fields().filter(|field| field.optional.is_none()).map(|field| of_field(scope, field));
    let optional = shape.wire_fields().filter(|field| field.optional.is_some());
    let optional: Vec<_> = optional.map(|field| of_field(scope, field)).collect();
    let leading = (!optional.is_empty()).then(|| quote!(__cbor::Run::Leading(const { &[#(#optional),*] })));
    quote!(const { &[#(#required,)* #leading] })
}

fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (body, counts) = match field.run {
        Run::One | Run::Flatten => return once(scope, field),
        Run::OmitNone => (once(scope, field), quote!((0, 1))),
        Run::Rest => (once(scope, field), counts(field)),
    };
    quote!(__cbor::Run::Repeat(const { &#body }, #counts))
}

/// The `Run` that a field makes each time that it is there.
pub fn once(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let heads = match (field.run, &field.each) {
        (Run::Flatten, _) => return scope.elements_item(&field.ty, "__RUN"),
        (Run::Rest, Some(each)) => return once(scope, each),
        (Run::OmitNone, _) => heads::of_present(scope, field),
        _ => heads::of_field(scope, field),
    };
    quote!(__cbor::Run::One(#heads))
}

/// The least and the most items of a `rest` field.
pub fn counts(field: &Field) -> TokenStream {
    let (size, counts) = (size(field), collection_item(field, "COUNTS"));
    quote!(const { #size.counts(#counts) })
}

pub fn of_shape(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    let parts = parts(scope, shape);
    quote!(__cbor::Run::All(#parts))
}

pub fn of_enum(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let variants = data.variants.iter().map(|variant| match kept_by(variant) {
        Some(field) => scope.elements_item(&field.ty, "__RUN"),
        None if variant.selector.constant().is_none() => of_shape(scope, &variant.shape),
        None => {
            let (key, fields) = (heads::of_constants(variant), of_shape(scope, &variant.shape));
            quote!(__cbor::Run::All(const { &[__cbor::Run::One(#key), #fields] }))
        }
    });
    quote!(__cbor::Run::Any(const { &[#(#variants),*] }))
}

/// The field of an `other` variant.
pub fn kept_by(variant: &Variant) -> Option<&Field> {
    variant.shape.wire_fields().next().filter(|_| variant.is_other())
}

/// The header of the impl that lets an `array` enum stand without its head. `None` if it never can.
pub fn enum_header<'a>(scope: &Scope<'a>) -> Option<(&'a Enum, TokenStream)> {
    let (data, implemented) = (scope.bare_arrays()?, scope.elements_trait(Span::call_site()));
    let mut condition = None;
    if let Some(other) = data.variants.iter().find(|variant| variant.is_other()) {
        let field = kept_by(other).filter(|field| is_bare(field) && !scope.is_recursive(&field.ty))?;
        let ty = matches!(other.shape.layout, Layout::Transparent).then_some(&field.ty)?;
        // With the binder, a type that is no array takes the impl away, and is no error.
        condition = Some(quote!(for<'__any> #ty: #implemented));
    }
    Some((data, header_with(scope, &implemented, condition)))
}

fn is_bare(field: &Field) -> bool {
    let is_custom = field.encode_with.is_some() || field.decode_with.is_some();
    let has_form = !matches!(field.format, Format::Plain) || field.framing != Framing::Definite || field.each.is_some();
    field.tags.is_empty() && !is_custom && !has_form && !field.is_constrained()
}
