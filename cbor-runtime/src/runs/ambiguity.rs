//! The check at compile time that a reader can tell where each run ends.
//!
//! It goes on with a run while more elements are left than the tail needs, and the next one starts like the run. That
//! is right unless what follows can start the same way, and can also be longer than it must be.

use super::shape::{Run, Tail};
use crate::derived::Verdict;

const NO_END: &str = "a reader cannot tell where this ends: what follows can start the same way, and has no fixed length; give one of them a `tag`, or an array of its own";

/// What follows a run: these parts, and then what follows them.
struct Next<'a> {
    parts: &'a [Run],
    outer: Option<&'a Next<'a>>,
}

/// The part at `index` must be clear of all that follows it.
pub const fn check_run(parts: &[Run], index: usize) -> Verdict {
    match fault(&parts[index], &Next { parts: parts.split_at(index + 1).1, outer: None }) {
        Some(fault) => Verdict::fail(&[fault]),
        None => Verdict::require(true, ""),
    }
}

const fn fault(run: &Run, next: &Next<'_>) -> Option<&'static str> {
    match *run {
        Run::One(_) => None,
        Run::All(mut parts) | Run::Any(mut parts) => {
            while let [part, rest @ ..] = parts {
                let after = if matches!(run, Run::All(_)) { rest } else { &[] };
                if let Some(fault) = fault(part, &Next { parts: after, outer: Some(next) }) {
                    return Some(fault);
                }
                parts = rest;
            }
            None
        }
        Run::Leading(mut elements) => {
            while let [element, rest @ ..] = elements {
                if next.rivals(element) {
                    return Some(NO_END);
                }
                elements = rest;
            }
            None
        }
        Run::Repeat(body, _) if body.counts().0 == 0 => {
            Some("this group can be empty, so a reader cannot tell how often it is there; give it a required element")
        }
        Run::Repeat(body, (least, most)) if least < most && next.rivals(body) => Some(NO_END),
        Run::Repeat(body, (_, ..=1)) => fault(body, next),
        Run::Repeat(body, _) => fault(body, &Next { parts: &[Run::Repeat(body, (0, usize::MAX))], outer: Some(next) }),
    }
}

impl Next<'_> {
    const fn is_fixed(&self) -> bool {
        Tail::of(self.parts).is_fixed
            && match self.outer {
                Some(outer) => outer.is_fixed(),
                None => true,
            }
    }

    /// Whether an element that starts like `run` can be this one's first, with elements to spare.
    const fn rivals(&self, run: &Run) -> bool {
        match (self.parts, self.outer) {
            ([first, ..], _) if start_alike(first, run) && !self.is_fixed() => true,
            ([first, rest @ ..], outer) => first.counts().0 == 0 && Next { parts: rest, outer }.rivals(run),
            ([], Some(outer)) => outer.rivals(run),
            ([], None) => false,
        }
    }
}

const fn start_alike(left: &Run, right: &Run) -> bool {
    let (mut starts, other) = match (left, right) {
        (Run::One(left), Run::One(right)) => return left.overlaps(right),
        (Run::One(_), _) => (right.starts(), left),
        _ => (left.starts(), right),
    };
    while let [start, rest @ ..] = starts {
        if start_alike(start, other) {
            return true;
        }
        starts = rest;
    }
    false
}
