//! Each claim of the two migration guides, against the other crate's real output.

mod from_minicbor;
mod from_serde;
