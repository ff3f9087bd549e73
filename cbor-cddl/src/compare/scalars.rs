//! Numbers, strings and simple values.

use cbor_runtime::Value;

use super::disjoint::may_have;
use super::gaps::{Gap, Gaps};
use super::prover::Prover;
use crate::model::{Check, Floats, Kind, Leaf, simple_value};
use crate::source::Span;
use crate::validate::{Answer, answer};

/// Up to this many integers are tried one by one.
const FEW: i128 = 1024;

impl Prover<'_> {
    pub(super) fn value(&mut self, leaf: &Leaf, value: &Value, read: &[Leaf], place: Span) -> Gaps {
        if self.takes(leaf, value, read) { Gaps::new() } else { vec![self.refused(leaf, place)] }
    }

    /// Whether the value is surely read, or else never written.
    fn takes(&mut self, leaf: &Leaf, value: &Value, read: &[Leaf]) -> bool {
        let is_sure = |other: &Leaf| match &other.kind {
            Kind::Literal(literal) if literal != value => false,
            _ => {
                other.has_size_of(value)
                    && [other.id]
                        .iter()
                        .chain(&other.checks)
                        .all(|&id| answer(self.reader.model, id, value) == Answer::Matches)
            }
        };
        let is_taken = read.iter().any(is_sure) || !may_have(self.writer.model, leaf, value);
        self.spend(1) && is_taken
    }

    pub(super) fn scalar(&mut self, leaf: &Leaf, usable: &[Leaf], guarded: &[Leaf], place: Span) -> Gaps {
        if let Kind::Float(floats) = &leaf.kind {
            return self.floats(leaf, *floats, usable, place);
        }
        let Some(extent) = leaf.extent() else { return vec![self.refused(leaf, place)] };
        let left = usable
            .iter()
            .filter_map(|other| other.share_of(leaf))
            .fold(extent.clone(), |left, share| left.without(&share));
        let all: Vec<_> = usable.iter().chain(guarded).cloned().collect();
        let each = |number: i128| match leaf.kind {
            Kind::Integer { .. } => Some(number.into()),
            Kind::Simple(_) => simple_value(number),
            Kind::Bytes(_) => (number == 0).then(|| Value::Bytes(Vec::new())),
            _ => (number == 0).then(|| "".into()),
        };
        if left.count() <= FEW
            && left.iter().all(|number| each(number).is_some_and(|value| self.takes(leaf, &value, &all)))
        {
            return Gaps::new();
        }
        let rest = leaf.with_extent(left);
        if let Some(gaps) = self.embedded(&rest, guarded) {
            return gaps;
        }
        let place = if let [only] = usable { only.span } else { place };
        let mut gap =
            if let Some(guarded) = guarded.first() { self.unmet(&rest, guarded) } else { self.refused(&rest, place) };
        // Which strings an unchecked operator allows is not known, so only a reader of none is sure to refuse one.
        if !all.is_empty() && self.writer.model.checks(leaf).any(|check| matches!(check, Check::Unchecked(..))) {
            gap.examples.clear();
        }
        vec![gap]
    }

    fn floats(&mut self, leaf: &Leaf, own: Floats, usable: &[Leaf], place: Span) -> Gaps {
        let floats = |other: &Leaf| match other.kind {
            Kind::Float(floats) if floats.width >= own.width => Some(floats),
            Kind::Literal(Value::Float(only)) => Some(Floats::ALL.within(only, only)),
            _ => None,
        };
        let mut ranges: Vec<_> = usable.iter().filter_map(floats).collect();
        ranges.sort_by(|left, right| left.first.total_cmp(&right.first));
        // The least float that is not shown to be read.
        let step = |next: Option<f64>, range: &Floats| match next {
            Some(next) if range.first <= next && next <= range.last => {
                (range.last < own.last).then(|| range.last.next_up())
            }
            _ => next,
        };
        let unread = ranges.iter().fold(Some(own.first), step);
        if unread.is_none() && (!own.has_nan || ranges.iter().any(|range| range.has_nan)) {
            return Gaps::new();
        }
        let mut gap: Gap = self.refused(leaf, place);
        let beyond = unread.into_iter().flat_map(|first| own.within(first, own.last).landmarks().collect::<Vec<_>>());
        // A number that is too large is refused even by a reader that rounds.
        let large = [1e300, 1e30]
            .map(|float| own.rounded(float))
            .into_iter()
            .filter(|&float| float.is_finite() && own.contains(float));
        gap.examples.splice(..0, large.chain(own.landmarks()).chain(beyond).map(Value::Float));
        vec![gap]
    }
}
