//! The constant data of a type: one `Layout` for each shape, which both directions share.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::constants::{bytes, number};
use super::scope::Scope;
use crate::model::{Choice, Container, Data, Field, KeyOrder, Layout, Selector, Shape, Slot};

const ARRAY: u8 = 0x80;
const MAP: u8 = 0xa0;
const INDEFINITE: u8 = 31;

/// The statics that the functions below refer to.
pub fn generate(container: &Container) -> TokenStream {
    let mut statics = TokenStream::new();
    let mut add = |name: Ident, layout: TokenStream| statics.extend(quote!(static #name: __cbor::Layout = #layout;));
    let shapes = match &container.data {
        Data::Struct(shape) => vec![shape],
        Data::Enum(data) => {
            let keys = if let Choice::Discriminator(key) = &data.choice { Some(vec![&key.encoded[..]]) } else { None };
            add(format_ident!("__LAYOUT"), layout(&container.name, &quote!(0), keys.as_deref(), "Skip"));
            let with_fields = data.variants.iter().filter(|variant| !matches!(variant.selector, Selector::Value(_)));
            with_fields.map(|variant| &variant.shape).collect()
        }
        Data::Broken => {
            add(format_ident!("__LAYOUT"), layout(&container.name, &quote!(0), None, "Skip"));
            Vec::new()
        }
    };
    for shape in shapes {
        add(name_of(container, shape), of_shape(shape));
        for field in shape.flattened() {
            let names = format!("{}.{}", shape.name, field_name(shape, field));
            add(
                format_ident!("{}_{}", name_of(container, shape), field.position),
                layout(&names, &quote!(0), None, "Skip"),
            );
        }
    }
    statics
}

fn name_of(container: &Container, shape: &Shape) -> Ident {
    match container.shapes().iter().position(|other| std::ptr::eq(*other, shape)) {
        Some(index) if matches!(container.data, Data::Enum(_)) => format_ident!("__LAYOUT{index}"),
        _ => format_ident!("__LAYOUT"),
    }
}

/// Empty for a field that is the whole type.
fn field_name(shape: &Shape, field: &Field) -> String {
    let is_whole = matches!(shape.layout, Layout::Transparent)
        || shape.fields.len() == 1 && matches!(field.member, syn::Member::Unnamed(_));
    if is_whole { String::new() } else { field.name() }
}

/// The major type, and whether the length is indefinite, as the low bits of a head show it. Zero if there is no head.
pub fn initial(shape: &Shape) -> TokenStream {
    let major = match shape.layout {
        Layout::Transparent => 0,
        Layout::Array => ARRAY,
        Layout::Map { .. } => MAP,
    };
    format!("{:#04x}", major | if shape.indefinite { INDEFINITE } else { 0 }).parse().unwrap_or_default()
}

fn of_shape(shape: &Shape) -> TokenStream {
    let slots = shape.slots();
    let fields =
        slots.iter().map(|slot| if let Slot::Field(field) = slot { field_name(shape, field) } else { String::new() });
    let names = [shape.name.clone()].into_iter().chain(fields).collect::<Vec<_>>().join(".");
    let (names, initial) = (names.trim_end_matches('.'), initial(shape));
    match shape.layout {
        Layout::Transparent | Layout::Array => layout(names, &initial, None, "Skip"),
        Layout::Map { deny_unknown_keys, .. } => {
            let unknown = match shape.rest() {
                Some(_) => "Keep",
                None if deny_unknown_keys => "Deny",
                None => "Skip",
            };
            layout(names, &initial, Some(&slots.iter().map(|slot| slot.key()).collect::<Vec<_>>()), unknown)
        }
    }
}

fn layout(names: &str, initial: &TokenStream, keys: Option<&[&[u8]]>, unknown: &str) -> TokenStream {
    let Some(keys) = keys else { return quote!(__cbor::Layout::new(#names, #initial)) };
    let room = keys.iter().map(|key| key.len()).max().unwrap_or(1);
    let padded: Vec<u8> =
        keys.iter().flat_map(|key| key.iter().copied().chain([0].into_iter().cycle()).take(room)).collect();
    // With most buckets free, few keys have to share one.
    let (count, buckets) = (number(keys.len()), number((4 * keys.len()).next_power_of_two()));
    let (padded, room, unknown) = (bytes(&padded), number(room), format_ident!("{unknown}"));
    quote!({
        const __KEYS: __cbor::Keys = __cbor::Keys::new(#padded, #room);
        const __TABLE: &__cbor::KeyTableData<#count, #buckets> = &__cbor::KeyTableData::new(__KEYS);
        __cbor::Layout::new(#names, #initial).keyed(__KEYS, __cbor::UnknownKeys::#unknown, __TABLE.table())
    })
}

/// `&'static Layout` of the struct or enum as a whole.
pub fn owner() -> TokenStream {
    quote!(&__LAYOUT)
}

/// `&'static Layout` of a shape's own fields.
pub fn own(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    let name = name_of(scope.container, shape);
    quote!(&#name)
}

/// `&'static Layout` that names a flattened field.
pub fn of_flattened(scope: &Scope<'_>, shape: &Shape, field: &Field) -> TokenStream {
    let name = format_ident!("{}_{}", name_of(scope.container, shape), field.position);
    quote!(&#name)
}

/// `&'static MapLayout` of a map, with the types that it flattens.
pub fn with_flattened(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    let (own, slots) = (own(scope, shape), shape.slots());
    let order = match shape.layout {
        Layout::Map { order: KeyOrder::Declared, .. } => quote!(__cbor::None),
        Layout::Map { order: KeyOrder::LengthFirst, .. } => quote!(__cbor::Some(__cbor::KeyOrder::LengthFirst)),
        _ => quote!(__cbor::Some(__cbor::KeyOrder::Bytewise)),
    };
    let flattened = shape.flattened().map(|flattened| {
        let is_before = |slot: &&Slot<'_>| !matches!(slot, Slot::Field(field) if field.position > flattened.position);
        let (inner, position) = (scope.as_map(flattened), number(slots.iter().filter(is_before).count()));
        quote!((#inner::LAYOUT, #position))
    });
    quote!(const { &__cbor::MapLayout { own: #own, order: #order, flattened: &[#(#flattened),*] } })
}
