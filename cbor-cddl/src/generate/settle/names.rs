//! The final names: unique in their scopes, and as the user has asked.

use std::collections::HashSet;

use crate::generate::identifiers::{STANDARD_NAMES, Scope, camel, field_name, variant_name};
use crate::generate::options::Options;
use crate::generate::rust::{Body, Def, Origin, Role, Selector, Shape, Variant};
use crate::source::diagnostic::{Diagnostic, Error, suggestion};

pub(super) fn assign(defs: &mut [Def], options: &Options) -> Result<(), Error> {
    let (mut types, mut order, mut errors) = (Scope::default(), Vec::from_iter(0..defs.len()), Vec::new());
    STANDARD_NAMES.iter().for_each(|name| drop(types.claim(name, "")));
    name_sockets(defs);
    order.sort_by_key(|&id| (defs[id].origin, defs[id].rule.1, id));
    for id in order {
        let def = &mut defs[id];
        let name = types.claim(&def.name, if matches!(def.body, Body::Constant(_)) { "_" } else { "" });
        if def.origin == Origin::Renamed && name != def.name {
            errors.push(Diagnostic::error(format!(
                "`{}` cannot be called `{}`: the name is taken",
                def.rule.0, def.name
            )));
        }
        def.name = name;
        def.shapes_mut().into_iter().for_each(name_fields);
        if let Body::Enum { variants, .. } = &mut def.body {
            name_variants(variants);
        }
    }
    errors.extend(rename_parts(defs, options));
    if errors.is_empty() { Ok(()) } else { Err(Error(errors)) }
}

/// Tells `$block` from `block`, as in `block = $block .within frame`.
fn name_sockets(defs: &mut [Def]) {
    let (sockets, others): (Vec<_>, Vec<_>) =
        defs.iter_mut().filter(|def| def.origin == Origin::Rule).partition(|def| def.rule.0.starts_with('$'));
    let taken: HashSet<_> = others.iter().map(|def| &def.name).collect();
    sockets.into_iter().filter(|def| taken.contains(&def.name)).for_each(|def| def.name += "Choice");
}

fn name_fields(shape: &mut Shape) {
    let wanted: Vec<_> = shape.fields.iter().map(|field| field_name(&field.name)).collect();
    let mut scope = Scope::default();
    for (field, name) in shape.fields.iter_mut().zip(&wanted).filter(|(field, _)| !field.name.is_empty()) {
        let is_shared = wanted.iter().filter(|&other| other == name).count() > 1;
        // The key tells fields of one name apart, and does not change when another is added.
        let name = match &field.role {
            Role::Entry { keys, .. } if is_shared && keys[0].as_integer().is_some() => {
                format!("{name}_{}", keys[0].to_string().replace('-', "minus_"))
            }
            _ => name.clone(),
        };
        field.name = scope.claim(&name, "_");
    }
}

fn words(name: &str) -> Vec<String> {
    let words = field_name(name);
    words.split('_').filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Words that all variants start or end with say nothing.
fn name_variants(variants: &mut [Variant]) {
    let mut names: Vec<_> = variants.iter().map(|variant| words(&variant_name(&variant.name))).collect();
    let is_extension = |last: &Variant| last.selector == Selector::Other && last.shape.fields[0].form.ty.is_extension();
    let extension = names.pop_if(|_| variants.last().is_some_and(is_extension));
    let is_usable = |word: &String| word.starts_with(|first: char| first.is_ascii_alphabetic()) && word != "minus";
    while names.len() > 1 && names.iter().all(|name| name.len() > 1 && name[0] == names[0][0] && is_usable(&name[1])) {
        names.iter_mut().for_each(|name| drop(name.remove(0)));
    }
    while names.len() > 1 && names.iter().all(|name| name.len() > 1 && name.last() == names[0].last()) {
        names.iter_mut().for_each(|name| drop(name.pop()));
    }
    let (names, mut scope): (Vec<_>, _) =
        (names.iter().chain(&extension).map(|name| variant_name(&name.join(" "))).collect(), Scope::default());
    for (variant, name) in variants.iter_mut().zip(&names) {
        let is_shared = names.iter().filter(|&other| other == name).count() > 1;
        let suffix = match &variant.selector {
            Selector::Key(keys) if is_shared => camel(&keys[0].to_string().replace('-', "minus ")),
            _ => String::new(),
        };
        variant.name = scope.claim(&format!("{name}{suffix}"), "");
    }
}

/// Applies the renames that are no rule's: `Type`, `Type.field` and `Type.Variant`, by the names generated.
fn rename_parts(defs: &mut [Def], options: &Options) -> Vec<Diagnostic> {
    let rules: HashSet<_> =
        defs.iter().filter(|def| def.origin == Origin::Renamed).map(|def| def.rule.0.clone()).collect();
    let wanted = options.renames.iter().filter(|(old, _)| !rules.contains(*old));
    let (members, types): (Vec<_>, Vec<_>) = wanted.partition(|(old, _)| old.contains('.'));
    let mut errors = Vec::new();
    for (old, new) in members.into_iter().chain(types) {
        let (owner, name) = old.rsplit_once('.').map_or((None, old.as_str()), |(owner, name)| (Some(owner), name));
        let mut names: Vec<&mut String> = match owner {
            None => defs.iter_mut().map(|def| &mut def.name).collect(),
            Some(owner) => match defs.iter_mut().find(|def| def.name == owner).map(|def| &mut def.body) {
                Some(Body::Struct(shape)) => shape.fields.iter_mut().map(|field| &mut field.name).collect(),
                Some(Body::Enum { variants, .. }) => variants.iter_mut().map(|variant| &mut variant.name).collect(),
                _ => Vec::new(),
            },
        };
        match names.iter().position(|known| *known == name && !name.is_empty()) {
            Some(_) if new != name && names.iter().any(|known| *known == new) => {
                errors.push(Diagnostic::error(format!("`{old}` cannot be called `{new}`: the name is taken")));
            }
            Some(index) => names[index].clone_from(new),
            None => {
                let error = Diagnostic::error(format!(
                    "cannot rename `{old}`: it is no rule with a type of its own, and no generated name"
                ));
                errors.push(error.with_help(suggestion(name, names.iter().map(|name| name.as_str()))));
            }
        }
    }
    errors
}
