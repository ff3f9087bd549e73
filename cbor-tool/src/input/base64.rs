//! Base64 as people paste it: either alphabet, with or without padding, in lines or in quotes.

use data_encoding::BASE64_NOPAD;

pub fn parse(text: &str) -> Result<Vec<u8>, String> {
    let digits: String =
        text.split(|character: char| character.is_whitespace() || "\u{200b}\u{feff}".contains(character)).collect();
    let classic = digits.trim_matches(['"', '\'']).trim_end_matches('=').replace('-', "+").replace('_', "/");
    BASE64_NOPAD.decode(classic.as_bytes()).map_err(|error| format!("this is not base64: {error}"))
}
