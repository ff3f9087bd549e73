//! One field and its attributes.

use syn::ext::IdentExt;
use syn::{Expr, ExprPath, Ident, Member, Type, parse_quote};

use super::tags::Tag;
use crate::attributes::{Attributes, Constant, Site};
use crate::errors::Errors;
use crate::wire::Literal;

pub struct Field {
    pub member: Member,
    /// Its position in the declaration.
    pub position: usize,
    pub ty: Type,
    pub docs: String,
    pub role: Role,
    pub tags: Vec<Tag>,
    pub absent: Absent,
    pub skip_if: Option<ExprPath>,
    pub nullable: Option<Ident>,
    pub optional: Option<Ident>,
    pub format: Format,
    pub with: Option<ExprPath>,
    pub encode_with: Option<ExprPath>,
    pub decode_with: Option<ExprPath>,
}

pub enum Role {
    Entry(Box<Key>),
    /// An element of an array, or the one field of a transparent type.
    Element,
    Rest,
    Flatten,
    Skip,
    /// Its attributes have a mistake, which is reported already.
    Broken,
}

#[derive(Clone)]
pub struct Key {
    pub expression: Expr,
    pub literal: Literal,
    pub encoded: Vec<u8>,
}

/// Where a field's value comes from when it is not on the wire.
pub enum Absent {
    /// `None` for an `Option`, and an error for all else.
    NoDefault,
    Default,
    Function(ExprPath),
}

pub enum Format {
    Plain,
    Items { as_array: bool, indefinite: Option<Ident> },
    Float(u8),
}

/// What the field stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Host {
    Map,
    Array,
    Transparent,
    /// The container's attributes are in doubt, so no rule that depends on them applies.
    Unknown,
}

impl Key {
    pub(super) fn new(expression: &Expr, errors: &mut Errors) -> Option<Self> {
        let Constant { expression, literal } = Constant::new(expression).map_err(|error| errors.push(error)).ok()?;
        let Some(literal) = literal else {
            errors
                .at(expression, "keys are sorted at compile time, so this must be a literal; write its number or text");
            return None;
        };
        Some(Self { expression, encoded: literal.encode(), literal })
    }
}

impl Field {
    pub(super) fn new(position: usize, field: &syn::Field, host: Host, errors: &mut Errors) -> Self {
        let before = errors.count();
        let attributes = Attributes::parse(&field.attrs, Site::Field, errors);
        check_combinations(&attributes, errors);
        if errors.count() == before || attributes.damaged {
            check_against_host(&attributes, host, errors);
        }
        let name = |attribute: &str| attributes.get(attribute).map(|entry| entry.name.clone());
        let with = attributes.path("with");
        let function = |attribute: &str, name: Ident| {
            attributes.path(attribute).or_else(|| with.as_ref().map(|module| item_of(module, name)))
        };
        let mut model = Self {
            member: field.ident.clone().map_or_else(|| position.into(), Member::Named),
            position,
            ty: field.ty.clone(),
            role: role(field, &attributes, host, errors),
            tags: Tag::collect(&attributes, errors),
            absent: match attributes.path("default") {
                Some(function) => Absent::Function(function),
                None if attributes.has("default") || attributes.has("skip") => Absent::Default,
                None => Absent::NoDefault,
            },
            skip_if: attributes.path("skip_if"),
            nullable: name("nullable"),
            optional: name("optional"),
            format: match attributes.expression("float") {
                Some(width) => Format::Float(float_width(width, errors)),
                None if attributes.has("array") || attributes.has("indefinite") => {
                    Format::Items { as_array: attributes.has("array"), indefinite: name("indefinite") }
                }
                None => Format::Plain,
            },
            encode_with: function("encode_with", parse_quote!(encode)),
            decode_with: function("decode_with", parse_quote!(decode)),
            with,
            docs: attributes.docs,
        };
        if errors.count() > before {
            model.role = Role::Broken;
        }
        model
    }

    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// Whether it has an entry or element of its own.
    pub fn is_on_wire(&self) -> bool {
        matches!(self.role, Role::Entry(_) | Role::Element)
    }

    /// Whether `None` is left out. With a default function it is not: absence means that default.
    pub fn omits_none(&self) -> bool {
        let can_be_absent = matches!(self.role, Role::Entry(_)) || self.optional.is_some();
        can_be_absent && self.nullable.is_none() && !matches!(self.absent, Absent::Function(_))
    }

    /// Whether custom functions write and read `None` themselves, as they do where no attribute settles its form.
    pub fn custom_sees_none(&self) -> bool {
        self.tags.is_empty() && self.nullable.is_none() && matches!(self.role, Role::Element)
    }

    /// The constant that bounds what a `with` module writes.
    pub fn custom_max_len(&self) -> Option<ExprPath> {
        self.with.as_ref().map(|module| item_of(module, parse_quote!(MAX_LEN)))
    }
}

/// `module::name`, placed so that an error about it points at the module.
fn item_of(module: &ExprPath, mut name: Ident) -> ExprPath {
    let mut path = module.clone();
    if let Some(last) = module.path.segments.last() {
        name.set_span(last.ident.span());
    }
    path.path.segments.push(name.into());
    path
}

fn role(field: &syn::Field, attributes: &Attributes, host: Host, errors: &mut Errors) -> Role {
    let key = attributes.expression("key").map(|key| Key::new(key, errors));
    match key {
        _ if attributes.has("skip") => Role::Skip,
        _ if attributes.has("rest") => Role::Rest,
        _ if attributes.has("flatten") => Role::Flatten,
        Some(key) => key.map(Box::new).map_or(Role::Broken, Role::Entry),
        None if host == Host::Map && !attributes.damaged => {
            errors.at(
                &field.ident,
                "this field needs a key, such as `#[cbor(key = 1)]`; or mark it `skip`, or put `array` on the type",
            );
            Role::Broken
        }
        None => Role::Element,
    }
}

fn check_combinations(attributes: &Attributes, errors: &mut Errors) {
    if let Some(sole) = ["skip", "rest", "flatten"].into_iter().find(|name| attributes.has(name)) {
        return attributes.exclude_all_but(sole, if sole == "skip" { &["default"] } else { &[] }, errors);
    }
    if attributes.has("with") {
        return attributes.exclude("with", &["encode_with", "decode_with", "array", "float", "indefinite"], errors);
    }
    if attributes.has("encode_with") {
        return attributes.exclude("encode_with", &["array", "float", "indefinite"], errors);
    }
    attributes.exclude("decode_with", &["array"], errors);
    attributes.exclude("float", &["array", "indefinite"], errors);
}

fn check_against_host(attributes: &Attributes, host: Host, errors: &mut Errors) {
    const MAP_ONLY: &[&str] = &["key", "skip_if", "nullable", "rest", "flatten"];
    let needs = |attribute: &str, needed: &str, reason: &str, errors: &mut Errors| {
        if !attributes.has(needed) && !attributes.has("skip") && !attributes.damaged {
            attributes.forbid(&[attribute], reason, errors);
        }
    };
    match host {
        Host::Map => {
            attributes.forbid(
                &["optional"],
                "is for the elements of an array; a map leaves `None` out anyway, so remove it",
                errors,
            );
            needs(
                "skip_if",
                "default",
                "needs `default`, which gives the value when the entry is left out; add it",
                errors,
            );
        }
        Host::Array => {
            attributes.forbid(
                MAP_ONLY,
                "is for the named fields of a map, and this type is an array; remove it",
                errors,
            );
            needs(
                "default",
                "optional",
                "needs `optional` in an array, where only trailing elements may be missing; add it",
                errors,
            );
        }
        Host::Transparent => {
            let reason = "does not apply to a type that is its one field; remove it";
            attributes.forbid(MAP_ONLY, reason, errors);
            attributes.forbid(&["optional"], reason, errors);
            needs("default", "optional", reason, errors);
        }
        Host::Unknown => {}
    }
}

fn float_width(expression: &Expr, errors: &mut Errors) -> u8 {
    match Constant::new(expression).map(|constant| constant.literal) {
        Ok(Some(Literal::Integer(width @ (16 | 32 | 64)))) => width as u8,
        _ => {
            errors.at(expression, "a float's width is 16, 32 or 64");
            64
        }
    }
}
