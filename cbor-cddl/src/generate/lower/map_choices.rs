//! A map whose choices make it an enum.

use cbor_runtime::Value;

use super::alternatives::value_name;
use super::lowering::{Lowering, Place};
use super::maps::{Slot, pools};
use crate::generate::rust::{Body, Selector, Shape, Style, Variant, literal};
use crate::model::layout::{Alternative, Layout, Part, Pool};
use crate::model::{GroupId, Occurs};

const MAX_CASES: usize = 512;

/// A map with the choices made that one struct cannot hold.
#[derive(Clone)]
pub(super) struct Case {
    pub group: GroupId,
    pub parts: Vec<Part>,
    name: Option<String>,
}

impl Lowering<'_> {
    pub fn map_cases(&self, groups: &[GroupId]) -> Vec<Case> {
        let mut cases = Vec::new();
        for &group in groups {
            self.split(Case { group, parts: self.model[group].layout.parts.clone(), name: None }, &mut cases);
        }
        cases
    }

    fn split(&self, case: Case, cases: &mut Vec<Case>) {
        let layout = &self.model[case.group].layout;
        let options = |part: &Part| match part {
            Part::Pool(pool)
                if case.parts.len() == 1
                    && pool.occurs == Occurs::ONCE
                    && pool.members.len() > 1
                    && !self.has_wildcard(layout, pool) =>
            {
                let one =
                    |member: usize| (None, vec![Part::Pool(Pool { members: member..member + 1, ..pool.clone() })]);
                Some(
                    pool.members
                        .clone()
                        .filter(|&member| self.is_possible(&layout.members[member]))
                        .map(one)
                        .collect::<Vec<_>>(),
                )
            }
            Part::Choice { alternatives, occurs, .. } if occurs.most == 1 => {
                let taken =
                    alternatives.iter().map(|alternative| (alternative.name.clone(), alternative.parts.clone()));
                let absent = (occurs.least == 0).then(|| (Some("none".into()), Vec::new()));
                let is_whole = case.parts.len() == 1 && alternatives.len() > 1;
                (is_whole || self.conflict(layout, alternatives)).then(|| taken.chain(absent).collect())
            }
            _ => None,
        };
        let found = case.parts.iter().enumerate().find_map(|(index, part)| Some((index, options(part)?)));
        let Some((index, options)) = found.filter(|_| cases.len() < MAX_CASES) else { return cases.push(case) };
        for (name, parts) in options {
            let parts = [&case.parts[..index], &parts, &case.parts[index + 1..]].concat();
            self.split(Case { group: case.group, parts, name: name.or(case.name.clone()) }, cases);
        }
    }

    /// Whether the alternatives differ in the type of a key, or in their wildcards.
    fn conflict(&self, layout: &Layout, alternatives: &[Alternative]) -> bool {
        let parts: Vec<_> = alternatives.iter().flat_map(|alternative| alternative.parts.clone()).collect();
        let value = |&member: &usize| layout.members[member].value;
        let differs =
            |slot: &Slot| slot.members.iter().any(|member| !self.model.same(value(member), value(&slot.members[0])));
        self.slots(layout, &parts).iter().any(differs)
            || pools(&parts).iter().any(|pool| self.has_wildcard(layout, pool))
    }

    pub fn map_enum(&mut self, cases: &[Case], place: &Place) -> Body {
        let model = self.model;
        let slots: Vec<_> = cases.iter().map(|case| self.slots(&model[case.group].layout, &case.parts)).collect();
        let is_single =
            |(case, slots): (&Case, &Vec<Slot>)| case.parts.len() == 1 && slots.len() == 1 && slots[0].is_required;
        let is_keyed =
            cases.iter().zip(&slots).all(is_single) && are_distinct(slots.iter().flat_map(|slots| &slots[0].keys));
        // For each case, the member with one value that has this key.
        let markers = |key: &Value| -> Option<Vec<_>> {
            let marker = |(case, slots): (&Case, &Vec<Slot>)| {
                let slot = slots
                    .iter()
                    .find(|slot| slot.is_required && slot.keys == [key.clone()] && slot.members.len() == 1)?;
                let id = model[case.group].layout.members[slot.members[0]].value;
                Some((model.literal(id).filter(|value| literal(value).is_some())?, model.key_name(id)))
            };
            cases
                .iter()
                .zip(&slots)
                .map(marker)
                .collect::<Option<Vec<_>>>()
                .filter(|all| are_distinct(all.iter().map(|it| it.0)))
        };
        let discriminator =
            slots.first().into_iter().flatten().find_map(|slot| Some((&slot.keys[0], markers(&slot.keys[0])?)));
        let (mut variants, all_slots) = (Vec::new(), &slots);
        for (index, (case, slots)) in cases.iter().zip(&slots).enumerate() {
            let (layout, marker) =
                (&model[case.group].layout, discriminator.as_ref().map(|(key, all)| (*key, all[index])));
            let by_marker = marker.map(|(_, (value, name))| name.map_or_else(|| value_name(value), String::from));
            let rarity = |slot: &&Slot| {
                (!slot.is_required, all_slots.iter().flatten().filter(|other| other.keys == slot.keys).count())
            };
            let by_slot = || slots.iter().min_by_key(rarity).map(|slot| self.slot_name(layout, slot));
            let name = case.name.clone().or(by_marker).or_else(by_slot).unwrap_or_else(|| format!("variant {index}"));
            let part = Place { entries: place.entries, ..place.part(&name) };
            let (selector, docs, shape) = match marker {
                _ if is_keyed => {
                    let field = self.entry(layout, &slots[0], place);
                    (Selector::Key(slots[0].keys.clone()), field.docs, Shape::newtype(field.form))
                }
                Some((key, (value, _))) => {
                    let shape = self.entries(case.group, &case.parts, Some(key), &part);
                    let shape = if shape.checks.is_empty() {
                        shape
                    } else {
                        Shape::newtype(self.define(&part, Body::Struct(shape)))
                    };
                    (Selector::Value(vec![value.clone()]), Vec::new(), shape)
                }
                None => {
                    let mut shape = self.entries(case.group, &case.parts, None, &part);
                    if index + 1 < cases.len() {
                        self.close(
                            &mut shape,
                            slots.iter().flat_map(|slot| &slot.members).map(|&it| layout.members[it].value),
                        );
                    }
                    (Selector::Head, Vec::new(), Shape::newtype(self.define(&part, Body::Struct(shape))))
                }
            };
            variants.push(Variant { name, docs, selector, shape });
        }
        let style =
            discriminator.filter(|_| !is_keyed).map_or(Style::ByHead, |(key, _)| Style::Discriminator(key.clone()));
        Body::Enum { style, tags: Vec::new(), variants }
    }

    /// Keeps a variant that is tried first from taking the map of a later one.
    fn close(&mut self, shape: &mut Shape, values: impl Iterator<Item = crate::model::TypeId>) {
        values.for_each(|value| self.close_within(value));
        shape.deny_unknown_keys();
    }
}

fn are_distinct<'v>(mut values: impl Iterator<Item = &'v Value>) -> bool {
    let mut seen = std::collections::HashSet::new();
    values.all(|value| seen.insert(value))
}
