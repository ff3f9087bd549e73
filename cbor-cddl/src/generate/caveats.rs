//! The warnings that only the settled items show.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::lower::Lowered;
use super::rust::{Body, Def, Layout, Name, Role, Shape, Style, Ty, unaliased};
use crate::compare::{Prover, Side};
use crate::model::{Depths, Model, Occurs};
use crate::source::diagnostic::Diagnostic;

const FIRST_PLACE: &str = "an element that fits two places is read as the first, so some valid arrays may be refused";

/// A derived reader never gives back an element, and the schema may need that.
pub(super) fn warn_of_rival_elements(model: &Model, lowered: &mut Lowered) {
    let depths = LazyCell::new(|| Depths::new(model));
    let side = || Side { model, depths: &depths };
    for (id, groups) in &lowered.arrays {
        let defs = &mut lowered.defs;
        if defs[*id].shapes().into_iter().any(|shape| is_read_by_trying(defs, shape))
            && Prover::new(side(), side()).has_rival_elements(groups)
        {
            let (def, span) = (&mut defs[*id], model[groups[0]].span);
            let warning = Diagnostic::warning(format!("in `{}`: {FIRST_PLACE}", def.rule.0));
            lowered.warnings.push((span, warning.at(model.sources.place(span))));
            def.notes.push(format!("Note: {FIRST_PLACE}."));
        }
    }
}

fn is_read_by_trying(defs: &[Def], shape: &Shape) -> bool {
    let is_tried = |ty: &Ty| matches!(unaliased(defs, ty).name, Name::Def(id) if matches!(defs[id].body, Body::Enum { style: Style::ArraysInOrder, .. }));
    // Before a fixed number of elements, the count picks the variant.
    let has_open_tail = |index: usize| shape.fields[index + 1..].iter().any(|field| field.role != Role::Element);
    shape.layout == Layout::Array { tries_runs: true }
        || shape.fields.iter().enumerate().any(|(index, field)| match field.role {
            Role::Group(Occurs::ONCE) => is_tried(&field.form.ty) && has_open_tail(index),
            Role::Group(occurs) => is_tried(&field.form.ty.arguments[0]) && (occurs.most > 1 || has_open_tail(index)),
            _ => false,
        })
}

pub(super) fn warn_of_alloc(model: &Model, lowered: &mut Lowered) {
    let mut warned = HashSet::new();
    for def in &lowered.defs {
        let reason = match def.types().into_iter().flat_map(Ty::names).find(|name| name.needs_alloc()) {
            None => continue,
            Some(Name::Box) => "it contains itself",
            Some(Name::Value) => "it holds an item of any type",
            Some(_) => "it has a string, list or table with no bound, or one over 4096",
        };
        let (name, span) = &def.rule;
        if warned.insert(name) {
            let warning = Diagnostic::warning(format!("`{name}` needs `alloc`: {reason}"));
            lowered.warnings.push((*span, warning.at(model.sources.place(*span))));
        }
    }
}
