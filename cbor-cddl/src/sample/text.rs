//! Text that a regular expression matches.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::sampler::Sampler;
use crate::model::Integers;
use crate::model::pattern::Pattern;

impl Sampler<'_> {
    /// It aims at one of the lengths, and may miss.
    pub(super) fn matching(&mut self, pattern: &Pattern, lengths: &Integers) -> Option<String> {
        let least = pattern.tree.properties().minimum_len()?;
        let (mut spare, mut text) =
            (self.length(&lengths.and(&Integers::range(least as i128, i128::MAX)))? - least, Vec::new());
        self.spell(&pattern.tree, &mut spare, &mut text)?;
        String::from_utf8(text).ok()
    }

    /// `spare` is how many bytes may still be added to the shortest match.
    fn spell(&mut self, tree: &Hir, spare: &mut usize, text: &mut Vec<u8>) -> Option<()> {
        self.spend(1)?;
        match tree.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => text.extend(self.character(class)?.to_string().bytes()),
            HirKind::Class(Class::Bytes(class)) => text.push(class.ranges().first()?.start()),
            HirKind::Capture(capture) => self.spell(&capture.sub, spare, text)?,
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.spell(part, spare, text))?,
            HirKind::Alternation(choices) => {
                let choice = self.rng.choice(choices)?;
                self.spell(choice, spare, text)?;
            }
            HirKind::Repetition(repetition) => {
                let each = repetition.sub.properties().minimum_len().unwrap_or(usize::MAX).max(1);
                let most =
                    repetition.max.map_or(usize::MAX, |most| (most - repetition.min) as usize).min(*spare / each);
                let more = if self.rng.bool() { most } else { self.rng.usize(..=most) };
                *spare -= more * each;
                (0..repetition.min as usize + more).try_for_each(|_| self.spell(&repetition.sub, spare, text))?;
            }
        }
        Some(())
    }

    /// A printable ASCII one, if the class has any.
    fn character(&mut self, class: &ClassUnicode) -> Option<char> {
        let mut printable = ClassUnicode::new([ClassUnicodeRange::new(' ', '~')]);
        printable.intersect(class);
        let range =
            *self.rng.choice(if printable.ranges().is_empty() { class.ranges() } else { printable.ranges() })?;
        Some(self.rng.char(range.start()..=range.end()))
    }
}
