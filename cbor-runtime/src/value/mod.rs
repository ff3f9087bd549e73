//! Any item as a tree: [`Value`] and its parts.

mod access;
mod codec;
mod convert;
mod integer;
mod literal;
mod lookup;
mod map;
mod order;
mod tree;

pub use integer::Integer;
pub use lookup::Lookup;
pub use map::Map;
pub use tree::{Simple, Value};
