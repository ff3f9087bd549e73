//! Gives each entry of a map to a pool, so that every pool has its count: a bipartite matching with bounds.

use smallvec::{SmallVec, smallvec};

use crate::model::layout::Pool;

/// The members that can take one entry, in the order of the schema.
pub(super) type Takers = SmallVec<[usize; 2]>;

type List = SmallVec<[usize; 24]>;

pub(super) enum Flaw {
    /// No pool has room for this entry.
    Stray(usize),
    /// This pool has too few.
    Short(usize),
}

const NONE: usize = usize::MAX;

pub(super) struct Assignment<'a> {
    pools: &'a [Pool],
    entries: &'a [Takers],
    pool_of_member: List,
    pool_of_entry: List,
    counts: List,
    /// What it has cost.
    pub steps: usize,
}

impl<'a> Assignment<'a> {
    pub fn new(pools: &'a [Pool], members: usize, entries: &'a [Takers]) -> Self {
        let mut pool_of_member: List = smallvec![NONE; members];
        for (index, pool) in pools.iter().enumerate() {
            pool_of_member[pool.members.clone()].fill(index);
        }
        let (counts, steps) = (smallvec![0; pools.len()], members + entries.len());
        Self { pools, entries, pool_of_member, pool_of_entry: List::new(), counts, steps }
    }

    /// Gives up, with a flaw, after `max_steps`.
    pub fn solve(&mut self, max_steps: usize) -> Result<(), Flaw> {
        for entry in 0..self.entries.len() {
            let has_room =
                |assignment: &Self, pool: usize| assignment.counts[pool] < assignment.pools[pool].occurs.most;
            let free = self.pools_for(entry).find(|&pool| has_room(self, pool));
            let pool = free.or_else(|| self.shift(self.pools_for(entry).collect(), has_room));
            let pool = pool.filter(|_| self.steps <= max_steps).ok_or(Flaw::Stray(entry))?;
            self.pool_of_entry.push(pool);
            self.counts[pool] += 1;
        }
        for short in 0..self.pools.len() {
            while self.counts[short] < self.pools[short].occurs.least {
                let donors = (0..self.pools.len()).filter(|&pool| self.counts[pool] > self.pools[pool].occurs.least);
                let shifted = self.shift(donors.collect(), |_, pool| pool == short);
                shifted.filter(|_| self.steps <= max_steps).ok_or(Flaw::Short(short))?;
            }
        }
        Ok(())
    }

    fn pools_for(&self, entry: usize) -> impl Iterator<Item = usize> {
        self.entries[entry].iter().map(|&member| self.pool_of_member[member]).filter(|&pool| pool != NONE)
    }

    /// Moves entries along a chain, so that one of `sources` has one less and a goal one more. Gives that source.
    fn shift(&mut self, mut reached: List, is_goal: impl Fn(&Self, usize) -> bool) -> Option<usize> {
        // For each pool that is reached, the entry that would move into it.
        let (mut arrivals, mut next): (List, _) = (smallvec![NONE; self.pools.len()], 0);
        while let Some(&pool) = reached.get(next) {
            if is_goal(self, pool) {
                return Some(self.move_back_from(pool, &arrivals));
            }
            self.steps += self.pool_of_entry.len();
            for entry in (0..self.pool_of_entry.len()).filter(|&entry| self.pool_of_entry[entry] == pool) {
                for other in self.pools_for(entry) {
                    if !reached.contains(&other) {
                        reached.push(other);
                        arrivals[other] = entry;
                    }
                }
            }
            next += 1;
        }
        None
    }

    fn move_back_from(&mut self, mut pool: usize, arrivals: &[usize]) -> usize {
        self.counts[pool] += 1;
        while arrivals[pool] != NONE {
            pool = std::mem::replace(&mut self.pool_of_entry[arrivals[pool]], pool);
        }
        self.counts[pool] -= 1;
        pool
    }
}
