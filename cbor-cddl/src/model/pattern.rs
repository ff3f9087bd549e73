//! The regular expressions of XML Schema (part 2, appendix F), in the syntax of the `regex` crate.

use std::iter::Peekable;
use std::str::Chars;
use std::sync::Arc;

use regex::Regex;
use regex_syntax::hir::Hir;

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub source: String,
    regex: Regex,
    /// For sampling.
    pub tree: Arc<Hir>,
}

pub(crate) enum Refusal {
    Invalid(String),
    /// It is valid, but names a Unicode block that is not listed here.
    Unsupported,
}

const NAME_START: &str = "A-Z:_a-z\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{2ff}\u{370}-\u{37d}\u{37f}-\u{1fff}\u{200c}\u{200d}\
    \u{2070}-\u{218f}\u{2c00}-\u{2fef}\u{3001}-\u{d7ff}\u{f900}-\u{fdcf}\u{fdf0}-\u{fffd}\u{10000}-\u{effff}";
const NAME_REST: &str = "\\-.0-9\u{b7}\u{300}-\u{36f}\u{203f}\u{2040}";

const BLOCKS: &[(&str, u32, u32)] = &[
    ("BasicLatin", 0, 0x7f),
    ("Latin-1Supplement", 0x80, 0xff),
    ("LatinExtended-A", 0x100, 0x17f),
    ("LatinExtended-B", 0x180, 0x24f),
    ("Greek", 0x370, 0x3ff),
    ("Cyrillic", 0x400, 0x4ff),
    ("Hebrew", 0x590, 0x5ff),
    ("Arabic", 0x600, 0x6ff),
    ("Hiragana", 0x3040, 0x309f),
    ("Katakana", 0x30a0, 0x30ff),
    ("CJKUnifiedIdeographs", 0x4e00, 0x9fff),
];

const MAX_NESTING: usize = 64;

impl Pattern {
    pub fn new(source: &str) -> Result<Self, Refusal> {
        let body = Translator(source.chars().peekable()).all()?;
        let tree = regex_syntax::parse(&body).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => invalid(error.kind()),
            regex_syntax::Error::Translate(error) => invalid(error.kind()),
            error => invalid(error),
        })?;
        let regex = Regex::new(&format!(r"\A(?:{body})\z")).map_err(|_| invalid("it is too large"))?;
        Ok(Self { source: source.into(), regex, tree: Arc::new(tree) })
    }

    pub fn matches(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }
}

fn invalid(reason: impl ToString) -> Refusal {
    Refusal::Invalid(reason.to_string())
}

fn plain(character: char) -> String {
    if character.is_ascii_alphanumeric() { character.into() } else { format!(r"\x{{{:x}}}", u32::from(character)) }
}

struct Translator<'a>(Peekable<Chars<'a>>);

impl Translator<'_> {
    fn all(mut self) -> Result<String, Refusal> {
        let (mut out, mut can_repeat) = (String::new(), false);
        while let Some(character) = self.0.next() {
            let is_quantifier = "?*+{".contains(character);
            if is_quantifier && !can_repeat {
                return Err(invalid(format!("`{character}` has nothing to repeat")));
            }
            can_repeat = !is_quantifier && !"(|".contains(character);
            out += &match character {
                '?' | '*' | '+' | '|' | ')' => character.into(),
                '{' => format!("{{{}}}", self.braced()?),
                '(' => "(?:".into(),
                '.' => r"[^\n\r]".into(),
                '[' => self.class(0)?,
                '\\' => self.escape()?,
                _ => plain(character),
            };
        }
        Ok(out)
    }

    /// What stands up to the next `}`.
    fn braced(&mut self) -> Result<String, Refusal> {
        let is_inside = |next: &char| next.is_ascii_alphanumeric() || ",-".contains(*next);
        let inside = std::iter::from_fn(|| self.0.next_if(is_inside)).collect();
        self.0.next_if_eq(&'}').map(|_| inside).ok_or_else(|| invalid("a `{` is not closed"))
    }

    fn class(&mut self, depth: usize) -> Result<String, Refusal> {
        let mut out = String::from(if self.0.next_if_eq(&'^').is_some() { "[^" } else { "[" });
        let mut can_start_range = false;
        loop {
            match (self.0.next(), self.0.peek()) {
                (None, _) => return Err(invalid("a `[` is not closed")),
                (Some(']'), _) => return Ok(out + "]"),
                (Some('-'), Some('[')) if depth < MAX_NESTING => {
                    self.0.next();
                    let subtracted = self.class(depth + 1)?;
                    self.0.next_if_eq(&']').ok_or_else(|| invalid("a subtraction must end its class"))?;
                    return Ok(format!("[{out}]--{subtracted}]"));
                }
                (Some('-'), next) if can_start_range && next != Some(&']') => {
                    out.push('-');
                    can_start_range = false;
                }
                (Some(character), _) => {
                    let piece = if character == '\\' { self.escape()? } else { plain(character) };
                    can_start_range = !out.ends_with('-') && !piece.starts_with('[');
                    out += &piece;
                }
            }
        }
    }

    fn escape(&mut self) -> Result<String, Refusal> {
        let letter = self.0.next().ok_or_else(|| invalid("it ends in a backslash"))?;
        let members = match letter {
            'n' | 'r' | 't' => return Ok(format!("\\{letter}")),
            's' | 'S' => r"\x20\t\n\r".into(),
            'd' | 'D' => r"\p{Nd}".into(),
            'w' | 'W' => r"[^\p{P}\p{Z}\p{C}]".into(),
            'i' | 'I' => NAME_START.into(),
            'c' | 'C' => format!("{NAME_START}{NAME_REST}"),
            'p' | 'P' if self.0.next_if_eq(&'{').is_some() => property(&self.braced()?)?,
            _ if letter.is_ascii_punctuation() => return Ok(plain(letter)),
            _ => return Err(invalid(format!("XML Schema has no escape `\\{}`", letter.escape_debug()))),
        };
        Ok(if letter.is_ascii_uppercase() { format!("[^{members}]") } else { format!("[{members}]") })
    }
}

fn property(name: &str) -> Result<String, Refusal> {
    let Some(block) = name.strip_prefix("Is") else { return Ok(format!(r"\p{{{name}}}")) };
    let (_, first, last) = BLOCKS.iter().find(|(known, ..)| *known == block).ok_or(Refusal::Unsupported)?;
    Ok(format!(r"\x{{{first:x}}}-\x{{{last:x}}}"))
}
