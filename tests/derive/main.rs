//! What derived types write and read.
//!
//! Each `assert_wire` is a golden test: its bytes were worked out from RFC 8949 and must never change.

mod enums;
mod examples;
mod fields;
mod generics;
mod hygiene;
mod maps;
mod max_len;
mod merging;
mod structs;
mod tags;
mod wide;
