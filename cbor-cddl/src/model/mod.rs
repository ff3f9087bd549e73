//! A resolved schema: what validating, sampling, comparing and generating share.
//!
//! It has no generics, sockets, `~` or `&`, and the controls that only narrow a number or a size are applied.

mod counts;
mod depths;
mod floats;
mod groups;
mod identity;
pub(crate) mod layout;
mod leaves;
mod names;
pub(crate) mod pattern;
mod pieces;

mod types;

pub(crate) use counts::{Integers, Occurs};
pub(crate) use depths::Depths;
pub(crate) use floats::Floats;
pub(crate) use leaves::{Leaf, simple_number, simple_value};
pub(crate) use pieces::bit_mask;
pub(crate) use types::*;
