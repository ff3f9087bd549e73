//! The runtime's own types and entry points.
//!
//! Each `assert_wire` is a golden test: its bytes were worked out from RFC 8949 and must never change.

mod by_hand;
mod embedded;
mod errors;
mod floats;
mod options;
mod output;
mod standard;
mod types;
