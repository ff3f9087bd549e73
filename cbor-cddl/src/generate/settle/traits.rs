//! What spreads from an item to those that it holds, or that hold it.

use crate::generate::rust::{Def, DefId, Name, Ty};

/// The keys of maps need `Ord`, and so does all that is in them.
pub(super) fn spread_order(defs: &mut [Def]) {
    let mut todo = Vec::new();
    defs.iter().flat_map(Def::types).for_each(|ty| keys_in(ty, &mut todo));
    while let Some(id) = todo.pop() {
        if !std::mem::replace(&mut defs[id].is_ordered, true) {
            todo.extend(defs[id].types().into_iter().flat_map(Ty::defs));
        }
    }
}

fn keys_in(ty: &Ty, keys: &mut Vec<DefId>) {
    if matches!(ty.name, Name::Map | Name::BoundedMap(_) | Name::Extensible) {
        keys.extend(ty.arguments[0].defs());
    }
    ty.arguments.iter().for_each(|inner| keys_in(inner, keys));
}

pub(super) fn spread_lifetimes(defs: &mut [Def]) {
    let borrows = |name: &Name| match name {
        Name::Str | Name::Slice | Name::Raw | Name::Embedding { is_borrowed: true, .. } => true,
        Name::External(path) => path.contains("'a"),
        _ => false,
    };
    let (mut users, mut todo) = (vec![Vec::new(); defs.len()], Vec::new());
    for (id, def) in defs.iter().enumerate() {
        def.types().into_iter().flat_map(Ty::defs).for_each(|used| users[used].push(id));
        todo.extend(def.types().into_iter().flat_map(Ty::names).any(borrows).then_some(id));
    }
    while let Some(id) = todo.pop() {
        if !std::mem::replace(&mut defs[id].has_lifetime, true) {
            todo.append(&mut users[id]);
        }
    }
}
