//! From the words of the command line to CBOR.

mod base64;
mod detect;
mod hex;
mod items;
mod source;

pub use items::Items;
pub use source::Source;
