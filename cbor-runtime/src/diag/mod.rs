//! Diagnostic notation (RFC 8949 section 8), and commented hex.
//!
//! ```
//! use cbor_runtime::diag;
//!
//! let bytes = diag::parse(r#"{1: "a", / unit / 2: <<[h'00ff', 1.5]>>}"#)?;
//! assert_eq!(diag::to_string(&bytes)?, r#"{1: "a", 2: h'824200fff93e00'}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annotate;
mod cursor;
pub(crate) mod options;
mod parse;
mod parse_numbers;
mod parse_strings;
pub(crate) mod print;

use alloc::string::String;
use alloc::vec::Vec;

pub use annotate::AnnotateError;
pub use cursor::ParseError;
pub use options::Options;
#[cfg(feature = "json")]
pub(crate) use print::print_next;

use crate::decode::DecodeError;

/// Prints one item on one line, as the RFC does. [`Options`] has the other styles.
pub fn to_string(bytes: &[u8]) -> Result<String, DecodeError> {
    Options::new().print(bytes)
}

/// Prints one item as hex, a head to a line, each with a comment.
///
/// For damaged input, the error holds all that could be read.
///
/// ```
/// let listing = cbor_runtime::diag::annotate(&[0x81, 0x19, 0x01, 0xf4])?;
/// assert_eq!(listing, "81                                      # array(1)\n  19 01f4                               # 500\n");
/// # Ok::<(), cbor_runtime::diag::AnnotateError>(())
/// ```
pub fn annotate(bytes: &[u8]) -> Result<String, AnnotateError> {
    Options::new().annotate(bytes)
}

/// Turns the notation of one item into its bytes.
///
/// Beyond section 8 it reads `/ comments /` and `# comments`, `<<embedded items>>`, `'text as bytes'`,
/// numbers with `0x`, `0o` and `0b`, `float'7e01'` for a float by its bits, `\xNN` for a byte in a
/// string, and trailing commas. It writes what the text says, so the item may be invalid.
pub fn parse(text: &str) -> Result<Vec<u8>, ParseError> {
    Options::new().parse(text)
}
