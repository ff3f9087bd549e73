//! A map as a table, or as a struct with a field for each key.

use cbor_runtime::Value;

use super::alternatives::as_twins;
use super::lowering::{Lowering, Place};
use crate::generate::identifiers::type_name;
use crate::generate::rust::{self, Body, Field, Form, Name, Origin, Presence, Role, Shape};
use crate::model::layout::{Layout, Member, Part, Pool};
use crate::model::{Entry, GroupId, Kind, Occurs, Term, TypeId};
use crate::validate::{Answer, answer};

/// A member with more keys than this is a table with an enum for its key.
const MAX_LISTED_KEYS: usize = 16;

/// The keys of one field, and the members that have them.
pub(super) struct Slot {
    pub keys: Vec<Value>,
    pub members: Vec<usize>,
    pub is_required: bool,
}

/// Each pool, those in choices too.
pub(super) fn pools(parts: &[Part]) -> Vec<&Pool> {
    let mut all = Vec::new();
    for part in parts {
        match part {
            Part::Pool(pool) => all.push(pool),
            Part::Choice { alternatives, .. } => all.extend(alternatives.iter().flat_map(|inner| pools(&inner.parts))),
        }
    }
    all
}

impl Lowering<'_> {
    pub fn map(&mut self, groups: &[GroupId], place: &Place) -> Form {
        if let [only] = *groups
            && self.is_table(only)
        {
            let layout = &self.model[only].layout;
            let (members, occurs) = self.wildcards(layout, &layout.parts);
            let occurs =
                Occurs { least: occurs.least.max(place.entries.least), most: occurs.most.min(place.entries.most) };
            return self.others(&members, occurs, false, place);
        }
        if let Some((key, name)) =
            self.sole_group(groups).filter(|_| place.slot.is_none() && place.entries == Occurs::ANY)
        {
            return self.group_map(groups, key, name);
        }
        let body = match &self.map_cases(groups)[..] {
            [only] => Body::Struct(self.entries(only.group, &only.parts, None, place)),
            cases => self.map_enum(cases, place),
        };
        self.define(place, body)
    }

    /// The named group that is all of a map such as `{+ $$parameters}`, its occurrence, and its name.
    fn sole_group(&self, groups: &[GroupId]) -> Option<((GroupId, Occurs), String)> {
        let [only] = *groups else { return None };
        match self.model[only].choices.concat()[..] {
            [Entry { occurs, value: Term::Group(inner), .. }] if self.model[only].choices.len() == 1 => {
                Some(((inner, occurs), self.model[inner].name.clone()?))
            }
            _ => None,
        }
    }

    /// All such maps share one item, which has the group's name.
    fn group_map(&mut self, groups: &[GroupId], key: (GroupId, Occurs), name: String) -> Form {
        if !self.group_maps.contains_key(&key) {
            let span = self.model[key.0].span;
            let id = self.in_rule((&name, span), |lowering| lowering.reserve(type_name(&name), Origin::Part));
            self.group_maps.insert(key, id);
            self.in_rule((&name, span), |lowering| lowering.map(groups, &lowering.slot(id)));
        }
        self.out.shared.push((groups[0], self.group_maps[&key]));
        Name::Def(self.group_maps[&key]).into()
    }

    /// Whether it has wildcards, and nothing else.
    pub fn is_table(&self, group: GroupId) -> bool {
        let layout = &self.model[group].layout;
        let is_plain = layout.parts.iter().all(|part| matches!(part, Part::Pool(_)));
        let wildcards = self.wildcards(layout, &layout.parts).0;
        is_plain
            && self.slots(layout, &layout.parts).is_empty()
            && !wildcards.is_empty()
            && !self.takes_more(layout, &wildcards)
    }

    /// Whether it keeps entries that the schema does not have.
    fn takes_more(&self, layout: &Layout, wildcards: &[&Member]) -> bool {
        layout.has_socket
            && self.options.keeps_unknown()
            && !wildcards.iter().any(|member| member.takes_all(self.model))
    }

    /// The keys of each field that a member makes. `None` if it is a wildcard.
    pub fn field_keys(&self, member: &Member) -> Option<Vec<Vec<Value>>> {
        let keys = member.keys.as_ref().filter(|keys| keys.len() <= MAX_LISTED_KEYS)?;
        keys.iter().all(|key| matches!(key, Value::Integer(_) | Value::Text(_))).then_some(())?;
        let twins = as_twins(keys).filter(|_| matches!(self.model[member.key].kind, Kind::Rule(_)));
        Some(twins.map_or_else(|| keys.iter().map(|key| vec![key.clone()]).collect(), |twins| vec![twins]))
    }

    pub fn is_possible(&self, member: &Member) -> bool {
        self.depths.of_type(member.key).and(self.depths.of_type(member.value)).is_some()
    }

    pub fn slots(&self, layout: &Layout, parts: &[Part]) -> Vec<Slot> {
        let mut slots: Vec<Slot> = Vec::new();
        for index in pools(parts).into_iter().flat_map(|pool| pool.members.clone()) {
            let member = &layout.members[index];
            for keys in self.field_keys(member).filter(|_| self.is_possible(member)).into_iter().flatten() {
                match slots.iter_mut().find(|slot| slot.keys.iter().any(|key| keys.contains(key))) {
                    Some(slot) => slot.members.push(index),
                    None => slots.push(Slot { keys, members: vec![index], is_required: false }),
                }
            }
        }
        for part in parts {
            if let Part::Pool(pool) = part
                && pool.occurs.least > 0
                && let ([only], false) = (&self.slots_of(&slots, pool)[..], self.has_wildcard(layout, pool))
            {
                slots[*only].is_required = true;
            }
        }
        slots
    }

    pub fn slots_of(&self, slots: &[Slot], pool: &Pool) -> Vec<usize> {
        (0..slots.len())
            .filter(|&index| slots[index].members.iter().any(|member| pool.members.contains(member)))
            .collect()
    }

    pub fn has_wildcard(&self, layout: &Layout, pool: &Pool) -> bool {
        layout.members[pool.members.clone()]
            .iter()
            .any(|member| self.field_keys(member).is_none() && self.is_possible(member))
    }

    /// The wildcards, and how many entries they take in all.
    pub fn wildcards<'m>(&self, layout: &'m Layout, parts: &[Part]) -> (Vec<&'m Member>, Occurs) {
        let pools: Vec<_> = pools(parts).into_iter().filter(|pool| self.has_wildcard(layout, pool)).collect();
        let members = pools.iter().flat_map(|pool| &layout.members[pool.members.clone()]);
        let members = members.filter(|member| self.field_keys(member).is_none() && self.is_possible(member)).collect();
        let is_repeated = parts.iter().any(|part| matches!(part, Part::Choice { occurs, .. } if occurs.most > 1));
        let occurs = pools.iter().fold(Occurs::exactly(0), |sum, pool| sum.plus(pool.occurs));
        (members, if is_repeated { Occurs::ANY } else { occurs })
    }

    /// One table for all wildcards.
    fn others(&mut self, members: &[&Member], occurs: Occurs, is_rest: bool, place: &Place) -> Form {
        let (model, (keys, mut values)): (_, (Vec<TypeId>, Vec<TypeId>)) =
            (self.model, members.iter().map(|it| (it.key, it.value)).unzip());
        let is_mixed = !values.iter().all(|&value| model.same(value, values[0]))
            && !keys.iter().all(|&key| model.same(key, keys[0]));
        if let Some(&any) = values.iter().find(|&&value| model.is_any(value)) {
            values = vec![any];
        }
        let mut form = self.table(&keys, &values, occurs, is_rest, place);
        if is_mixed {
            form.notes
                .push(self.caveat(members[1].span, "which of the wildcards' keys has which value is not enforced"));
        }
        form
    }

    /// The struct or variant of these parts, without the entry that picks the variant.
    pub fn entries(&mut self, group: GroupId, parts: &[Part], marker: Option<&Value>, place: &Place) -> Shape {
        let layout = &self.model[group].layout;
        let mut slots = self.slots(layout, parts);
        let marked = slots.iter().position(|slot| marker.is_some_and(|key| slot.keys.contains(key)));
        let marked = marked.map(|index| slots.remove(index));
        let mut fields: Vec<_> = slots.iter().map(|slot| self.entry(layout, slot, place)).collect();
        let (wildcards, occurs) = self.wildcards(layout, parts);
        for (field, slot) in fields.iter_mut().zip(&slots) {
            if let Role::Entry { presence, .. } = &mut field.role
                && self.falls_to_wildcard(layout, slot, &wildcards)
            {
                *presence = Presence::OrOther;
            }
        }
        if let Some(first) = wildcards.first() {
            let mut form = self.others(&wildcards, occurs, true, place);
            if self.takes_more(layout, &wildcards) {
                form.ty.name = Name::Extensible;
            }
            fields.push(Field { name: "others".into(), docs: self.docs(first.span), role: Role::Others, form });
        } else if self.takes_more(layout, &[]) {
            let docs = vec!["The entries that later specifications add.".into()];
            fields.push(Field { name: "extensions".into(), docs, role: Role::Others, form: Name::Extensions.into() });
        }
        let (checks, notes) = self.presence(layout, parts, &slots, marked.as_ref(), place.entries);
        if let Some(last) = fields.last_mut() {
            last.form.notes.extend(notes);
        }
        Shape { checks, ..Shape::new(rust::Layout::Map { group, denies_unknown: false }, fields) }
    }

    /// Whether the key, with a value that its field refuses, can be an entry of a wildcard: `=>` has no cut.
    fn falls_to_wildcard(&mut self, layout: &Layout, slot: &Slot, wildcards: &[&Member]) -> bool {
        let (model, own) = (self.model, layout.members[slot.members[0]].value);
        self.prover.reset_work();
        let takes_more = |wildcard: &&Member| {
            slot.keys.iter().any(|key| answer(model, wildcard.key, key) != Answer::Differs)
                && !self.prover.includes(wildcard.value, own)
        };
        !slot.is_required
            && slot.members.iter().all(|&member| !layout.members[member].is_cut)
            && wildcards.iter().any(takes_more)
    }

    pub fn slot_name(&self, layout: &Layout, slot: &Slot) -> String {
        let (model, member) = (self.model, &layout.members[slot.members[0]]);
        let is_own =
            |alternative: &super::alternatives::Alternative| model.literal(alternative.id) == slot.keys.first();
        let listed =
            || self.alternatives(&[member.key], true).into_iter().find(is_own).and_then(|alternative| alternative.name);
        let whole = model
            .key_name(member.key)
            .filter(|_| member.keys.as_ref().is_some_and(|keys| keys.len() == slot.keys.len()));
        let name = whole.map(String::from).or_else(listed).or_else(|| slot.keys[0].as_str().map(String::from));
        let name = name.filter(|name| name.contains(|character: char| character.is_ascii_alphanumeric()));
        name.or_else(|| self.subject(member.value))
            .unwrap_or_else(|| format!("key {}", slot.keys[0].to_string().replace('-', "minus ")))
    }

    pub fn entry(&mut self, layout: &Layout, slot: &Slot, place: &Place) -> Field {
        let (name, values): (_, Vec<_>) =
            (self.slot_name(layout, slot), slot.members.iter().map(|&it| layout.members[it].value).collect());
        let place = place.part(&name);
        let is_one = values.iter().all(|&value| self.model.same(value, values[0]));
        let mut form = if is_one { self.field_form(values[0], &place) } else { self.choice(&values, &place) };
        if !slot.is_required {
            form = self.carried(form, &place).wrapped(Name::Option);
        }
        let presence = if slot.is_required { Presence::Required } else { Presence::Optional };
        let docs = self.docs(layout.members[slot.members[0]].span);
        Field { name, docs, role: Role::Entry { keys: slot.keys.clone(), presence }, form }
    }
}
