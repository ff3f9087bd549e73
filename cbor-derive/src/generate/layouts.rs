//! The constant data of a type: one `Layout` for each shape, which both directions share.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::constants::{bytes, label, labels, number};
use super::scope::Scope;
use crate::attributes::Constant;
use crate::errors::Errors;
use crate::model::{Choice, Container, Data, Field, Framing, KeyOrder, Layout, Selector, Shape, Slot};
use crate::wire::Literal;

const ARRAY: u8 = 0x80;
const MAP: u8 = 0xa0;
const INDEFINITE: u8 = 31;

/// The statics that the functions below refer to.
pub fn generate(scope: &Scope<'_>, errors: &mut Errors) -> TokenStream {
    let (container, mut statics) = (scope.container, TokenStream::new());
    let mut add = |name: Ident, layout: TokenStream| statics.extend(quote!(static #name: __cbor::Layout = #layout;));
    let named = |names: &str| quote!(__cbor::Layout::new(#names, 0));
    if container.try_from.is_some() || container.into.is_some() {
        add(format_ident!("__CONVERTED"), named(&container.name));
    }
    let shapes = match &container.data {
        Data::Struct(shape) => vec![&**shape],
        Data::Enum(data) => {
            let owner = match &data.choice {
                Choice::Discriminator(key) => keyed(scope, &named(&container.name), &[key], "Skip", errors),
                _ => named(&container.name),
            };
            add(format_ident!("__LAYOUT"), owner);
            let with_fields = data.variants.iter().filter(|variant| !matches!(variant.selector, Selector::Value(_)));
            with_fields.map(|variant| &variant.shape).collect()
        }
        Data::Opaque => {
            add(format_ident!("__LAYOUT"), named(&container.name));
            Vec::new()
        }
    };
    for shape in shapes {
        add(name_of(container, shape), of_shape(scope, shape, errors));
        for field in shape.flattened() {
            let names = format!("{}.{}", shape.name, field_name(shape, field));
            add(format_ident!("{}_{}", name_of(container, shape), field.position), named(&names));
        }
    }
    statics
}

fn name_of(container: &Container, shape: &Shape) -> Ident {
    match container.data.shapes().iter().position(|other| std::ptr::eq(*other, shape)) {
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
    format!("{:#04x}", major | if shape.framing == Framing::Definite { 0 } else { INDEFINITE })
        .parse()
        .unwrap_or_default()
}

fn of_shape(scope: &Scope<'_>, shape: &Shape, errors: &mut Errors) -> TokenStream {
    let slots = shape.slots();
    let fields =
        slots.iter().map(|slot| if let Slot::Field(field) = slot { field_name(shape, field) } else { String::new() });
    let names = [shape.name.clone()].into_iter().chain(fields).collect::<Vec<_>>().join(".");
    let (names, initial) = (names.trim_end_matches('.'), initial(shape));
    let layout = quote!(__cbor::Layout::new(#names, #initial));
    let Some(unknown) = unknown_keys(shape) else { return layout };
    keyed(scope, &layout, &slots.iter().filter_map(|slot| slot.key()).collect::<Vec<_>>(), unknown, errors)
}

/// The variant of `UnknownKeys` for a map.
pub fn unknown_keys(shape: &Shape) -> Option<&'static str> {
    let Layout::Map { deny_unknown_keys, .. } = shape.layout else { return None };
    Some(match shape.rest() {
        Some(_) => "Keep",
        None if deny_unknown_keys => "Deny",
        None if shape.has_aliases() || shape.flattened().next().is_some() => "Share",
        None => "Skip",
    })
}

fn keyed(
    scope: &Scope<'_>,
    layout: &TokenStream,
    keys: &[&Constant],
    unknown: &str,
    errors: &mut Errors,
) -> TokenStream {
    // With most buckets free, few keys have to share one.
    let (count, buckets) = (number(keys.len()), number((4 * keys.len()).next_power_of_two()));
    let encoded: Option<Vec<_>> = keys.iter().map(|key| key.literal.as_ref().map(Literal::encode)).collect();
    let keys = if let Some(encoded) = encoded {
        let room = encoded.iter().map(Vec::len).max().unwrap_or(1);
        let padded = encoded.into_iter().flat_map(|key| key.into_iter().chain([0].into_iter().cycle()).take(room));
        let (padded, room) = (bytes(&padded.collect::<Vec<_>>()), number(room));
        quote!(__cbor::Keys::new(#padded, #room))
    } else if let Some(key) = keys.iter().find(|key| scope.is_generic(&key.expression)) {
        errors.at(&key.expression, "a key cannot depend on a parameter of the type, or on `Self`; use a free constant");
        let padded = bytes(&(0..keys.len()).map(|index| index as u8 % 24).collect::<Vec<_>>());
        quote!(__cbor::Keys::new(#padded, 1))
    } else {
        let labels = scope.detach(labels(keys.iter().copied()));
        quote!({
            const __LABELS: &[__cbor::Label] = #labels;
            const __ROOM: __cbor::usize = __cbor::Keys::room_for(__LABELS);
            __cbor::Keys::new(const { &__cbor::Keys::pad::<{ #count * __ROOM }>(__LABELS) }, __ROOM)
        })
    };
    let unknown = format_ident!("{unknown}");
    quote!({
        const __KEYS: __cbor::Keys = #keys;
        const __TABLE: &__cbor::KeyTableData<#count, #buckets> = &__cbor::KeyTableData::new(__KEYS);
        #layout.keyed(__KEYS, __cbor::UnknownKeys::#unknown, __TABLE.table())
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
    let aliases = slots.iter().enumerate().flat_map(|(index, slot)| {
        let (aliases, index) = (if let Slot::Field(field) = slot { &field.aliases[..] } else { &[] }, number(index));
        aliases.iter().map(label).map(move |alias| quote!((#alias, #index)))
    });
    quote!(const { &__cbor::MapLayout { own: #own, order: #order, aliases: &[#(#aliases),*], flattened: &[#(#flattened),*] } })
}
