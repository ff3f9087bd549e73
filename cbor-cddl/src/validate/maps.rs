//! Maps: find the members that can take each entry, make the group's choices, and share the entries out.

use std::ops::Range;

use cbor_runtime::Value;
use cbor_runtime::value::Map;
use smallvec::SmallVec;

use super::assignment::{Assignment, Flaw, Takers};
use super::matcher::Matcher;
use super::notes::{Miss, Note, Outcome, Progress, Step};
use crate::model::layout::{Alternative, Layout, Member, Part, Pool};
use crate::model::{GroupId, Occurs, Unknown};

/// What is known of the entries of one map.
struct Survey<'a> {
    layout: &'a Layout,
    /// For each entry that is not skipped.
    takers: Vec<Takers>,
    /// Their indices in the map, when the matcher explains.
    indices: Vec<usize>,
    /// Each entry and member whose keys match and whose values do not, when the matcher explains.
    misses: Vec<(usize, usize, Miss)>,
    progress: Progress,
}

/// What is left to choose.
enum Todo<'a, 't> {
    Nothing,
    Parts(&'a [Part], usize, &'t Self),
    Alternatives(&'a [Alternative], Occurs, &'t Self),
}

impl Survey<'_> {
    /// How many entries these members can take.
    fn support(&self, members: &Range<usize>) -> usize {
        self.takers.iter().filter(|takers| takers.iter().any(|member| members.contains(member))).count()
    }

    /// Whether an entry has no other takers.
    fn needs(&self, members: &Range<usize>) -> bool {
        self.takers.iter().any(|takers| takers.iter().all(|member| members.contains(member)))
    }
}

impl<'a> Matcher<'a> {
    pub(super) fn map(&mut self, id: GroupId, unknown: Unknown, map: &'a Map) -> Outcome {
        let survey = self.survey(&self.model[id].layout, unknown, map);
        let all = Todo::Parts(&survey.layout.parts, 1, &Todo::Nothing);
        if survey.takers.iter().all(|takers| !takers.is_empty()) && self.choose(&survey, &mut Vec::new(), &all) {
            return Ok(survey.progress);
        }
        Err(if self.explains { self.explain(id, &survey) } else { Miss { progress: 0, note: 0 } })
    }

    /// The member that each entry most likely is.
    pub(super) fn members(&mut self, id: GroupId, map: &'a Map) -> Vec<Option<&'a Member>> {
        let survey = self.survey(&self.model[id].layout, Unknown::Refused, map);
        let pools = likeliest(&survey, &survey.layout.parts);
        let is_chosen = |member: &usize| pools.iter().any(|pool| pool.members.contains(member));
        let mut near = vec![Takers::new(); map.len()];
        survey.misses.iter().for_each(|&(entry, member, _)| near[entry].push(member));
        let member = |(takers, near): (&Takers, Takers)| {
            let mut all = takers.iter().chain(&near).copied();
            all.clone().find(is_chosen).or(all.next()).map(|member| &survey.layout.members[member])
        };
        survey.takers.iter().zip(near).map(member).collect()
    }

    fn survey(&mut self, layout: &'a Layout, unknown: Unknown, map: &'a Map) -> Survey<'a> {
        let (takers, indices, misses) = (Vec::with_capacity(map.len()), Vec::new(), Vec::new());
        let mut survey = Survey { layout, takers, indices, misses, progress: 2 };
        let skips = unknown == Unknown::Skipped && !layout.has_wildcard();
        for (index, (key, value)) in map.iter().enumerate() {
            if !self.spend(1 + layout.members.len() / 8) {
                break;
            }
            let (takers, is_declared) = self.takers(&mut survey, key, value);
            if is_declared || !skips {
                survey.takers.push(takers);
                survey.indices.extend(self.explains.then_some(index));
            }
        }
        survey
    }

    /// Also tells whether any member has the key.
    fn takers(&mut self, survey: &mut Survey<'a>, key: &'a Value, value: &'a Value) -> (Takers, bool) {
        let (mut takers, mut cuts, mut is_declared) = (Takers::new(), SmallVec::<[&Member; 1]>::new(), false);
        for (index, member) in survey.layout.members.iter().enumerate() {
            let has_key = match &member.keys {
                Some(keys) => keys.contains(key),
                None => self.check(member.key, key).is_ok(),
            };
            if !has_key || !cuts.iter().all(|cut| cut.is_rival_of(member)) {
                continue;
            }
            is_declared = true;
            let outcome = self.check(member.value, value);
            match outcome {
                Ok(progress) => {
                    survey.progress += if takers.is_empty() { 2 + progress } else { 0 };
                    takers.push(index);
                }
                Err(miss) => survey.misses.extend(self.explains.then_some((survey.takers.len(), index, miss))),
            }
            if member.is_cut && (member.is_alone || outcome.is_err()) {
                cuts.push(member);
            }
        }
        (takers, is_declared)
    }

    /// Whether some way to make the choices that are left gives each entry a place.
    fn choose(&mut self, survey: &Survey<'a>, pools: &mut Vec<Pool>, todo: &Todo<'a, '_>) -> bool {
        if !self.enter() {
            return false;
        }
        let before = pools.len();
        let is_found = match *todo {
            Todo::Nothing => self.assign(survey, pools).is_ok(),
            Todo::Parts(parts, times, next) => self.choose_parts(survey, pools, (parts, times), next),
            Todo::Alternatives(alternatives, occurs, next) => {
                self.choose_among(survey, pools, (alternatives, occurs), next)
            }
        };
        pools.truncate(before);
        self.leave();
        is_found
    }

    fn choose_parts(
        &mut self,
        survey: &Survey<'a>,
        pools: &mut Vec<Pool>,
        (parts, times): (&'a [Part], usize),
        next: &Todo<'a, '_>,
    ) -> bool {
        pools.reserve(parts.len());
        for (index, part) in parts.iter().enumerate() {
            match part {
                Part::Pool(pool) => {
                    pools.push(Pool { occurs: pool.occurs.times(Occurs::exactly(times)), ..pool.clone() })
                }
                Part::Choice { alternatives, occurs, .. } => {
                    let after = Todo::Parts(&parts[index + 1..], times, next);
                    let choice = Todo::Alternatives(alternatives, occurs.times(Occurs::exactly(times)), &after);
                    return self.choose(survey, pools, &choice);
                }
            }
        }
        self.choose(survey, pools, next)
    }

    fn choose_among(
        &mut self,
        survey: &Survey<'a>,
        pools: &mut Vec<Pool>,
        (alternatives, occurs): (&'a [Alternative], Occurs),
        next: &Todo<'a, '_>,
    ) -> bool {
        for (index, alternative) in alternatives.iter().enumerate() {
            if !self.spend(survey.takers.len() * (2 + alternative.parts.len())) {
                return false;
            }
            let share = |part: &Part| match part {
                Part::Pool(pool) => survey.support(&pool.members).checked_div(pool.occurs.least),
                Part::Choice { .. } => None,
            };
            let wanted = survey.support(&alternative.members).max(occurs.least);
            let most = alternative.parts.iter().filter_map(share).fold(occurs.most.min(wanted), usize::min);
            for times in (1..=most).rev() {
                let left = Occurs { least: occurs.least.saturating_sub(times), most: occurs.most - times };
                let others = Todo::Alternatives(&alternatives[index + 1..], left, next);
                if self.choose(survey, pools, &Todo::Parts(&alternative.parts, times, &others)) || self.limit.is_some()
                {
                    return self.limit.is_none();
                }
            }
            if survey.needs(&alternative.members) {
                return false;
            }
        }
        occurs.least == 0 && self.choose(survey, pools, next)
    }

    fn assign(&mut self, survey: &Survey<'a>, pools: &[Pool]) -> Result<(), Flaw> {
        let mut assignment = Assignment::new(pools, survey.layout.members.len(), &survey.takers);
        let result = assignment.solve(self.steps_left());
        self.spend(assignment.steps);
        result
    }

    fn explain(&mut self, id: GroupId, survey: &Survey<'a>) -> Miss {
        let (pools, span) = (likeliest(survey, &survey.layout.parts), self.model[id].span);
        let (flaw, members) = (self.assign(survey, &pools).err(), &survey.layout.members);
        let is_chosen = |member: usize| pools.iter().any(|pool| pool.members.contains(&member));
        let is_to_blame = |&&(entry, member, _): &&(usize, usize, Miss)| match flaw {
            Some(Flaw::Stray(stray)) => entry == stray && (is_chosen(member) || survey.takers[entry].is_empty()),
            Some(Flaw::Short(pool)) => pools[pool].members.contains(&member),
            None => false,
        };
        let rank = |&&(_, member, miss): &&(usize, usize, Miss)| {
            (is_chosen(member), members[member].keys.is_some(), miss.progress)
        };
        if let Some(&(entry, member, miss)) = survey.misses.iter().filter(is_to_blame).rev().max_by_key(rank) {
            let step = Step::Value(survey.indices[entry], self.model.key_name(members[member].key));
            return self.miss(survey.progress + 1 + miss.progress, Note::In(step, members[member].span, miss.note));
        }
        let note = match flaw {
            Some(Flaw::Stray(entry)) => {
                let taker = survey.takers[entry].first().map(|&member| members[member].span);
                Note::In(
                    Step::Key(survey.indices[entry]),
                    span,
                    self.note(taker.map_or(Note::UnknownKey(span), Note::ExtraEntry)),
                )
            }
            Some(Flaw::Short(pool)) => Note::MissingEntry(pools[pool].span),
            None => Note::MissingEntry(span),
        };
        self.miss(survey.progress, note)
    }
}

/// The pools that come of taking, in each choice, the alternative that fits the most entries.
fn likeliest(survey: &Survey<'_>, parts: &[Part]) -> Vec<Pool> {
    let fit = |alternative: &&Alternative| {
        let near = survey.misses.iter().filter(|(_, member, _)| alternative.members.contains(member));
        // The first member of an alternative is mostly the one that tells it from the others.
        let first = alternative.members.start..alternative.members.start + 1;
        (
            survey.support(&alternative.members) + survey.support(&first),
            near.map(|miss| 1 + miss.2.progress).sum::<usize>(),
        )
    };
    let pools = |part: &Part| match part {
        Part::Pool(pool) => vec![pool.clone()],
        Part::Choice { alternatives, occurs, span } => match alternatives.iter().rev().max_by_key(fit) {
            Some(best) if fit(&best) > (0, 0) => likeliest(survey, &best.parts),
            _ => vec![Pool { members: 0..0, occurs: *occurs, span: *span }],
        },
    };
    parts.iter().flat_map(pools).collect()
}
