//! One field and its attributes.

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, ExprPath, Ident, Member, Type, parse_quote, parse_quote_spanned};

use super::case::Case;
use super::combinations::{self, Host};
use super::tags::Tag;
use crate::attributes::{Attributes, Constant, Range, Site};
use crate::errors::Errors;
use crate::wire::Literal;

#[derive(Clone)]
pub struct Field {
    pub member: Member,
    /// Its position in the declaration.
    pub position: usize,
    pub ty: Type,
    pub docs: String,
    pub role: Role,
    pub run: Run,
    pub aliases: Vec<Constant>,
    pub tags: Vec<Tag>,
    pub absent: Absent,
    pub null_as_default: bool,
    pub skip_if: Option<ExprPath>,
    pub nullable: Option<Ident>,
    pub optional: Option<Ident>,
    pub or_rest: Option<Ident>,
    pub format: Format,
    /// The token of the attribute that sets the format.
    pub format_name: Option<Ident>,
    pub framing: Framing,
    pub indefinite: Option<Ident>,
    /// What stands for each element, or each value of a map.
    pub each: Option<Box<Field>>,
    pub range: Option<Range>,
    pub size: Option<Range>,
    pub with: Option<ExprPath>,
    pub encode_with: Option<ExprPath>,
    pub decode_with: Option<ExprPath>,
}

#[derive(Clone)]
pub enum Role {
    Entry(Box<Constant>),
    /// One or more elements of an array, or the one field of a transparent type.
    Element,
    /// The unknown entries of a map.
    Rest,
    /// Another type's entries.
    Flatten,
    TagNumber,
    Skip,
    /// Its attributes have a mistake, which is reported already.
    Broken,
}

/// How many elements of its array a field makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Run {
    One,
    OmitNone,
    Flatten,
    /// Those of each of its items.
    Rest,
}

/// Where a field's value comes from when it is not on the wire.
#[derive(Clone)]
pub enum Absent {
    /// `None` for an `Option`, and an error for all else.
    NoDefault,
    Default,
    Function(ExprPath),
    /// The struct's `Default`.
    OfStruct,
}

#[derive(Clone)]
pub enum Format {
    Plain,
    Array,
    Pairs,
    TypedArray,
    Float(u8),
    Chunks(Box<Expr>),
    Constant(Box<Constant>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    Definite,
    Indefinite,
    UnlessEmpty,
}

/// What the struct or variant says of its fields.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub host: Host,
    pub case: Option<Case>,
    pub has_default: bool,
}

impl Framing {
    pub(super) fn of(attributes: &Attributes, errors: &mut Errors) -> Self {
        let Some(expression) = attributes.expression("indefinite") else {
            return if attributes.has("indefinite") { Self::Indefinite } else { Self::Definite };
        };
        if !Constant::new(expression)
            .is_ok_and(|constant| constant.literal == Some(Literal::Text("unless_empty".into())))
        {
            errors.at(expression, r#"write `indefinite` alone, or `indefinite = "unless_empty"`"#);
        }
        Self::UnlessEmpty
    }
}

impl Field {
    pub(super) fn new(position: usize, field: &syn::Field, context: Context, errors: &mut Errors) -> Self {
        let before = errors.count();
        let attributes = Attributes::parse(&field.attrs, Site::Field, errors);
        let member = field.ident.clone().map_or_else(|| position.into(), Member::Named);
        let mut model = Self::with(member, position, field.ty.clone(), &attributes, context.host, errors);
        let is_sound = errors.count() == before;
        model.role = role(field, &attributes, context, errors);
        let can_be_absent = matches!(model.role, Role::Entry(_) | Role::Skip) || model.optional.is_some();
        if context.has_default && can_be_absent && !attributes.has("default") && !attributes.has("value") {
            model.absent = Absent::OfStruct;
        }
        if is_sound && context.host == Host::Map && matches!(model.absent, Absent::NoDefault) {
            attributes.forbid(
                &["skip_if"],
                "needs `default`, which gives the value when the entry is left out; add it",
                errors,
            );
        }
        if errors.count() > before {
            model.role = Role::Broken;
        }
        model
    }

    /// An element with these attributes.
    fn with(
        member: Member,
        position: usize,
        ty: Type,
        attributes: &Attributes,
        host: Host,
        errors: &mut Errors,
    ) -> Self {
        combinations::check(attributes, host, errors);
        let with = attributes.path("with");
        let function = |attribute: &str, name: Ident| {
            attributes.path(attribute).or_else(|| with.as_ref().map(|module| item_of(module, name)))
        };
        let runs = [("rest", Run::Rest), ("flatten", Run::Flatten), ("omit_none", Run::OmitNone)];
        let run = runs.into_iter().find(|(name, _)| host == Host::Array && attributes.has(name));
        let (format_name, format) = format(attributes, errors);
        if matches!(format, Format::Constant(_)) && host != Host::Each && !is_unit(&ty) {
            errors.at(&ty, "a field with a `value` holds nothing; give it the type `()`");
        }
        let mut field = Self {
            member,
            position,
            ty,
            docs: attributes.docs.clone(),
            role: Role::Element,
            run: run.map_or(Run::One, |(_, run)| run),
            aliases: attributes.aliases(Constant::key, errors),
            tags: Tag::collect(attributes, errors),
            absent: match attributes.path("default") {
                Some(function) => Absent::Function(function),
                None if attributes.has("default") || attributes.has("skip") => Absent::Default,
                None => Absent::NoDefault,
            },
            null_as_default: attributes.has("null_as_default"),
            skip_if: attributes.path("skip_if"),
            nullable: attributes.name("nullable"),
            optional: attributes.name("optional"),
            or_rest: attributes.name("or_rest"),
            format,
            format_name,
            framing: Framing::of(attributes, errors),
            indefinite: attributes.name("indefinite"),
            each: None,
            range: attributes.range("range"),
            size: attributes.range("size"),
            encode_with: function("encode_with", parse_quote!(encode)),
            decode_with: function("decode_with", parse_quote!(decode)),
            with,
        };
        let none = Attributes { entries: Vec::new(), damaged: false, docs: String::new() };
        let has_items = field.run == Run::Rest || matches!(field.format, Format::Pairs);
        field.each = attributes.nested("each").or(has_items.then_some(&none)).map(|each| {
            let item = Self::with(field.member.clone(), position, field.item_type(), each, Host::Each, errors);
            Box::new(if attributes.has("flatten") { Self { run: Run::Flatten, ..item } } else { item })
        });
        field
    }

    /// The type of each element, or of each value of a map.
    pub fn item_type(&self) -> Type {
        let (ty, span) = (&self.ty, proc_macro2::Span::call_site().located_at(self.ty.span()));
        match self.format {
            Format::Pairs => parse_quote_spanned!(span=> <<#ty as __cbor::Collection>::Item as __cbor::Pair>::Value),
            _ => parse_quote_spanned!(span=> <#ty as __cbor::Collection>::Item),
        }
    }

    /// The type of each key of a map.
    pub fn key_type(&self) -> Type {
        let (ty, span) = (&self.ty, proc_macro2::Span::call_site().located_at(self.ty.span()));
        match self.format {
            Format::Pairs => parse_quote_spanned!(span=> <<#ty as __cbor::Collection>::Item as __cbor::Pair>::Key),
            _ => parse_quote_spanned!(span=> <#ty as __cbor::Collection>::Key),
        }
    }

    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(ident) => ident.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// Whether it has an entry or elements of its own.
    pub fn is_on_wire(&self) -> bool {
        matches!(self.role, Role::Entry(_) | Role::Element)
    }

    /// Whether an attribute lets it be missing.
    pub fn can_be_absent(&self) -> bool {
        matches!(self.role, Role::Entry(_)) || self.optional.is_some() || self.run == Run::OmitNone
    }

    /// Whether `None` is left out. With a default of the user's it need not be: absence means that default.
    pub fn omits_none(&self) -> bool {
        self.can_be_absent()
            && self.nullable.is_none()
            && !matches!(self.absent, Absent::Function(_) | Absent::OfStruct)
    }

    /// Whether custom functions write and read `None` themselves, as they do where no attribute settles its form.
    pub fn custom_sees_none(&self) -> bool {
        self.tags.is_empty() && self.nullable.is_none() && matches!(self.role, Role::Element)
    }

    /// Whether it is written as an array or map of its items, whatever its type would write.
    pub fn is_itemised(&self) -> bool {
        self.each.is_some() || matches!(self.format, Format::Array)
    }

    /// Whether it has a `range` or a `size`.
    pub fn is_constrained(&self) -> bool {
        self.range.is_some() || self.size.is_some()
    }

    /// The constant that bounds what a `with` module writes.
    pub fn custom_max_len(&self) -> Option<ExprPath> {
        self.with.as_ref().map(|module| item_of(module, parse_quote!(MAX_LEN)))
    }
}

fn is_unit(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_unit(&group.elem),
        Type::Tuple(tuple) => tuple.elems.is_empty(),
        _ => false,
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

fn role(field: &syn::Field, attributes: &Attributes, context: Context, errors: &mut Errors) -> Role {
    let named = context.case.zip(field.ident.as_ref()).map(|(case, ident)| Some(case.of_field(ident)));
    let key = attributes.expression("key").map(|key| errors.ok(Constant::key(key)));
    match key.or(named.filter(|_| context.host == Host::Map)) {
        _ if attributes.has("skip") => Role::Skip,
        _ if attributes.has("tag_number") => Role::TagNumber,
        _ if context.host == Host::Array => Role::Element,
        _ if attributes.has("rest") => Role::Rest,
        _ if attributes.has("flatten") => Role::Flatten,
        Some(key) => key.map(Box::new).map_or(Role::Broken, Role::Entry),
        None if context.host == Host::Map && !attributes.damaged => {
            errors.at(
                &field.ident,
                "this field needs a key, such as `#[cbor(key = 1)]`; or mark it `skip`, or put `text_keys` or `array` on the type",
            );
            Role::Broken
        }
        None => Role::Element,
    }
}

fn format(attributes: &Attributes, errors: &mut Errors) -> (Option<Ident>, Format) {
    let names = ["value", "float", "chunks", "typed_array", "pairs", "array"];
    let Some(name) = names.into_iter().find(|name| attributes.has(name)) else { return (None, Format::Plain) };
    let format = match (name, attributes.expression(name)) {
        ("value", Some(value)) => errors.ok(Constant::new(value)).map(Box::new).map_or(Format::Plain, Format::Constant),
        ("float", Some(width)) => Format::Float(float_width(width, errors)),
        ("chunks", Some(size)) => Format::Chunks(Box::new(size.clone())),
        ("typed_array", _) => Format::TypedArray,
        ("pairs", _) => Format::Pairs,
        _ => Format::Array,
    };
    (attributes.name(name), format)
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
