//! Lists and tables.

use super::lowering::{Lowering, Place};
use crate::generate::rust::{Form, Listing, Name, Ty};
use crate::model::{Check, Kind, Occurs, TypeId};

/// A larger bound is no capacity that anyone wants reserved.
const MAX_CAPACITY: usize = 4096;
const MAX_ARRAY_LEN: usize = 32;

pub(super) fn capacity(occurs: Occurs) -> Option<usize> {
    Some(occurs.most).filter(|most| (1..=MAX_CAPACITY).contains(most))
}

pub(super) fn size(occurs: Occurs) -> Option<String> {
    match occurs {
        Occurs::ANY => None,
        Occurs { least, most: usize::MAX } => Some(format!("size = {least}..")),
        Occurs { least, most } if least == most => Some(format!("size = {least}")),
        Occurs { least, most } => Some(format!("size = {least}..={most}")),
    }
}

impl Lowering<'_> {
    fn bound(&self, occurs: Occurs) -> Option<usize> {
        capacity(occurs).filter(|_| self.options.avoids_alloc())
    }

    /// So many of `item`. It says nothing of whether bytes are an array.
    pub fn sequence(&mut self, item: Form, occurs: Occurs) -> Form {
        let (name, is_counted) = match self.bound(occurs) {
            _ if occurs.least == occurs.most && occurs.most <= MAX_ARRAY_LEN => (Name::Array(occurs.most), true),
            Some(bound) => (Name::BoundedVec(bound), occurs.least == 0),
            None => (Name::Vec, false),
        };
        holding(name.of([item.ty.clone()]), item).limited(size(occurs).filter(|_| !is_counted))
    }

    pub fn list(&mut self, item: TypeId, occurs: Occurs, place: &Place) -> Form {
        let item_place = place.part("item");
        let item = self.form(item, &item_place);
        let item = self.carried(item, &item_place);
        let listing = if self.is_byte(&item.ty) { Listing::Array } else { Listing::Typed };
        Form { listing, ..self.sequence(item, occurs) }
    }

    /// A map of these keys and values. That of a `rest` field can have no attributes.
    pub fn table(&mut self, keys: &[TypeId], values: &[TypeId], occurs: Occurs, is_rest: bool, place: &Place) -> Form {
        let (key_place, value_place) = (place.part("key"), place.part("value"));
        let is_any = |&id: &TypeId| self.model.is_any(id);
        let is_ordered = keys.iter().all(|&key| is_any(&key) || self.is_ordered(key));
        let key = match keys {
            _ if keys.iter().any(is_any) => Name::Value.into(),
            _ if is_rest && !is_ordered => {
                self.untyped(self.model[keys[0]].span, "a key with no order beside declared ones")
            }
            _ => self.choice(keys, &key_place),
        };
        let (key, value) = (self.sealed(key, &key_place), self.choice(values, &value_place));
        let mut value = if is_rest { self.sealed(value, &value_place) } else { self.carried(value, &value_place) };
        value.notes.extend(key.notes);
        let (bound, pair) = (self.bound(occurs), [key.ty, value.ty.clone()]);
        let form = match is_ordered || is_rest {
            true => holding(bound.map_or(Name::Map, Name::BoundedMap).of(pair), value),
            false => Form {
                listing: Listing::Pairs,
                ..holding(bound.map_or(Name::Vec, Name::BoundedVec).of([Name::Pair.of(pair)]), value)
            },
        };
        form.limited(size(occurs).filter(|_| !is_rest && (bound.is_none() || occurs.least > 0)))
    }

    /// Whether its Rust type can derive `Ord`.
    fn is_ordered(&self, id: TypeId) -> bool {
        self.model.reach(id).into_iter().all(|kind| match kind {
            Kind::Float(_) | Kind::Literal(cbor_runtime::Value::Float(_)) => false,
            Kind::Checked(_, Check::Cbor(_) | Check::CborSequence(_)) => false,
            Kind::Any => !self.options.is_borrowed,
            Kind::Map(group, _) => !self.options.avoids_alloc() || !self.model[*group].layout.has_wildcard(),
            _ => true,
        })
    }
}

fn holding(ty: Ty, mut item: Form) -> Form {
    Form { notes: std::mem::take(&mut item.notes), each: (!item.is_bare()).then(|| Box::new(item)), ..ty.into() }
}
