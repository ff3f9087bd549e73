//! Rust items as data.

use cbor_runtime::Value;

use crate::model::{GroupId, Occurs};
use crate::source::Span;

pub(super) type DefId = usize;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ty {
    pub name: Name,
    pub arguments: Vec<Ty>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Name {
    /// With so many bits.
    Unsigned(u8),
    Signed(u8),
    Float(u8),
    /// All 65 bits of CBOR's integers.
    Integer,
    Bool,
    Unit,
    String,
    Str,
    BoundedString(usize),
    /// `&[u8]`
    Slice,
    Vec,
    BoundedVec(usize),
    Array(usize),
    Map,
    BoundedMap(usize),
    Pair,
    Option,
    Box,
    Value,
    Raw,
    Simple,
    Undefined,
    Extension,
    Extensions,
    Extensible,
    /// The runtime's type of this name, or its twin that borrows.
    Embedding {
        name: &'static str,
        is_borrowed: bool,
    },
    Def(DefId),
    External(String),
}

impl Name {
    pub fn of(self, arguments: impl Into<Vec<Ty>>) -> Ty {
        Ty { name: self, arguments: arguments.into() }
    }

    pub fn needs_alloc(&self) -> bool {
        use Name::{Box, Embedding, Map, Simple, String, Value, Vec};
        matches!(self, String | Vec | Map | Box | Value | Simple | Embedding { is_borrowed: false, .. })
    }
}

impl From<Name> for Ty {
    fn from(name: Name) -> Self {
        name.of([])
    }
}

impl Ty {
    /// Its own name, and those in its arguments.
    pub fn names(&self) -> Vec<&Name> {
        [&self.name].into_iter().chain(self.arguments.iter().flat_map(Self::names)).collect()
    }

    /// Whether it is all that an extension point holds, or a list of that.
    pub fn is_extension(&self) -> bool {
        self.name == Name::Extension || self.name == Name::Vec && self.arguments[0].name == Name::Extension
    }

    pub fn defs(&self) -> Vec<DefId> {
        self.names().into_iter().filter_map(|name| if let Name::Def(id) = name { Some(*id) } else { None }).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tag {
    pub number: u64,
    pub is_optional: bool,
}

/// What a sequence is written as.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Listing {
    /// What its type says.
    #[default]
    Typed,
    Array,
    Pairs,
}

/// A type, and the attributes that a field of it needs.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Form {
    pub ty: Ty,
    /// Outermost first.
    pub tags: Vec<Tag>,
    pub constant: Option<Value>,
    /// `range`, `size` and `float`, as they are written.
    pub limits: Vec<String>,
    pub listing: Listing,
    pub each: Option<Box<Form>>,
    /// Sentences for the docs of the field.
    pub notes: Vec<String>,
}

impl<T: Into<Ty>> From<T> for Form {
    fn from(ty: T) -> Self {
        let (tags, limits, notes) = Default::default();
        Self { ty: ty.into(), tags, constant: None, limits, listing: Listing::Typed, each: None, notes }
    }
}

impl Form {
    /// Whether the type alone says it all.
    pub fn is_bare(&self) -> bool {
        self.tags.is_empty()
            && self.constant.is_none()
            && self.limits.is_empty()
            && self.listing == Listing::Typed
            && self.each.is_none()
    }

    pub fn wrapped(self, name: Name) -> Self {
        Self { ty: name.of([self.ty]), ..self }
    }

    pub fn limited(mut self, limit: Option<String>) -> Self {
        self.limits.extend(limit);
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Field {
    /// Empty in a tuple.
    pub name: String,
    pub docs: Vec<String>,
    pub role: Role,
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    /// With its key, and then its aliases.
    Entry {
        keys: Vec<Value>,
        presence: Presence,
    },
    /// The other entries of a map.
    Others,
    Element,
    OmitNone,
    /// The elements of a group, so many times.
    Group(Occurs),
    Rest(Occurs),
    TagNumber,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Presence {
    Required,
    /// Required, and an `Option`.
    Nullable,
    Optional,
    /// Optional, and with a value of another type it is one of the other entries.
    OrOther,
}

impl Field {
    pub fn unnamed(role: Role, form: Form) -> Self {
        Self { name: String::new(), docs: Vec::new(), role, form }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Layout {
    Map { group: GroupId, denies_unknown: bool },
    Array { tries_runs: bool },
    Transparent,
}

/// The fields of a struct or variant.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shape {
    pub layout: Layout,
    pub fields: Vec<Field>,
    pub tags: Vec<Tag>,
    pub tag_range: Option<(u64, u64)>,
    pub checks: Vec<Check>,
    /// The names of the bits of a newtype.
    pub flags: Vec<Flag>,
}

impl Shape {
    pub fn new(layout: Layout, fields: Vec<Field>) -> Self {
        Self { layout, fields, tags: Vec::new(), tag_range: None, checks: Vec::new(), flags: Vec::new() }
    }

    /// Makes a map refuse what it has no field for, unless it has a wildcard.
    pub fn deny_unknown_keys(&mut self) {
        self.fields.retain(|field| field.form.ty.name != Name::Extensions);
        for field in self.fields.iter_mut().filter(|field| field.form.ty.name == Name::Extensible) {
            field.form.ty.name = Name::Map;
        }
        if let Layout::Map { denies_unknown, .. } = &mut self.layout {
            *denies_unknown = self.fields.iter().all(|field| field.role != Role::Others);
        }
    }

    /// Makes an array refuse elements past its last field.
    pub fn deny_unknown_elements(&mut self) {
        self.fields.retain(|field| !field.form.ty.is_extension());
    }

    pub fn newtype(form: Form) -> Self {
        Self::new(Layout::Transparent, vec![Field::unnamed(Role::Element, form)])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Flag {
    pub name: String,
    pub docs: Vec<String>,
    pub bit: u8,
}

/// What no attribute says, and a `validate` function checks.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Check {
    /// A condition on `self`, and the message for a value that fails it.
    Refuses(String, &'static str),
    /// How many of these fields are there, with the map's other entries if `counts_others`.
    Count { fields: Vec<usize>, counts_others: bool, occurs: Occurs },
    /// The ways in which these fields may be there or not.
    Together { fields: Vec<usize>, patterns: Vec<Vec<Option<bool>>> },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Variant {
    pub name: String,
    pub docs: Vec<String>,
    pub selector: Selector,
    pub shape: Shape,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Selector {
    Head,
    /// With its aliases.
    Value(Vec<Value>),
    Key(Vec<Value>),
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Style {
    ByHead,
    InOrder,
    Array,
    ArraysInOrder,
    Discriminator(Value),
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    /// It has a number, and is still being made.
    Open,
    Alias(Ty),
    Struct(Shape),
    Enum {
        style: Style,
        tags: Vec<Tag>,
        variants: Vec<Variant>,
    },
    Constant(Value),
}

/// Who gets a name that two want: the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Renamed,
    Rule,
    Prelude,
    Part,
}

#[derive(Clone, Debug)]
pub(super) struct Def {
    pub name: String,
    pub origin: Origin,
    /// The name and place of the rule that it is, or is a part of.
    pub rule: (String, Span),
    pub docs: Vec<String>,
    pub notes: Vec<String>,
    pub body: Body,
    pub has_lifetime: bool,
    pub is_ordered: bool,
    /// Whether later specifications may add alternatives to it.
    pub is_socket: bool,
}

impl Def {
    pub fn shapes(&self) -> Vec<&Shape> {
        match &self.body {
            Body::Struct(shape) => vec![shape],
            Body::Enum { variants, .. } => variants.iter().map(|variant| &variant.shape).collect(),
            _ => Vec::new(),
        }
    }

    pub fn shapes_mut(&mut self) -> Vec<&mut Shape> {
        match &mut self.body {
            Body::Struct(shape) => vec![shape],
            Body::Enum { variants, .. } => variants.iter_mut().map(|variant| &mut variant.shape).collect(),
            _ => Vec::new(),
        }
    }

    pub fn types(&self) -> Vec<&Ty> {
        match &self.body {
            Body::Alias(ty) => vec![ty],
            _ => self.shapes().into_iter().flat_map(|shape| &shape.fields).map(|field| &field.form.ty).collect(),
        }
    }

    pub fn types_mut(&mut self) -> Vec<&mut Ty> {
        if !matches!(self.body, Body::Alias(_)) {
            return self
                .shapes_mut()
                .into_iter()
                .flat_map(|shape| &mut shape.fields)
                .map(|field| &mut field.form.ty)
                .collect();
        }
        if let Body::Alias(ty) = &mut self.body { vec![ty] } else { Vec::new() }
    }
}

/// The type behind all aliases.
pub(super) fn unaliased<'a>(defs: &'a [Def], mut ty: &'a Ty) -> &'a Ty {
    while let Name::Def(id) = ty.name
        && let Body::Alias(inner) = &defs[id].body
    {
        ty = inner;
    }
    ty
}

/// A value that an attribute can hold, as it is written there.
pub(super) fn literal(value: &Value) -> Option<String> {
    match value {
        Value::Integer(integer) => Some(integer.to_string()),
        Value::Text(text) => Some(format!("{text:?}")),
        Value::Bool(truth) => Some(truth.to_string()),
        Value::Null => Some("null".into()),
        _ => None,
    }
}
