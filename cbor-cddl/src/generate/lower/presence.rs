//! Which optional fields of a map must, or must not, be there together.

use super::lowering::Lowering;
use super::maps::{Slot, pools};
use crate::compare::Sides;
use crate::generate::rust::Check;
use crate::model::Occurs;
use crate::model::layout::{Layout, Part, Pool};
use crate::validate::{Answer, answer};

/// A choice among more fields than this is not checked.
const MAX_FIELDS: usize = 12;
const MAX_PATTERNS: usize = 64;

type Pattern = Vec<Option<bool>>;

impl Lowering<'_> {
    /// The checks, and the notes on what has none. `entries` bounds the whole map.
    pub fn presence(
        &mut self,
        layout: &Layout,
        parts: &[Part],
        slots: &[Slot],
        marker: Option<&Slot>,
        entries: Occurs,
    ) -> (Vec<Check>, Vec<String>) {
        let (mut checks, mut notes) = (Vec::new(), Vec::new());
        for part in parts {
            let (check, span) = match part {
                Part::Pool(pool)
                    if marker.is_some_and(|slot| slot.members.iter().any(|it| pool.members.contains(it))) =>
                {
                    continue;
                }
                Part::Pool(pool) => (self.count(layout, parts, slots, pool), pool.span),
                Part::Choice { span, .. } => (self.together(layout, parts, slots, part), *span),
            };
            match check {
                Some(check) => checks.extend(check),
                None => notes
                    .push(self.caveat(span, "how often these entries stand, and which go together, is not enforced")),
            }
        }
        let required = slots.iter().filter(|slot| slot.is_required).count() + usize::from(marker.is_some());
        let most = if entries.most == usize::MAX { entries.most } else { entries.most.saturating_sub(required) };
        let occurs = Occurs { least: entries.least.saturating_sub(required), most };
        let fields = (0..slots.len()).filter(|&index| !slots[index].is_required).collect();
        checks.extend((occurs != Occurs::ANY).then_some(Check::Count { fields, counts_others: true, occurs }));
        (checks, notes)
    }

    /// Whether a member outside `own` can take the slot's entry, so that it is never one too many for `own`.
    /// `None` if that depends on its value.
    fn has_other_home(&mut self, layout: &Layout, parts: &[Part], slot: &Slot, own: &[&Pool]) -> Option<bool> {
        let (model, value) = (self.model, layout.members[slot.members[0]].value);
        let others = pools(parts).into_iter().flat_map(|pool| pool.members.clone());
        let others =
            others.filter(|member| !own.iter().any(|pool| pool.members.contains(member))).map(|it| &layout.members[it]);
        let homes: Vec<_> = others.filter(|other| answer(model, other.key, &slot.keys[0]) != Answer::Differs).collect();
        self.prover.reset_work();
        if homes.iter().any(|home| self.prover.includes(value, home.value)) {
            return Some(true);
        }
        let sides = Sides { writer: model, reader: model };
        model
            .leaves(value)
            .iter()
            .all(|leaf| homes.iter().all(|home| sides.is_disjoint(leaf, home.value)))
            .then_some(false)
    }

    /// `None` if it cannot be checked.
    fn count(&mut self, layout: &Layout, parts: &[Part], slots: &[Slot], pool: &Pool) -> Option<Vec<Check>> {
        let (fields, has_wildcard) = (self.slots_of(slots, pool), self.has_wildcard(layout, pool));
        let wildcard_pools = pools(parts).iter().filter(|pool| self.has_wildcard(layout, pool)).count();
        let (required, mut checks) = (fields.iter().filter(|&&index| slots[index].is_required).count(), Vec::new());
        let has_limit = pool.occurs.most < if has_wildcard { usize::MAX } else { fields.len() };
        let has_least = required < pool.occurs.least;
        if (has_limit || has_least) && (required > 0 || has_wildcard && wildcard_pools > 1) {
            return None;
        }
        let mut homeless = Vec::new();
        for &index in fields.iter().filter(|_| has_limit) {
            homeless.extend((!self.has_other_home(layout, parts, &slots[index], &[pool])?).then_some(index));
        }
        let has_limit = has_limit && (has_wildcard || pool.occurs.most < homeless.len());
        if has_least {
            let most = if has_limit && homeless == fields { pool.occurs.most } else { usize::MAX };
            // An extension may be what a pool with a socket needs one of.
            let counts_others = has_wildcard || parts.len() == 1 && most == usize::MAX;
            checks.push(Check::Count { fields: fields.clone(), counts_others, occurs: Occurs { most, ..pool.occurs } });
        }
        if has_limit && !(has_least && homeless == fields) {
            checks.push(Check::Count {
                fields: homeless,
                counts_others: has_wildcard,
                occurs: Occurs { least: 0, ..pool.occurs },
            });
        }
        Some(checks)
    }

    fn together(&mut self, layout: &Layout, parts: &[Part], slots: &[Slot], choice: &Part) -> Option<Vec<Check>> {
        let own = pools(std::slice::from_ref(choice));
        let mut fields: Vec<_> =
            own.iter().flat_map(|pool| self.slots_of(slots, pool)).filter(|&index| !slots[index].is_required).collect();
        fields.sort_unstable();
        fields.dedup();
        (fields.len() <= MAX_FIELDS && !own.iter().any(|pool| self.has_wildcard(layout, pool))).then_some(())?;
        let unused =
            |&index: &usize| Some((!self.has_other_home(layout, parts, &slots[index], &own)?).then_some(false));
        let unused: Pattern = fields.iter().map(unused).collect::<Option<_>>()?;
        let mut patterns: Vec<Pattern> = Vec::new();
        for variant in layout.variants(std::slice::from_ref(choice), MAX_PATTERNS)? {
            let mut ways = vec![unused.clone()];
            for pool in &variant {
                let places: Vec<_> = self
                    .slots_of(slots, pool)
                    .iter()
                    .filter_map(|slot| fields.iter().position(|field| field == slot))
                    .collect();
                ways =
                    ways.iter().map(|way| with_pool(way, &places, pool.occurs)).collect::<Option<Vec<_>>>()?.concat();
                (ways.len() <= MAX_PATTERNS).then_some(())?;
            }
            patterns.extend(ways);
        }
        // Each pattern must match something new, or the compiler warns of it.
        let mut left: Vec<u32> = (0..1 << fields.len()).collect();
        patterns.retain(|pattern| {
            let before = left.len();
            left.retain(|bits| {
                !pattern
                    .iter()
                    .enumerate()
                    .all(|(bit, wanted)| wanted.is_none_or(|wanted| wanted == (bits >> bit & 1 == 1)))
            });
            left.len() < before
        });
        Some(Vec::from_iter((!left.is_empty()).then_some(Check::Together { fields, patterns })))
    }
}

/// The patterns that come of adding a pool, whose fields are at `places`. `None` if its count has no few patterns.
fn with_pool(pattern: &Pattern, places: &[usize], occurs: Occurs) -> Option<Vec<Pattern>> {
    let mut base = pattern.clone();
    if occurs.most >= places.len() {
        places.iter().for_each(|&place| base[place] = base[place].filter(|&is_there| is_there));
    } else if occurs.most > 1 {
        return None;
    }
    let with = |&place: &usize| {
        let mut pattern = base.clone();
        pattern[place] = Some(true);
        pattern
    };
    match occurs.least {
        _ if places.is_empty() => Some(vec![base]),
        0 if occurs.most >= places.len() => Some(vec![base]),
        0 => Some(places.iter().map(with).chain([base.clone()]).collect()),
        1 => Some(places.iter().map(with).collect()),
        _ => None,
    }
}
