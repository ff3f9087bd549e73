//! The entries of an array.

use super::counts::Occurs;
use super::types::{Entry, GroupId, Model, Term};

impl Model {
    /// The entries, with each inner group that stands once and has no choice replaced by its own.
    pub fn opened<'a>(&'a self, entries: &'a [Entry]) -> Vec<&'a Entry> {
        let mut opened = Vec::new();
        self.open(entries, &mut Vec::new(), &mut opened);
        opened
    }

    fn open<'a>(&'a self, entries: &'a [Entry], path: &mut Vec<GroupId>, opened: &mut Vec<&'a Entry>) {
        for entry in entries.iter().filter(|entry| entry.occurs.most > 0) {
            match entry.value {
                Term::Group(id)
                    if entry.occurs == Occurs::ONCE && self[id].choices.len() == 1 && !path.contains(&id) =>
                {
                    path.push(id);
                    self.open(&self[id].choices[0], path, opened);
                    path.pop();
                }
                _ => opened.push(entry),
            }
        }
    }

    /// Bounds on how many elements the entries make.
    pub fn element_count(&self, entries: &[Entry]) -> Occurs {
        self.count(entries, &mut Vec::new())
    }

    fn count(&self, entries: &[Entry], path: &mut Vec<GroupId>) -> Occurs {
        entries.iter().fold(Occurs::exactly(0), |sum, entry| {
            let each = match entry.value {
                Term::Type(_) => Occurs::ONCE,
                Term::Group(id) if path.contains(&id) => Occurs::ANY,
                Term::Group(id) => {
                    path.push(id);
                    let counts = self[id].choices.iter().map(|inner| self.count(inner, path)).reduce(Occurs::or);
                    path.pop();
                    counts.unwrap_or(Occurs::exactly(0))
                }
            };
            sum.plus(each.times(entry.occurs))
        })
    }

    /// Whether a group, or one in it, contains itself with no array between.
    pub fn is_recursive(&self, id: GroupId) -> bool {
        self.reaches_itself(id, &mut Vec::new())
    }

    fn reaches_itself(&self, id: GroupId, path: &mut Vec<GroupId>) -> bool {
        if path.contains(&id) {
            return true;
        }
        path.push(id);
        let mut entries = self[id].choices.iter().flatten();
        let is_found =
            entries.any(|entry| matches!(entry.value, Term::Group(inner) if self.reaches_itself(inner, path)));
        path.pop();
        is_found
    }
}
