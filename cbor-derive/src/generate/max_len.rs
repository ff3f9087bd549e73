//! `impl MaxLen`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::bounds::impl_header;
use super::constants::{label, number, written_tags};
use super::encode_shape::sum;
use super::scope::{Scope, near};
use crate::errors::Errors;
use crate::model::{Data, Field, Format, Layout, Selector, Shape, Slot, Tag, Variant};

pub fn generate(scope: &Scope<'_>, errors: &mut Errors) -> TokenStream {
    let container = scope.container;
    for shape in container.shapes() {
        report_unbounded(shape, errors);
    }
    let mut map_impl = None;
    let content = match &container.data {
        Data::Struct(shape) if matches!(shape.layout, Layout::Map { .. }) && container.tags.is_empty() => {
            let (header, (count, entries)) =
                (impl_header(scope, &scope.map_trait(Span::call_site())), parts(scope, shape));
            map_impl = Some(quote!(#header {
                const COUNT: __cbor::usize = #count;
                const ENTRIES_LEN: __cbor::usize = #entries;
            }));
            framed(
                shape.indefinite,
                &quote!(<Self as __cbor::MaxLenMap>::COUNT),
                &quote!(<Self as __cbor::MaxLenMap>::ENTRIES_LEN),
            )
        }
        Data::Struct(shape) => of_shape(scope, shape, None),
        Data::Enum(data) => {
            let variants = data.variants.iter().map(|variant| of_variant(scope, variant));
            quote!(__cbor::longest(&[#(#variants),*]))
        }
        Data::Broken => quote!(0),
    };
    let (header, len) =
        (impl_header(scope, &scope.main_trait(Span::call_site())), prefixed(0, &container.tags, content));
    quote! {
        #header {
            const MAX_LEN: __cbor::usize = #len;
        }
        #map_impl
    }
}

fn report_unbounded(shape: &Shape, errors: &mut Errors) {
    if let Some(field) = shape.rest() {
        errors.at(&field.ty, "a `rest` field has no greatest length; remove the field, or do not derive `MaxLen`");
    }
    for field in shape.wire_fields().filter(|field| field.with.is_none()) {
        if let Some(function) = &field.encode_with {
            errors.at(function, "`MaxLen` cannot tell how much this function writes; use `with`, and give the module a `MAX_LEN` constant");
        }
    }
}

fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let label = variant.selector.constant().map(label).map(|label| quote!(#label.encoded_len()));
    let shape = &variant.shape;
    match variant.selector {
        Selector::Value(_) => quote!(#label),
        Selector::Key(_) => {
            let content = of_shape(scope, shape, None);
            quote!(1 + #label + #content)
        }
        Selector::Marker(_) => of_shape(scope, shape, label),
        Selector::Head | Selector::Other => prefixed(0, &variant.tags, of_shape(scope, shape, None)),
    }
}

fn of_shape(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    let (count, items) = parts(scope, shape);
    match (&shape.layout, marker) {
        (Layout::Transparent, _) => items,
        (Layout::Array, Some(marker)) => framed(shape.indefinite, &quote!(1 + #count), &quote!(#marker + #items)),
        _ => framed(shape.indefinite, &count, &items),
    }
}

/// How many entries or elements a shape can have, and their length together.
fn parts(scope: &Scope<'_>, shape: &Shape) -> (TokenStream, TokenStream) {
    let slots = shape.slots();
    let own = slots.iter().map(|&slot| match slot {
        Slot::Field(field) => prefixed(slot.key().len(), &field.tags, of_field(scope, field)),
        Slot::Discriminator(_, value) => {
            let value = label(value);
            prefixed(slot.key().len(), &[], quote!(#value.encoded_len()))
        }
    });
    let inner: Vec<_> = shape.flattened().map(|field| scope.as_map(field)).collect();
    let count = number(slots.len());
    (
        quote!(#count #(+ #inner::COUNT)*),
        sum(own.chain(inner.iter().map(|inner| quote!(#inner::ENTRIES_LEN))).collect()),
    )
}

fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span) = (&field.ty, near(&field.ty));
    match &field.format {
        _ if scope.is_custom(field) => field.custom_max_len().map_or(quote!(0), |constant| quote!(#constant)),
        Format::Plain => {
            let main = scope.as_main(field);
            quote!(#main::MAX_LEN)
        }
        Format::Float(width) => {
            let (floats, each) =
                (quote_spanned!(span=> <#ty as __cbor::MaxFloats>), number(1 + usize::from(width / 8)));
            quote!(#floats::HEADS_LEN + #floats::FLOATS * #each)
        }
        Format::Items { indefinite, .. } => {
            let items = quote_spanned!(span=> <#ty as __cbor::MaxItems>);
            framed(indefinite.is_some(), &quote!(#items::COUNT), &quote!(#items::ITEMS_LEN))
        }
    }
}

/// Adds the head, or the head and break, of an array or map.
fn framed(indefinite: bool, count: &TokenStream, items: &TokenStream) -> TokenStream {
    if indefinite { quote!(2 + #items) } else { quote!(__cbor::head_len((#count) as __cbor::u64) + #items) }
}

/// Adds a key's length and the tags that are written.
fn prefixed(key_len: usize, tags: &[Tag], content: TokenStream) -> TokenStream {
    let (literals, others) = written_tags(tags);
    let constant = Some(key_len + literals.len()).filter(|&len| len > 0).map(number).into_iter();
    quote!(#(#constant +)* #(__cbor::head_len(#others) +)* #content)
}
