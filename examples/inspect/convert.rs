//! From the input's bytes to the output's.

use cbor_runtime::{DecodeOptions, Raw, diag, json};
use data_encoding::HEXLOWER;

use crate::arguments::{Arguments, Format, Source};
use crate::detect;

/// On an error, `output` has all that could be shown before it.
pub fn convert(input: &[u8], arguments: &Arguments, output: &mut Vec<u8>) -> Result<(), String> {
    let (from, cbor) = match arguments.from {
        Some(format) => (format, detect::read_as(format, input)?),
        None => detect::read(input, !matches!(arguments.source, Source::Pasted(_)), arguments.sequence)?,
    };
    let to = arguments.to.unwrap_or(if matches!(from, Format::Notation | Format::Json) {
        Format::Hex
    } else {
        Format::Notation
    });
    if !arguments.sequence {
        return show(&cbor, to, arguments.style, output);
    }
    let mut items = DecodeOptions::new().max_item_len(usize::MAX).sequence::<Raw>(&cbor);
    while let Some(item) = items.next() {
        match item {
            Ok(item) => show(item.as_bytes(), to, arguments.style, output)?,
            Err(error) => return show(items.remaining(), to, arguments.style, output).map_err(|_| error.to_string()),
        }
    }
    Ok(())
}

fn show(item: &[u8], to: Format, style: diag::Options, output: &mut Vec<u8>) -> Result<(), String> {
    let line = |text: String| (text + "\n").into_bytes();
    let shown = match to {
        Format::Notation => style.print(item).map(line),
        Format::Json => json::from_cbor(item).map(line),
        Format::Hex => Raw::new(item).map(|_| line(HEXLOWER.encode(item))),
        Format::Binary => Raw::new(item).map(|_| item.to_vec()),
        Format::Annotated => style.annotate(item).map(String::into_bytes).map_err(|damage| {
            output.extend(damage.listing().bytes());
            damage.decode_error().clone()
        }),
    };
    output.extend(shown.map_err(|error| match error.kind() {
        cbor_runtime::DecodeErrorKind::TrailingBytes => format!("{error}; for several items, add --sequence"),
        _ => error.to_string(),
    })?);
    Ok(())
}
