//! Maps: each variant of the writer, which is a list of pools, must fit one variant of the reader.

use cbor_runtime::Value;

use super::gaps::{Gap, Gaps};
use super::prover::{Prover, Subject};
use crate::model::layout::{Layout, Member, Pool};
use crate::model::{Integers, Kind, Leaf, Model, Occurs, TypeId, Unknown};
use crate::validate::{Answer, answer};

const MAX_VARIANTS: usize = 4096;
/// How often a variant is split to fit several of the reader's.
const MAX_SPLITS: usize = 6;

#[derive(Clone)]
pub(super) struct Variant<'a> {
    pub model: &'a Model,
    pub layout: &'a Layout,
    pub pools: Vec<Pool>,
    pub skips: bool,
    pub span: crate::source::Span,
    /// Members whose value is narrowed to a piece.
    narrowed: Vec<(usize, Leaf)>,
}

/// Entries that one member of the writer makes, and that the reader treats alike.
#[derive(Clone)]
pub(super) struct Flow {
    pub pool: usize,
    pub member: usize,
    pub key: Key,
}

#[derive(Clone)]
pub(super) enum Key {
    One(Value),
    /// Those of its keys that neither side lists.
    Others(Leaf),
}

pub(super) enum Fault {
    /// The reader has these members for the key, and none that takes every value.
    Value(Flow, Vec<usize>),
    /// A pool of the reader may get too few entries, or too many.
    Short(usize),
    Crowded(usize, Vec<Flow>),
}

impl<'a> Variant<'a> {
    fn all(model: &'a Model, leaf: &Leaf) -> Option<Vec<Self>> {
        let Kind::Map(group, unknown) = leaf.kind else { return None };
        let (layout, span) = (&model[group].layout, leaf.span);
        let skips = unknown == Unknown::Skipped && !layout.has_wildcard();
        let variant = |pools| Self { model, layout, pools, skips, span, narrowed: Vec::new() };
        Some(layout.variants(&layout.parts, MAX_VARIANTS)?.into_iter().map(variant).collect())
    }

    /// Each member with the number of its pool.
    pub fn members(&self) -> impl Iterator<Item = (usize, usize)> {
        let pools = self.pools.iter().enumerate().filter(|(_, pool)| pool.occurs.most > 0);
        pools.flat_map(|(index, pool)| pool.members.clone().map(move |member| (index, member)))
    }

    pub fn value(&self, member: usize) -> Subject {
        let narrowed = self.narrowed.iter().rfind(|(index, _)| *index == member);
        narrowed.map_or(Subject::Type(self.layout.members[member].value), |(_, piece)| Subject::Piece(piece.clone()))
    }

    pub fn may_have(&self, member: &Member, key: &Value) -> bool {
        member
            .keys
            .as_ref()
            .map_or_else(|| answer(self.model, member.key, key) != Answer::Differs, |keys| keys.contains(key))
    }

    /// The member that must have this key.
    fn owner(&self, key: &Value) -> Option<usize> {
        let is_owner = |pool: &&Pool| {
            pool.occurs.least > 0
                && matches!(&self.layout.members[pool.members.clone()], [only] if only.keys.as_deref() == Some(std::slice::from_ref(key)))
        };
        self.pools.iter().find(is_owner).map(|pool| pool.members.start)
    }

    /// The earlier members whose cut holds for `member`, among those that `has_key`.
    fn cuts(&self, member: usize, has_key: impl Fn(&Member) -> bool) -> Vec<&'a Member> {
        let (earlier, own) = (&self.layout.members[..member], &self.layout.members[member]);
        earlier.iter().filter(|cut| cut.is_cut && !cut.is_rival_of(own) && has_key(cut)).collect()
    }

    /// The keys that must be there with one value.
    fn markers(&self) -> Vec<(&'a Value, &'a Value)> {
        let marker = |pool: &Pool| match &self.layout.members[pool.members.clone()] {
            [only] if pool.occurs.least > 0 => self.model.literal(only.key).zip(self.model.literal(only.value)),
            _ => None,
        };
        self.pools.iter().filter_map(marker).collect()
    }
}

impl<'a> Prover<'a> {
    pub(super) fn map(&mut self, leaf: &Leaf, read: &[Leaf]) -> Gaps {
        let readers: Vec<_> =
            read.iter().filter_map(|other| Variant::all(self.reader.model, other)).flatten().collect();
        let Some(written) = Variant::all(self.writer.model, leaf).filter(|_| !readers.is_empty()) else {
            let reason =
                "a map that repeats a group of several entries, or has so many choices, is not compared".into();
            return vec![Gap { reason, ..self.refused(leaf, read[0].span) }];
        };
        let (markers, mut gaps): (Vec<_>, _) = (readers.iter().map(Variant::markers).collect(), Gaps::new());
        for variant in written.iter().filter(|variant| self.has_item(variant)).collect::<Vec<_>>() {
            let own = variant.markers();
            let agrees = |other: &[(&Value, &Value)]| {
                other.iter().all(|(key, value)| own.iter().all(|it| it.0 != *key || it.1 == *value))
            };
            let near: Vec<_> =
                readers.iter().zip(&markers).filter(|(_, other)| agrees(other)).map(|(reader, _)| reader).collect();
            self.spend(readers.len() / 8);
            if !self.fits(variant, &near, MAX_SPLITS) {
                let all: Vec<_> = readers.iter().collect();
                gaps.extend(match self.explains {
                    true => self.map_gaps(variant, if near.is_empty() { &all } else { &near }, near.is_empty()),
                    false => vec![Gap::new(leaf.span, read[0].span, "")],
                });
            }
            if self.is_settled(&gaps) {
                break;
            }
        }
        gaps
    }

    fn has_item(&self, variant: &Variant<'a>) -> bool {
        variant.pools.iter().all(|pool| {
            pool.occurs.least == 0 || variant.layout.members[pool.members.clone()].iter().any(|it| self.is_possible(it))
        })
    }

    fn is_possible(&self, member: &Member) -> bool {
        self.writer.depths.of_type(member.key).and(self.writer.depths.of_type(member.value)).is_some()
    }

    fn fits(&mut self, written: &Variant<'a>, readers: &[&Variant<'a>], splits: usize) -> bool {
        let mut faults = Vec::new();
        for &read in readers {
            match self.faults(written, read, false).pop() {
                Some(fault) => faults.push((fault, read)),
                None => return true,
            }
        }
        let can_split = readers.len() > 1 && splits > 0 && self.spend(1);
        let halves = faults.iter().filter(|_| can_split).find_map(|(fault, read)| self.split(written, fault, read));
        halves.is_some_and(|halves| halves.iter().all(|half| self.fits(half, readers, splits - 1)))
    }

    /// The variant as several, which differ in what the fault is about.
    fn split(&self, written: &Variant<'a>, fault: &Fault, read: &Variant<'a>) -> Option<Vec<Variant<'a>>> {
        let (index, member) = match fault {
            Fault::Value(flow, _) => (flow.pool, flow.member),
            Fault::Crowded(_, flows) => flows.first().map(|flow| (flow.pool, flow.member))?,
            Fault::Short(pool) => {
                let wanted = &read.layout.members[read.pools[*pool].members.clone()];
                written
                    .members()
                    .find(|&(_, member)| wanted.iter().any(|it| it.keys == written.layout.members[member].keys))?
            }
        };
        let pool = &written.pools[index];
        let with = |members: std::ops::Range<usize>, occurs: Occurs| {
            let mut half = written.clone();
            half.pools[index] = Pool { members, occurs, span: pool.span };
            half
        };
        let halves: Vec<_> = match pool.occurs {
            Occurs { least: 0, most } => {
                vec![with(0..0, Occurs::exactly(0)), with(pool.members.clone(), Occurs { least: 1, most })]
            }
            Occurs::ONCE if pool.members.len() > 1 => {
                pool.members.clone().map(|member| with(member..member + 1, Occurs::ONCE)).collect()
            }
            Occurs::ONCE => {
                let Fault::Value(_, members) = fault else { return None };
                let readers: Vec<_> = members.iter().map(|&member| read.layout.members[member].value).collect();
                let narrowed = |piece| Variant {
                    narrowed: vec![(member, piece)]
                        .into_iter()
                        .chain(written.narrowed.iter().filter(|it| it.0 != member).cloned())
                        .collect(),
                    ..written.clone()
                };
                self.pieces(&written.value(member), &readers).into_iter().map(narrowed).collect()
            }
            _ => return None,
        };
        (halves.len() > 1).then_some(halves)
    }

    fn flows(&mut self, written: &Variant<'a>, read: &Variant<'a>) -> Vec<Flow> {
        let listed =
            written.layout.members.iter().chain(&read.layout.members).filter_map(|member| member.keys.as_ref());
        let mut listed: Vec<_> = if written.layout.has_wildcard() { listed.flatten().collect() } else { Vec::new() };
        listed.sort_unstable();
        listed.dedup();
        let numbers =
            Integers::of(listed.iter().filter_map(|key| key.as_integer()).map(|key| (key.into(), key.into())));
        let wildcards: Vec<_> =
            read.layout.members.iter().filter(|member| member.keys.is_none()).map(|member| member.key).collect();
        let mut flows = Vec::new();
        for (pool, member) in written.members().filter(|&(_, member)| self.is_possible(&written.layout.members[member]))
        {
            let own = &written.layout.members[member];
            let keys: Vec<_> = own.keys.as_ref().map_or_else(|| listed.clone(), |keys| keys.iter().collect());
            let is_free = |key: &&Value| {
                written.may_have(own, key)
                    && written.owner(key).is_none_or(|owner| owner == member)
                    && written
                        .cuts(member, |cut| cut.is_alone && answer(written.model, cut.key, key) == Answer::Matches)
                        .is_empty()
            };
            flows.extend(keys.into_iter().filter(is_free).map(|key| Flow { pool, member, key: Key::One(key.clone()) }));
            let pieces = if own.keys.is_none() { self.pieces(&Subject::Type(own.key), &wildcards) } else { Vec::new() };
            for mut piece in pieces {
                if let Kind::Integer { values, .. } = &mut piece.kind {
                    *values = values.without(&numbers);
                }
                let is_listed = matches!(&piece.kind, Kind::Literal(key) if listed.contains(&key));
                if !is_listed && !piece.extent().is_some_and(Integers::is_empty) {
                    flows.push(Flow { pool, member, key: Key::Others(piece) });
                }
            }
        }
        self.spend(flows.len());
        flows
    }

    /// The reader's members that are sure to have the key, each with its pool and the types that the value must have.
    fn takers(&mut self, flow: &Flow, read: &Variant<'a>) -> Vec<(usize, usize, Vec<TypeId>)> {
        let (sides, mut takers) = (self.sides(), Vec::new());
        for (pool, member) in read.members() {
            let own = &read.layout.members[member];
            let has_key = match (&flow.key, &own.keys) {
                (Key::One(key), Some(keys)) => keys.contains(key),
                (Key::One(key), None) => answer(read.model, own.key, key) == Answer::Matches,
                (Key::Others(piece), keys) => keys.is_none() && self.holds(&Subject::Piece(piece.clone()), &[own.key]),
            };
            let may_have = |cut: &Member| match &flow.key {
                Key::One(key) => read.may_have(cut, key),
                Key::Others(piece) => cut.keys.is_none() && !sides.is_disjoint(piece, cut.key),
            };
            let cuts = has_key.then(|| read.cuts(member, may_have)).filter(|cuts| cuts.iter().all(|cut| !cut.is_alone));
            takers
                .extend(cuts.map(|cuts| (pool, member, cuts.iter().map(|cut| cut.value).chain([own.value]).collect())));
        }
        takers
    }

    /// Types of which each holds all values of the flow: its member's, and those of the cuts before it.
    fn bounds(&self, flow: &Flow, written: &Variant<'a>) -> Vec<Subject> {
        let is_held =
            |cut: &Member| matches!(&flow.key, Key::One(key) if answer(written.model, cut.key, key) == Answer::Matches);
        let cuts = written.cuts(flow.member, is_held).into_iter().map(|cut| Subject::Type(cut.value));
        [written.value(flow.member)].into_iter().chain(cuts).collect()
    }

    /// With `wants_all` every fault, and otherwise the first.
    pub(super) fn faults(&mut self, written: &Variant<'a>, read: &Variant<'a>, wants_all: bool) -> Vec<Fault> {
        let has_limit =
            |pool: usize| read.pools[pool].occurs.most < read.layout.capacity(read.pools[pool].members.clone());
        let (mut faults, mut loads) = (Vec::new(), vec![Vec::new(); read.pools.len()]);
        // For each pool of the writer, those of the reader that can take any of its entries.
        let mut homes: Vec<Vec<usize>> = vec![(0..read.pools.len()).collect(); written.pools.len()];
        for flow in self.flows(written, read) {
            let (takers, bounds) = (self.takers(&flow, read), self.bounds(&flow, written));
            let mut takes = |types: &[TypeId]| bounds.iter().any(|bound| self.holds(bound, types));
            let sure: Vec<_> =
                takers.iter().filter(|(.., types)| types.iter().all(|&ty| takes(&[ty]))).map(|it| it.0).collect();
            let free = takers.iter().filter(|(pool, _, types)| !has_limit(*pool) && types.len() == 1);
            let free: Vec<_> = free.map(|(.., types)| types[0]).collect();
            let is_unknown =
                || !matches!(&flow.key, Key::One(key) if read.layout.members.iter().any(|it| read.may_have(it, key)));
            let is_placed = sure.iter().any(|&pool| !has_limit(pool))
                || read.skips && is_unknown()
                || free.len() > 1 && takes(&free);
            // A value that is refused is one fault, and no missing entry beside it.
            let fitting =
                if sure.is_empty() && !is_placed { takers.iter().map(|it| it.0).collect() } else { sure.clone() };
            homes[flow.pool].retain(|pool| fitting.contains(pool));
            match sure.first() {
                _ if is_placed => {}
                Some(&pool) => loads[pool].push(flow),
                None => faults.push(Fault::Value(flow, takers.iter().map(|it| it.1).collect())),
            }
            if !wants_all && !faults.is_empty() {
                return faults;
            }
        }
        for (index, flows) in loads.into_iter().enumerate() {
            faults.extend(count_fault(written, (index, read.pools[index].occurs, has_limit(index)), flows, &mut homes));
        }
        faults
    }
}

/// Whether a pool of the reader gets its least from pools of the writer that serve no other, and no more than its most.
fn count_fault(
    written: &Variant<'_>,
    (index, occurs, has_limit): (usize, Occurs, bool),
    flows: Vec<Flow>,
    homes: &mut [Vec<usize>],
) -> Option<Fault> {
    let (mut wanted, mut load) = (occurs.least, 0usize);
    for (number, pool) in written.pools.iter().enumerate() {
        let given = if homes[number].contains(&index) { pool.occurs.least.min(wanted) } else { 0 };
        if given > 0 {
            homes[number].clear();
        }
        let counts = flows
            .iter()
            .filter(|flow| flow.pool == number)
            .map(|flow| if let Key::One(_) = flow.key { 1 } else { usize::MAX });
        let most = pool.occurs.most.min(written.layout.capacity(pool.members.clone()));
        (wanted, load) = (wanted - given, load.saturating_add(counts.fold(given, usize::saturating_add).min(most)));
    }
    if wanted > 0 {
        Some(Fault::Short(index))
    } else {
        (has_limit && load > occurs.most).then_some(Fault::Crowded(index, flows))
    }
}
