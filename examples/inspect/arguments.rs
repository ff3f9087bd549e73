//! The command line.

use std::error::Error;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use lexopt::prelude::{Long, Short, Value, ValueExt};

pub const USAGE: &str = "\
Shows CBOR as text, and turns text into CBOR.

usage: inspect [OPTIONS] [FILE | TEXT...]      with neither, or with -, it reads standard input

  --from binary|hex|diag|json                  what the input is; worked out from it unless given
  --to diag|annotate|json|hex|binary           what to print; diag for CBOR, and hex for text, unless given
  --indent                                     notation with each item on its own line
  --indicators                                 notation with encoding indicators
  --sequence                                   the CBOR is any number of items, one after another

Input that starts with 0x is hex. Any other that fits two formats is refused with the reason.

  inspect a2 01 02 03 82 04 05
  inspect --to annotate message.cbor
  inspect --to binary '{1: [2.5, h'\"'00ff'\"']}' > message.cbor
";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Binary,
    Hex,
    Notation,
    Json,
    Annotated,
}

pub enum Source {
    File(PathBuf),
    Pasted(String),
    StandardInput,
}

pub struct Arguments {
    pub source: Source,
    pub from: Option<Format>,
    pub to: Option<Format>,
    pub style: cbor_runtime::diag::Options,
    pub sequence: bool,
}

impl Arguments {
    /// `None` asks for the usage.
    pub fn parse(mut parser: lexopt::Parser) -> Result<Option<Self>, Box<dyn Error>> {
        let mut arguments =
            Self { source: Source::StandardInput, from: None, to: None, style: Default::default(), sequence: false };
        let mut words = Vec::new();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("from") => arguments.from = Some(format(&parser.value()?.string()?)?),
                Long("to") => arguments.to = Some(format(&parser.value()?.string()?)?),
                Long("indent") => arguments.style = arguments.style.indented(),
                Long("indicators") => arguments.style = arguments.style.indicators(),
                Long("sequence") => arguments.sequence = true,
                Short('h') | Long("help") => return Ok(None),
                Value(word) => words.push(word),
                other => {
                    return Err(format!(
                        "{}; see --help, and put -- before text that starts with a dash",
                        other.unexpected()
                    )
                    .into());
                }
            }
        }
        arguments.source = source(words)?;
        Ok(Some(arguments))
    }
}

fn format(name: &str) -> Result<Format, String> {
    Ok(match name {
        "binary" => Format::Binary,
        "hex" => Format::Hex,
        "diag" => Format::Notation,
        "json" => Format::Json,
        "annotate" => Format::Annotated,
        _ => return Err(format!("no format is called {name:?}; there are binary, hex, diag, json and annotate")),
    })
}

fn source(words: Vec<OsString>) -> Result<Source, String> {
    let is_like_a_file = |word: &OsString| {
        let extension = Path::new(word).extension().and_then(|extension| extension.to_str());
        extension
            .is_some_and(|extension| !extension.is_empty() && extension.bytes().all(|byte| byte.is_ascii_alphabetic()))
    };
    match words.as_slice() {
        [] => Ok(Source::StandardInput),
        [word] if word == "-" => Ok(Source::StandardInput),
        [word] if Path::new(word).exists() || is_like_a_file(word) => Ok(Source::File(word.into())),
        _ if words.iter().any(|word| Path::new(word).is_file()) => Err("give one file at a time".into()),
        _ => {
            let words: Result<Vec<_>, _> = words.into_iter().map(OsString::into_string).collect();
            Ok(Source::Pasted(words.map_err(|_| "the text on the command line is not UTF-8")?.join(" ")))
        }
    }
}
