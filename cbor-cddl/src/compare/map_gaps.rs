//! The faults of a map as gaps, with examples.

use cbor_runtime::Value;
use cbor_runtime::value::Map;

use super::gaps::{Gap, Gaps};
use super::maps::{Fault, Flow, Key, Variant};
use super::prover::{Prover, Subject};
use crate::model::layout::Pool;
use crate::model::{Occurs, TypeId};
use crate::source::shortened;

impl<'a> Prover<'a> {
    /// The gaps against the reader's variant that is nearest. If its marker differs, the rest tells nothing.
    pub(super) fn map_gaps(&mut self, written: &Variant<'a>, readers: &[&Variant<'a>], is_unmarked: bool) -> Gaps {
        let all: Vec<_> = readers.iter().map(|&read| (self.faults(written, read, true), read)).collect();
        let Some((mut faults, read)) = all.into_iter().min_by_key(|(faults, _)| faults.len()) else {
            return Gaps::new();
        };
        let is_marker = |fault: &Fault| matches!(fault, Fault::Value(flow, _) if written.model.literal(written.layout.members[flow.member].value).is_some());
        if is_unmarked && readers.len() > 1 && faults.iter().any(is_marker) {
            faults.retain(is_marker);
        }
        faults.iter().flat_map(|fault| self.fault_gaps(fault, written, read)).collect()
    }

    fn fault_gaps(&mut self, fault: &Fault, written: &Variant<'a>, read: &Variant<'a>) -> Gaps {
        let (index, flows, verdict) = match fault {
            Fault::Value(flow, members) => return self.entry_gaps(flow, members, written, read),
            Fault::Short(index) => (*index, &[][..], "is required, and can be missing"),
            Fault::Crowded(index, flows) => (*index, &flows[..], "takes fewer entries than can be written"),
        };
        let pool = &read.pools[index];
        let wanted = &read.layout.members[pool.members.clone()];
        let same = written
            .members()
            .find(|&(_, member)| wanted.iter().any(|it| it.keys == written.layout.members[member].keys));
        let span = same.map_or(written.span, |(_, member)| written.layout.members[member].span);
        // A wildcard may take the value that the required member refuses.
        if let (Fault::Short(_), Some((own, member)), [only]) = (fault, same, wanted)
            && let Some(key) = written.model.literal(written.layout.members[member].key)
            && written.pools[own].occurs.least > 0
            && !self.holds(&written.value(member), &[only.value])
        {
            let flow = Flow { pool: own, member, key: Key::One(key.clone()) };
            return self.entry_gaps(&flow, &[pool.members.start], written, read);
        }
        let mut gap = Gap::new(span, pool.span, format!("`{}` {verdict}", read.model.sources.quote(pool.span)));
        let mut entries = Vec::new();
        for (size, flow) in flows.iter().cycle().take(pool.occurs.most.min(1000).saturating_add(9)).enumerate() {
            let is_full = entries.iter().filter(|(pool, _, _)| *pool == flow.pool).count()
                >= written.pools[flow.pool].occurs.most;
            let key =
                self.key(&flow.key, written, read, size).filter(|key| entries.iter().all(|(_, known, _)| known != key));
            if let Some(key) = key.filter(|_| !is_full && entries.len() <= pool.occurs.most) {
                let value = self.harmless(&written.value(flow.member), &value_types(read, &key));
                entries.extend(value.map(|value| (flow.pool, key, value)));
            }
        }
        gap.examples.extend(self.completed(&entries, written, read));
        // With one more entry each, for a map that may not be empty.
        for (pool, member) in written
            .members()
            .filter(|&(pool, _)| written.pools[pool].occurs.least == 0 || written.pools[pool].members.len() > 1)
            .take(8)
        {
            let key = self.sample(&Subject::Type(written.layout.members[member].key), 0);
            let Some((key, value)) = key.zip(self.sample(&written.value(member), 0)) else { continue };
            gap.examples.extend(self.completed(&[&entries[..], &[(pool, key, value)]].concat(), written, read));
        }
        vec![gap]
    }

    fn entry_gaps(&mut self, flow: &Flow, members: &[usize], written: &Variant<'a>, read: &Variant<'a>) -> Gaps {
        let (own, value) = (&written.layout.members[flow.member], written.value(flow.member));
        let up_to_cut =
            members.iter().position(|&member| read.layout.members[member].is_cut).map_or(members.len(), |cut| cut + 1);
        let readers: Vec<_> = members[..up_to_cut].iter().map(|&member| read.layout.members[member].value).collect();
        let (key, place) = (
            self.key(&flow.key, written, read, 0),
            members.first().map_or(read.span, |&it| read.layout.members[it].span),
        );
        let gaps = match readers.is_empty() || self.holds(&value, &readers) {
            true => {
                let reason =
                    format!("`{}` is written, and the map has no place for it", written.model.sources.quote(own.span));
                let examples = (0..4).filter_map(|size| self.sample(&value, size)).collect();
                vec![Gap { examples, ..Gap::new(own.span, place, reason) }]
            }
            false => self.gaps(&value, &readers),
        };
        let name =
            written.model.key_name(own.key).filter(|_| own.keys.is_some()).map(|name| format!(".{}", shortened(name)));
        let path = name.unwrap_or_else(|| {
            format!("[{}]", key.as_ref().map(|key| shortened(&key.to_string())).unwrap_or_default())
        });
        self.lifted(gaps, (&path, own.span, place), |prover, value| {
            prover.completed(&[(flow.pool, key.clone()?, value)], written, read)
        })
    }

    /// One of the flow's keys, and of those that neither side lists, one that the reader refuses if there is any.
    fn key(&mut self, key: &Key, written: &Variant<'a>, read: &Variant<'a>, size: usize) -> Option<Value> {
        let piece = match key {
            Key::One(key) => return Some(key.clone()),
            Key::Others(piece) => Subject::Piece(piece.clone()),
        };
        let members = || written.layout.members.iter().chain(&read.layout.members);
        let is_new = |key: &Value| members().filter_map(|member| member.keys.as_ref()).all(|keys| !keys.contains(key));
        let keys: Vec<_> = (size..size + 12).filter_map(|size| self.sample(&piece, size)).filter(is_new).collect();
        keys.iter().find(|key| value_types(read, key).is_empty()).or(keys.first()).cloned()
    }

    /// A map with these entries, each of a pool, and the fewest others.
    fn completed(
        &mut self,
        entries: &[(usize, Value, Value)],
        written: &Variant<'a>,
        read: &Variant<'a>,
    ) -> Option<Value> {
        let mut map: Map = entries.iter().map(|(_, key, value)| (key.clone(), value.clone())).collect();
        for (index, pool) in written.pools.iter().enumerate() {
            let least = pool.occurs.least.saturating_sub(entries.iter().filter(|entry| entry.0 == index).count());
            match &written.layout.members[pool.members.clone()] {
                _ if least == 0 => {}
                [only] if least == 1 && written.model.literal(only.key).is_some() => {
                    let key = written.model.literal(only.key)?;
                    map.insert(
                        key.clone(),
                        self.harmless(&written.value(pool.members.start), &value_types(read, key))?,
                    );
                }
                _ => {
                    let rest = Pool { occurs: Occurs::exactly(least), ..pool.clone() };
                    self.sampler.with_size(0, |sampler| sampler.fill(written.layout, &rest, &mut map))?;
                }
            }
        }
        let mut entries: Vec<_> = map.into_iter().collect();
        entries.sort();
        Some(Value::Map(entries.into_iter().collect()))
    }
}

fn value_types(read: &Variant<'_>, key: &Value) -> Vec<TypeId> {
    let members = read.members().map(|(_, member)| &read.layout.members[member]);
    members.filter(|member| read.may_have(member, key)).map(|member| member.value).collect()
}
