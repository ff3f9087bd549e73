//! Where an input comes from.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use super::detect;
use crate::arguments::{Format, Input};
use crate::console::Failure;

pub enum Source {
    File(PathBuf),
    Pasted(String),
    StandardInput,
}

impl Source {
    /// The one input that the words are.
    pub fn one(words: &[OsString]) -> Result<Self, Failure> {
        match words {
            [] => Ok(Self::StandardInput),
            [word] if word == "-" => Ok(Self::StandardInput),
            [word] if is_like_a_file(Path::new(word)) => Ok(Self::File(word.into())),
            _ if words.iter().any(|word| Path::new(word).is_file()) => {
                Err(Failure::Unusable("give one file at a time".into()))
            }
            _ => {
                let words = words.iter().map(|word| word.to_str()).collect::<Option<Vec<_>>>();
                let words =
                    words.ok_or_else(|| Failure::Unusable("the text on the command line is not UTF-8".into()))?;
                Ok(Self::Pasted(words.join(" ")))
            }
        }
    }

    /// An input for each word, unless the words are one pasted text.
    pub fn several(input: &Input, is_sequence: bool) -> Result<Vec<Self>, Failure> {
        let each =
            input.words.iter().map(|word| Self::one(std::slice::from_ref(word))).collect::<Result<Vec<_>, _>>()?;
        let is_item = |source: &Self| matches!(source, Self::Pasted(text) if detect::is_item(text, input.from));
        if each.iter().any(|source| !matches!(source, Self::Pasted(_))) {
            return Ok(each);
        }
        let whole = Self::one(&input.words)?;
        Ok(if each.len() > 1 && !is_sequence && !is_item(&whole) && each.iter().all(is_item) {
            each
        } else {
            vec![whole]
        })
    }

    /// What messages call it.
    pub fn name(&self) -> Option<String> {
        if let Self::File(path) = self { Some(path.display().to_string()) } else { None }
    }

    /// The format that a file's name tells, for input that fits several.
    pub(super) fn hint(&self) -> Option<Format> {
        let Self::File(path) = self else { return None };
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "cbor" | "cborseq" | "bin" => Some(Format::Binary),
            "hex" => Some(Format::Hex),
            "diag" | "edn" | "json" => Some(Format::Notation),
            _ => None,
        }
    }

    pub(super) fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Pasted(text) => Box::new(Cursor::new(text.clone())),
            Self::StandardInput => Box::new(io::stdin()),
        })
    }
}

fn is_like_a_file(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    path.exists() || extension.is_some_and(|it| !it.is_empty() && it.bytes().all(|byte| byte.is_ascii_alphabetic()))
}
