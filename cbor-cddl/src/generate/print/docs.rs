//! A schema's comments as doc comments in which Markdown finds no structure: no code block, link, list or HTML.

use super::page::Page;
use crate::source::diagnostic::is_hazard;

impl Page {
    pub fn docs<'a>(&mut self, lines: impl IntoIterator<Item = &'a String>) {
        // A rule of dashes or the like is no prose.
        let prose = |line: &'a String| if line.contains(char::is_alphanumeric) { line.as_str() } else { "" };
        let mut lines: Vec<_> = lines.into_iter().map(prose).map(as_text).collect();
        lines.dedup();
        let start = lines.iter().take_while(|line| line.is_empty()).count();
        let end = lines.iter().rposition(|line| !line.is_empty()).map_or(start, |last| last + 1);
        lines[start..end].iter().for_each(|line| self.line(format!("/// {line}").trim_end()));
    }
}

fn as_text(line: &str) -> String {
    let line: String = line.chars().map(|character| if is_hazard(character) { ' ' } else { character }).collect();
    let line = line.split_whitespace().collect::<Vec<_>>().join(" ");
    let pieces: Vec<_> = line.split('`').collect();
    let has_spans = pieces.len() % 2 == 1 && !line.contains("``");
    let piece =
        |(index, piece): (usize, &&str)| if has_spans && index % 2 == 1 { (*piece).into() } else { escaped(piece) };
    let text = pieces.iter().enumerate().map(piece).collect::<Vec<_>>().join(if has_spans { "`" } else { "\\`" });
    let marker = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let is_structure = if marker.len() < text.len() {
        marker.starts_with(['.', ')'])
    } else {
        marker.starts_with(['-', '+', '=', '#', '|'])
    };
    if is_structure { format!("{}\\{marker}", &text[..text.len() - marker.len()]) } else { text }
}

fn escaped(text: &str) -> String {
    let word = |word: &str| {
        let address = word.find("http://").or(word.find("https://")).map(|start| word.split_at(start));
        let Some((before, rest)) = address else { return escaped_word(word) };
        let len = rest
            .find(|character: char| !character.is_ascii_graphic() || "<>\\\"[]".contains(character))
            .unwrap_or(rest.len());
        let address = rest[..len].trim_end_matches(['.', ',', ')', ';', ':']);
        format!("{}<{address}>{}", escaped_word(before), escaped_word(&rest[address.len()..]))
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn escaped_word(word: &str) -> String {
    let mut text = String::new();
    for (index, character) in word.char_indices() {
        let is_inner =
            || word[..index].ends_with(char::is_alphanumeric) && word[index + 1..].starts_with(char::is_alphanumeric);
        text.extend(("\\[]<>*~&".contains(character) || character == '_' && !is_inner()).then_some('\\'));
        text.push(character);
    }
    text
}
