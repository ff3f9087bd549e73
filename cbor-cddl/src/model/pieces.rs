//! Narrowing a leaf to some of its integers, lengths, simple values or tags.

use std::mem::{Discriminant, discriminant};

use cbor_runtime::Value;

use super::counts::Integers;
use super::leaves::{Leaf, simple_number};
use super::types::{Check, Kind, Model};

impl Leaf {
    /// The integers, lengths, simple values or tags of a leaf that is not one value.
    pub fn extent(&self) -> Option<&Integers> {
        match &self.kind {
            Kind::Integer { values: set, .. }
            | Kind::Bytes(set)
            | Kind::Text(set)
            | Kind::Simple(set)
            | Kind::Tag(set, _) => Some(set),
            _ => None,
        }
    }

    pub fn with_extent(&self, extent: Integers) -> Self {
        let mut narrowed = self.clone();
        if let Kind::Integer { values: set, .. }
        | Kind::Bytes(set)
        | Kind::Text(set)
        | Kind::Simple(set)
        | Kind::Tag(set, _) = &mut narrowed.kind
        {
            *set = extent;
        }
        narrowed
    }

    /// The part of `other`'s extent in which this leaf has every item, but for its checks and a tag's content.
    pub fn share_of(&self, other: &Self) -> Option<Integers> {
        let kind = |leaf: &Self| -> Discriminant<Kind> { discriminant(&leaf.kind) };
        match (&self.kind, &other.kind) {
            (Kind::Any, _) => other.extent().cloned(),
            (Kind::Literal(Value::Integer(_)), Kind::Integer { .. }) => self.integers(),
            (Kind::Literal(value), Kind::Simple(_)) => simple_number(value).map(Integers::one),
            (Kind::Literal(Value::Text(text)), Kind::Text(_)) => text.is_empty().then(|| Integers::one(0)),
            (Kind::Literal(Value::Bytes(bytes)), Kind::Bytes(_)) => bytes.is_empty().then(|| Integers::one(0)),
            _ => self.extent().filter(|_| kind(self) == kind(other)).cloned(),
        }
    }

    /// Pieces of which each lies inside or outside each of `others`, as far as extents go.
    pub fn cut_by(self, others: &[Self]) -> Vec<Self> {
        let Some(extent) = self.extent() else { return vec![self] };
        let mut pieces = vec![extent.clone()];
        for share in
            others.iter().filter_map(|other| other.share_of(&self)).filter(|share| !share.and(extent).is_empty())
        {
            let halves = pieces.iter().flat_map(|piece| [piece.and(&share), piece.without(&share)]);
            pieces = halves.filter(|half| !half.is_empty()).collect();
        }
        pieces.into_iter().map(|piece| self.with_extent(piece)).collect()
    }

    /// The same integers, with what the checks say of their range put into it.
    pub fn simplified(mut self, model: &Model) -> Self {
        let Kind::Integer { values, .. } = &mut self.kind else { return self };
        self.checks.retain(|&id| match &model[id].kind {
            Kind::Checked(_, Check::Bits(allowed, _)) => {
                *values = values.and(&Integers::range(0, bit_mask(allowed).into()));
                true
            }
            Kind::Checked(_, check @ (Check::Not(other) | Check::And(other))) => {
                let leaves = model.leaves(*other);
                if leaves.iter().any(|leaf| !leaf.checks.is_empty() || matches!(leaf.kind, Kind::Any)) {
                    return true;
                }
                let other = leaves.iter().filter_map(Self::integers).fold(Integers::default(), |all, set| all.or(&set));
                *values = if matches!(check, Check::Not(_)) { values.without(&other) } else { values.and(&other) };
                false
            }
            _ => true,
        });
        self
    }
}

/// The integer that has these bits set.
pub(crate) fn bit_mask(bits: &Integers) -> u64 {
    bits.and(&Integers::range(0, 63)).iter().fold(0, |mask, bit| mask | 1 << bit)
}
