//! Rules, and the state that all parts share.

use std::collections::{HashMap, HashSet, VecDeque};

use cbor_runtime::Value;

use crate::compare::{Prover, Side};
use crate::generate::identifiers::{STANDARD_NAMES, camel, constant_name, type_name};
use crate::generate::options::Options;
use crate::generate::rust::{Body, Def, DefId, Form, Name, Origin, Selector, Shape, Style, Ty, Variant};
use crate::model::{Check, Depths, GroupId, Kind, Model, Occurs, RuleId, Term, TypeId};
use crate::resolve::Root;
use crate::source::Span;
use crate::source::diagnostic::Diagnostic;

const LONG_NAME: usize = 48;

#[derive(Default)]
pub(in crate::generate) struct Lowered {
    pub defs: Vec<Def>,
    /// The maps that must refuse unknown keys, or else would be taken for a later alternative.
    pub closed: HashSet<GroupId>,
    /// The maps that share their item with others.
    pub shared: Vec<(GroupId, DefId)>,
    /// The items that are arrays with fields, and their groups.
    pub arrays: Vec<(DefId, Vec<GroupId>)>,
    pub warnings: Vec<(Span, Diagnostic)>,
}

/// With `names_constants`, a rule that is one value becomes a constant, and not a type.
pub(in crate::generate) fn lower(model: &Model, roots: &[Root], options: &Options, names_constants: bool) -> Lowered {
    let (closed, depths) = (Depths::new(model), Depths::with_sockets(model, options.keeps_unknown()));
    let side = Side { model, depths: &closed };
    let mut lowering = Lowering {
        model,
        depths: &depths,
        options,
        prover: Prover::new(side, side),
        out: Lowered::default(),
        rule: Default::default(),
        rules: HashMap::new(),
        queue: VecDeque::new(),
        forms: HashMap::new(),
        groups: HashMap::new(),
        group_maps: HashMap::new(),
    };
    for (index, root) in roots.iter().enumerate() {
        lowering.root(root, names_constants && index > 0 && !options.renames.contains_key(&root.name));
    }
    while let Some((rule, id)) = lowering.queue.pop_front() {
        lowering.fill_rule(rule, id);
    }
    lowering.out
}

/// Where a type stands.
#[derive(Clone)]
pub(super) struct Place {
    /// The name of an item that is made for it.
    pub name: String,
    /// The item of the rule whose whole body it is.
    pub slot: Option<DefId>,
    /// How many entries an `.and` around it allows a map.
    pub entries: Occurs,
    /// Whether it is a choice to which later specifications may add.
    pub is_socket: bool,
}

impl Place {
    pub fn named(name: String) -> Self {
        Self { name, slot: None, entries: Occurs::ANY, is_socket: false }
    }

    /// A name that has the schema's prefix, or that would make a very long one, stands alone.
    pub fn part(&self, name: &str) -> Self {
        let own = camel(name);
        let first_word = own.char_indices().skip(1).find(|(_, it)| it.is_ascii_uppercase()).map(|(end, _)| &own[..end]);
        let is_enough =
            first_word.is_some_and(|word| self.name.starts_with(word) || self.name.len() + own.len() > LONG_NAME);
        Self::named(if is_enough { type_name(name) } else { format!("{}{own}", self.name) })
    }

    /// For what an `Option` or the like holds. It needs a name of its own only if the rule has this one.
    pub fn within(&self, name: &str) -> Self {
        self.part(if self.slot.is_some() { name } else { "" })
    }
}

enum Progress {
    /// With the item through which it contains itself, if it does.
    Begun(Option<DefId>),
    Done(Form),
}

pub(super) struct Lowering<'a> {
    pub model: &'a Model,
    pub depths: &'a Depths,
    pub options: &'a Options,
    pub prover: Prover<'a>,
    pub out: Lowered,
    /// The rule that is being lowered.
    rule: (String, Span),
    rules: HashMap<RuleId, DefId>,
    queue: VecDeque<(RuleId, DefId)>,
    forms: HashMap<TypeId, Progress>,
    /// The items that are the elements of these groups.
    pub groups: HashMap<Vec<GroupId>, DefId>,
    /// The maps that are one named group, so many times.
    pub group_maps: HashMap<(GroupId, Occurs), DefId>,
}

impl<'a> Lowering<'a> {
    /// The one value that a type will ever have.
    fn sole_value(&self, id: TypeId) -> Option<&'a Value> {
        self.model.literal(id).filter(|_| !self.is_open(id))
    }

    fn root(&mut self, root: &Root, may_be_constant: bool) {
        let (model, span) = (self.model, self.model[root.ty].span);
        let constant =
            self.sole_value(root.ty).filter(|value| may_be_constant && !value.is_null() && !value.is_undefined());
        match (root.group, &model[root.ty].kind, constant) {
            (Some(group), ..) => drop(self.group_item(&[group], &Place::named(String::new()))),
            (_, Kind::Rule(rule), Some(value)) => {
                self.rule = (root.name.clone(), model[*rule].span);
                let id = self.reserve(constant_name(&root.name), Origin::Rule);
                (self.out.defs[id].docs, self.out.defs[id].body) =
                    (self.docs(model[*rule].span), Body::Constant(value.clone()));
            }
            _ => drop(self.form(root.ty, &Place::named(type_name(&model.sources.words(span, ""))))),
        }
    }

    pub fn reserve(&mut self, name: String, origin: Origin) -> DefId {
        let (rule, docs, body) = (self.rule.clone(), Vec::new(), Body::Open);
        self.out.defs.push(Def {
            name,
            origin,
            rule,
            docs,
            notes: Vec::new(),
            body,
            has_lifetime: false,
            is_ordered: false,
            is_socket: false,
        });
        self.out.defs.len() - 1
    }

    /// Reserves the item of a named rule or group.
    pub fn reserve_rule(&mut self, name: &str, span: Span) -> DefId {
        let wanted = Some(type_name(name)).filter(|name| !STANDARD_NAMES.contains(&name.as_str()));
        let (wanted, origin) = match self.options.renames.get(name) {
            Some(renamed) => (renamed.clone(), Origin::Renamed),
            None => {
                let origin = if self.model.sources.is_prelude(span) { Origin::Prelude } else { Origin::Rule };
                (wanted.unwrap_or_else(|| type_name(name) + "Type"), origin)
            }
        };
        let id = self.in_rule((name, span), |lowering| lowering.reserve(wanted, origin));
        // The comments of a plug are about that alternative, and a socket with no plug stands where it is first used.
        let definition = self.model.sources.get(span).get(name.len()..).unwrap_or_default().trim_start();
        let has_docs = !definition.is_empty() && !definition.starts_with('/');
        self.out.defs[id].docs = if has_docs { self.docs(span) } else { Vec::new() };
        id
    }

    pub fn in_rule<T>(&mut self, (name, span): (&str, Span), lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.rule, (name.into(), span));
        let lowered = lower(self);
        self.rule = outer;
        lowered
    }

    pub fn slot(&self, id: DefId) -> Place {
        Place { slot: Some(id), ..Place::named(self.out.defs[id].name.clone()) }
    }

    /// Makes the item of a place.
    pub fn define(&mut self, place: &Place, body: Body) -> Form {
        let id = place.slot.unwrap_or_else(|| self.reserve(place.name.clone(), Origin::Part));
        (self.out.defs[id].body, self.out.defs[id].is_socket) = (body, place.is_socket);
        Name::Def(id).into()
    }

    pub fn docs(&self, span: Span) -> Vec<String> {
        // A line such as `==== Keys ====` is about a part of the file, and not about what comes first in it.
        let is_banner = |line: &str| {
            let line = line.trim();
            line.contains(char::is_alphanumeric)
                && ["===", "---", "***", "###"].iter().any(|it| line.starts_with(it) && line.ends_with(it))
        };
        self.model.sources.docs(span).into_iter().filter(|line| !is_banner(line)).map(String::from).collect()
    }

    /// Warns of what the types do not say, and gives the sentence for the docs.
    pub fn caveat(&mut self, span: Span, what: &str) -> String {
        let span = if self.model.sources.is_prelude(span) { self.rule.1 } else { span };
        let owner = self.model.rules.iter().find(|rule| rule.span.start <= span.start && span.end <= rule.span.end);
        let warning = Diagnostic::warning(format!("in `{}`: {what}", owner.map_or(&self.rule.0, |rule| &rule.name)));
        if self.out.warnings.iter().all(|(known, other)| *known != span || !other.message().ends_with(what)) {
            self.out.warnings.push((span, warning.at(self.model.sources.place(span))));
        }
        format!("Note: {what}.")
    }

    /// `Value` for what has no type.
    pub fn untyped(&mut self, span: Span, what: &str) -> Form {
        Form {
            notes: vec![self.caveat(span, &format!("{what} has no Rust type, and is kept as any `Value`"))],
            ..Name::Value.into()
        }
    }

    fn rule(&mut self, rule: RuleId, place: &Place) -> Form {
        let definition = &self.model[rule];
        if let Some(path) = self.options.externals.get(&definition.name) {
            return Name::External(path.clone()).into();
        } else if !definition.arguments.is_empty() {
            return self.form(definition.body, &self.instance_place(rule, place));
        }
        if !self.rules.contains_key(&rule) {
            let id = self.reserve_rule(&definition.name, definition.span);
            self.rules.insert(rule, id);
            // What has no parts cannot contain itself, and those that use it need to know its type.
            if self.is_scalar(definition.body) { self.fill_rule(rule, id) } else { self.queue.push_back((rule, id)) }
        }
        let id = self.rules[&rule];
        let notes = if self.is_scalar(definition.body) { self.out.defs[id].notes.clone() } else { Vec::new() };
        Form { notes, ..Name::Def(id).into() }
    }

    /// An instance is named after its rule and arguments, if those are names.
    fn instance_place(&self, rule: RuleId, place: &Place) -> Place {
        let (model, definition) = (self.model, &self.model[rule]);
        let name = |&argument: &Term| match argument {
            Term::Type(id) => Some(model.sources.words(model[id].span, ""))
                .filter(|words| words.chars().all(|it| it.is_ascii_alphanumeric() || "-_$.".contains(it))),
            Term::Group(id) => model[id].name.clone(),
        };
        match definition.arguments.iter().map(name).collect::<Option<Vec<_>>>() {
            Some(names) if place.slot.is_none() && names.len() == 1 => {
                Place { name: type_name(&format!("{} {}", definition.name, names[0])), ..place.clone() }
            }
            _ => place.clone(),
        }
    }

    pub fn is_scalar(&self, id: TypeId) -> bool {
        self.model.leaves(id).iter().all(|leaf| {
            let has_content = |check: &Check| matches!(check, Check::Cbor(_) | Check::CborSequence(_) | Check::And(_));
            !matches!(leaf.kind, Kind::Array(_) | Kind::Map(..) | Kind::Tag(..))
                && !self.model.checks(leaf).any(has_content)
        })
    }

    fn fill_rule(&mut self, rule: RuleId, id: DefId) {
        let definition = &self.model[rule];
        self.in_rule((&definition.name, definition.span), |lowering| {
            let place =
                Place { is_socket: definition.is_socket() && lowering.options.keeps_unknown(), ..lowering.slot(id) };
            let form = match place.is_socket {
                true => lowering.choice(&[definition.body], &place),
                false => lowering.form(definition.body, &place),
            };
            lowering.fill(id, form);
        });
    }

    /// Makes the item stand for the form.
    fn fill(&mut self, id: DefId, form: Form) {
        let mut form = self.carried(form, &self.slot(id));
        let def = &mut self.out.defs[id];
        def.notes = std::mem::take(&mut form.notes);
        if matches!(def.body, Body::Open) {
            def.body = if form.is_bare() { Body::Alias(form.ty) } else { Body::Struct(super::tags::newtype(form)) };
        }
    }

    pub fn form(&mut self, id: TypeId, place: &Place) -> Form {
        let is_shared = place.entries == Occurs::ANY && !matches!(self.model[id].kind, Kind::Rule(_));
        match self.forms.get(&id) {
            Some(Progress::Done(form)) if is_shared => return form.clone(),
            Some(&Progress::Begun(item)) => {
                let item = item.unwrap_or_else(|| self.reserve(place.name.clone(), Origin::Part));
                self.forms.insert(id, Progress::Begun(Some(item)));
                return Name::Def(item).into();
            }
            _ => {}
        }
        if let Kind::Rule(rule) = self.model[id].kind {
            return self.rule(rule, place);
        }
        self.forms.insert(id, Progress::Begun(None));
        let mut form = self.new_form(id, place);
        if let Some(Progress::Begun(Some(item))) = self.forms.remove(&id) {
            self.fill(item, form.clone());
            form = if form.is_bare() && matches!(form.ty.name, Name::Def(_)) { form } else { Name::Def(item).into() };
        }
        // The item of a rule may still get that rule's tags.
        if is_shared && place.slot.is_none() {
            self.forms.insert(id, Progress::Done(form.clone()));
        }
        form
    }

    fn new_form(&mut self, id: TypeId, place: &Place) -> Form {
        let span = self.model[id].span;
        match &self.model[id].kind {
            Kind::Named(name, inner) if self.model.literal(*inner).is_none() => self.form(*inner, &place.within(name)),
            Kind::Rule(_) | Kind::Named(..) | Kind::Choice(_) => self.choice(&[id], place),
            Kind::Array(group) => self.array(&[*group], place),
            Kind::Map(group, _) => self.map(&[*group], place),
            Kind::Tag(numbers, content) => self.tagged(numbers, *content, span, place),
            Kind::Checked(target, check) => self.checked(id, *target, check, place),
            kind => self.scalar(kind, place),
        }
    }

    /// The form of a field, in which a constant needs no type.
    pub fn field_form(&mut self, id: TypeId, place: &Place) -> Form {
        let is_external = |rule: RuleId| self.options.externals.contains_key(&self.model[rule].name);
        match self.sole_value(id).filter(|_| !self.model.own_rule(id).is_some_and(is_external)) {
            Some(value) => self.scalar(&Kind::Literal(value.clone()), place),
            None => self.form(id, place),
        }
    }

    /// Whether a type takes what later specifications add.
    pub fn is_open(&self, id: TypeId) -> bool {
        self.options.keeps_unknown() && self.model.has_socket(id)
    }

    /// A form that can stand in an `Option` or a collection, where a constant needs a type.
    pub fn carried(&mut self, form: Form, place: &Place) -> Form {
        let Some(value) = form.constant.clone() else { return form };
        let (name, docs, shape) = (super::alternatives::value_name(&value), Vec::new(), super::choices::unit());
        let variants = vec![Variant { name, docs, selector: Selector::Value(vec![value]), shape }];
        Form { notes: form.notes, ..self.define(place, Body::Enum { style: Style::ByHead, tags: form.tags, variants }) }
    }

    /// A form that is a type and no more, for where attributes cannot stand.
    pub fn sealed(&mut self, form: Form, place: &Place) -> Form {
        let form = self.carried(form, place);
        if form.is_bare() {
            return form;
        }
        Form { notes: form.notes.clone(), ..self.define(place, Body::Struct(super::tags::newtype(form))) }
    }

    pub fn checked_newtype(&mut self, form: Form, place: &Place, check: crate::generate::rust::Check) -> Form {
        let notes = form.notes.clone();
        Form { notes, ..self.define(place, Body::Struct(Shape { checks: vec![check], ..Shape::newtype(form) })) }
    }

    pub fn is_byte(&self, ty: &Ty) -> bool {
        let ty = crate::generate::rust::unaliased(&self.out.defs, ty);
        ty.name == Name::Unsigned(8) || ty.name == Name::External("u8".into())
    }
}
