//! What a type that contains itself needs: a struct in place of an alias, and a `Box`.

use crate::generate::rust::{Body, Def, DefId, Name, Shape, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    New,
    Open,
    Done,
}

pub(super) fn end_alias_cycles(defs: &mut [Def]) {
    let mut marks = vec![Mark::New; defs.len()];
    (0..defs.len()).for_each(|id| visit_alias(defs, id, &mut marks));
}

fn visit_alias(defs: &mut [Def], id: DefId, marks: &mut [Mark]) {
    let Body::Alias(ty) = defs[id].body.clone() else { return };
    match marks[id] {
        Mark::Open => defs[id].body = Body::Struct(Shape::newtype(ty.into())),
        Mark::Done => {}
        Mark::New => {
            marks[id] = Mark::Open;
            ty.defs().into_iter().for_each(|inner| visit_alias(defs, inner, marks));
            marks[id] = Mark::Done;
        }
    }
}

/// Boxes each use that closes a circle of types which hold each other in place.
pub(super) fn add_boxes(defs: &mut [Def]) {
    let mut marks = vec![Mark::New; defs.len()];
    (0..defs.len()).for_each(|id| visit(defs, id, &mut marks));
}

fn visit(defs: &mut [Def], id: DefId, marks: &mut [Mark]) {
    if marks[id] == Mark::New {
        marks[id] = Mark::Open;
        let mut types: Vec<Ty> = defs[id].types().into_iter().cloned().collect();
        types.iter_mut().for_each(|ty| box_within(defs, ty, marks));
        defs[id].types_mut().into_iter().zip(types).for_each(|(old, new)| *old = new);
        marks[id] = Mark::Done;
    }
}

fn box_within(defs: &mut [Def], ty: &mut Ty, marks: &mut [Mark]) {
    match ty.name {
        Name::Def(id) if marks[id] == Mark::Open => *ty = Name::Box.of([ty.clone()]),
        Name::Def(id) => visit(defs, id, marks),
        Name::Vec | Name::Map | Name::Extensible | Name::Box => {}
        _ => ty.arguments.iter_mut().for_each(|inner| box_within(defs, inner, marks)),
    }
}
