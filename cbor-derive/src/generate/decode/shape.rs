//! Reads a struct or variant, whatever its layout.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::construct::construct;
use super::{array, field, map};
use crate::generate::constants::{bounds, tag_rules};
use crate::generate::layouts;
use crate::generate::scope::{Scope, local, near};
use crate::model::{Layout, Shape, Tag};

/// Statements that read from `__decoder` and end in a `Result<Self, _>`.
pub fn body(scope: &Scope<'_>, shape: &Shape, constructor: &TokenStream) -> TokenStream {
    let layout = layouts::own(scope, shape);
    let content = match shape.layout {
        Layout::Map { .. } => map::body(scope, shape, constructor),
        Layout::Array => array::body(scope, shape, constructor, false),
        Layout::Transparent => {
            let value = construct(shape, constructor, |field| {
                let read = field::read(scope, field);
                quote!(__cbor::located(#read, __decoder, #layout)?)
            });
            quote!(__cbor::Ok(#value))
        }
    };
    let Some((range, field)) = shape.tag_range.as_ref().zip(shape.tag_number()) else { return content };
    let (bounds, ty, local) = (bounds(range), &field.ty, local(field));
    let read = quote_spanned!(near(ty)=> __cbor::read_tag_in::<#ty, Self>);
    quote!(#read(__decoder, #layout, #bounds, |__decoder, #local| { #content }))
}

/// Reads the tags of a type or variant before `content`, which starts with `heads`.
pub fn within_tags(
    owner: &TokenStream,
    tags: &[Tag],
    heads: impl FnOnce() -> TokenStream,
    content: TokenStream,
) -> TokenStream {
    if tags.is_empty() {
        return content;
    }
    let rules = tag_rules(tags, heads);
    quote!(__cbor::read_within(__decoder, #owner, #rules, |__decoder| { #content }))
}
