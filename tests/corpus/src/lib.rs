//! The types that are generated from the public schemas: `CBOR_CDDL=<folder> cargo test`, in this folder.

mod derived;

/// The schema's name, the rule's, and its type.
pub type Root = (&'static str, &'static str, support::generated::Echo);

/// The schema's name, its text, and the type of its first rule.
pub type Whole = (&'static str, &'static str, support::generated::Echo);

include!(concat!(env!("OUT_DIR"), "/all.rs"));
