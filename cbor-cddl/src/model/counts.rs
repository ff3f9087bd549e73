//! Sets of integers, and occurrences.

/// A set of integers, as ranges that are sorted and do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Integers(Vec<(i128, i128)>);

impl Integers {
    pub const LEAST: i128 = -1 << 64;
    pub const GREATEST: i128 = u64::MAX as i128;

    /// From `first` to `last`, as far as CBOR has those.
    pub fn range(first: i128, last: i128) -> Self {
        Self::of([(first.max(Self::LEAST), last.min(Self::GREATEST))])
    }

    pub fn one(only: i128) -> Self {
        Self::range(only, only)
    }

    pub fn unsigned() -> Self {
        Self::range(0, Self::GREATEST)
    }

    pub fn of(ranges: impl IntoIterator<Item = (i128, i128)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(first, last)| first <= last).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        Self(ranges)
    }

    pub fn ranges(&self) -> &[(i128, i128)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn count(&self) -> i128 {
        self.0.iter().map(|(first, last)| last - first + 1).sum()
    }

    /// The least and the greatest.
    pub fn ends(&self) -> Option<(i128, i128)> {
        Some((self.0.first()?.0, self.0.last()?.1))
    }

    pub fn contains(&self, integer: i128) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < integer)).is_some_and(|range| range.0 <= integer)
    }

    /// The members that are nearest to zero come first, as far as each range goes.
    pub fn iter(&self) -> impl Iterator<Item = i128> + use<> {
        let (above, below) = (self.and(&Self::unsigned()).0, self.without(&Self::unsigned()).0);
        let upward = above.into_iter().flat_map(|(first, last)| first..=last);
        upward.chain(below.into_iter().rev().flat_map(|(first, last)| (first..=last).rev()))
    }

    pub fn or(&self, other: &Self) -> Self {
        Self::of(self.0.iter().chain(&other.0).copied())
    }

    pub fn and(&self, other: &Self) -> Self {
        self.complement().or(&other.complement()).complement()
    }

    pub fn without(&self, other: &Self) -> Self {
        self.complement().or(other).complement()
    }

    fn complement(&self) -> Self {
        let firsts = [Self::LEAST].into_iter().chain(self.0.iter().map(|range| range.1 + 1));
        Self::of(firsts.zip(self.0.iter().map(|range| range.0 - 1).chain([Self::GREATEST])))
    }
}

/// How often an entry stands. `usize::MAX` is no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Occurs {
    pub least: usize,
    pub most: usize,
}

impl Occurs {
    pub const ONCE: Self = Self { least: 1, most: 1 };
    pub const OPTIONAL: Self = Self { least: 0, most: 1 };
    pub const ANY: Self = Self { least: 0, most: usize::MAX };

    pub fn exactly(count: usize) -> Self {
        Self { least: count, most: count }
    }

    /// The least and the most in all, when this is repeated as `outer` says.
    pub fn times(self, outer: Self) -> Self {
        Self { least: self.least.saturating_mul(outer.least), most: self.most.saturating_mul(outer.most) }
    }

    /// Whether [`times`](Self::times) leaves out no count between its ends.
    pub fn repeats_evenly(self, outer: Self) -> bool {
        let next_least = self.least.saturating_mul(outer.least.saturating_add(1));
        outer.least == outer.most || next_least <= self.most.saturating_mul(outer.least).saturating_add(1)
    }

    pub fn plus(self, other: Self) -> Self {
        Self { least: self.least.saturating_add(other.least), most: self.most.saturating_add(other.most) }
    }

    /// The counts of either.
    pub fn or(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }
}
