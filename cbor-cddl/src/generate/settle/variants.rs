//! How an enum's variants are told apart: by their heads, with one as the `other`, or by trying them in order.

use super::heads::{self, Head};
use crate::generate::rust::{Body, Def, Layout, Selector, Style, Variant};

pub(super) fn choose_styles(defs: &mut [Def]) {
    for id in 0..defs.len() {
        let Body::Enum { style: Style::ByHead, variants, .. } = &defs[id].body else { continue };
        let heads: Vec<_> = variants.iter().map(|variant| heads::of_variant(defs, variant)).collect();
        let Body::Enum { style, variants, .. } = &mut defs[id].body else { continue };
        let is_value = |index: usize| matches!(variants[index].selector, Selector::Value(_));
        let open: Vec<_> = (0..heads.len()).filter(|&index| !is_value(index)).collect();
        let meets = |own: usize, other: usize| own != other && heads::overlap(&heads[own], &heads[other]);
        let rivals: Vec<_> =
            open.iter().copied().filter(|&own| (0..heads.len()).any(|other| meets(own, other))).collect();
        match rivals[..] {
            [] => {}
            // It starts like nothing but constants, which lose nothing by being picked first.
            [only] if can_be_other(&variants[only]) => variants[only].selector = Selector::Other,
            _ => {
                let mut ranked: Vec<_> = std::mem::take(variants).into_iter().zip(&heads).collect();
                ranked.sort_by_key(|(variant, heads)| rank(variant, heads));
                (*style, *variants) = (Style::InOrder, ranked.into_iter().map(|(variant, _)| variant).collect());
            }
        }
    }
}

fn can_be_other(variant: &Variant) -> bool {
    let shape = &variant.shape;
    let is_undefined = shape.fields.iter().any(|field| field.form.ty.name == crate::generate::rust::Name::Undefined);
    variant.selector == Selector::Head
        && shape.layout == Layout::Transparent
        && shape.tags.is_empty()
        && shape.tag_range.is_none()
        && !is_undefined
}

/// A variant goes before one that would read its items too: null reads `undefined`, and a float an integer.
fn rank(variant: &Variant, heads: &[Head]) -> u8 {
    match (&variant.selector, heads) {
        (Selector::Head, [Head::Null]) => 0,
        (Selector::Value(_), _) => 1,
        _ if heads.contains(&Head::Any) => 4,
        (_, [Head::Float]) => 3,
        _ => 2,
    }
}
