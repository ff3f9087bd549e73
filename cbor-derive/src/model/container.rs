//! The derived type as a whole.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::{DeriveInput, ExprPath, Generics, Ident, Type, parse_quote};

use super::shape::{Imposed, Shape};
use super::tags::Tag;
use super::variants::Enum;
use crate::attributes::{Attributes, Bound, Site, Value};
use crate::errors::Errors;

/// One of the traits that can be derived.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Encode,
    Decode,
    MaxLen,
    Cddl,
}

pub struct Container {
    pub ident: Ident,
    pub name: String,
    pub generics: Generics,
    pub docs: String,
    pub runtime: ExprPath,
    pub bounds: Vec<Bound>,
    pub packed: bool,
    /// It has `#[allow(deprecated)]`, which is how our warnings are silenced.
    pub is_quiet: bool,
    pub tags: Vec<Tag>,
    pub validate: Option<ExprPath>,
    pub try_from: Option<Type>,
    pub into: Option<Type>,
    pub data: Data,
}

pub enum Data {
    Struct(Box<Shape>),
    Enum(Enum),
    /// No job looks at the fields: another type stands for this one, or a mistake leaves only stubs to generate.
    Opaque,
}

impl Container {
    pub fn new(input: DeriveInput, jobs: &[Job], errors: &mut Errors) -> Self {
        let site = if matches!(input.data, syn::Data::Enum(_)) { Site::Enum } else { Site::Struct };
        let attributes = Attributes::parse(&input.attrs, site, errors);
        let name = input.ident.unraw().to_string();
        let tags = Tag::collect(&attributes, errors);
        let (try_from, mut into) = (attributes.ty("try_from"), attributes.ty("into"));
        // A type that is only read has no layout of its own to describe or measure.
        if into.is_none() && try_from.is_some() && matches!(jobs, [Job::MaxLen | Job::Cddl]) {
            let mut trial = Errors::default();
            data(&input, &attributes, &mut trial);
            into = try_from.clone().filter(|_| trial.count() > 0);
        }
        if attributes.has("try_from") && attributes.has("into") {
            forbid_layout(&input, &attributes, errors);
        }
        let needs_fields = jobs.iter().any(|&job| if job == Job::Decode { &try_from } else { &into }.is_none());
        let data = if needs_fields { data(&input, &attributes, errors) } else { Data::Opaque };
        Self {
            ident: input.ident,
            name,
            generics: input.generics,
            runtime: attributes.path("crate").unwrap_or_else(|| parse_quote!(::cbor_runtime)),
            bounds: match attributes.get("bound").map(|entry| &entry.value) {
                Some(Value::Bounds(bounds)) => bounds.clone(),
                _ => Vec::new(),
            },
            packed: words(&input.attrs, "repr").any(|word| word == "packed"),
            is_quiet: words(&input.attrs, "allow").any(|word| word == "deprecated" || word == "warnings"),
            tags,
            validate: attributes.path("validate"),
            try_from,
            into,
            data,
            docs: attributes.docs,
        }
    }

    /// The type that a job puts on the wire in place of this one.
    pub fn stand_in(&self, job: Job) -> Option<&Type> {
        if job == Job::Decode { self.try_from.as_ref() } else { self.into.as_ref() }
    }
}

impl Data {
    pub fn shapes(&self) -> Vec<&Shape> {
        match self {
            Data::Struct(shape) => vec![&**shape],
            Data::Enum(data) => data.variants.iter().map(|variant| &variant.shape).collect(),
            Data::Opaque => Vec::new(),
        }
    }
}

fn data(input: &DeriveInput, attributes: &Attributes, errors: &mut Errors) -> Data {
    let name = input.ident.unraw().to_string();
    match &input.data {
        syn::Data::Struct(data) => {
            let shape = Shape::new(name, &input.ident, &data.fields, attributes, (Imposed::Nothing, None), errors);
            if shape.in_doubt { Data::Opaque } else { Data::Struct(Box::new(shape)) }
        }
        syn::Data::Enum(data) => {
            let repr = words(&input.attrs, "repr").find(|word| word.to_string().starts_with(['u', 'i']));
            Data::Enum(Enum::new(&name, data, &repr.unwrap_or_else(|| parse_quote!(isize)), attributes, errors))
        }
        syn::Data::Union(data) => {
            errors.at(data.union_token, "a union does not say which field it holds; use an enum");
            Data::Opaque
        }
    }
}

/// Where another type stands for this one in both directions, an attribute for its own layout would do nothing.
fn forbid_layout(input: &DeriveInput, attributes: &Attributes, errors: &mut Errors) {
    let allowed = ["try_from", "tag", "optional_tag", "accept_tag", "validate", "bound", "crate"];
    attributes.exclude_all_but("into", &allowed, errors);
    let inner: Vec<_> = match &input.data {
        syn::Data::Struct(data) => data.fields.iter().flat_map(|field| &field.attrs).collect(),
        syn::Data::Enum(data) => (data.variants.iter())
            .flat_map(|variant| variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs)))
            .collect(),
        syn::Data::Union(_) => Vec::new(),
    };
    for attribute in inner.into_iter().filter(|attribute| attribute.path().is_ident("cbor")) {
        errors.at(attribute, "this does nothing, since `try_from` and `into` put another type on the wire; remove it");
    }
}

/// The words in `#[name(...)]`.
fn words(attributes: &[syn::Attribute], name: &str) -> impl Iterator<Item = Ident> {
    let lists = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    let tokens = lists.filter_map(|attribute| attribute.meta.require_list().ok()).flat_map(|list| list.tokens.clone());
    tokens
        .flat_map(|token| match token {
            // A fragment of `macro_rules!` stands in an invisible group.
            TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::None => group.stream(),
            other => other.into(),
        })
        .filter_map(|token| if let TokenTree::Ident(word) = token { Some(word) } else { None })
}
