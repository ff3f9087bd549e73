//! What derived types write and read.
//!
//! Each `assert_wire` is a golden test: its bytes were worked out from RFC 8949 and must never change.

mod choices;
mod constraints;
mod defaults;
mod enums;
mod examples;
mod fields;
mod forms;
mod generics;
mod hygiene;
mod maps;
mod max_len;
mod merging;
mod names;
mod runs;
mod structs;
mod tags;
mod tried;
mod wide;
