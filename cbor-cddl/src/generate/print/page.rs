//! Lines, and rustfmt's rules for lists.

const MAX_WIDTH: usize = 100;
/// How wide the arguments of an attribute may be on one line.
pub(super) const ATTRIBUTE_WIDTH: usize = 70;
/// The same for arrays, chains and the fields of a tuple.
pub(super) const LIST_WIDTH: usize = 60;

/// The text of one item.
#[derive(Default)]
pub(super) struct Page {
    pub text: String,
    pub depth: usize,
    /// Set where rustfmt would break a line in a way of its own. The item then tells rustfmt to skip it.
    pub is_too_wide: bool,
}

impl Page {
    pub fn fits(&self, line: &str) -> bool {
        4 * self.depth + line.len() <= MAX_WIDTH
    }

    pub fn line(&mut self, line: &str) {
        self.is_too_wide |= !self.fits(line) && !line.starts_with("///");
        self.text.extend([&"    ".repeat(if line.is_empty() { 0 } else { self.depth }), line, "\n"]);
    }

    pub fn block(&mut self, open: &str, close: &str, content: impl FnOnce(&mut Self)) {
        self.line(open);
        self.depth += 1;
        content(self);
        self.depth -= 1;
        self.line(close);
    }

    /// A list on one line if it is short, and otherwise with a line for each item.
    pub fn list(&mut self, open: &str, items: &[String], close: &str) {
        let joined = items.join(", ");
        let line = format!("{open}{joined}{close}");
        if (items.len() <= 1 || joined.len() <= LIST_WIDTH) && self.fits(&line) {
            return self.line(&line);
        }
        self.block(open, close, |page| items.iter().for_each(|item| page.line(&format!("{item},"))));
    }

    /// As many `#[cbor]` attributes as keep each on one line.
    pub fn attributes(&mut self, arguments: &[String]) {
        let mut lines: Vec<String> = Vec::new();
        for argument in arguments {
            self.is_too_wide |= argument.len() > ATTRIBUTE_WIDTH;
            match lines.last_mut().filter(|line| line.len() + 2 + argument.len() <= ATTRIBUTE_WIDTH) {
                Some(line) => line.extend([", ", argument]),
                None => lines.push(argument.clone()),
            }
        }
        lines.iter().for_each(|line| self.line(&format!("#[cbor({line})]")));
    }
}
