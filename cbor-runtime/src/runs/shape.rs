//! What the elements of a run can be, as constant data.

use crate::heads::Heads;

/// A pattern of elements.
#[derive(Clone, Copy, Debug)]
pub enum Run {
    /// One element that starts so.
    One(Heads),
    /// These, one after another.
    All(&'static [Run]),
    /// One of these, which start differently.
    Any(&'static [Run]),
    /// These single elements, of which any number may be left off the end.
    Leading(&'static [Run]),
    /// This, from the least to the most times.
    Repeat(&'static Run, (usize, usize)),
}

impl Run {
    /// The least and the most elements.
    pub(super) const fn counts(&self) -> (usize, usize) {
        match *self {
            Self::One(_) => (1, 1),
            Self::All(parts) => Self::sum(parts),
            Self::Leading(elements) => (0, elements.len()),
            Self::Any(mut choices) => {
                let (mut least, mut most) = (if choices.is_empty() { 1 } else { usize::MAX }, 0);
                while let [choice, rest @ ..] = choices {
                    let counts = choice.counts();
                    least = if counts.0 < least { counts.0 } else { least };
                    most = if counts.1 > most { counts.1 } else { most };
                    choices = rest;
                }
                (least, most)
            }
            Self::Repeat(run, (least, most)) => {
                (run.counts().0.saturating_mul(least), run.counts().1.saturating_mul(most))
            }
        }
    }

    const fn sum(mut parts: &[Self]) -> (usize, usize) {
        let (mut least, mut most) = (0usize, 0usize);
        while let [part, rest @ ..] = parts {
            let counts = part.counts();
            (least, most, parts) = (least.saturating_add(counts.0), most.saturating_add(counts.1), rest);
        }
        (least, most)
    }

    /// The runs in it that can come first.
    pub(super) const fn starts(&self) -> &[Self] {
        match self {
            Self::One(_) | Self::Leading([]) => &[],
            Self::Leading([first, ..]) => core::slice::from_ref(first),
            Self::All(parts) => {
                let mut len = 0;
                while len < parts.len() && (len == 0 || parts[len - 1].counts().0 == 0) {
                    len += 1;
                }
                parts.split_at(len).0
            }
            Self::Any(choices) => choices,
            Self::Repeat(run, _) => core::slice::from_ref(*run),
        }
    }
}

/// What must still come in an array, after the part that is being read.
#[derive(Clone, Copy, Debug)]
pub struct Tail {
    pub(super) least: usize,
    /// Whether it is never more.
    pub(super) is_fixed: bool,
    /// Whether a run whose end the count does not tell is tried, and not judged by its first head.
    pub(super) tries: bool,
}

impl Tail {
    /// Nothing.
    pub const END: Self = Self { least: 0, is_fixed: true, tries: false };

    /// The parts after the one at `index`.
    pub const fn after(parts: &[Run], index: usize) -> Self {
        Self::of(if index < parts.len() { parts.split_at(index + 1).1 } else { &[] })
    }

    pub(super) const fn of(parts: &[Run]) -> Self {
        let (least, most) = Run::sum(parts);
        Self { least, is_fixed: least == most, tries: false }
    }

    /// This, and then `outer`.
    #[inline]
    pub const fn then(self, outer: Self) -> Self {
        Self { least: self.least.saturating_add(outer.least), is_fixed: self.is_fixed && outer.is_fixed, ..outer }
    }

    /// For the fields of a type with `try_runs`.
    #[inline]
    pub const fn trying(self) -> Self {
        Self { tries: true, ..self }
    }
}
