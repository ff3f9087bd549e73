//! Bytes to notation.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use data_encoding::HEXLOWER;

use crate::decode::items::Items;
use crate::decode::strings::Chunks;
use crate::decode::{DecodeError, Decoder};
use crate::syntax::{digits, escape};
use crate::wire::float;
use crate::wire::head::{ARRAY, BREAK, BYTES, Head, ItemKind, MAP, TAG, TEXT};

/// Deeper levels are indented no further, so that the output stays linear in the input.
pub(super) const MAX_INDENT: usize = 24;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(super) indented: bool,
    pub(super) indicators: bool,
}

pub(crate) fn print_next(decoder: &mut Decoder<'_>, style: Style) -> Result<String, DecodeError> {
    print_with(decoder, style, &BTreeMap::new())
}

/// What `cbor-cddl` has to say of the item at an offset.
#[derive(Clone, Debug, Default)]
pub struct Remark {
    /// They stand before the item.
    pub comments: Vec<String>,
    /// Whether a byte string is shown as the items in it.
    pub is_opened: bool,
}

pub(super) fn print_with(
    decoder: &mut Decoder<'_>,
    style: Style,
    remarks: &BTreeMap<usize, Remark>,
) -> Result<String, DecodeError> {
    let mut printer = Printer { decoder, style, remarks, level: 0, out: String::new() };
    printer.item()?;
    Ok(printer.out)
}

struct Printer<'a, 'de> {
    decoder: &'a mut Decoder<'de>,
    style: Style,
    remarks: &'a BTreeMap<usize, Remark>,
    level: usize,
    out: String,
}

impl Printer<'_, '_> {
    fn item(&mut self) -> Result<(), DecodeError> {
        let (head, rest) = self.decoder.peek_head()?;
        if let Some(remark) = self.remarks.get(&self.decoder.offset()) {
            remark.comments.iter().for_each(|comment| self.comment(comment));
            if remark.is_opened && (is_shortest(head) || !self.style.indicators) && self.opened().is_some() {
                return Ok(());
            }
        }
        if !matches!(head.major(), ARRAY | MAP | TAG) {
            self.decoder.rest = rest;
            return self.leaf(head);
        }
        self.decoder.enter()?;
        self.decoder.rest = rest;
        if head.major() == TAG {
            self.tag(head)?
        } else {
            self.container(head)?
        }
        self.decoder.leave();
        Ok(())
    }

    fn comment(&mut self, text: &str) {
        // A slash would end the comment.
        let safe = text.chars().map(|character| match character {
            '/' => '|',
            _ if escape::is_hazard(character) => ' ',
            _ => character,
        });
        self.out.extend("/ ".chars().chain(safe).chain(" / ".chars()));
    }

    /// Prints a byte string as the items in it, with the indicators that give its bytes back.
    fn opened(&mut self) -> Option<()> {
        let mut after = self.decoder.fork();
        let content = after.take_definite(BYTES)?;
        let mut decoder = after.on(content, after.offset());
        decoder.enter().ok()?;
        let (style, remarks, level) = (Style { indicators: true, ..self.style }, self.remarks, self.level);
        let mut inner = Printer { decoder: &mut decoder, style, remarks, level, out: String::new() };
        while !inner.decoder.rest.is_empty() {
            inner.out.push_str(if inner.out.is_empty() { "" } else { ", " });
            inner.item().ok()?;
        }
        self.out.extend(["<<", &inner.out, ">>"]);
        self.decoder.rest = after.rest;
        Some(())
    }

    fn leaf(&mut self, head: Head) -> Result<(), DecodeError> {
        if matches!(head.major(), BYTES | TEXT) {
            return self.string(head);
        }
        if push_scalar(&mut self.out, head) {
            self.indicator(head);
        }
        Ok(())
    }

    fn container(&mut self, head: Head) -> Result<(), DecodeError> {
        let (open, close) = if head.major() == MAP { ('{', '}') } else { ('[', ']') };
        self.out.push(open);
        if head.is_indefinite() {
            self.out.push('_');
        }
        let marked = head.is_indefinite() || self.indicator(head);
        let (mut items, mut is_empty) = (Items::of(head), true);
        self.level += 1;
        while items.next(self.decoder) {
            if !is_empty {
                self.out.push(',');
            }
            self.gap(marked || !is_empty);
            self.item()?;
            if head.major() == MAP {
                self.out.push_str(": ");
                self.item()?;
            }
            is_empty = false;
        }
        self.level -= 1;
        match is_empty {
            true => self.out.extend(marked.then_some(' ')),
            false => self.gap(false),
        }
        self.out.push(close);
        Ok(())
    }

    /// A new line if indented, and otherwise a space if one is asked for.
    fn gap(&mut self, space: bool) {
        if self.style.indented {
            self.out.push('\n');
            self.out.extend(core::iter::repeat_n("  ", self.level.min(MAX_INDENT)));
        } else if space {
            self.out.push(' ');
        }
    }

    fn tag(&mut self, head: Head) -> Result<(), DecodeError> {
        if head.is_bignum_tag() && self.bignum(head) {
            return Ok(());
        }
        let _ = write!(self.out, "{}", head.argument);
        self.indicator(head);
        self.out.push('(');
        self.item()?;
        self.out.push(')');
        Ok(())
    }

    /// Prints a bignum as a number if that number would parse back to the same bytes.
    fn bignum(&mut self, tag: Head) -> bool {
        let start = self.decoder.rest;
        let is_preferred = is_shortest(tag) && Head::read(start).is_ok_and(|(string, _)| is_shortest(string));
        match self.decoder.take_definite(BYTES) {
            Some(argument @ [1..=255, ..]) if is_preferred && (9..=digits::MAX_BYTES).contains(&argument.len()) => {
                digits::push_decimal(&mut self.out, tag.argument == 3, argument);
                true
            }
            _ => {
                self.decoder.rest = start;
                false
            }
        }
    }

    fn string(&mut self, head: Head) -> Result<(), DecodeError> {
        if head.is_indefinite() && self.decoder.take_byte(BREAK) {
            self.out.push_str(if head.major() == TEXT { "\"\"_" } else { "''_" });
            return Ok(());
        }
        let (mut chunks, mut before) = (Chunks::after(head), "(_ ");
        while let Some((chunk_head, chunk)) =
            chunks.next_with_head(self.decoder).map_err(|fault| self.decoder.error(fault))?
        {
            if head.is_indefinite() {
                self.out.push_str(core::mem::replace(&mut before, ", "));
            }
            if head.major() == BYTES {
                self.out.push_str("h'");
                HEXLOWER.encode_append(chunk, &mut self.out);
                self.out.push('\'');
            } else {
                if !self.style.indicators {
                    self.decoder.text_of(chunk)?;
                }
                escape::push_quoted(&mut self.out, chunk);
            }
            self.indicator(chunk_head);
        }
        self.out.extend(head.is_indefinite().then_some(')'));
        Ok(())
    }

    /// Marks a head that is wider than it must be, and returns whether it did.
    fn indicator(&mut self, head: Head) -> bool {
        let is_needed = self.style.indicators && !is_shortest(head);
        if is_needed {
            let _ = write!(self.out, "_{}", head.info() - 24);
        }
        is_needed
    }
}

fn is_shortest(head: Head) -> bool {
    head == float::widen(head).map_or(Head::shortest(head.major(), head.argument), float::shortest64)
}

/// Prints an item that is a head and no more. Returns `false` if the text gives its width already.
pub(super) fn push_scalar(out: &mut String, head: Head) -> bool {
    const QUIET_NAN: u64 = 0x7ff8 << 48;
    let _ = match (head.integer(), float::widen(head).map(f64::from_bits)) {
        (Some(integer), _) => write!(out, "{integer}"),
        (_, Some(nan)) if nan.is_nan() && nan.to_bits() != QUIET_NAN => {
            let _ = write!(out, "float'{:01$x}'", head.argument, 2 * usize::from(head.width()));
            return false;
        }
        (_, Some(float)) => out.write_str(&float_text(float)),
        _ if head.kind() == ItemKind::Simple => write!(out, "simple({})", head.argument),
        _ => write!(out, "{head}"),
    };
    true
}

/// The shortest digits that give the float back, always with a point, in the style of the RFC's examples.
fn float_text(float: f64) -> String {
    if float.is_infinite() {
        return if float < 0.0 { "-Infinity" } else { "Infinity" }.into();
    } else if float.is_nan() {
        return "NaN".into();
    }
    let text =
        if float == 0.0 || (1e-6..1e21).contains(&float.abs()) { format!("{float}") } else { format!("{float:e}") };
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, ""));
    let point = if mantissa.contains('.') { "" } else { ".0" };
    let marker = match exponent.as_bytes() {
        [] => "",
        [b'-', ..] => "e",
        _ => "e+",
    };
    format!("{mantissa}{point}{marker}{exponent}")
}
