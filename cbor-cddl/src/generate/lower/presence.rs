//! Which optional fields of a map must, or must not, be there together.

use super::lowering::Lowering;
use super::maps::{Slot, pools};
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
        let wildcard_pools = pools(parts).iter().filter(|pool| self.has_wildcard(layout, pool)).count();
        for part in parts {
            let (check, span) = match part {
                Part::Pool(pool)
                    if marker.is_some_and(|slot| slot.members.iter().any(|it| pool.members.contains(it))) =>
                {
                    continue;
                }
                Part::Pool(pool) => (self.count(layout, parts, slots, pool, wildcard_pools), pool.span),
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

    /// Whether a member outside `own` can have the slot's key, so that the slot is never one too many for `own`.
    fn has_other_home(&self, layout: &Layout, parts: &[Part], slot: &Slot, own: &[&Pool]) -> bool {
        let others = pools(parts).into_iter().flat_map(|pool| pool.members.clone());
        let mut others = others.filter(|member| !own.iter().any(|pool| pool.members.contains(member)));
        others.any(|member| answer(self.model, layout.members[member].key, &slot.keys[0]) != Answer::Differs)
    }

    /// `None` if it cannot be checked, and `Some(None)` if it need not be.
    fn count(
        &self,
        layout: &Layout,
        parts: &[Part],
        slots: &[Slot],
        pool: &Pool,
        wildcard_pools: usize,
    ) -> Option<Option<Check>> {
        let (fields, has_wildcard) = (self.slots_of(slots, pool), self.has_wildcard(layout, pool));
        let can_spill = fields.iter().any(|&index| self.has_other_home(layout, parts, &slots[index], &[pool]));
        let is_limited = !can_spill && (has_wildcard || pool.occurs.most < fields.len());
        let is_met = fields.iter().filter(|&&index| slots[index].is_required).count() >= pool.occurs.least;
        let occurs = Occurs {
            least: if is_met { 0 } else { pool.occurs.least },
            most: if is_limited { pool.occurs.most } else { usize::MAX },
        };
        match occurs {
            Occurs::ANY => Some(None),
            _ if has_wildcard && wildcard_pools > 1 || fields.iter().any(|&index| slots[index].is_required) => None,
            // An extension may be what a pool with a socket needs one of.
            _ => Some(Some(Check::Count {
                fields,
                counts_others: has_wildcard || wildcard_pools == 0 && parts.len() == 1 && occurs.most == usize::MAX,
                occurs,
            })),
        }
    }

    fn together(&self, layout: &Layout, parts: &[Part], slots: &[Slot], choice: &Part) -> Option<Option<Check>> {
        let own = pools(std::slice::from_ref(choice));
        let mut fields: Vec<_> =
            own.iter().flat_map(|pool| self.slots_of(slots, pool)).filter(|&index| !slots[index].is_required).collect();
        fields.sort_unstable();
        fields.dedup();
        (fields.len() <= MAX_FIELDS && !own.iter().any(|pool| self.has_wildcard(layout, pool))).then_some(())?;
        let unused: Pattern = fields
            .iter()
            .map(|&index| (!self.has_other_home(layout, parts, &slots[index], &own)).then_some(false))
            .collect();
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
        Some((!left.is_empty()).then_some(Check::Together { fields, patterns }))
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
