//! Seeded CDDL with the root rule `root`, and versions of it that differ in a few places.

use fastrand::Rng;

const SCALARS: &[&str] = &[
    "uint",
    "int",
    "nint",
    "0..9",
    "5..300",
    "-3..3",
    "0",
    "1",
    "2",
    "-1",
    "uint .size 1",
    "int .ne 0",
    "tstr",
    "\"a\"",
    "\"b\"",
    "tstr .size (1..3)",
    "bstr",
    "bstr .size 2",
    "h'01'",
    "bool",
    "true",
    "null",
    "undefined",
    "float",
    "float32",
    "0.0..1.0",
    "1.5",
    "number",
    "any",
    "uint .bits (0 / 2)",
    "&(low: 1, high: 2)",
    "time",
    "float .gt 0",
];
const KEYS: &[&str] = &["0:", "1:", "2 =>", "3:", "-1 =>", "a:", "\"b\" =>", "&(kind: 4) =>", "(5 / 6) =>"];
const WILDCARDS: &[&str] = &["tstr =>", "uint =>", "(7..9) =>", "nint =>", "any =>"];
const OCCURRENCES: &[&str] = &["", "", "", "", "? ", "? ", "* ", "+ ", "1*2 "];

/// Version 0 is the original.
pub fn random_schema(seed: u64, version: u64) -> String {
    let writer = Writer { version };
    let rule = |(index, name): (u64, &str)| format!("{name} = {}\n", writer.container(mixed(seed, index), 2));
    let plugs: String = (3..5).map(|index| format!("$plugged /= {}\n", writer.ty(mixed(seed, index), 1))).collect();
    (0..).zip(["root", "part", "piece"]).map(rule).collect::<String>() + "pair<a, b> = [a, ? b]\n" + &plugs
}

fn mixed(seed: u64, index: u64) -> u64 {
    Rng::with_seed(seed.rotate_left(17) ^ index).u64(..)
}

struct Writer {
    version: u64,
}

impl Writer {
    /// Each choice has its own seed, so that a change in one leaves the others.
    fn below(&self, seed: u64, count: usize) -> usize {
        let is_changed = self.version > 0 && mixed(seed, 1000 + self.version).is_multiple_of(24);
        Rng::with_seed(mixed(seed, if is_changed { 2000 + self.version } else { 99 })).usize(..count)
    }

    fn one_of(&self, seed: u64, options: &[&'static str]) -> &'static str {
        options[self.below(seed, options.len())]
    }

    fn ty(&self, seed: u64, depth: usize) -> String {
        let inner = |index| self.ty(mixed(seed, index), depth - 1);
        match if depth == 0 { 0 } else { self.below(seed, 14) } {
            ..6 if depth > 1 && self.below(mixed(seed, 6), 4) == 0 => {
                self.one_of(mixed(seed, 7), &["$plugged", "$plugged", "$unplugged"]).into()
            }
            ..6 => self.one_of(mixed(seed, 0), SCALARS).into(),
            6 | 7 => format!("{} / {}", inner(1), inner(2)),
            8 => format!("#6.{}({})", 100 + self.below(mixed(seed, 3), 2), inner(1)),
            9 => format!("bstr .cbor ({})", inner(1)),
            10 => format!("{} / {}", self.one_of(mixed(seed, 4), &["part", "piece"]), inner(1)),
            11 => format!("pair<({}), ({})>", inner(1), inner(2)),
            _ => self.container(mixed(seed, 5), depth - 1),
        }
    }

    fn container(&self, seed: u64, depth: usize) -> String {
        let is_map = mixed(seed, 0).is_multiple_of(2);
        let first = self.entries(mixed(seed, 1), depth, is_map);
        let second = (self.below(mixed(seed, 2), 5) == 0).then(|| self.entries(mixed(seed, 3), depth, is_map));
        let mut group = second.map_or(first.clone(), |second| format!("{first} // {second}"));
        if is_map && self.below(mixed(seed, 4), 4) == 0 {
            group += &format!(",\n  * {} {}", self.one_of(mixed(seed, 5), WILDCARDS), self.ty(mixed(seed, 6), depth));
        }
        if self.below(mixed(seed, 7), 6) == 0 {
            group += ", * $$socket";
        }
        if is_map { format!("{{\n  {group}\n}}") } else { format!("[{group}]") }
    }

    fn entries(&self, seed: u64, depth: usize, is_map: bool) -> String {
        let first_key = self.below(mixed(seed, 10), KEYS.len());
        let member = |seed: u64, index: usize| {
            let key = if is_map { KEYS[(first_key + index) % KEYS.len()] } else { "" };
            format!("{key} {}", self.ty(seed, depth))
        };
        let entry = |index: usize| {
            let seed = mixed(seed, index as u64);
            let occurs = self.one_of(mixed(seed, 0), &OCCURRENCES[..if is_map { 6 } else { 9 }]);
            match self.below(mixed(seed, 1), 8) {
                0 => format!(
                    "{occurs}({}, {})",
                    member(mixed(seed, 2), 2 * index),
                    member(mixed(seed, 3), 2 * index + 1)
                ),
                1 => format!(
                    "{occurs}({} // {})",
                    member(mixed(seed, 2), 2 * index),
                    member(mixed(seed, 3), 2 * index + 1)
                ),
                _ => format!("{occurs}{}", member(mixed(seed, 2), 2 * index)),
            }
        };
        (0..1 + self.below(mixed(seed, 11), 3)).map(entry).collect::<Vec<_>>().join(if is_map { ",\n  " } else { ", " })
    }
}
