//! From the tree to the model, for the chosen rules and all that they reach.
//!
//! The content of a rule, group or tag is put off until something needs it, so recursion needs no special case.

mod controls;
mod cycles;
mod index;
mod primitives;
mod resolver;
mod rules;
mod terms;
mod view;

pub(crate) use index::Index;
pub(crate) use resolver::{Resolved, Root, resolve};
pub(crate) use view::View;
