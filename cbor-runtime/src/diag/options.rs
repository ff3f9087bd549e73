//! Styles and limits for notation.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::annotate::{AnnotateError, annotate};
use super::cursor::ParseError;
use super::parse::parse;
use super::print::{Remark, Style, print_next, print_with};
use crate::decode::decoder::DEFAULT_MAX_DEPTH;
use crate::decode::{DecodeError, Decoder};

/// How notation is printed, and how deep it may nest.
///
/// ```
/// use cbor_runtime::diag::Options;
///
/// let bytes = [0x98, 0x02, 0x18, 0x01, 0xfa, 0x3f, 0xc0, 0x00, 0x00];
/// assert_eq!(Options::new().indicators().print(&bytes)?, "[_0 1_0, 1.5_2]");
/// assert_eq!(Options::new().indented().print(&bytes)?, "[\n  1,\n  1.5\n]");
/// # Ok::<(), cbor_runtime::DecodeError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    style: Style,
    max_depth: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// One line, no encoding indicators, and a depth of 256.
    pub const fn new() -> Self {
        Self { style: Style { indented: false, indicators: false }, max_depth: DEFAULT_MAX_DEPTH }
    }

    /// Puts each element and entry on its own line.
    pub const fn indented(mut self) -> Self {
        self.style.indented = true;
        self
    }

    /// Marks each head and float that is wider than it must be, so that parsing gives the same bytes back.
    /// Text that is not UTF-8 is then shown with `\xNN`, and is no error.
    pub const fn indicators(mut self) -> Self {
        self.style.indicators = true;
        self
    }

    /// How deep items may nest.
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// Prints one item as notation.
    pub fn print(&self, bytes: &[u8]) -> Result<String, DecodeError> {
        let mut decoder = self.decoder(bytes);
        let text = print_next(&mut decoder, self.style)?;
        decoder.finish().map(|()| text)
    }

    /// Prints one item as commented hex; see [`annotate`](super::annotate()).
    pub fn annotate(&self, bytes: &[u8]) -> Result<String, AnnotateError> {
        annotate(self.decoder(bytes))
    }

    /// Turns notation into bytes; see [`parse`](super::parse()).
    pub fn parse(&self, text: &str) -> Result<Vec<u8>, ParseError> {
        parse(text, self.max_depth)
    }

    fn decoder<'de>(&self, bytes: &'de [u8]) -> Decoder<'de> {
        Decoder { depth: self.max_depth, ..Decoder::new(bytes) }
    }
}

/// Prints one item, or each item of a sequence on its own line, with remarks by offset.
pub fn print_remarked(
    options: Options,
    bytes: &[u8],
    is_sequence: bool,
    remarks: &BTreeMap<usize, Remark>,
) -> Result<String, DecodeError> {
    let (mut decoder, mut lines) = (options.decoder(bytes), Vec::new());
    while if is_sequence { !decoder.rest.is_empty() } else { lines.is_empty() } {
        lines.push(print_with(&mut decoder, options.style, remarks)?);
    }
    decoder.finish().map(|()| lines.join("\n"))
}
