//! Bytes to commented hex.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use data_encoding::HEXLOWER;

use super::print::{MAX_INDENT, push_scalar};
use crate::decode::items::Items;
use crate::decode::strings::Chunks;
use crate::decode::{DecodeError, Decoder};
use crate::syntax::escape;
use crate::wire::head::{ARRAY, BREAK, BYTES, Head, MAP, TAG, TEXT};

const BYTES_PER_LINE: usize = 16;
const COMMENT_COLUMN: usize = 40;

/// The input of [`annotate`](super::annotate()) is damaged.
///
/// It prints the listing up to the damage, which ends in a comment with the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnnotateError {
    listing: String,
    cause: DecodeError,
}

impl AnnotateError {
    /// The commented hex of all that could be read, and a last line with the cause.
    pub fn listing(&self) -> &str {
        &self.listing
    }

    /// What is wrong, and where.
    pub fn decode_error(&self) -> &DecodeError {
        &self.cause
    }
}

impl fmt::Display for AnnotateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.listing.trim_end())
    }
}

impl core::error::Error for AnnotateError {}

pub(super) fn annotate(decoder: Decoder<'_>) -> Result<String, AnnotateError> {
    let mut lister = Lister { unlisted: decoder.rest, decoder, level: 0, out: String::new() };
    let Err(cause) = lister.item().and_then(|()| lister.decoder.finish()) else { return Ok(lister.out) };
    let next = lister.unlisted.get(..BYTES_PER_LINE).unwrap_or(lister.unlisted);
    lister.line(&HEXLOWER.encode(next), &format!("error: {cause}"));
    Err(AnnotateError { listing: lister.out, cause })
}

struct Lister<'de> {
    decoder: Decoder<'de>,
    /// The input from the first byte that no line shows.
    unlisted: &'de [u8],
    level: usize,
    out: String,
}

impl Lister<'_> {
    fn item(&mut self) -> Result<(), DecodeError> {
        let (head, rest) = self.decoder.peek_head()?;
        let nests = matches!(head.major(), ARRAY | MAP | TAG);
        if nests {
            self.decoder.enter()?;
        }
        self.decoder.rest = rest;
        self.head(head);
        self.level += 1;
        match head.major() {
            TAG => self.item()?,
            ARRAY | MAP => {
                let mut items = Items::of(head);
                while items.next(&mut self.decoder) {
                    self.item()?;
                    if head.major() == MAP {
                        self.item()?;
                    }
                }
            }
            BYTES | TEXT => self.string(head)?,
            _ => {}
        }
        if head.is_indefinite() {
            self.head(Head { initial: BREAK, argument: 0 });
        }
        self.level -= 1;
        if nests {
            self.decoder.leave();
        }
        Ok(())
    }

    fn string(&mut self, head: Head) -> Result<(), DecodeError> {
        if !head.is_indefinite() {
            let content = self.decoder.take(head.argument);
            // A string that is cut short still shows what it has.
            self.content(head.major(), content.as_ref().map_or(self.decoder.rest, |content| content));
            return content.map(drop);
        }
        while !self.decoder.take_byte(BREAK) {
            Chunks::after(head).check_next(&self.decoder).map_err(|fault| self.decoder.error(fault))?;
            self.item()?;
        }
        Ok(())
    }

    fn head(&mut self, head: Head) {
        let len = if head.is_indefinite() { "*".to_string() } else { head.argument.to_string() };
        let mut comment = String::new();
        match head.major() {
            _ if head.initial == BREAK => comment.push_str("break"),
            BYTES | TEXT | ARRAY | MAP => comment = format!("{head}({len})"),
            TAG => comment = format!("tag({len})"),
            _ => drop(push_scalar(&mut comment, head)),
        }
        let argument = HEXLOWER.encode(&head.argument.to_be_bytes()[8 - usize::from(head.width())..]);
        self.line(format!("{:02x} {argument}", head.initial).trim_end(), &comment);
        self.unlisted = self.decoder.rest;
    }

    fn content(&mut self, major: u8, mut content: &[u8]) {
        self.unlisted = self.unlisted.get(content.len()..).unwrap_or_default();
        while !content.is_empty() {
            // A line of text ends before a character, if one starts within reach.
            let is_boundary = |&len: &usize| major != TEXT || !matches!(content.get(len), Some(0x80..0xc0));
            let len = (BYTES_PER_LINE - 3..=BYTES_PER_LINE).rev().find(is_boundary).unwrap_or(BYTES_PER_LINE);
            let (line, rest) = content.split_at(len.min(content.len()));
            let mut comment = String::new();
            if major == TEXT {
                escape::push_quoted(&mut comment, line);
            }
            self.line(&HEXLOWER.encode(line), &comment);
            content = rest;
        }
    }

    fn line(&mut self, hex: &str, comment: &str) {
        let start = self.out.len();
        self.out.extend(core::iter::repeat_n("  ", self.level.min(MAX_INDENT)));
        self.out.push_str(hex);
        if !comment.is_empty() {
            let padding = COMMENT_COLUMN.saturating_sub(self.out.len() - start).max(1);
            self.out.extend(core::iter::repeat_n(" ", padding).chain(["# ", comment]));
        }
        self.out.push('\n');
    }
}
