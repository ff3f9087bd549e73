//! Structs, enums, aliases and constants.

use cbor_runtime::Value;

use super::attributes;
use super::lints::Lints;
use super::page::{ATTRIBUTE_WIDTH, Page};
use super::types::Types;
use crate::generate::identifiers::escaped;
use crate::generate::options::Options;
use crate::generate::rust::{Body, Def, Field, Layout, Origin, Presence, Role, Shape, Style, Variant, literal};
use crate::source::Sources;

/// Up to this width, rustfmt puts the fields of a variant on its line.
const VARIANT_WIDTH: usize = 35;

pub(in crate::generate) fn print(defs: &[Def], sources: &Sources, options: &Options) -> String {
    let mut order: Vec<_> = defs.iter().enumerate().collect();
    order.sort_by_key(|(id, def)| (sources.is_prelude(def.rule.1), def.rule.1, def.origin, def.name.clone(), *id));
    let mut printer = Printer { types: Types::new(defs), lints: Lints::default(), options };
    let items: Vec<_> = order.into_iter().flat_map(|(_, def)| printer.item(def)).collect();
    let notice = "// Generated from CDDL by cbor-cddl. Change the schema, and generate this again.\n".to_owned();
    [vec![notice], printer.types.imports(), items].concat().join("\n")
}

struct Printer<'a> {
    types: Types<'a>,
    lints: Lints,
    options: &'a Options,
}

fn finished(page: Page) -> String {
    if page.is_too_wide { format!("#[rustfmt::skip]\n{}", page.text) } else { page.text }
}

fn is_named(shape: &Shape) -> bool {
    shape.fields.iter().any(|field| !field.name.is_empty())
}

/// The docs of a struct or variant: its own, and those of fields that have no line for them.
fn all_docs<'a>(own: &'a [String], shape: Option<&'a Shape>) -> Vec<&'a String> {
    let unnamed = shape.into_iter().flat_map(|shape| &shape.fields).filter(|field| field.name.is_empty());
    let inherited = unnamed.flat_map(|field| field.docs.iter().chain(&field.form.notes));
    own.iter().chain(inherited.filter(|line| !own.contains(line))).collect()
}

impl Printer<'_> {
    /// The item, and its impl if it has one.
    fn item(&mut self, def: &Def) -> Vec<String> {
        let (mut page, lifetime) = (Page::default(), if def.has_lifetime { "<'a>" } else { "" });
        let (name, shape) =
            (format!("{}{lifetime}", def.name), if let Body::Struct(shape) = &def.body { Some(shape) } else { None });
        let origin = match def.origin {
            Origin::Part => format!("A part of the rule `{}`.", def.rule.0),
            _ => format!("The rule `{}`.", def.rule.0),
        };
        let mut docs = if def.docs.is_empty() { vec![origin] } else { def.docs.clone() };
        // A note that a variant has is not repeated.
        let variants = if let Body::Enum { variants, .. } = &def.body { &variants[..] } else { &[] };
        let notes = def.notes.iter().filter(|note| !variants.iter().any(|variant| variant.docs.contains(note)));
        docs.extend([String::new()].into_iter().chain(notes.cloned()));
        page.docs(all_docs(&docs, shape));
        for lint in self.lints.allowed(self.types.defs, def) {
            page.line(&format!("#[allow({lint})]"));
        }
        match &def.body {
            Body::Open => {}
            Body::Constant(value) => page.line(&format!("pub const {name}: {};", constant(value))),
            Body::Alias(ty) => page.line(&format!("pub type {name} = {};", self.types.spell(ty))),
            Body::Struct(shape) => {
                self.derives(&mut page, def);
                page.attributes(&attributes::of_shape(shape, false));
                self.fields(&mut page, &format!("pub struct {name}"), shape, "pub ", ";");
            }
            Body::Enum { style, tags, variants } => {
                self.derives(&mut page, def);
                page.attributes(&[attributes::tags(tags), attributes::of_style(style)].concat());
                match variants[..] {
                    [] => page.line(&format!("pub enum {name} {{}}")),
                    _ => page.block(&format!("pub enum {name} {{"), "}", |page| self.variants(page, variants, style)),
                }
            }
        }
        let inherent = shape.filter(|shape| !shape.checks.is_empty() || !shape.flags.is_empty()).map(|shape| {
            let mut page = Page::default();
            page.inherent_impl(&format!("impl {}{} {{", def.name, if def.has_lifetime { "<'_>" } else { "" }), shape);
            finished(page)
        });
        [finished(page)].into_iter().chain(inherent).collect()
    }

    fn derives(&mut self, page: &mut Page, def: &Def) {
        let is_plain = def
            .shapes()
            .iter()
            .all(|shape| shape.fields.is_empty() && !matches!(def.body, Body::Struct(_)) || !shape.flags.is_empty());
        let is_optional = |field: &Field| {
            matches!(field.role, Role::Entry { presence: Presence::Optional | Presence::OrOther, .. } | Role::Others)
        };
        let has_default = matches!(&def.body, Body::Struct(shape) if matches!(shape.layout, Layout::Map { .. }) && shape.fields.iter().all(is_optional));
        let standard = [
            ("Clone", true),
            ("Copy", is_plain),
            ("Debug", true),
            ("Default", has_default),
            ("PartialEq", true),
            ("Eq", is_plain || def.is_ordered),
            ("PartialOrd", def.is_ordered),
            ("Ord", def.is_ordered),
        ];
        let mut names = vec![self.types.runtime("Cbor")];
        names.extend(standard.into_iter().filter(|(_, is_derived)| *is_derived).map(|(name, _)| name.into()));
        for wanted in &self.options.derives {
            if !names.iter().any(|name| name.rsplit("::").next() == wanted.rsplit("::").next()) {
                names.push(if ["MaxLen", "Schema"].contains(&wanted.as_str()) {
                    self.types.runtime(wanted)
                } else {
                    wanted.clone()
                });
            }
        }
        let line = format!("#[derive({})]", names.join(", "));
        page.is_too_wide |= line.len() > 96;
        page.line(&line);
    }

    /// `end` follows all but the braces of a struct.
    fn fields(&mut self, page: &mut Page, head: &str, shape: &Shape, visibility: &str, end: &str) {
        let has_text_keys = attributes::has_text_keys(shape);
        if is_named(shape) {
            return page.block(&format!("{head} {{"), if end == "," { "}," } else { "}" }, |page| {
                for field in &shape.fields {
                    page.docs(
                        field
                            .docs
                            .iter()
                            .chain((!field.docs.is_empty()).then_some(&String::new()))
                            .chain(&field.form.notes),
                    );
                    page.attributes(&attributes::of_field(field, has_text_keys));
                    page.line(&format!("{visibility}{}: {},", escaped(&field.name), self.types.spell(&field.form.ty)));
                }
            });
        }
        let element = |field: &Field| {
            let (arguments, ty) = (attributes::of_field(field, false).join(", "), self.types.spell(&field.form.ty));
            page.is_too_wide |= arguments.len() > ATTRIBUTE_WIDTH;
            if arguments.is_empty() {
                format!("{visibility}{ty}")
            } else {
                format!("#[cbor({arguments})] {visibility}{ty}")
            }
        };
        match (&shape.fields.iter().map(element).collect::<Vec<_>>()[..], shape.layout) {
            ([], Layout::Map { .. }) if end == ";" => page.line(&format!("{head} {{}}")),
            ([], _) => page.line(&format!("{head}{end}")),
            (elements, _) => page.list(&format!("{head}("), elements, &format!("){end}")),
        }
    }

    fn variants(&mut self, page: &mut Page, variants: &[Variant], style: &Style) {
        let mut print = |variant: &Variant, may_join: bool| {
            let mut own = Page { depth: page.depth, ..Page::default() };
            own.docs(all_docs(&variant.docs, Some(&variant.shape)));
            own.attributes(&attributes::of_variant(variant, style));
            let start = own.text.len();
            self.fields(&mut own, &variant.name, &variant.shape, "", ",");
            let lines: Vec<_> = own.text[start..].lines().map(str::trim).collect();
            let inside = lines.get(1..lines.len() - 1).unwrap_or_default();
            let joined = inside.join(" ");
            if may_join
                && is_named(&variant.shape)
                && inside.len() == variant.shape.fields.len()
                && joined.len() <= VARIANT_WIDTH + 1
            {
                own.text.truncate(start);
                own.line(&format!("{} {{ {} }},", variant.name, joined.trim_end_matches(',')));
            }
            own
        };
        let mut pages: Vec<_> = variants.iter().map(|variant| print(variant, true)).collect();
        // Where some variants have one line and some more, rustfmt joins none.
        let short = pages.iter().filter(|own| own.text.lines().count() == 1).count();
        if short > 0 && short < pages.len() {
            pages = variants.iter().map(|variant| print(variant, false)).collect();
        }
        page.is_too_wide |= pages.iter().any(|own| own.is_too_wide);
        page.text.extend(pages.into_iter().map(|own| own.text));
    }
}

/// The type and the value.
fn constant(value: &Value) -> String {
    let ty = match value {
        Value::Bytes(bytes) => return format!("&[u8] = b\"{}\"", bytes.escape_ascii()),
        Value::Float(float) => return format!("f64 = {float:?}"),
        Value::Simple(simple) => return format!("u8 = {}", simple.get()),
        Value::Text(_) => "&str",
        Value::Bool(_) => "bool",
        _ if value.as_i64().is_some() => "i64",
        _ if value.as_u64().is_some() => "u64",
        _ => "i128",
    };
    format!("{ty} = {}", literal(value).unwrap_or_default())
}
