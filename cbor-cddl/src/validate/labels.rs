//! Notation with the schema's names as comments.

use std::collections::BTreeMap;

use cbor_runtime::__private::{Remark, print_remarked};
use cbor_runtime::{Value, diag};
use typed_arena::Arena;

use super::matcher::{Matcher, parse};
use super::mismatch::{Mismatch, validate};
use super::offsets::Encoded;
use crate::model::{Check, Entry, GroupId, Kind, Model, Term, TypeId};
use crate::resolve::Root;

/// Embedded items are opened down to this level of nesting, which leaves room for their own.
const MAX_OPENED_DEPTH: usize = 128;

/// The notation, with one line for each item of a sequence, and the mismatch that is marked in it.
pub(crate) fn annotate(
    model: &Model,
    root: &Root,
    input: &[u8],
    style: diag::Options,
) -> Result<(String, Option<Mismatch>), Mismatch> {
    let (whole, contents) = (Encoded { bytes: input, is_sequence: root.group.is_some() }, Arena::new());
    let mismatch = validate(model, root, input).err();
    let value = parse(input, whole.is_sequence);
    let mut labeller =
        Labeller { matcher: Matcher::new(model, &contents, input.len()), input, remarks: BTreeMap::new() };
    (labeller.matcher.explains, labeller.matcher.keep_after) = (true, 0);
    if let Ok(value) = &value {
        labeller.item(root.ty, value, whole, 0);
    }
    if let Some(mismatch) = mismatch.as_ref().filter(|mismatch| mismatch.place().is_some()) {
        labeller.remarks.entry(mismatch.offset()).or_default().comments.push(format!("ERROR: {}", mismatch.reason()));
    }
    let text = print_remarked(style, input, whole.is_sequence, &labeller.remarks);
    text.map(|text| (text, mismatch)).map_err(|error| Mismatch::not_cbor(root, &error))
}

struct Labeller<'a> {
    matcher: Matcher<'a>,
    input: &'a [u8],
    remarks: BTreeMap<usize, Remark>,
}

impl<'a> Labeller<'a> {
    fn remark(&mut self, item: Encoded<'_>) -> &mut Remark {
        self.remarks.entry(item.offset_in(self.input)).or_default()
    }

    fn name(&mut self, item: Encoded<'_>, name: Option<&str>) {
        if let Some(name) = name.filter(|name| self.remark(item).comments.iter().all(|known| known != name)) {
            self.remark(item).comments.push(name.into());
        }
    }

    fn item(&mut self, id: TypeId, value: &'a Value, encoded: Encoded<'a>, depth: usize) {
        if self.matcher.enter() {
            self.label(id, value, encoded, depth);
            self.matcher.leave();
        }
    }

    fn label(&mut self, id: TypeId, value: &'a Value, encoded: Encoded<'a>, depth: usize) {
        let model = self.matcher.model;
        if matches!(value, Value::Integer(_)) && model.literal(id) == Some(value) {
            return self.name(encoded, model.key_name(id));
        }
        match (&model[model.peeled(id)].kind, value) {
            (Kind::Choice(choices), _) => {
                let rank =
                    |&choice: &TypeId| self.matcher.check(choice, value).map_or_else(|it| it.progress, |_| usize::MAX);
                let ranks: Vec<_> = choices.iter().map(rank).collect();
                let best = choices.iter().zip(ranks).rev().max_by_key(|(_, rank)| *rank);
                best.into_iter().for_each(|(&choice, _)| self.item(choice, value, encoded, depth));
            }
            (Kind::Checked(_, check @ (Check::Cbor(content) | Check::CborSequence(content))), _) => {
                let is_sequence = matches!(check, Check::CborSequence(_));
                let inner = (depth < MAX_OPENED_DEPTH).then(|| self.matcher.open(value, is_sequence)).flatten();
                if let Some((Ok(inner), bytes)) = inner.zip(encoded.content(is_sequence)) {
                    self.remark(encoded).is_opened = true;
                    self.item(*content, inner, bytes, depth + 1);
                }
            }
            (Kind::Checked(target, _), _) => self.item(*target, value, encoded, depth),
            (Kind::Tag(_, content), Value::Tag(_, inner)) => {
                encoded.parts().into_iter().for_each(|part| self.item(*content, inner, part, depth + 1));
            }
            (Kind::Array(group), Value::Array(items)) => self.elements(*group, items, encoded, depth + 1),
            (Kind::Map(group, _), Value::Map(map)) => {
                let (members, parts) = (self.matcher.members(*group, map), encoded.parts());
                for ((member, (key, value)), parts) in members.into_iter().zip(map).zip(parts.chunks_exact(2)) {
                    let Some(member) = member else { continue };
                    self.name(parts[0], model.key_name(member.key).filter(|&name| key.as_str() != Some(name)));
                    self.item(member.key, key, parts[0], depth + 1);
                    self.item(member.value, value, parts[1], depth + 1);
                }
            }
            _ => {}
        }
    }

    fn elements(&mut self, group: GroupId, items: &'a [Value], encoded: Encoded<'a>, depth: usize) {
        let (model, (_, last)) = (self.matcher.model, self.matcher.array(group, items));
        let trail = std::iter::successors(last, |&index| self.matcher.trails[index].1);
        let entries: Vec<&Entry> = trail.map(|index| self.matcher.trails[index].0).collect();
        for ((entry, value), part) in entries.into_iter().rev().zip(items).zip(encoded.parts()) {
            let Term::Type(ty) = entry.value else { continue };
            self.name(part, model.element_name(entry).filter(|_| entry.key.is_some() || entry.occurs.most == 1));
            self.item(ty, value, part, depth);
        }
    }
}
