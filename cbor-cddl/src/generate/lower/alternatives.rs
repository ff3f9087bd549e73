//! The alternatives of a choice, and their names.

use cbor_runtime::Value;

use super::lowering::Lowering;
use crate::model::{Check, Entry, Integers, Kind, Term, TypeId};

#[derive(Clone)]
pub(super) struct Alternative {
    pub id: TypeId,
    /// What the schema calls it.
    pub name: Option<String>,
    pub docs: Vec<String>,
}

pub(super) fn value_name(value: &Value) -> String {
    match value {
        Value::Text(text) if text.is_empty() => "empty".into(),
        Value::Text(text) => text.clone(),
        Value::Integer(_) => format!("value {}", value.to_string().replace('-', "minus ")),
        Value::Bool(_) | Value::Null | Value::Undefined => value.to_string(),
        _ => "constant".into(),
    }
}

/// The integer and the text that are one constant in CBOR and in JSON, as the schemas for both write it.
pub(super) fn as_twins(values: &[Value]) -> Option<Vec<Value>> {
    match values {
        [number @ Value::Integer(_), text @ Value::Text(_)] | [text @ Value::Text(_), number @ Value::Integer(_)] => {
            Some(vec![number.clone(), text.clone()])
        }
        _ => None,
    }
}

impl Lowering<'_> {
    /// Those that have an item. A choice with a name of the user's stays one, unless `opens_rules`.
    pub fn alternatives(&self, ids: &[TypeId], opens_rules: bool) -> Vec<Alternative> {
        let mut all = Vec::new();
        for &id in ids {
            self.open(Alternative { id, name: None, docs: Vec::new() }, opens_rules, &mut all);
        }
        all
    }

    fn open(&self, outer: Alternative, opens_rules: bool, all: &mut Vec<Alternative>) {
        let model = self.model;
        let is_choice = |id: TypeId| matches!(model[model.peeled(id)].kind, Kind::Choice(_));
        match &model[outer.id].kind {
            _ if self.depths.of_type(outer.id).is_none() => {}
            Kind::Choice(only) if only.len() == 1 => {
                let words = model.sources.words(model[outer.id].span, "");
                let name =
                    outer.name.or_else(|| words.strip_prefix('~').filter(|_| !is_choice(only[0])).map(String::from));
                self.open(Alternative { id: only[0], name, docs: outer.docs }, opens_rules, all);
            }
            Kind::Choice(choices) => {
                for &id in choices {
                    // A comment after several alternatives is about them all.
                    let docs =
                        if model.sources.starts_line(model[id].span) { self.docs(model[id].span) } else { Vec::new() };
                    self.open(Alternative { id, name: None, docs }, opens_rules, all);
                }
            }
            Kind::Named(name, id) => {
                self.open(Alternative { id: *id, name: Some(name.clone()), docs: outer.docs }, opens_rules, all)
            }
            Kind::Rule(rule) => {
                let (definition, is_own) = (&model[*rule], model.own_rule(outer.id).is_some());
                let is_instance = !definition.arguments.is_empty();
                let is_opened = (is_instance || !is_own || opens_rules) && self.twins(outer.id).is_none();
                let is_wrapper = is_instance && matches!(&model[definition.body].kind, Kind::Choice(_));
                if is_opened
                    && (is_choice(outer.id) || is_wrapper)
                    && !self.options.externals.contains_key(&definition.name)
                {
                    return self.open(Alternative { id: definition.body, ..outer }, opens_rules, all);
                }
                let is_value = model.literal(outer.id).is_some() && outer.docs.is_empty();
                let docs = if is_value { self.docs(definition.span) } else { outer.docs };
                all.push(Alternative {
                    id: outer.id,
                    name: outer.name.or_else(|| Some(definition.name.clone())),
                    docs,
                });
            }
            _ => all.push(outer),
        }
    }

    /// The two spellings of a named constant that `.feature` tells apart.
    pub fn twins(&self, id: TypeId) -> Option<Vec<Value>> {
        let model = self.model;
        let rule = model.own_rule(id).filter(|&rule| model[rule].arguments.is_empty())?;
        model.own_rule(model[rule].body).filter(|&inner| !model[inner].arguments.is_empty())?;
        as_twins(&model.literals(id)?)
    }

    /// The user's rule that a type is about: the type itself, it or null, a list or instance of it, or it in bytes.
    pub fn subject(&self, id: TypeId) -> Option<String> {
        let model = self.model;
        let named = |id: TypeId| {
            model.own_rule(id).filter(|&rule| model[rule].arguments.is_empty()).map(|rule| model[rule].name.clone())
        };
        named(id).or_else(|| match &model[id].kind {
            Kind::Rule(rule) => match model[*rule].arguments[..] {
                [Term::Type(only)] => named(only),
                _ => None,
            },
            Kind::Choice(choices) => match choices[..] {
                [only, null] if model.literal(null) == Some(&Value::Null) => named(only),
                _ => None,
            },
            Kind::Array(group) => {
                named(self.as_list(&[*group])?.0).map(|item| if item.ends_with('s') { item } else { item + "s" })
            }
            Kind::Checked(_, Check::Cbor(content)) => named(*content),
            _ => None,
        })
    }

    /// A name for what the schema does not name.
    pub fn kind_name(&self, kind: &Kind) -> String {
        let model = self.model;
        let inner = |id: TypeId| self.kind_name(&model[id].kind);
        match kind {
            Kind::Any => "other".into(),
            Kind::Integer { values, .. } if values.without(&Integers::unsigned()).is_empty() => "uint".into(),
            Kind::Integer { values, .. } if values.and(&Integers::unsigned()).is_empty() => "nint".into(),
            Kind::Integer { .. } => "int".into(),
            Kind::Float(_) => "float".into(),
            Kind::Bytes(_) => "bytes".into(),
            Kind::Text(_) => "text".into(),
            Kind::Simple(numbers) => if *numbers == Integers::range(20, 21) { "bool" } else { "simple" }.into(),
            Kind::Literal(value) => value_name(value),
            Kind::Array(group) => match model[*group].choices.concat()[..] {
                [Entry { occurs, value: Term::Type(_), .. }] if occurs.most > 1 => "list".into(),
                _ => "array".into(),
            },
            Kind::Map(..) => "map".into(),
            Kind::Tag(numbers, _) => match numbers.ends() {
                Some((first, last)) if first == last => format!("tag {first}"),
                Some((first, last)) if last < Integers::GREATEST => format!("tag {first} to {last}"),
                _ => "tagged".into(),
            },
            Kind::Rule(rule) => model[*rule].name.clone(),
            Kind::Named(name, _) => name.clone(),
            Kind::Checked(_, Check::Cbor(content) | Check::CborSequence(content)) => match model.own_rule(*content) {
                Some(_) => inner(*content),
                None => "embedded".into(),
            },
            Kind::Checked(target, _) => inner(*target),
            Kind::Choice(_) => "choice".into(),
        }
    }
}
