//! The decisions that need all items.

mod heads;
mod names;
mod recursion;
mod runs;
mod sockets;
mod traits;
mod variants;

use super::lower::Lowered;
use super::options::Options;
use super::rust::{Def, Layout, Name, Presence, Role, Shape, unaliased};
use crate::source::diagnostic::Error;

pub(super) fn settle(lowered: &mut Lowered, options: &Options) -> Result<(), Error> {
    let defs = &mut lowered.defs;
    for shape in defs.iter_mut().flat_map(Def::shapes_mut) {
        if matches!(shape.layout, Layout::Map { group, .. } if lowered.closed.contains(&group)) {
            shape.deny_unknown_keys();
        }
    }
    for (_, id) in lowered.shared.iter().filter(|(group, _)| lowered.closed.contains(group)) {
        defs[*id].shapes_mut().into_iter().for_each(Shape::deny_unknown_keys);
    }
    recursion::end_alias_cycles(defs);
    mark_nullable(defs);
    variants::choose_styles(defs);
    runs::mark_tried(defs);
    sockets::settle(defs);
    // A run that a socket has lost may have been the reason to try.
    runs::mark_tried(defs);
    recursion::add_boxes(defs);
    traits::spread_order(defs);
    traits::spread_lifetimes(defs);
    names::assign(defs, options)
}

fn mark_nullable(defs: &mut [Def]) {
    for id in 0..defs.len() {
        let are_options: Vec<_> =
            defs[id].types().into_iter().map(|ty| unaliased(defs, ty).name == Name::Option).collect();
        for (field, is_option) in defs[id].shapes_mut().into_iter().flat_map(|shape| &mut shape.fields).zip(are_options)
        {
            if let (Role::Entry { presence: presence @ Presence::Required, .. }, true) = (&mut field.role, is_option) {
                *presence = Presence::Nullable;
            }
        }
    }
}
