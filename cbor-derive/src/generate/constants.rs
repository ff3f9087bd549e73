//! Layouts, labels, tags and places, as constant expressions.

use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Expr;

use super::scope::{Scope, near};
use crate::attributes::Constant;
use crate::model::{Container, Data, Field, KeyOrder, Layout, Presence, Selector, Shape, Slot, Tag};
use crate::wire::{self, Literal};

pub fn bytes(bytes: &[u8]) -> TokenStream {
    // Hex throughout, as CBOR is usually shown.
    let escaped: String = bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect();
    format!("b\"{escaped}\"").parse::<Token>().map_or_else(|_| quote!(&[#(#bytes),*]), |literal| quote!(#literal))
}

pub fn number(value: usize) -> Token {
    Token::usize_unsuffixed(value)
}

pub fn place(name: &str) -> TokenStream {
    quote!(const { &__cbor::Place::new(#name) })
}

/// The path of a field in error messages.
pub fn field_name(shape: &Shape, field: &Field) -> String {
    let is_whole = matches!(shape.layout, Layout::Transparent)
        || shape.fields.len() == 1 && matches!(field.member, syn::Member::Unnamed(_));
    if is_whole { shape.name.clone() } else { format!("{}.{}", shape.name, field.name()) }
}

pub fn literal_label(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Text(text) => quote!(__cbor::Label::text(#text)),
        Literal::Integer(value) => {
            let (sign, magnitude) = ((*value < 0).then(|| quote!(-)), Token::u128_unsuffixed(value.unsigned_abs()));
            quote!(__cbor::Label::integer(#sign #magnitude))
        }
    }
}

pub fn label(constant: &Constant) -> TokenStream {
    match (&constant.literal, &constant.expression) {
        (Some(literal), _) => literal_label(literal),
        (None, path @ Expr::Path(_)) => quote_spanned!(near(path)=> __cbor::Constant(#path).label()),
        (None, other) => quote_spanned!(near(other)=> __cbor::Label::integer((#other) as __cbor::i128)),
    }
}

pub fn tag_number(tag: &Tag) -> TokenStream {
    let expression = &tag.expression;
    tag.literal.map(Token::u64_unsuffixed).map_or_else(|| quote!(#expression), |number| quote!(#number))
}

/// `&[TagRule]`, for reading.
pub fn tag_rules(tags: &[Tag]) -> TokenStream {
    let rules = tags.iter().map(|tag| {
        let number = tag_number(tag);
        match tag.presence {
            Presence::Required => quote!(__cbor::TagRule::Required(#number)),
            Presence::Optional | Presence::Accepted => quote!(__cbor::TagRule::Optional(#number)),
        }
    });
    quote!(&[#(#rules),*])
}

/// The tags that are written: the bytes of the leading literals, and the numbers of those after.
pub fn written_tags(tags: &[Tag]) -> (Vec<u8>, Vec<TokenStream>) {
    let written: Vec<_> = tags.iter().filter(|tag| tag.is_written()).collect();
    let literals: Vec<_> = written.iter().map_while(|tag| tag.literal).collect();
    let others = written[literals.len()..].iter().map(|tag| tag_number(tag)).collect();
    (literals.into_iter().flat_map(wire::tag).collect(), others)
}

fn layout_name(container: &Container, shape: &Shape) -> Ident {
    match container.shapes().iter().position(|other| std::ptr::eq(*other, shape)) {
        Some(index) if matches!(container.data, Data::Enum(_)) => format_ident!("__LAYOUT{index}"),
        _ => format_ident!("__LAYOUT"),
    }
}

/// One constant for each shape, which both directions share.
pub fn layouts(container: &Container) -> TokenStream {
    let shapes = match &container.data {
        Data::Enum(data) => {
            let with_fields = data.variants.iter().filter(|variant| !matches!(variant.selector, Selector::Value(_)));
            with_fields.map(|variant| &variant.shape).collect()
        }
        _ => container.shapes(),
    };
    let constants = shapes.into_iter().map(|shape| {
        let (constant, layout) = (layout_name(container, shape), own_layout(shape));
        quote!(const #constant: &__cbor::Layout = &#layout;)
    });
    constants.collect()
}

fn own_layout(shape: &Shape) -> TokenStream {
    let places = shape.slots().into_iter().map(|slot| {
        let name = match slot {
            Slot::Field(field) => field_name(shape, field),
            Slot::Discriminator(..) => shape.name.clone(),
        };
        match slot.key() {
            [] => quote!(__cbor::Place::new(#name)),
            key => {
                let key = bytes(key);
                quote!(__cbor::Place::keyed(#name, #key))
            }
        }
    });
    let name = &shape.name;
    let mut layout = quote!(__cbor::Layout::new(#name, &[#(#places),*]));
    if let Layout::Map { order, deny_unknown_keys, .. } = shape.layout {
        match order {
            KeyOrder::Bytewise => {}
            KeyOrder::LengthFirst => layout.extend(quote!(.ordered(__cbor::Some(__cbor::KeyOrder::LengthFirst)))),
            KeyOrder::Declared => layout.extend(quote!(.ordered(__cbor::None))),
        }
        if shape.rest().is_some() {
            layout.extend(quote!(.unknown_keys(__cbor::UnknownKeys::Keep)));
        } else if deny_unknown_keys {
            layout.extend(quote!(.unknown_keys(__cbor::UnknownKeys::Deny)));
        }
    }
    layout
}

/// `&'static Layout` of a shape, with the types that it flattens.
pub fn layout(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    let own = layout_name(scope.container, shape);
    if shape.flattened().next().is_none() {
        return quote!(#own);
    }
    let inner = shape.flattened().map(|field| scope.as_map(field));
    let slots = shape.slots();
    let positions = shape.flattened().map(|flattened| {
        let is_before = |slot: &&Slot<'_>| !matches!(slot, Slot::Field(field) if field.position > flattened.position);
        number(slots.iter().filter(is_before).count())
    });
    quote!(const { &#own.flattening(&[#(#inner::LAYOUT),*], &[#(#positions),*]) })
}
