//! Encodes keys and tags at compile time.

use std::fmt;

/// A value that is written out in an attribute.
#[derive(Clone, PartialEq, Eq)]
pub enum Literal {
    Integer(i128),
    Text(String),
    Bool(bool),
    Null,
}

impl Literal {
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Integer(value @ 0..) => head(0, *value as u64),
            Self::Integer(value) => head(1, !*value as u64),
            Self::Text(text) => [head(3, text.len() as u64).as_slice(), text.as_bytes()].concat(),
            Self::Bool(truth) => head(7, 20 + u64::from(*truth)),
            Self::Null => head(7, 22),
        }
    }

    pub fn is_simple(&self) -> bool {
        matches!(self, Self::Bool(_) | Self::Null)
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Null => f.write_str("null"),
        }
    }
}

pub fn tag(number: u64) -> Vec<u8> {
    head(6, number)
}

fn head(major: u8, argument: u64) -> Vec<u8> {
    let (info, width) = match argument {
        0..24 => (argument as u8, 0),
        24..=0xff => (24, 1),
        0x100..=0xffff => (25, 2),
        0x1_0000..=0xffff_ffff => (26, 4),
        _ => (27, 8),
    };
    [&[major << 5 | info], &argument.to_be_bytes()[8 - width..]].concat()
}
