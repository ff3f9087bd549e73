//! Types, checks and arrays.

use cbor_runtime::{Value, to_vec};
use fastrand::Rng;

use crate::model::{Check, Depths, Entry, GroupId, Integers, Kind, Leaf, Model, Occurs, Term, TypeId};
use crate::validate::{Answer, answer};

/// How many items a random sample has before it turns to the smallest that are allowed.
const SIZE: usize = 120;
/// From this level on it does so too.
const FREE_DEPTH: usize = 12;
const MAX_DEPTH: usize = 250;
/// The bound on the work for one sample, in items made. Each 16 bytes of a string count as one.
const MAX_WORK: usize = 2 << 20;
/// How often a part is made again if a control refuses it.
pub(super) const ATTEMPTS: usize = 64;

pub(crate) struct Sampler<'a> {
    pub(super) model: &'a Model,
    pub(super) depths: &'a Depths,
    pub(super) rng: Rng,
    /// How many more items may be chosen freely.
    room: usize,
    depth: usize,
    free_depth: usize,
    work: usize,
    /// The bound on `work`, and what is left for all samples together.
    allowance: (usize, usize),
}

impl<'a> Sampler<'a> {
    pub fn new(model: &'a Model, depths: &'a Depths, seed: u64) -> Self {
        Self {
            model,
            depths,
            rng: Rng::with_seed(seed),
            room: 0,
            depth: 0,
            free_depth: FREE_DEPTH,
            work: 0,
            allowance: (MAX_WORK, usize::MAX),
        }
    }

    /// For many small samples, which must take little time in all.
    pub fn thrifty(self) -> Self {
        Self { allowance: (MAX_WORK >> 8, MAX_WORK >> 3), ..self }
    }

    /// Runs `make` for one sample with about `size` items that are chosen freely.
    pub fn with_size<T>(&mut self, size: usize, make: impl FnOnce(&mut Self) -> T) -> T {
        (self.room, self.work) = (size, 0);
        make(self)
    }

    pub fn random(&mut self, id: TypeId) -> Option<Value> {
        self.with_size(SIZE, |sampler| sampler.ty(id))
    }

    pub(super) fn is_frugal(&self) -> bool {
        self.room == 0 || self.depth > self.free_depth
    }

    /// Runs `make` until it gives something, with free choices after the first time.
    pub(super) fn retry<T>(&mut self, mut make: impl FnMut(&mut Self) -> Option<T>) -> Option<T> {
        let (room, was_free) = (self.room, self.free_depth);
        (0..ATTEMPTS).find_map(|attempt| {
            if attempt > 0 {
                (self.room, self.free_depth) = (room.max(2 + attempt / 4), was_free.max(self.depth + 1));
            }
            let made = self.spend(4 * attempt).and_then(|()| make(self));
            (self.room, self.free_depth) = (self.room.min(room), was_free);
            made
        })
    }

    pub(super) fn spend(&mut self, work: usize) -> Option<()> {
        self.work = self.work.saturating_add(work);
        (self.work <= self.allowance.0).then_some(())?;
        self.allowance.1.checked_sub(work).map(|left| self.allowance.1 = left)
    }

    /// One of those that have a depth: any, or one of the least.
    pub(super) fn pick<T>(&mut self, options: impl Iterator<Item = (T, Option<usize>)>) -> Option<T> {
        let mut options: Vec<_> = options.filter_map(|(option, depth)| Some((option, depth?))).collect();
        let index = match self.is_frugal() || options.is_empty() {
            true => (0..options.len()).min_by_key(|&index| options[index].1)?,
            false => self.rng.usize(..options.len()),
        };
        Some(options.swap_remove(index).0)
    }

    /// How often something stands that has an item, if `is_possible`.
    pub(super) fn count(&mut self, occurs: Occurs, is_possible: bool) -> usize {
        let more = if self.is_frugal() || !is_possible { 0 } else { (occurs.most - occurs.least).min(3) };
        occurs.least.saturating_add(self.rng.usize(..=more))
    }

    pub fn ty(&mut self, mut id: TypeId) -> Option<Value> {
        let (model, depths) = (self.model, self.depths);
        // Choosing level by level keeps a wide inner choice from crowding out its siblings.
        while let Kind::Choice(choices) = &model[model.peeled(id)].kind {
            id = self.pick(choices.iter().map(|&choice| (choice, depths.of_type(choice))))?;
        }
        let leaves = model.leaves(id);
        let leaf = |sampler: &mut Self| {
            let leaf = sampler.pick(leaves.iter().map(|leaf| (leaf, depths.of_leaf(model, leaf))))?;
            sampler.leaf(leaf)
        };
        if leaves.len() > 1 { self.retry(leaf) } else { leaf(self) }
    }

    pub fn leaf(&mut self, leaf: &Leaf) -> Option<Value> {
        if leaf.checks.is_empty() {
            return self.kind(&leaf.kind);
        }
        let (model, checks): (_, Vec<_>) = (self.model, self.model.checks(leaf).collect());
        let passes = |value: &Value| {
            let is_member = |&id: &TypeId| matches!(answer(model, id, value), Answer::Matches | Answer::MayMatch);
            leaf.checks.iter().all(is_member) && leaf.has_size_of(value)
        };
        self.retry(|sampler| {
            let check = checks[sampler.rng.usize(..checks.len())];
            sampler.guided(&leaf.kind, check).filter(passes)
        })
    }

    /// A value that the check is likely to pass.
    fn guided(&mut self, kind: &Kind, check: &Check) -> Option<Value> {
        match (check, kind) {
            (Check::Cbor(content), _) => to_vec(&self.deeper(|sampler| sampler.ty(*content))?).ok().map(Value::Bytes),
            (Check::CborSequence(content), _) => {
                let items = self.deeper(|sampler| sampler.ty(*content))?;
                Some(Value::Bytes(items.as_array()?.iter().map(to_vec).collect::<Result<Vec<_>, _>>().ok()?.concat()))
            }
            (Check::Pattern(pattern), Kind::Text(lengths)) => self.matching(pattern, lengths).map(Value::Text),
            (Check::Pattern(pattern), _) => self.matching(pattern, &Integers::unsigned()).map(Value::Text),
            (Check::Bits(allowed, _), _) => self.bits(kind, allowed),
            (Check::And(other), _) if self.rng.bool() => self.ty(*other),
            _ => self.kind(kind),
        }
    }

    fn deeper<T>(&mut self, make: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let made = (self.depth <= MAX_DEPTH).then(|| make(self)).flatten();
        self.depth -= 1;
        made
    }

    fn kind(&mut self, kind: &Kind) -> Option<Value> {
        self.spend(1)?;
        let value = match kind {
            Kind::Any if self.is_frugal() => Some(0.into()),
            Kind::Any => self.ty(self.model.majors),
            Kind::Array(group) => {
                let mut items = Vec::new();
                self.group(*group, &mut items).map(|()| Value::Array(items))
            }
            Kind::Map(group, _) => self.deeper(|sampler| sampler.map(*group)),
            Kind::Tag(numbers, content) => {
                // The low numbers have rules of their own for their content.
                let free =
                    Some(numbers.without(&Integers::of([(0, 1099), (55799, 55799)]))).filter(|it| it.count() > 1 << 16);
                let number = u64::try_from(self.integer(free.as_ref().unwrap_or(numbers), true)?).ok()?;
                let content = self.standard_content(number, *content).or_else(|| self.deeper(|it| it.ty(*content)))?;
                Some(Value::tag(number, content))
            }
            _ => self.scalar(kind),
        };
        self.room = self.room.saturating_sub(1);
        value
    }

    fn group(&mut self, id: GroupId, items: &mut Vec<Value>) -> Option<()> {
        self.deeper(|sampler| {
            let choices = sampler.model[id].choices.iter().map(|entries| (entries, sampler.depths.of_entries(entries)));
            let choices: Vec<_> = choices.collect();
            sampler.pick(choices.into_iter())?.iter().try_for_each(|entry| sampler.entry(entry, items))
        })
    }

    fn entry(&mut self, entry: &Entry, items: &mut Vec<Value>) -> Option<()> {
        for _ in 0..self.count(entry.occurs, self.depths.of_term(entry.value).is_some()) {
            self.spend(1)?;
            match entry.value {
                Term::Type(ty) => items.push(self.ty(ty)?),
                Term::Group(group) => self.group(group, items)?,
            }
        }
        Some(())
    }
}
