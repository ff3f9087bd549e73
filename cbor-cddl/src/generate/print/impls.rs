//! The flags and the `validate` function of a struct.

use super::page::{LIST_WIDTH, Page};
use crate::generate::identifiers::escaped;
use crate::generate::rust::{Check, Role, Shape};
use crate::model::Occurs;

impl Page {
    /// `header` is the line that opens the impl.
    pub fn inherent_impl(&mut self, header: &str, shape: &Shape) {
        self.block(header, "}", |page| {
            for flag in &shape.flags {
                page.docs(&flag.docs);
                page.line(&format!("pub const {}: Self = Self(1 << {});", flag.name, flag.bit));
            }
            if !shape.flags.is_empty() {
                page.line("");
                page.line("/// Whether each bit of `flags` is set.");
                page.block("pub fn contains(&self, flags: Self) -> bool {", "}", |page| {
                    page.line("self.0 & flags.0 == flags.0")
                });
            }
            if !shape.checks.is_empty() {
                if !shape.flags.is_empty() {
                    page.line("");
                }
                page.block("fn check(&self) -> Result<(), &'static str> {", "}", |page| {
                    shape.checks.iter().for_each(|check| page.check(check, shape));
                    page.line("Ok(())");
                });
            }
        });
    }

    fn check(&mut self, check: &Check, shape: &Shape) {
        match check {
            Check::Refuses(condition, message) => {
                self.is_too_wide |= condition.len() > LIST_WIDTH;
                self.refusal(condition, message);
            }
            Check::Count { fields, counts_others, occurs } => {
                let others = shape.fields.iter().find(|field| *counts_others && field.role == Role::Others);
                let mut terms = Vec::from_iter(others.map(|field| format!("self.{}.len()", escaped(&field.name))));
                if !fields.is_empty() || terms.is_empty() {
                    self.present(fields, shape);
                    terms.insert(0, "present.into_iter().filter(|&is| is).count()".into());
                }
                self.line(&format!("let count = {};", terms.join(" + ")));
                let (condition, message) = match *occurs {
                    Occurs { least: 1, most: usize::MAX } => {
                        ("count == 0".into(), "an entry is needed, and there is none")
                    }
                    Occurs { least, most: usize::MAX } => (format!("count < {least}"), "there are too few entries"),
                    Occurs { least: 0, most } if *counts_others => {
                        (format!("count > {most}"), "there are too many entries")
                    }
                    Occurs { least: 0, most } => (format!("count > {most}"), "some entries exclude each other"),
                    Occurs { least, most } if least == most => {
                        (format!("count != {least}"), "an entry is missing, or one too many")
                    }
                    Occurs { least, most } => {
                        (format!("!({least}..={most}).contains(&count)"), "an entry is missing, or one too many")
                    }
                };
                self.refusal(&condition, message);
            }
            Check::Together { fields, patterns } => {
                self.present(fields, shape);
                self.block("match present {", "}", |page| {
                    for pattern in patterns {
                        let places: Vec<_> = pattern
                            .iter()
                            .map(|place| place.map_or("_".into(), |is_there| is_there.to_string()))
                            .collect();
                        page.is_too_wide |= places.join(", ").len() > LIST_WIDTH;
                        page.line(&format!("[{}] => {{}}", places.join(", ")));
                    }
                    page.line("_ => return Err(\"these entries do not go together\"),");
                });
            }
        }
    }

    fn present(&mut self, fields: &[usize], shape: &Shape) {
        let tests: Vec<_> =
            fields.iter().map(|&index| format!("self.{}.is_some()", escaped(&shape.fields[index].name))).collect();
        self.is_too_wide |= tests.iter().any(|test| test.len() > LIST_WIDTH);
        self.list(if tests.is_empty() { "let present: [bool; 0] = [" } else { "let present = [" }, &tests, "];");
    }

    fn refusal(&mut self, condition: &str, message: &str) {
        self.block(&format!("if {condition} {{"), "}", |page| page.line(&format!("return Err({message:?});")));
    }
}
