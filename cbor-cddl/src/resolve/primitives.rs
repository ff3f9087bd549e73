//! The prelude's names for single heads, and the `#` notation.

use cbor_runtime::Value;

use crate::model::{Floats, Integers, Kind, simple_value};

pub(super) const NAMES: &[&str] = &[
    "any",
    "uint",
    "nint",
    "int",
    "bstr",
    "bytes",
    "tstr",
    "text",
    "float",
    "float16",
    "float32",
    "float64",
    "float16-32",
    "float32-64",
    "bool",
    "false",
    "true",
    "nil",
    "null",
    "undefined",
];

pub(super) fn named(name: &str) -> Option<Kind> {
    Some(match name {
        "any" => Kind::Any,
        "uint" => integers(Integers::unsigned()),
        "nint" => integers(Integers::range(Integers::LEAST, -1)),
        "int" => integers(Integers::range(Integers::LEAST, Integers::GREATEST)),
        "bstr" | "bytes" => Kind::Bytes(Integers::unsigned()),
        "tstr" | "text" => Kind::Text(Integers::unsigned()),
        "float" | "float32-64" => Kind::Float(Floats::ALL),
        "float16-32" => Kind::Float(Floats { width: 32, ..Floats::ALL }),
        "float16" => floats(16),
        "float32" => floats(32),
        "float64" => floats(64),
        "bool" => Kind::Simple(Integers::range(20, 21)),
        "false" | "true" => Kind::Literal(Value::Bool(name == "true")),
        "nil" | "null" => Kind::Literal(Value::Null),
        "undefined" => Kind::Literal(Value::Undefined),
        _ => return None,
    })
}

pub(super) fn integers(values: Integers) -> Kind {
    Kind::Integer { values, is_stated: false }
}

fn floats(width: u8) -> Kind {
    Kind::Float(Floats { width, is_one_width: true, ..Floats::ALL })
}

/// The arguments that a head with this additional information can hold: CDDL is about values, not encodings.
pub(super) fn arguments(information: Option<&Integers>) -> Integers {
    let Some(information) = information else { return Integers::unsigned() };
    let widths = [(24, 8), (25, 16), (26, 32), (27, 64), (31, 64)];
    let wide = widths.into_iter().filter(|(code, _)| information.contains(*code)).map(|(_, bits)| (0, (1 << bits) - 1));
    information.and(&Integers::range(0, 23)).or(&Integers::of(wide))
}

/// The alternatives of `#7` with these numbers.
pub(super) fn major_seven(numbers: Option<&Integers>) -> Vec<Kind> {
    let all = Integers::of([(0, 23), (32, 255)]);
    let Some(numbers) = numbers else { return vec![Kind::Simple(all), Kind::Float(Floats::ALL)] };
    let mut simple = numbers.and(&all);
    if numbers.contains(24) {
        simple = simple.or(&Integers::range(32, 255));
    }
    let simple = simple.ends().map(|(first, last)| match simple_value(first) {
        Some(only) if first == last => Kind::Literal(only),
        _ => Kind::Simple(simple.clone()),
    });
    let widths = [(25, 16), (26, 32), (27, 64)].into_iter().filter(|(code, _)| numbers.contains(*code));
    simple.into_iter().chain(widths.map(|(_, width)| floats(width))).collect()
}
