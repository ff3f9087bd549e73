//! Text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.

/// The text, without its byte-order mark or the end-of-file mark of DOS.
pub fn decode(input: &[u8]) -> Result<String, String> {
    // Without a mark, the zeros around the first character, which is ASCII in all our formats, tell.
    let text = match input {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(input, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(input, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(input, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(input, u16::from_be_bytes),
        _ => utf8(input),
    }?;
    Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned())
}

fn utf8(input: &[u8]) -> Result<String, String> {
    String::from_utf8(input.to_vec()).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let line = 1 + input[..offset].iter().filter(|&&byte| byte == b'\n').count();
        format!("byte {:#04x} on line {line} is not UTF-8, and a code page cannot be told from the bytes: save the text as UTF-8", input[offset])
    })
}

fn utf16(input: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = input.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok();
    text.filter(|_| odd.is_empty()).ok_or_else(|| "the input starts like UTF-16, but is not that throughout".into())
}

fn utf32(input: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let (words, odd) = input.as_chunks();
    let text: Option<String> = words.iter().copied().map(unit).map(char::from_u32).collect();
    text.filter(|_| odd.is_empty()).ok_or_else(|| "the input starts like UTF-32, but is not that throughout".into())
}
