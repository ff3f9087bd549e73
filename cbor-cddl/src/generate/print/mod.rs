//! Items as source, laid out as rustfmt does by default.

mod attributes;
mod docs;
mod impls;
mod items;
mod lints;
mod page;
mod types;

pub(super) use items::print;
