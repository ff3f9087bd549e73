//! Reads the input as the format given, or works out which it is.

use cbor_cddl::__private::decode_text;
use cbor_runtime::{DecodeOptions, Raw, diag, from_slice, json, sequence};

use super::{base64, hex};
use crate::arguments::Format;

/// The CBOR that `input` stands for in `format`.
pub fn read_as(format: Format, input: &[u8], is_sequence: bool) -> Result<Vec<u8>, String> {
    match format {
        Format::Binary => Ok(input.to_vec()),
        Format::Hex | Format::Annotated => hex::parse(&decode_text(input)?),
        Format::Base64 => base64::parse(&decode_text(input)?),
        Format::Notation => notation(&decode_text(input)?, is_sequence),
        Format::Json => json::to_cbor(&decode_text(input)?).map_err(|error| error.to_string()),
    }
}

/// The items of a sequence have commas between them, or each has a line.
fn notation(text: &str, is_sequence: bool) -> Result<Vec<u8>, String> {
    diag::parse(text).or_else(|error| {
        let with_commas = || diag::parse(&format!("<<{text}\n>>")).ok().and_then(|string| from_slice(&string).ok());
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        let by_line = || lines.map(diag::parse).collect::<Result<Vec<_>, _>>().ok().map(|items| items.concat());
        // Hex with commas or line breaks would pass for a list of numbers.
        (is_sequence && hex::parse(text).is_err())
            .then(|| with_commas().or_else(by_line))
            .flatten()
            .ok_or_else(|| error.to_string())
    })
}

/// Whether pasted text is one whole item.
pub fn is_item(text: &str, from: Option<Format>) -> bool {
    let input = text.as_bytes();
    let cbor =
        from.map_or_else(|| read(input, false, false, None).map(|(_, cbor)| cbor), |it| read_as(it, input, false));
    cbor.is_ok_and(|cbor| Raw::new(&cbor).is_ok())
}

/// Whether the start of a text is that of UTF-8, and not of UTF-16 or UTF-32.
pub fn is_utf8(start: &[u8]) -> bool {
    !start.iter().take(2).any(|byte| matches!(byte, 0 | 0xfe | 0xff))
}

/// The format of a sequence, if its start tells. Only one that `is_long` is taken for hex by its start.
pub fn by_start(start: &[u8], is_long: bool) -> Option<Format> {
    let is_utf8 = is_utf8(start);
    if start.len() < 4 || !is_utf8 && !is_long {
        return None;
    }
    // The last character may be cut.
    let text = (0..4).find_map(|cut| decode_text(&start[..start.len() - cut]).ok());
    match text {
        _ if !is_like_text(start, text.as_deref()) => Some(Format::Binary),
        _ if is_long && hex::parse(&String::from_utf8_lossy(&start[..hex::whole_len(start)])).is_ok() => {
            Some(Format::Hex)
        }
        _ => None,
    }
}

/// The format of `input`, and the CBOR that it stands for, which may be damaged.
///
/// JSON needs no reading of its own, since notation takes all of it. `hint` picks among formats that all fit.
pub fn read(
    input: &[u8],
    may_be_binary: bool,
    is_sequence: bool,
    hint: Option<Format>,
) -> Result<(Format, Vec<u8>), String> {
    let is_whole = |bytes: &[u8]| match is_sequence {
        true => sequence::<Raw>(bytes).all(|item| item.is_ok()),
        false => DecodeOptions::new().validate(bytes).is_ok(),
    };
    let text = decode_text(input);
    if (hint == Some(Format::Binary) || input.is_empty()) && is_whole(input) {
        return Ok((Format::Binary, input.to_vec()));
    } else if text.as_ref().is_ok_and(|text| text.trim().is_empty()) && (!may_be_binary || input.len() != 1) {
        return Err("the input is empty; see --help".into());
    }
    let (as_hex, as_notation) =
        (read_as(Format::Hex, input, is_sequence), read_as(Format::Notation, input, is_sequence));
    // Notation has such numbers too, but `0x` is how people mark a pasted item.
    let is_marked_hex = text.as_ref().is_ok_and(|text| matches!(text.trim_start().as_bytes(), [b'0', b'x' | b'X', ..]));
    if (is_marked_hex || hint == Some(Format::Hex)) && as_hex.is_ok() {
        return as_hex.map(|bytes| (Format::Hex, bytes));
    } else if hint == Some(Format::Notation) && as_notation.is_ok() {
        return as_notation.map(|bytes| (Format::Notation, bytes));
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
            let as_base64 = base64::parse(&text?).ok().filter(|bytes| !bytes.is_empty() && is_whole(bytes));
            as_base64.map(|bytes| (Format::Base64, bytes)).ok_or_else(|| {
                format!("the input is not hex ({hex_error}), not notation or JSON ({notation_error}), and not CBOR in base64")
            })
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
