//! Each page with Rust blocks is the doc of a module, so that they run as doctests.
//! Those of `attributes.md` run as the doc of `Cbor`.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/cddl.md")]
mod cddl {}

#[doc = include_str!("../../docs/compatibility.md")]
mod compatibility {}

#[doc = include_str!("../../docs/embedded.md")]
mod embedded {}

#[doc = include_str!("../../docs/from-minicbor.md")]
mod from_minicbor {}

#[doc = include_str!("../../docs/from-serde.md")]
mod from_serde {}

#[doc = include_str!("../../docs/tools.md")]
mod tools {}

#[doc = include_str!("../../docs/types.md")]
mod types {}

#[doc = include_str!("../../docs/validity.md")]
mod validity {}
