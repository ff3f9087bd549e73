//! Which arrays need `try_runs`: those in which neither a count nor a head tells where a run ends.

use super::heads::{self, Head};
use crate::generate::rust::{Body, Def, Field, Form, Layout, Name, Role, Selector, Shape, Ty, unaliased};
use crate::model::Occurs;

enum Run {
    One(Vec<Head>),
    All(Vec<Run>),
    Any(Vec<Run>),
    Repeat(Box<Run>, Occurs),
}

/// What comes after a run.
#[derive(Clone)]
struct Next {
    heads: Vec<Head>,
    is_fixed: bool,
}

pub(super) fn mark_tried(defs: &mut [Def]) {
    for id in 0..defs.len() {
        let end = Next { heads: Vec::new(), is_fixed: true };
        let is_unclear =
            |shape: &Shape| matches!(shape.layout, Layout::Array { .. }) && of_shape(defs, shape).is_unclear(&end);
        let marks: Vec<_> = defs[id].shapes().into_iter().map(is_unclear).collect();
        for (shape, is_unclear) in defs[id].shapes_mut().into_iter().zip(marks) {
            if let Layout::Array { tries_runs } = &mut shape.layout {
                *tries_runs = is_unclear;
            }
        }
    }
}

fn of_shape(defs: &[Def], shape: &Shape) -> Run {
    Run::All(shape.fields.iter().map(|field| of_field(defs, field)).collect())
}

fn of_field(defs: &[Def], Field { role, form, .. }: &Field) -> Run {
    let (body, occurs) = match *role {
        Role::Group(Occurs::ONCE) => return of_group(defs, &form.ty),
        Role::Group(occurs) => (of_group(defs, &form.ty.arguments[0]), occurs),
        Role::OmitNone => (Run::One(heads::of_form(defs, form, true)), Occurs::OPTIONAL),
        Role::Rest(occurs) => {
            let item = form.each.as_deref().cloned().unwrap_or_else(|| Form::from(form.ty.arguments[0].clone()));
            (Run::One(heads::of_form(defs, &item, false)), occurs)
        }
        _ => return Run::One(heads::of_form(defs, form, false)),
    };
    Run::Repeat(Box::new(body), occurs)
}

fn of_group(defs: &[Def], ty: &Ty) -> Run {
    let body = if let Name::Def(id) = unaliased(defs, ty).name { Some(&defs[id].body) } else { None };
    match body {
        Some(Body::Struct(shape)) => of_shape(defs, shape),
        Some(Body::Enum { variants, .. }) => {
            Run::Any(Vec::from_iter(variants.iter().map(|variant| match &variant.selector {
                Selector::Key(keys) => Run::All(vec![
                    Run::One(keys.iter().cloned().map(Head::Value).collect()),
                    of_shape(defs, &variant.shape),
                ]),
                Selector::Other => of_group(defs, &variant.shape.fields[0].form.ty),
                _ => of_shape(defs, &variant.shape),
            })))
        }
        _ => Run::Repeat(Box::new(Run::One(vec![Head::Any])), Occurs::ANY),
    }
}

impl Run {
    fn count(&self) -> Occurs {
        match self {
            Self::One(_) => Occurs::ONCE,
            Self::All(parts) => parts.iter().map(Self::count).fold(Occurs::exactly(0), Occurs::plus),
            Self::Any(choices) => choices.iter().map(Self::count).reduce(Occurs::or).unwrap_or(Occurs::ONCE),
            Self::Repeat(body, occurs) => body.count().times(*occurs),
        }
    }

    /// This run, and then `next`.
    fn before(&self, next: &Next) -> Next {
        let heads = match self {
            Self::One(heads) => heads.clone(),
            Self::All(parts) => parts.iter().rfold(next.clone(), |next, part| part.before(&next)).heads,
            Self::Any(choices) => choices.iter().flat_map(|choice| choice.before(next).heads).collect(),
            Self::Repeat(body, occurs) => {
                [body.before(next).heads, if occurs.least == 0 { next.heads.clone() } else { Vec::new() }].concat()
            }
        };
        let distinct = heads.into_iter().fold(Vec::new(), |mut distinct, head| {
            distinct.extend((!distinct.contains(&head)).then_some(head));
            distinct
        });
        Next { heads: distinct, is_fixed: next.is_fixed && self.count().least == self.count().most }
    }

    fn is_unclear(&self, next: &Next) -> bool {
        match self {
            Self::One(_) => false,
            Self::Any(choices) => choices.iter().any(|choice| choice.is_unclear(next)),
            Self::All(parts) => parts
                .iter()
                .try_rfold(next.clone(), |next, part| (!part.is_unclear(&next)).then(|| part.before(&next)))
                .is_none(),
            Self::Repeat(body, occurs) => {
                let own = body.before(&Next { heads: Vec::new(), is_fixed: false });
                let has_rival = occurs.least < occurs.most && !next.is_fixed && heads::overlap(&own.heads, &next.heads);
                let again = Next { heads: [own.heads, next.heads.clone()].concat(), is_fixed: false };
                body.count().least == 0 || has_rival || body.is_unclear(if occurs.most > 1 { &again } else { next })
            }
        }
    }
}
