//! Encodes keys and tags at compile time.

use std::fmt;

/// An integer or text written out in an attribute.
#[derive(Clone, PartialEq, Eq)]
pub enum Literal {
    Integer(i128),
    Text(String),
}

impl Literal {
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Integer(value @ 0..) => head(0, *value as u64),
            Self::Integer(value) => head(1, !*value as u64),
            Self::Text(text) => [head(3, text.len() as u64).as_slice(), text.as_bytes()].concat(),
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Text(text) => write!(f, "{text:?}"),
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
