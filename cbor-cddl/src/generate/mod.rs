//! Rust types for a schema: `lower` makes them as data, `settle` decides what needs them all, and `print` writes them.

mod caveats;
mod file;
mod generator;
mod identifiers;
mod lower;
mod options;
mod print;
mod rust;
mod settle;

pub use generator::{Generated, Generator};
