//! From the model to Rust items.

mod alternatives;
mod arrays;
mod choices;
mod collections;
mod controls;
mod lowering;
mod map_choices;
mod maps;
mod presence;
mod scalars;
mod tags;

pub(super) use lowering::{Lowered, lower};
