//! The fields of a struct or variant, laid out as a map, an array or one item.

use std::collections::HashMap;

use syn::{Fields, Ident};

use super::case::Case;
use super::combinations::Host;
use super::fields::{Absent, Context, Field, Framing, Role, Run};
use crate::attributes::{Attributes, Constant, Range};
use crate::errors::Errors;
use crate::wire::Literal;

pub struct Shape {
    /// `Type` or `Type::Variant`, for error paths.
    pub name: String,
    pub layout: Layout,
    pub framing: Framing,
    pub tag_range: Option<Range>,
    pub tries_runs: bool,
    /// In declaration order.
    pub fields: Vec<Field>,
    /// Its own attributes have a mistake, so the layout is a guess and nothing is generated from it.
    pub in_doubt: bool,
}

pub enum Layout {
    Map { order: KeyOrder, deny_unknown_keys: bool, discriminator: Option<Box<Discriminator>> },
    Array,
    Transparent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyOrder {
    Bytewise,
    LengthFirst,
    Declared,
}

/// One entry or element that a shape itself writes.
#[derive(Clone, Copy)]
pub enum Slot<'a> {
    Field(&'a Field),
    Discriminator(&'a Discriminator),
}

/// The entry that picks a variant.
pub struct Discriminator {
    pub key: Constant,
    pub value: Constant,
    pub aliases: Vec<Constant>,
}

impl<'a> Slot<'a> {
    /// The key, in a map.
    pub fn key(self) -> Option<&'a Constant> {
        match self {
            Self::Field(Field { role: Role::Entry(key), .. }) => Some(key),
            Self::Discriminator(discriminator) => Some(&discriminator.key),
            Self::Field(_) => None,
        }
    }

    /// The encoded key, which is empty outside a map. `None` if only the compiler can evaluate it.
    pub fn encoded_key(self) -> Option<Vec<u8>> {
        self.key().map_or(Some(Vec::new()), |key| key.literal.as_ref().map(Literal::encode))
    }
}

/// A layout that an enum forces on its variants.
pub(super) enum Imposed {
    Nothing,
    Array,
    Map(Box<Discriminator>),
    /// The enum's attributes have a mistake.
    Unknown,
}

impl Shape {
    pub(super) fn new(
        name: String,
        ident: &Ident,
        fields: &Fields,
        attributes: &Attributes,
        (imposed, inherited): (Imposed, Option<Case>),
        errors: &mut Errors,
    ) -> Self {
        let host = host(fields, attributes, &imposed, errors);
        let (case, has_default) = (Case::of(attributes, errors).or(inherited), attributes.has("default"));
        let context = |field| Context { host: host_of(field, host), case, has_default };
        let mut models: Vec<_> =
            fields.iter().enumerate().map(|(at, field)| Field::new(at, field, context(field), errors)).collect();
        let layout = match host {
            Host::Map | Host::Each | Host::Unknown => Layout::Map {
                order: key_order(attributes, errors),
                deny_unknown_keys: attributes.has("deny_unknown_keys"),
                discriminator: if let Imposed::Map(discriminator) = imposed { Some(discriminator) } else { None },
            },
            Host::Array => Layout::Array,
            Host::Transparent => Layout::Transparent,
        };
        if host == Host::Map && matches!(fields, Fields::Unnamed(_)) {
            flatten_tuple(ident, fields, &mut models, errors);
        }
        let mut shape = Self {
            name,
            layout,
            framing: Framing::of(attributes, errors),
            tag_range: attributes.range("tag_range"),
            tries_runs: attributes.has("try_runs"),
            fields: models,
            in_doubt: host == Host::Unknown,
        };
        match host {
            Host::Map => shape.check_map(attributes, errors),
            Host::Array => shape.check_array(errors),
            Host::Transparent => shape.check_transparent(ident, errors),
            Host::Each | Host::Unknown => return shape,
        }
        shape.check_tag_range(attributes, errors);
        shape.check_default(attributes, errors);
        if !shape.has_runs() && !shape.fields.iter().any(|field| matches!(field.role, Role::Broken)) {
            let reason = "is for an array with `rest`, `flatten` or `omit_none` fields, and this has none; remove it";
            attributes.forbid(&["try_runs"], reason, errors);
        }
        shape
    }

    /// What the shape itself writes: in the order written, unless a key is a constant.
    pub fn slots(&self) -> Vec<Slot<'_>> {
        let fields = self.fields.iter().filter(|field| field.is_on_wire()).map(Slot::Field);
        let Layout::Map { order, discriminator, .. } = &self.layout else { return fields.collect() };
        let mut slots: Vec<_> = discriminator.as_deref().map(Slot::Discriminator).into_iter().chain(fields).collect();
        if *order != KeyOrder::Declared && slots.iter().all(|slot| slot.encoded_key().is_some()) {
            let length =
                |slot: &Slot<'_>| slot.encoded_key().filter(|_| *order == KeyOrder::LengthFirst).map(|key| key.len());
            slots.sort_by_cached_key(|slot| (length(slot), slot.encoded_key()));
        }
        slots
    }

    /// Whether only the compiler can put its keys in order, or a `rest` field adds to them.
    pub fn merges(&self) -> bool {
        let has_constant_keys = self.slots().iter().any(|slot| slot.encoded_key().is_none());
        has_constant_keys || self.rest().is_some() || self.flattened().next().is_some()
    }

    /// The fields whose entries can go to `rest`.
    pub fn or_rest(&self) -> impl Iterator<Item = &Field> {
        self.wire_fields().filter(|field| field.or_rest.is_some())
    }

    pub fn has_aliases(&self) -> bool {
        self.wire_fields().any(|field| !field.aliases.is_empty())
    }

    /// Whether a field makes another number of elements than one.
    pub fn has_runs(&self) -> bool {
        self.wire_fields().any(|field| field.run != Run::One)
    }

    pub fn tag_number(&self) -> Option<&Field> {
        self.fields.iter().find(|field| matches!(field.role, Role::TagNumber))
    }

    /// Whether it gets shortcuts in its own code. For more fields, they would cost more build time than they save.
    pub fn is_small(&self) -> bool {
        self.slots().len() <= 8
    }

    pub fn wire_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_on_wire())
    }

    pub fn flattened(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| matches!(field.role, Role::Flatten))
    }

    pub fn rest(&self) -> Option<&Field> {
        self.fields.iter().find(|field| matches!(field.role, Role::Rest))
    }

    /// How many fields of an array make one element that must be there.
    pub fn required_len(&self) -> usize {
        self.wire_fields().filter(|field| field.optional.is_none() && field.run == Run::One).count()
    }

    fn check_map(&mut self, attributes: &Attributes, errors: &mut Errors) {
        let mut owners: HashMap<Vec<u8>, String> = HashMap::new();
        if let Layout::Map { discriminator: Some(discriminator), .. } = &self.layout {
            owners.extend(
                discriminator.key.literal.as_ref().map(|key| (key.encode(), "the enum's discriminator".to_owned())),
            );
        }
        let mut has_rest = false;
        for field in &mut self.fields {
            let before = errors.count();
            match &field.role {
                Role::Entry(key) => {
                    for key in [&**key].into_iter().chain(&field.aliases) {
                        let Some(literal) = &key.literal else { continue };
                        match owners.get(&literal.encode()) {
                            Some(owner) => {
                                errors.at(&key.expression, format!("key {literal} is taken by {owner}; use another"))
                            }
                            None => drop(owners.insert(literal.encode(), format!("`{}`", field.name()))),
                        }
                    }
                }
                Role::Rest if has_rest => errors.at(&field.member, "a map can have one `rest` field; remove this one"),
                Role::Rest => has_rest = true,
                _ => {}
            }
            if errors.count() > before {
                field.role = Role::Broken;
            }
        }
        for field in &mut self.fields {
            let is_of_struct = matches!(field.absent, Absent::OfStruct);
            if let Some(name) = field.or_rest.take_if(|_| !has_rest || is_of_struct) {
                errors.at(name, "`or_rest` needs a `rest` field beside it, and no `default` on the struct; see to that, or remove it");
            }
        }
        if has_rest {
            attributes.forbid(
                &["deny_unknown_keys"],
                "cannot be combined with a `rest` field, which keeps them; remove one",
                errors,
            );
        }
    }

    fn check_array(&mut self, errors: &mut Errors) {
        let Some(last) = self.wire_fields().filter(|field| field.optional.is_none()).last() else { return };
        let (position, name) = (last.position, last.name());
        for field in self.fields[..position].iter_mut().filter(|field| field.is_on_wire()) {
            if let Some(optional) = field.optional.take() {
                errors.at(
                    optional,
                    format!("only trailing elements can be `optional`, and `{name}` after this is required; move this field to the end, use `omit_none`, or remove `optional` to write `None` as null"),
                );
            }
        }
    }

    fn check_tag_range(&mut self, attributes: &Attributes, errors: &mut Errors) {
        let (allowed, mut count) = (usize::from(self.tag_range.is_some()), 0);
        for field in self.fields.iter_mut().filter(|field| matches!(field.role, Role::TagNumber)) {
            count += 1;
            if count > allowed {
                errors.at(&field.ty, "one field holds the tag of a type or variant that has `tag_range`; add that, or remove `tag_number`");
                field.role = Role::Broken;
            }
        }
        if count == 0
            && self.tag_range.take().is_some()
            && !self.fields.iter().any(|field| matches!(field.role, Role::Broken))
        {
            attributes.forbid(&["tag_range"], "needs a field for the tag; mark an integer field `tag_number`", errors);
        }
    }

    fn check_default(&self, attributes: &Attributes, errors: &mut Errors) {
        let is_used = |field: &Field| matches!(field.absent, Absent::OfStruct) || matches!(field.role, Role::Broken);
        if attributes.path("default").is_some() {
            attributes.forbid(
                &["default"],
                "takes no function on a struct; write it alone, and implement `Default`",
                errors,
            );
        } else if !self.fields.iter().any(is_used) {
            attributes.forbid(
                &["default"],
                "does nothing, as no field can be absent; mark trailing elements `optional`, or remove it",
                errors,
            );
        }
    }

    fn check_transparent(&mut self, ident: &Ident, errors: &mut Errors) {
        let count = self.fields.iter().filter(|field| !matches!(field.role, Role::Skip | Role::TagNumber)).count();
        let in_doubt = self.fields.iter().any(|field| matches!(field.role, Role::Broken));
        if count != 1 && !in_doubt {
            errors.at(
                ident,
                format!("a `transparent` type needs exactly one field that is not `skip`, and this has {count}"),
            );
            self.fields.iter_mut().for_each(|field| field.role = Role::Broken);
        }
    }
}

fn host(fields: &Fields, attributes: &Attributes, imposed: &Imposed, errors: &mut Errors) -> Host {
    const MAP_ONLY: &[&str] = &["deny_unknown_keys", "key_order", "text_keys"];
    let before = errors.count();
    if !matches!(imposed, Imposed::Nothing | Imposed::Unknown) {
        attributes.forbid(
            &["array", "transparent"],
            "does not apply where the enum sets the layout; remove it",
            errors,
        );
    }
    attributes.exclude("array", &["transparent"], errors);
    let is_skipped = |field: &syn::Field| {
        Attributes::parse(&field.attrs, crate::attributes::Site::Field, &mut Errors::default()).has("skip")
    };
    let host = match (imposed, fields) {
        _ if attributes.damaged || errors.count() > before => Host::Unknown,
        (Imposed::Unknown, _) => Host::Unknown,
        (Imposed::Map(_), _) => Host::Map,
        (Imposed::Array, _) => Host::Array,
        _ if attributes.has("array") => Host::Array,
        _ if attributes.has("transparent") => Host::Transparent,
        (_, Fields::Named(_)) => Host::Map,
        _ if fields.len() == 1 && !fields.iter().any(is_skipped) => Host::Transparent,
        _ => Host::Array,
    };
    match host {
        Host::Array => attributes.forbid(MAP_ONLY, "is for maps, and this type is an array; remove it", errors),
        Host::Transparent => {
            let reason = "does not apply to a type that is its one field; put it on that field or its type";
            attributes.forbid(&["deny_unknown_keys", "key_order", "text_keys", "indefinite"], reason, errors);
        }
        Host::Map | Host::Each | Host::Unknown => {}
    }
    host
}

/// An unnamed field in a map is judged by `flatten_tuple`.
fn host_of(field: &syn::Field, host: Host) -> Host {
    if host == Host::Map && field.ident.is_none() { Host::Unknown } else { host }
}

/// Under `discriminator`, the one field of a tuple variant shares the variant's map.
fn flatten_tuple(ident: &Ident, fields: &Fields, models: &mut [Field], errors: &mut Errors) {
    let bare = fields.iter().flat_map(|field| &field.attrs).all(|attribute| !attribute.path().is_ident("cbor"));
    match models {
        [field] if bare || matches!(field.role, Role::Flatten) => field.role = Role::Flatten,
        [] => {}
        _ => {
            errors.at(ident, "under `discriminator` a variant is a map: give it named fields with keys, or one unnamed struct with no attributes");
            models.iter_mut().for_each(|field| field.role = Role::Broken);
        }
    }
}

fn key_order(attributes: &Attributes, errors: &mut Errors) -> KeyOrder {
    let Some(expression) = attributes.expression("key_order") else { return KeyOrder::Bytewise };
    match Constant::new(expression).map(|constant| constant.literal) {
        Ok(Some(Literal::Text(name))) if name == "length_first" => KeyOrder::LengthFirst,
        Ok(Some(Literal::Text(name))) if name == "declared" => KeyOrder::Declared,
        Ok(Some(Literal::Text(name))) if name == "bytewise" => KeyOrder::Bytewise,
        _ => {
            errors.at(expression, r#"the key order is "length_first", "declared" or "bytewise""#);
            KeyOrder::Bytewise
        }
    }
}
