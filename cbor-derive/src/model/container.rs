//! The derived type as a whole.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::{DeriveInput, ExprPath, Generics, Ident, parse_quote};

use super::shape::{Imposed, Shape};
use super::tags::Tag;
use super::variants::Enum;
use crate::attributes::{Attributes, Bound, Site, Value};
use crate::errors::Errors;

pub struct Container {
    pub ident: Ident,
    pub name: String,
    pub generics: Generics,
    pub docs: String,
    pub runtime: ExprPath,
    pub bounds: Vec<Bound>,
    pub packed: bool,
    pub tags: Vec<Tag>,
    pub validate: Option<ExprPath>,
    pub data: Data,
}

pub enum Data {
    Struct(Shape),
    Enum(Enum),
    /// The type's own attributes have a mistake, so only stubs are generated.
    Broken,
}

impl Container {
    pub fn new(input: DeriveInput, errors: &mut Errors) -> Self {
        let site = if matches!(input.data, syn::Data::Enum(_)) { Site::Enum } else { Site::Struct };
        let attributes = Attributes::parse(&input.attrs, site, errors);
        let name = input.ident.unraw().to_string();
        let tags = Tag::collect(&attributes, errors);
        let data = match &input.data {
            syn::Data::Struct(data) => {
                let shape = Shape::new(name.clone(), &input.ident, &data.fields, &attributes, Imposed::Nothing, errors);
                if shape.in_doubt { Data::Broken } else { Data::Struct(shape) }
            }
            syn::Data::Enum(data) => Data::Enum(Enum::new(&name, data, &attributes, errors)),
            syn::Data::Union(data) => {
                errors.at(data.union_token, "a union does not say which field it holds; use an enum");
                Data::Broken
            }
        };
        Self {
            ident: input.ident,
            name,
            generics: input.generics,
            runtime: attributes.path("crate").unwrap_or_else(|| parse_quote!(::cbor_runtime)),
            bounds: match attributes.get("bound").map(|entry| &entry.value) {
                Some(Value::Bounds(bounds)) => bounds.clone(),
                _ => Vec::new(),
            },
            packed: input.attrs.iter().any(is_packed),
            tags,
            validate: attributes.path("validate"),
            data,
            docs: attributes.docs,
        }
    }

    pub fn shapes(&self) -> Vec<&Shape> {
        match &self.data {
            Data::Struct(shape) => vec![shape],
            Data::Enum(data) => data.variants.iter().map(|variant| &variant.shape).collect(),
            Data::Broken => Vec::new(),
        }
    }
}

fn is_packed(attribute: &syn::Attribute) -> bool {
    let names_packed = |token: TokenTree| matches!(token, TokenTree::Ident(ident) if ident == "packed");
    attribute.path().is_ident("repr")
        && attribute.meta.require_list().is_ok_and(|list| list.tokens.clone().into_iter().any(names_packed))
}
