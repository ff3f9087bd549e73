//! Printing a message in each format.

use cbor_runtime::{DecodeError, DecodeErrorKind, Raw, diag, json, sequence};
use data_encoding::{BASE64, HEXLOWER};

use crate::arguments::Format;
use crate::console::{Console, Failure};

/// Prints one item. On an error, all that could be shown before it is.
pub fn print_item(item: &[u8], to: Format, style: diag::Options, console: &mut Console) -> Result<(), Failure> {
    match to {
        Format::Notation => console.print(style.print(item).map_err(damaged)? + "\n"),
        Format::Json => console.print(json::from_cbor(item).map_err(damaged)? + "\n"),
        Format::Annotated => match style.annotate(item) {
            Ok(listing) => console.print(listing),
            Err(damage) => console.print(damage.listing()).and(Err(damaged(damage.decode_error().clone()))),
        },
        _ => print_bytes(Raw::new(item).map_err(damaged)?.as_bytes(), to, console),
    }
}

/// Prints a sequence that is one message.
pub fn print_group(message: &[u8], to: Format, console: &mut Console) -> Result<(), Failure> {
    let items = sequence::<Raw<'_>>(message).collect::<Result<Vec<_>, _>>().map_err(damaged)?;
    let joined = |print: fn(&[u8]) -> Result<String, DecodeError>| {
        items
            .iter()
            .map(|item| print(item.as_bytes()))
            .collect::<Result<Vec<_>, _>>()
            .map(|all| all.join(", "))
            .map_err(damaged)
    };
    match to {
        Format::Notation => console.print(joined(diag::to_string)? + "\n"),
        Format::Json => console.print(format!("[{}]\n", joined(json::from_cbor)?)),
        Format::Annotated => {
            items.iter().try_for_each(|item| print_item(item.as_bytes(), to, diag::Options::new(), console))
        }
        _ => print_bytes(message, to, console),
    }
}

fn print_bytes(bytes: &[u8], to: Format, console: &mut Console) -> Result<(), Failure> {
    match to {
        Format::Hex => console.print(HEXLOWER.encode(bytes) + "\n"),
        Format::Base64 => console.print(BASE64.encode(bytes) + "\n"),
        _ => console.print(bytes),
    }
}

pub fn damaged(error: DecodeError) -> Failure {
    Failure::Damaged(match error.kind() {
        DecodeErrorKind::TrailingBytes => format!("{error}; for several items, add --sequence"),
        _ => error.to_string(),
    })
}
