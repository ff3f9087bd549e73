//! Maps.

use cbor_runtime::Value;
use cbor_runtime::value::Map;

use super::sampler::Sampler;
use crate::model::layout::{Layout, Member, Part, Pool};
use crate::model::{GroupId, Occurs, TypeId};
use crate::validate::{Answer, answer};

impl Sampler<'_> {
    pub(super) fn map(&mut self, id: GroupId) -> Option<Value> {
        let (layout, mut map) = (&self.model[id].layout, Map::default());
        self.parts(layout, &layout.parts, &mut map)?;
        Some(Value::Map(map))
    }

    fn parts(&mut self, layout: &Layout, parts: &[Part], map: &mut Map) -> Option<()> {
        for part in parts {
            match part {
                Part::Pool(pool) => self.fill(layout, pool, map)?,
                Part::Choice { alternatives, occurs, .. } => {
                    let mut options: Vec<_> =
                        alternatives.iter().map(|it| (it, self.depth_of(layout, &it.parts))).collect();
                    for time in 0..self.count(*occurs, true) {
                        let Some(taken) = self.pick(options.iter().copied()) else {
                            (time >= occurs.least).then_some(())?;
                            break;
                        };
                        self.spend(1).and_then(|()| self.parts(layout, &taken.parts, map))?;
                        options.retain(|(other, _)| {
                            !std::ptr::eq(*other, taken) || layout.most_times(taken) == usize::MAX
                        });
                    }
                }
            }
        }
        Some(())
    }

    fn depth_of(&self, layout: &Layout, parts: &[Part]) -> Option<usize> {
        parts.iter().try_fold(0, |deepest, part| {
            let depth = match part {
                Part::Pool(Pool { occurs: Occurs { least: 0, .. }, .. })
                | Part::Choice { occurs: Occurs { least: 0, .. }, .. } => 0,
                Part::Pool(pool) => {
                    layout.members[pool.members.clone()].iter().filter_map(|it| self.member_depth(it)).min()?
                }
                Part::Choice { alternatives, .. } => {
                    alternatives.iter().filter_map(|it| self.depth_of(layout, &it.parts)).min()?
                }
            };
            Some(depth.max(deepest))
        })
    }

    fn member_depth(&self, member: &Member) -> Option<usize> {
        Some(self.depths.of_type(member.key)?.max(self.depths.of_type(member.value)?))
    }

    /// Adds the entries of one pool.
    pub fn fill(&mut self, layout: &Layout, pool: &Pool, map: &mut Map) -> Option<()> {
        for count in 0..self.count(pool.occurs, true) {
            let is_due = count < pool.occurs.least;
            let members = layout.members[pool.members.clone()].iter();
            let open = members.filter(|member| member.keys.iter().flatten().all(|key| map.get(key).is_none()));
            let options: Vec<_> = open.map(|member| (member, self.member_depth(member))).collect();
            let entry = |sampler: &mut Self| {
                let member = sampler.pick(options.iter().copied())?;
                Some((sampler.key(layout, member, map)?, sampler.ty(member.value)?))
            };
            match if is_due && !options.is_empty() { self.retry(entry) } else { entry(self) } {
                Some((key, value)) => drop(map.insert(key, value)),
                // The other keys of a member that has several are the last resort.
                None if is_due => {
                    let mut members = layout.members[pool.members.clone()].iter();
                    let free =
                        |member: &Member| member.keys.iter().flatten().find(|&key| map.get(key).is_none()).cloned();
                    let (key, value) = members.find_map(|member| Some((free(member)?, member.value)))?;
                    map.insert(key, self.ty(value)?);
                }
                None => break,
            }
        }
        Some(())
    }

    /// A key that is new to the map. That of a wildcard is none that the map declares, or that an earlier cut holds.
    fn key(&mut self, layout: &Layout, member: &Member, map: &Map) -> Option<Value> {
        let key = self.ty(member.key).filter(|key| map.get(key).is_none())?;
        let is_matched = |ty: TypeId| answer(self.model, ty, &key) != Answer::Differs;
        let mut earlier = layout.members.iter().take_while(|other| !std::ptr::eq(*other, member));
        let is_declared =
            || layout.members.iter().filter_map(|other| other.keys.as_ref()).any(|keys| keys.contains(&key));
        let is_held =
            member.keys.is_none() && (is_declared() || earlier.any(|other| other.is_cut && is_matched(other.key)));
        (!is_held).then_some(key)
    }
}
