//! Whether a reader of one schema takes all that a writer of another can write.
//!
//! The prover never says yes without a proof. Where it has none, it proposes messages, and the validator judges those.

mod arrays;
mod automaton;
mod controls;
mod disjoint;
mod gaps;
mod map_gaps;
mod maps;
mod prover;
mod report;
mod scalars;

pub(crate) use disjoint::Sides;
pub(crate) use prover::{Prover, Side};
pub use report::{Comparison, Compatibility, Direction, Finding, Verdict, assert_compatible};
