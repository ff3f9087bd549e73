//! Parses `#[cbor(...)]` into a checked list. What the entries mean is the model's business.

mod catalog;
mod constant;
mod range;

pub use catalog::Site;
use catalog::Syntax;
pub use constant::{Constant, untyped_number};
use proc_macro2::TokenTree;
pub use range::{Range, RangeForm};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, ExprPath, Ident, LitStr, Token, Type, WherePredicate};

use crate::errors::Errors;

pub struct Entry {
    pub name: Ident,
    pub value: Value,
}

pub enum Value {
    None,
    Expression(Expr),
    Path(ExprPath),
    Type(Type),
    Range(Range),
    Nested(Attributes),
    Bounds(Vec<Bound>),
}

/// Predicates for one derive, or for all.
#[derive(Clone)]
pub struct Bound {
    pub job: Option<Ident>,
    pub predicates: Vec<WherePredicate>,
}

/// The attributes of one struct, enum, variant or field.
pub struct Attributes {
    pub entries: Vec<Entry>,
    /// Something did not parse, so an attribute that seems missing may only be misspelt.
    pub damaged: bool,
    pub docs: String,
}

impl Attributes {
    pub fn parse(attributes: &[syn::Attribute], site: Site, errors: &mut Errors) -> Self {
        let before = errors.count();
        let mut parsed = Self { entries: Vec::new(), damaged: false, docs: docs(attributes) };
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("cbor")) {
            let list = attribute.parse_args_with(|input: ParseStream<'_>| parsed.parse_list(input, site, errors));
            list.unwrap_or_else(|error| errors.push(error));
        }
        parsed.damaged = errors.count() > before;
        parsed
    }

    fn parse_list(&mut self, input: ParseStream<'_>, site: Site, errors: &mut Errors) -> syn::Result<()> {
        while !input.is_empty() {
            match parse_entry(input, site, errors) {
                Ok(entry) => self.add(entry, errors),
                Err(error) => errors.push(error),
            }
            // After a mistake, go on with the next entry.
            while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                input.parse::<TokenTree>()?;
            }
        }
        Ok(())
    }

    fn add(&mut self, entry: Entry, errors: &mut Errors) {
        let name = entry.name.to_string();
        if !name.ends_with("tag") && name != "alias" && self.has(&name) {
            errors.at(&entry.name, format!("`{name}` is given twice; remove one"));
        } else {
            self.entries.push(entry);
        }
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn expression(&self, name: &str) -> Option<&Expr> {
        match &self.get(name)?.value {
            Value::Expression(expression) => Some(expression),
            _ => None,
        }
    }

    pub fn path(&self, name: &str) -> Option<ExprPath> {
        match &self.get(name)?.value {
            Value::Path(path) => Some(path.clone()),
            _ => None,
        }
    }

    pub fn range(&self, name: &str) -> Option<Range> {
        if let Value::Range(range) = &self.get(name)?.value { Some(range.clone()) } else { None }
    }

    pub fn ty(&self, name: &str) -> Option<Type> {
        if let Value::Type(ty) = &self.get(name)?.value { Some(ty.clone()) } else { None }
    }

    pub fn nested(&self, name: &str) -> Option<&Self> {
        if let Value::Nested(inner) = &self.get(name)?.value { Some(inner) } else { None }
    }

    /// The name's token, for an error that only types can show.
    pub fn name(&self, name: &str) -> Option<Ident> {
        self.get(name).map(|entry| entry.name.clone())
    }

    /// Each `alias`, as `parse` takes it.
    pub fn aliases(&self, parse: fn(&Expr) -> syn::Result<Constant>, errors: &mut Errors) -> Vec<Constant> {
        let expressions = self.entries.iter().filter_map(|entry| match &entry.value {
            Value::Expression(expression) if entry.name == "alias" => Some(expression),
            _ => None,
        });
        expressions.filter_map(|expression| errors.ok(parse(expression))).collect()
    }

    /// Reports each of `names` that is present, as "`name` `reason`".
    pub fn forbid(&self, names: &[&str], reason: &str, errors: &mut Errors) {
        for entry in self.entries.iter().filter(|entry| names.iter().any(|name| entry.name == name)) {
            errors.at(&entry.name, format!("`{}` {reason}", entry.name));
        }
    }

    /// If `name` is present, reports each of `rivals` that is too.
    pub fn exclude(&self, name: &str, rivals: &[&str], errors: &mut Errors) {
        if self.has(name) {
            self.forbid(rivals, &format!("cannot be combined with `{name}`; remove one of them"), errors);
        }
    }

    /// If `name` is present, reports all else but `allowed`.
    pub fn exclude_all_but(&self, name: &str, allowed: &[&str], errors: &mut Errors) {
        if self.has(name) {
            for entry in &self.entries {
                if entry.name != name && !allowed.iter().any(|name| entry.name == name) {
                    errors.at(
                        &entry.name,
                        format!("`{}` cannot be combined with `{name}`; remove one of them", entry.name),
                    );
                }
            }
        }
    }
}

fn parse_entry(input: ParseStream<'_>, site: Site, errors: &mut Errors) -> syn::Result<Entry> {
    let name = input
        .call(Ident::parse_any)
        .map_err(|error| syn::Error::new(error.span(), "expected an attribute, such as `key = 1`"))?;
    let at_name = |message: String| syn::Error::new(name.span(), message);
    let definition =
        catalog::find(&name.to_string()).ok_or_else(|| at_name(catalog::unknown(&name.to_string(), site)))?;
    if !definition.sites.contains(&site) {
        let sites: Vec<_> = definition.sites.iter().map(|site| site.name()).collect();
        return Err(at_name(format!("`{name}` does not apply to {}; put it on {}", site.name(), sites.join(" or "))));
    }
    let at_end = || input.is_empty() || input.peek(Token![,]);
    let assigned = input.parse::<Option<Token![=]>>()?.is_some();
    let value = match definition.syntax {
        Syntax::Flag | Syntax::FlagOrPath | Syntax::FlagOrExpression if !assigned && at_end() => Value::None,
        Syntax::Flag => return Err(at_name(format!("`{name}` takes no value; write it alone"))),
        Syntax::Bounds => Value::Bounds(parse_bounds(input, assigned)?),
        Syntax::Nested if assigned || !input.peek(syn::token::Paren) => {
            return Err(at_name(format!("`{name}` takes attributes, as in `{name}(tag = 1)`")));
        }
        Syntax::Nested => {
            let (list, mut inner) =
                (parenthesized(input)?, Attributes { entries: Vec::new(), damaged: false, docs: String::new() });
            inner.parse_list(&list, site, errors)?;
            Value::Nested(inner)
        }
        Syntax::Type if !assigned || at_end() || input.peek(LitStr) => {
            return Err(at_name(format!("`{name}` needs a type without quotes, as in `{name} = String`")));
        }
        Syntax::Type => Value::Type(input.parse()?),
        Syntax::Expression(example) | Syntax::Path(example) | Syntax::Range(example) if !assigned || at_end() => {
            return Err(at_name(format!("`{name}` needs a value, as in `{name} = {example}`")));
        }
        Syntax::Range(_) => Value::Range(Range::parse(input)?),
        Syntax::Expression(_) | Syntax::FlagOrExpression => Value::Expression(input.parse()?),
        Syntax::Path(_) | Syntax::FlagOrPath => Value::Path(parse_path(input, &name)?),
    };
    if at_end() { Ok(Entry { name, value }) } else { Err(input.error("expected a comma before this")) }
}

fn parenthesized<'a>(input: ParseStream<'a>) -> syn::Result<syn::parse::ParseBuffer<'a>> {
    let list;
    syn::parenthesized!(list in input);
    Ok(list)
}

fn parse_path(input: ParseStream<'_>, name: &Ident) -> syn::Result<ExprPath> {
    match constant::ungrouped(&input.parse()?) {
        Expr::Path(path) => Ok(path.clone()),
        Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => {
            Err(syn::Error::new(text.span(), format!("write the path without quotes: `{name} = {}`", text.value())))
        }
        other => Err(syn::Error::new_spanned(other, format!("`{name}` takes a path, as in `{name} = module::item`"))),
    }
}

fn parse_bounds(input: ParseStream<'_>, assigned: bool) -> syn::Result<Vec<Bound>> {
    let predicates = |input: ParseStream<'_>| {
        let parsed = input.parse::<LitStr>()?.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)?;
        syn::Result::Ok(parsed.into_iter().collect())
    };
    if assigned {
        return Ok(vec![Bound { job: None, predicates: predicates(input)? }]);
    }
    let list = parenthesized(input)?;
    let mut bounds = Vec::new();
    while !list.is_empty() {
        let job: Ident = list.parse()?;
        list.parse::<Token![=]>()?;
        bounds.push(Bound { job: Some(job), predicates: predicates(&list)? });
        list.parse::<Option<Token![,]>>()?;
    }
    let known = |job: &&Ident| ["encode", "decode", "max_len", "schema"].iter().any(|name| *job == name);
    match bounds.iter().filter_map(|bound| bound.job.as_ref()).find(|job| !known(job)) {
        Some(job) => Err(syn::Error::new(job.span(), "expected `encode`, `decode`, `max_len` or `schema`")),
        None => Ok(bounds),
    }
}

fn docs(attributes: &[syn::Attribute]) -> String {
    let lines = attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).filter_map(|attribute| {
        match constant::ungrouped(&attribute.meta.require_name_value().ok()?.value) {
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => Some(text.value().trim().to_owned()),
            _ => None,
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}
