//! CDDL (RFC 8610, 9165 and 9682) for CBOR.
//!
//! | To | Use |
//! | --- | --- |
//! | generate Rust types, as in a build script | [`Generator`] |
//! | validate, sample or print messages | [`Schema`], and its [`Rule`] |
//! | prove that a change is safe | [`Comparison`], or in a test [`assert_compatible`] |
//!
//! ```
//! let rule = cbor_cddl::Schema::parse("point = [x: 0..255, y: 0..255]")?.first_rule()?;
//! assert!(rule.validate(&rule.sample(7)?).is_ok());
//! # Ok::<(), cbor_cddl::Error>(())
//! ```
//!
//! Deep recursion runs on a short-lived thread with a large stack, so the target must have threads.

#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

mod compare;
mod generate;
mod model;
mod resolve;
mod sample;
mod schema;
mod source;
mod stack;
mod syntax;
mod validate;

/// What `cbor-tool` and the tests share. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::schema::skipping_reader;
    pub use crate::source::encoding::decode as decode_text;
}

pub use compare::{Comparison, Compatibility, Direction, Finding, Verdict, assert_compatible};
pub use generate::{Generated, Generator};
pub use schema::{Rule, Schema};
pub use source::diagnostic::{Diagnostic, Error, Place};
pub use validate::{Mismatch, MismatchKind};
