//! Hex as people paste it: any case, `0x` and `\x`, any separators, and `#` comments.

pub fn parse(text: &str) -> Result<Vec<u8>, String> {
    Some(parse_lines(text, 0)?).filter(|bytes| !bytes.is_empty()).ok_or_else(|| "there are no hex digits".into())
}

/// How much of the start of a longer text can be parsed alone: whole lines, or else whole words or bytes.
pub fn whole_len(text: &[u8]) -> usize {
    let after = |is_end: fn(&u8) -> bool| text.iter().rposition(is_end).map(|last| last + 1);
    let in_line = || after(|byte| b" ,:;-\r".contains(byte)).unwrap_or((text.len() & !1).saturating_sub(4));
    after(|&byte| byte == b'\n').unwrap_or_else(|| if text.contains(&b'#') { 0 } else { in_line() })
}

pub fn parse_lines(text: &str, lines_before: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let code = line.split('#').next().unwrap_or_default();
        let at = |message: String| format!("{message} on line {}", lines_before + index + 1);
        if is_dump_line(code) {
            return Err(at("an offset, as in a hex dump, would be read as data; give the bytes alone, as `xxd -p` does; the offset is".into()));
        }
        let is_separator = |character: char| character.is_whitespace() || ",:;-\\\u{200b}\u{feff}".contains(character);
        for word in code.split(is_separator).filter(|word| !word.is_empty()) {
            push_word(word, &mut bytes).map_err(at)?;
        }
    }
    Ok(bytes)
}

/// `xxd`, `hexdump` and `od` start with the offset zero.
fn is_dump_line(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_offset =
        words.next().is_some_and(|first| first.ends_with(':') && first.len() > 4 && first.matches(':').count() == 1);
    (is_offset || line.starts_with("0000000")) && words.next().is_some()
}

fn push_word(word: &str, bytes: &mut Vec<u8>) -> Result<(), String> {
    let unprefixed = ["0x", "0X", "x"].iter().find_map(|prefix| word.strip_prefix(prefix));
    let digits = unprefixed
        .unwrap_or(word)
        .chars()
        .map(|digit| digit.to_digit(16).ok_or_else(|| format!("{digit:?} is no hex digit")));
    let digits = digits.collect::<Result<Vec<_>, _>>()?;
    match digits.as_slice() {
        // `0x1` is one byte beyond doubt, but a bare `1` may be half of one.
        [digit] if unprefixed.is_some() => bytes.push(*digit as u8),
        [_, ..] if digits.len() % 2 == 0 => bytes.extend(digits.chunks(2).map(|pair| (pair[0] << 4 | pair[1]) as u8)),
        _ => return Err(format!("a group of {} hex digits is no whole number of bytes", digits.len())),
    }
    Ok(())
}
