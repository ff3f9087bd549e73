//! The optional features: other crates' types, devices, async, serde and CDDL.
//!
//! Each `assert_wire` is a golden test: its bytes were worked out from the RFCs and must never change.

mod cddl;
mod collections;
mod dates;
mod devices;
mod scalars;
mod serde_bridge;
mod tokio_codec;
