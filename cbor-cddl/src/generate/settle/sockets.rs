//! Which extension points keep what they do not know: those that cannot take an item that is meant for something else.

use std::collections::HashSet;

use cbor_runtime::Value;

use super::heads;
use crate::generate::rust::{
    Body, Def, DefId, Layout, Name, Role, Selector, Shape, Style, Tag, Ty, Variant, unaliased,
};

pub(super) fn settle(defs: &mut [Def]) {
    let tried_runs = Vec::from_iter(defs.iter().flat_map(Def::shapes).flat_map(tried_runs).flat_map(Ty::defs));
    for id in reach(defs, tried_runs.clone()) {
        defs[id].shapes_mut().into_iter().for_each(Shape::deny_unknown_keys);
    }
    let mut contested = tried_runs;
    for id in 0..defs.len() {
        for index in tried_before_rivals(defs, &defs[id]) {
            let shape = defs[id].shapes_mut().swap_remove(index);
            shape.deny_unknown_elements();
            contested.extend(shape.fields.iter().flat_map(|field| field.form.ty.defs()));
        }
    }
    let contested = reach(defs, contested);
    for (id, def) in defs.iter_mut().enumerate() {
        match contested.contains(&id) {
            true => def.shapes_mut().into_iter().for_each(Shape::deny_unknown_elements),
            false => add_variant(def),
        }
    }
}

/// An enum under `try_in_order` gets none: there a damaged item of a known kind would pass for an extension.
fn add_variant(def: &mut Def) {
    if let Body::Enum { style: Style::ByHead | Style::Array | Style::Discriminator(_), variants, .. } = &mut def.body
        && def.is_socket
        && variants.iter().all(|variant| variant.selector != Selector::Other)
    {
        let (name, docs) = ("extension".into(), vec!["What a later specification adds.".into()]);
        variants.push(Variant { name, docs, selector: Selector::Other, shape: Shape::newtype(Name::Extension.into()) });
    }
}

/// The types of the runs that end only where an element does not decode.
fn tried_runs(shape: &Shape) -> impl Iterator<Item = &Ty> {
    let is_tried = shape.layout == Layout::Array { tries_runs: true };
    let runs = shape.fields.iter().filter(move |field| is_tried && field.role != Role::Element);
    let mut runs: Vec<_> = runs.filter(|field| !field.form.ty.is_extension()).collect();
    // Nothing is left for the last to take away, unless it is a group with runs of its own.
    runs.pop_if(|last| !matches!(last.role, Role::Group(_)));
    runs.into_iter().map(|field| &field.form.ty)
}

/// The variants that are tried on an item which a later one may be meant for.
fn tried_before_rivals(defs: &[Def], def: &Def) -> Vec<usize> {
    let Body::Enum { style: Style::InOrder | Style::ArraysInOrder, variants, .. } = &def.body else {
        return Vec::new();
    };
    let starts: Vec<_> = variants
        .iter()
        .map(|variant| {
            (heads::of_variant(defs, variant), marker(defs, &variant.shape), opens_with_socket(defs, &variant.shape))
        })
        .collect();
    let has_rival = |&index: &usize| {
        let (own_heads, own_marker, takes_any_head) = &starts[index];
        starts[index + 1..].iter().any(|(heads, marker, _)| {
            let is_marked_apart = own_marker.zip(*marker).is_some_and(|(own, other)| own != other);
            *takes_any_head || heads::overlap(own_heads, heads) && !is_marked_apart
        })
    };
    (0..variants.len()).filter(has_rival).collect()
}

/// The item that a newtype holds, also in an `Option`.
fn content<'a>(defs: &'a [Def], shape: &'a Shape) -> Option<&'a Def> {
    let mut ty = unaliased(defs, &shape.fields.first().filter(|_| shape.layout == Layout::Transparent)?.form.ty);
    while ty.name == Name::Option {
        ty = unaliased(defs, &ty.arguments[0]);
    }
    if let Name::Def(id) = ty.name { Some(&defs[id]) } else { None }
}

/// The constant that each item of an array starts with.
fn marker<'a>(defs: &'a [Def], shape: &'a Shape) -> Option<&'a Value> {
    let shape = match content(defs, shape) {
        Some(Def { body: Body::Struct(inner), .. }) => inner,
        _ => shape,
    };
    let first = shape.fields.first().filter(|first| first.role == Role::Element && first.form.tags.is_empty())?;
    first.form.constant.as_ref().filter(|_| matches!(shape.layout, Layout::Array { .. }))
}

fn opens_with_socket(defs: &[Def], shape: &Shape) -> bool {
    let is_tagged = |tags: &[Tag]| tags.iter().any(|tag| !tag.is_optional);
    let is_bare = !is_tagged(&shape.tags) && shape.fields.iter().all(|field| !is_tagged(&field.form.tags));
    content(defs, shape).filter(|_| is_bare).is_some_and(|inner| match &inner.body {
        _ if inner.is_socket => true,
        // What stands under an enum's tag or a variant's key is not at the start, and may be the enum itself.
        Body::Enum { tags, variants, .. } => {
            let mut unkeyed = variants.iter().filter(|variant| !matches!(variant.selector, Selector::Key(_)));
            !is_tagged(tags) && unkeyed.any(|variant| opens_with_socket(defs, &variant.shape))
        }
        Body::Struct(shape) => opens_with_socket(defs, shape),
        _ => false,
    })
}

/// These items, and all that they hold.
fn reach(defs: &[Def], mut todo: Vec<DefId>) -> HashSet<DefId> {
    let mut reached = HashSet::new();
    while let Some(id) = todo.pop() {
        if reached.insert(id) {
            todo.extend(defs[id].types().into_iter().flat_map(Ty::defs));
        }
    }
    reached
}
