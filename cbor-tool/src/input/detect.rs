//! Reads the input as the format given, or works out which it is.

use cbor_runtime::{DecodeOptions, Raw, diag, json, sequence};

use crate::arguments::Format;
use crate::{hex, text};

/// The CBOR that `input` stands for in `format`.
pub fn read_as(format: Format, input: &[u8]) -> Result<Vec<u8>, String> {
    match format {
        Format::Binary => Ok(input.to_vec()),
        Format::Hex | Format::Annotated => hex::parse(&text::decode(input)?),
        Format::Notation => diag::parse(&text::decode(input)?).map_err(|error| error.to_string()),
        Format::Json => json::to_cbor(&text::decode(input)?).map_err(|error| error.to_string()),
    }
}

/// The format of `input`, and the CBOR that it stands for, which may be damaged.
///
/// JSON needs no reading of its own, since notation takes all of it.
pub fn read(input: &[u8], may_be_binary: bool, is_sequence: bool) -> Result<(Format, Vec<u8>), String> {
    let is_whole = |bytes: &[u8]| match is_sequence {
        true => sequence::<Raw>(bytes).all(|item| item.is_ok()),
        false => DecodeOptions::new().validate(bytes).is_ok(),
    };
    let text = text::decode(input);
    if text.as_ref().is_ok_and(|text| text.trim().is_empty()) && (!may_be_binary || input.len() != 1) {
        return Err("the input is empty; see --help".into());
    }
    let (as_hex, as_notation) = (read_as(Format::Hex, input), read_as(Format::Notation, input));
    // Notation has such numbers too, but `0x` is how people mark a pasted item.
    let is_marked_hex = text.as_ref().is_ok_and(|text| matches!(text.trim_start().as_bytes(), [b'0', b'x' | b'X', ..]));
    if is_marked_hex && as_hex.is_ok() {
        return as_hex.map(|bytes| (Format::Hex, bytes));
    }
    let is_binary = may_be_binary && is_whole(input);
    let rivals = [
        (is_binary, "binary CBOR (--from binary)"),
        (as_hex.as_ref().is_ok_and(|bytes| is_whole(bytes)), "hex (--from hex)"),
        (as_notation.is_ok(), "notation or JSON (--from diag)"),
    ];
    let rivals: Vec<_> = rivals.into_iter().filter(|(fits, _)| *fits).map(|(_, name)| name).collect();
    match (as_hex, as_notation) {
        _ if rivals.len() > 1 => Err(format!("the input is valid both as {}; say which", rivals.join(" and as "))),
        _ if is_binary => Ok((Format::Binary, input.to_vec())),
        (Ok(_), Ok(_)) if input.first() != Some(&b'-') => {
            Err("the input is a number (--from diag), or the hex of damaged CBOR (--from hex); say which".into())
        }
        (_, Ok(bytes)) => Ok((Format::Notation, bytes)),
        (Ok(bytes), _) => Ok((Format::Hex, bytes)),
        _ if may_be_binary && !is_like_text(input, text.as_deref().ok()) => Ok((Format::Binary, input.to_vec())),
        (Err(hex_error), Err(notation_error)) => {
            text?;
            Err(format!("the input is not hex ({hex_error}), and not notation or JSON ({notation_error})"))
        }
    }
}

/// Whether input that fits no format is more likely mistyped text than damaged binary.
fn is_like_text(input: &[u8], decoded: Option<&str>) -> bool {
    let is_printable = |text: &str| text.chars().all(|character| !character.is_control() || character.is_whitespace());
    match decoded {
        Some(text) => is_printable(text),
        None => input.first().is_some_and(u8::is_ascii) && is_printable(&String::from_utf8_lossy(input)),
    }
}
