//! One written alternative against all that are read: first their controls, and then by its kind.

use cbor_runtime::{Value, to_vec};

use super::gaps::{Gap, Gaps};
use super::prover::{Prover, Subject};
use crate::model::{Check, Kind, Leaf, TypeId, bit_mask};
use crate::sample::Sampler;
use crate::source::Span;

const MAX_REVERSALS: usize = 2;

impl Prover<'_> {
    pub(super) fn leaf(&mut self, leaf: Leaf, read: &[Leaf], place: Span) -> Gaps {
        let (writer, reader) = (self.writer.model, self.reader.model);
        let is_alike = |other: &&Leaf| match (&leaf.kind, &other.kind) {
            (Kind::Tag(own, _), Kind::Tag(other, _)) => !own.and(other).is_empty(),
            (Kind::Literal(_), _) | (_, Kind::Any) => true,
            (own, Kind::Literal(_)) => !matches!(own, Kind::Array(_) | Kind::Map(..) | Kind::Tag(..)),
            (own, other) => std::mem::discriminant(own) == std::mem::discriminant(other),
        };
        let alike: Vec<_> = read.iter().filter(is_alike).map(|other| other.clone().simplified(reader)).collect();
        if let Kind::Literal(value) = &leaf.kind {
            return self.value(&leaf, value, &alike, place);
        }
        let (usable, guarded): (Vec<_>, Vec<_>) = alike.into_iter().partition(|other| self.meets_checks(&leaf, other));
        // All that the reader's controls ask is proved, so the other side of an `.and` may show the rest.
        let conjuncts =
            writer.checks(&leaf).filter_map(|check| if let Check::And(other) = check { Some(*other) } else { None });
        let targets: Vec<_> = usable.iter().map(|other| other.id).collect();
        if usable.iter().any(|other| matches!(other.kind, Kind::Any))
            || leaf.integers().is_none()
                && conjuncts.into_iter().any(|other| self.holds(&Subject::Type(other), &targets))
        {
            return Gaps::new();
        }
        if !matches!(leaf.kind, Kind::Array(_) | Kind::Map(..) | Kind::Tag(..)) {
            return self.scalar(&leaf, &usable, &guarded, place);
        }
        if !self.explains || guarded.is_empty() {
            return self.container(&leaf, &usable, place);
        }
        self.explains = false;
        let is_covered = self.container(&leaf, &usable, place).is_empty();
        self.explains = true;
        if is_covered {
            return Gaps::new();
        }
        let shapes = guarded.iter().filter(|other| !matches!(other.kind, Kind::Any)).cloned();
        let mut gaps = self.container(&leaf, &usable.iter().cloned().chain(shapes).collect::<Vec<_>>(), place);
        if gaps.is_empty() {
            gaps.push(self.unmet(&leaf, &guarded[0]));
        }
        gaps
    }

    fn container(&mut self, leaf: &Leaf, read: &[Leaf], place: Span) -> Gaps {
        let mut gaps = match leaf.kind {
            _ if read.is_empty() => vec![self.refused(leaf, place)],
            Kind::Array(group) => self.array(leaf, group, read),
            Kind::Map(..) => self.map(leaf, read),
            _ => leaf.clone().cut_by(read).iter().flat_map(|piece| self.tag(piece, read, place)).collect(),
        };
        self.meet_conjuncts(leaf, &mut gaps);
        gaps
    }

    fn tag(&mut self, piece: &Leaf, read: &[Leaf], place: Span) -> Gaps {
        let (Kind::Tag(numbers, content), mut readers) = (&piece.kind, Vec::new()) else { return Gaps::new() };
        let number = numbers.ends().map_or(0, |(first, _)| first);
        for other in read {
            if let Kind::Tag(_, inner) = other.kind
                && other.extent().is_some_and(|numbers| numbers.contains(number))
            {
                readers.push(inner);
            }
        }
        if readers.is_empty() {
            return vec![self.refused(piece, place)];
        }
        let gaps = self.gaps(&Subject::Type(*content), &readers);
        self.lifted(gaps, ("", piece.span, place), |_, value| Some(Value::tag(number as u64, value)))
    }

    /// The gaps of a byte string's content against that of all readers that look into it. `None` if there are none such.
    pub(super) fn embedded(&mut self, leaf: &Leaf, guarded: &[Leaf]) -> Option<Gaps> {
        let (writer, reader) = (self.writer.model, self.reader.model);
        let (content, is_sequence) = writer.checks(leaf).find_map(content_of)?;
        let opens_it = |other: &&Leaf| {
            other.checks.len() == 1
                && other.share_of(leaf).zip(leaf.extent()).is_some_and(|(share, own)| own.without(&share).is_empty())
        };
        let contents = guarded.iter().filter(opens_it).flat_map(|other| reader.checks(other)).filter_map(content_of);
        let readers: Vec<_> = contents.filter(|(_, other)| *other == is_sequence).map(|(id, _)| id).collect();
        let gaps = (!readers.is_empty()).then(|| self.gaps(&Subject::Type(content), &readers))?;
        Some(self.lifted(gaps, ("", leaf.span, guarded[0].span), |_, value| {
            let items = value.as_array().filter(|_| is_sequence).unwrap_or(std::slice::from_ref(&value));
            Some(Value::Bytes(items.iter().map(to_vec).collect::<Result<Vec<_>, _>>().ok()?.concat()))
        }))
    }

    fn meets_checks(&mut self, leaf: &Leaf, other: &Leaf) -> bool {
        let reader = self.reader.model;
        reader.checks(other).all(|check| self.meets(leaf, check))
    }

    fn meets(&mut self, leaf: &Leaf, check: &Check) -> bool {
        let (writer, reader) = (self.writer.model, self.reader.model);
        let is_implied = writer.checks(leaf).any(|own| match (own, check) {
            (Check::Bits(own, _), Check::Bits(allowed, _)) => own.without(allowed).is_empty(),
            (Check::Pattern(own), Check::Pattern(other)) => own.source == other.source,
            (Check::Unchecked(operator, own), Check::Unchecked(same, other)) => {
                operator == same && self.includes(*own, *other)
            }
            (Check::Cbor(own), Check::Cbor(other))
            | (Check::CborSequence(own), Check::CborSequence(other))
            | (Check::And(own), Check::And(other)) => self.includes(*own, *other),
            _ => false,
        });
        is_implied
            || match check {
                Check::Bits(allowed, _) => {
                    leaf.integers().and_then(|values| values.ends()).is_some_and(|(least, most)| {
                        least >= 0 && 128 - most.leading_zeros() <= bit_mask(allowed).trailing_ones()
                    })
                }
                Check::And(other) => self.holds(&Subject::Piece(leaf.clone()), &[*other]),
                Check::Not(other) => reader.leaves(*other).into_iter().all(|excluded| self.avoids(leaf, excluded)),
                _ => false,
            }
    }

    /// Whether the writer has nothing of what the reader excludes.
    fn avoids(&mut self, leaf: &Leaf, excluded: Leaf) -> bool {
        let own = self
            .writer
            .model
            .checks(leaf)
            .filter_map(|check| if let Check::Not(id) = check { Some(*id) } else { None });
        let own: Vec<TypeId> = own.collect();
        if self.sides().are_disjoint(leaf, &excluded) {
            return true;
        }
        let mut reversed = Prover::new(self.reader, self.writer);
        (reversed.reversals, reversed.steps) = (self.reversals + 1, self.steps);
        let is_avoided =
            !own.is_empty() && self.reversals < MAX_REVERSALS && reversed.holds(&Subject::Piece(excluded), &own);
        self.steps = reversed.steps;
        is_avoided
    }

    /// The gap where a reader's control is not shown to hold.
    pub(super) fn unmet(&mut self, leaf: &Leaf, guarded: &Leaf) -> Gap {
        let reader = self.reader;
        let span = guarded.checks.first().map_or(guarded.span, |&id| reader.model.own_span(id, guarded.span));
        let mut gap = self.refused(leaf, span);
        let mut sampler = Sampler::new(reader.model, reader.depths, 0).thrifty();
        for check in reader.model.checks(guarded).filter(|_| self.explains) {
            let Check::Not(excluded) = check else { continue };
            for start in reader.model.leaves(*excluded) {
                gap.examples.extend((0..6).filter_map(|size| sampler.with_size(size, |sampler| sampler.leaf(&start))));
            }
        }
        gap
    }
}

fn content_of(check: &Check) -> Option<(TypeId, bool)> {
    match *check {
        Check::Cbor(content) => Some((content, false)),
        Check::CborSequence(content) => Some((content, true)),
        _ => None,
    }
}
