//! The controls that stay in the model.

use super::lowering::{Lowering, Place};
use super::scalars::integer_type;
use crate::generate::identifiers::constant_name;
use crate::generate::rust::{self, Body, Flag, Form, Name, Shape};
use crate::model::layout::Part;
use crate::model::{Check, GroupId, Integers, Kind, Occurs, TypeId, bit_mask};

impl Lowering<'_> {
    pub fn checked(&mut self, id: TypeId, target: TypeId, check: &Check, place: &Place) -> Form {
        let (model, span) = (self.model, self.model[id].span);
        let operator = match check {
            Check::Default(value) => {
                let mut form = self.form(target, place);
                form.notes.push(format!("If it is absent, it means `{}`.", model.sources.quote(model[*value].span)));
                return form;
            }
            Check::Cbor(content) => return self.embedded("Embedded", id, *content, place),
            Check::CborSequence(content) => match self.array_groups(*content) {
                Some(groups) => {
                    let elements = self.sequence_item(*content, &groups, &place.within("content"));
                    return self.sized(id, Form::from(elements).wrapped(self.embedding("EmbeddedSequence")));
                }
                None => "cborseq",
            },
            Check::Bits(allowed, names) => match model.integers(target).filter(|values| values.contains(0)) {
                Some(values) => return self.bits(&values, bit_mask(allowed), *names, place),
                None => "bits",
            },
            Check::And(other) => match self.both(id, target, *other, place) {
                Some(form) => return form,
                None => "and",
            },
            Check::Pattern(_) => "regexp",
            Check::Not(_) => "ne",
            Check::Unchecked(operator, _) => operator,
        };
        let is_within = operator == "and" && model.sources.words(span, " ").contains(".within");
        let what = format!(
            "`.{}` is not enforced: `{}`",
            if is_within { "within" } else { operator },
            model.sources.quote(span).replace('`', "'")
        );
        let mut form = self.form(target, place);
        form.notes.push(self.caveat(span, &what));
        form
    }

    fn embedding(&self, name: &'static str) -> Name {
        Name::Embedding { name, is_borrowed: self.options.avoids_alloc() }
    }

    pub fn embedded(&mut self, name: &'static str, id: TypeId, content: TypeId, place: &Place) -> Form {
        let inner = place.within("content");
        let content = self.form(content, &inner);
        let form = self.sealed(content, &inner).wrapped(self.embedding(name));
        self.sized(id, form)
    }

    /// Notes what the schema asks of an embedding's bytes beside their content.
    fn sized(&mut self, id: TypeId, mut form: Form) -> Form {
        let is_plain = |leaf: &crate::model::Leaf| {
            leaf.checks.len() == 1 && leaf.extent().is_none_or(|it| *it == Integers::unsigned())
        };
        if !self.model.leaves(id).iter().all(is_plain) {
            form.notes
                .push(self.caveat(self.model[id].span, "`.size`, or another control beside `.cbor`, is not enforced"));
        }
        form
    }

    /// The groups of a type that is only arrays.
    fn array_groups(&mut self, id: TypeId) -> Option<Vec<GroupId>> {
        let (model, mut groups) = (self.model, Vec::new());
        for leaf in model.leaves(id) {
            let Kind::Array(group) = leaf.kind else { return None };
            let is_met = |check: &Check| matches!(check, Check::And(other) if self.prover.includes(leaf.id, *other));
            if !model.checks(&leaf).all(is_met) {
                self.caveat(model[id].span, "`.and` or `.within` on a sequence is not enforced");
            }
            groups.push(group);
        }
        Some(groups).filter(|groups| !groups.is_empty() && !groups.iter().any(|&group| model.is_recursive(group)))
    }

    /// The rule's own struct if that is sure to be an array with no tag, and else an item for the elements.
    fn sequence_item(&mut self, content: TypeId, groups: &[GroupId], place: &Place) -> Name {
        let model = self.model;
        let rule = model.own_rule(content).filter(|&rule| model[rule].arguments.is_empty());
        match rule {
            Some(rule)
                if matches!(model[model[rule].body].kind, Kind::Array(_))
                    && !self.is_open(content)
                    && self.as_list(groups).is_none() =>
            {
                self.form(content, place).ty.name
            }
            Some(rule) => {
                self.group_item(groups, &Place::named(String::new()).part(&model[rule].name).part("sequence"))
            }
            None => self.group_item(groups, place),
        }
    }

    fn bits(&mut self, values: &Integers, mask: u64, names: TypeId, place: &Place) -> Form {
        let most = values.ends().map_or(0, |(_, most)| most);
        let (name, limits) = integer_type((0, most.min(mask.into())));
        let form = Form::from(name).limited((most < limits.1).then(|| format!("range = 0..={most}")));
        let mut shape = Shape::newtype(form);
        if i128::from(mask) & limits.1 != limits.1 {
            let refusal = if mask == 0 {
                "self.0 != 0".into()
            } else {
                format!("self.0 & !{:#x} != 0", i128::from(mask) & limits.1)
            };
            shape.checks.push(rust::Check::Refuses(refusal, "an unknown bit is set"));
        }
        let named = self.alternatives(&[names], true).into_iter().filter_map(|alternative| {
            let bit = u8::try_from(self.model.literal(alternative.id)?.as_u64()?)
                .ok()
                .filter(|&bit| bit < 64 && 1 << bit <= limits.1)?;
            Some(Flag { name: constant_name(&alternative.name?), docs: alternative.docs, bit })
        });
        let named: Vec<_> = named.collect();
        // A name that stands for several bits, such as `reserved`, is none that a program uses.
        shape.flags = named
            .iter()
            .filter(|flag| named.iter().filter(|other| other.name == flag.name).count() == 1)
            .cloned()
            .collect();
        self.define(place, Body::Struct(shape))
    }

    /// The form of an intersection. `None` if it has none.
    fn both(&mut self, id: TypeId, target: TypeId, other: TypeId, place: &Place) -> Option<Form> {
        let model = self.model;
        self.prover.reset_work();
        if self.prover.includes(target, other) {
            return Some(self.form(target, place));
        } else if self.prover.includes(other, target) {
            return Some(self.form(other, place));
        }
        if let Some(entries) =
            self.entry_count(other).filter(|_| matches!(model[model.peeled(target)].kind, Kind::Map(..)))
        {
            return Some(self.form(model.peeled(target), &Place { entries, ..place.clone() }));
        }
        let mut leaves = model.leaves(id).into_iter().map(|leaf| leaf.simplified(model));
        let values = leaves.try_fold(Integers::default(), |all, leaf| {
            Some(all.or(&leaf.integers().filter(|_| leaf.checks.is_empty())?))
        })?;
        Some(self.integer(&values, false, place))
    }

    /// How many entries a map such as `{+ any => any}` has.
    fn entry_count(&self, id: TypeId) -> Option<Occurs> {
        let model = self.model;
        let Kind::Map(group, _) = model[model.peeled(id)].kind else { return None };
        let ([Part::Pool(pool)], [member]) = (&model[group].layout.parts[..], &model[group].layout.members[..]) else {
            return None;
        };
        member.takes_all(model).then_some(pool.occurs)
    }
}
