//! The group of a map with its inner groups opened: a list of members, and how many entries each may take.

use std::ops::Range;

use cbor_runtime::Value;

use super::counts::Occurs;
use super::types::{Entry, GroupId, Model, Term, TypeId};
use crate::source::Span;

#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// In the order of the schema.
    pub members: Vec<Member>,
    pub parts: Vec<Part>,
    /// Whether a group or a key in it is a socket, which later specifications may plug.
    pub has_socket: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub key: TypeId,
    /// The keys, if the schema lists them. Otherwise the member is a wildcard.
    pub keys: Option<Vec<Value>>,
    pub value: TypeId,
    pub is_cut: bool,
    /// Whether it stands in no choice, so that its cut holds for an entry that it can take, too.
    pub is_alone: bool,
    /// The choices that it stands in, each with the number of its alternative.
    pub path: Vec<(usize, usize)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Part {
    Pool(Pool),
    /// One of the alternatives for each time that it occurs.
    Choice {
        alternatives: Vec<Alternative>,
        occurs: Occurs,
        span: Span,
    },
}

/// So many entries, each of which is one of these members.
#[derive(Clone, Debug)]
pub(crate) struct Pool {
    pub members: Range<usize>,
    pub occurs: Occurs,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub parts: Vec<Part>,
    pub members: Range<usize>,
    pub name: Option<String>,
}

impl Member {
    /// Whether it is `any => any`.
    pub fn takes_all(&self, model: &Model) -> bool {
        model.is_any(self.key) && model.is_any(self.value)
    }

    /// Whether the two stand in different alternatives of one choice, where a cut does not reach.
    pub fn is_rival_of(&self, other: &Self) -> bool {
        self.path.iter().zip(&other.path).find(|(own, other)| own != other).is_some_and(|(own, other)| own.0 == other.0)
    }
}

/// Why a group cannot be a map's, and where.
pub(crate) type Misfit = (&'static str, Span);

impl Layout {
    pub fn new(model: &Model, group: GroupId) -> Result<Self, Misfit> {
        let mut builder = Builder { model, layout: Self::default(), open: Vec::new(), path: Vec::new(), choices: 0 };
        let parts = builder.group(group, Occurs::ONCE, model[group].span)?;
        let mut layout = builder.layout;
        for part in &parts {
            if let Part::Pool(pool) = part {
                let can_be_full = pool.members.len() > 1 && pool.occurs.most < usize::MAX;
                layout.members[pool.members.clone()].iter_mut().for_each(|member| member.is_alone = !can_be_full);
            }
        }
        Ok(Self { parts, ..layout })
    }

    pub fn has_wildcard(&self) -> bool {
        self.members.iter().any(|member| member.keys.is_none())
    }

    /// The most entries that these members can take.
    pub fn capacity(&self, members: Range<usize>) -> usize {
        let counts = self.members[members].iter().map(|member| member.keys.as_ref().map_or(usize::MAX, Vec::len));
        counts.fold(0, usize::saturating_add)
    }

    /// How often an alternative can stand: only once if it needs a key that is one value.
    pub fn most_times(&self, alternative: &Alternative) -> usize {
        let most = |part: &Part| match part {
            Part::Pool(pool) if pool.occurs.least > 0 => self.capacity(pool.members.clone()),
            Part::Choice { alternatives, occurs, .. } if occurs.least > 0 => {
                alternatives.iter().map(|inner| self.most_times(inner)).fold(0, usize::saturating_add)
            }
            _ => usize::MAX,
        };
        alternative.parts.iter().map(most).min().unwrap_or(usize::MAX)
    }

    /// The lists of pools that the parts can come to, with each choice made. `None` if they are more than `limit`.
    pub fn variants(&self, parts: &[Part], limit: usize) -> Option<Vec<Vec<Pool>>> {
        let mut variants = vec![Vec::new()];
        for part in parts {
            let options = match part {
                Part::Pool(pool) => vec![vec![pool.clone()]],
                Part::Choice { alternatives, occurs, .. } => {
                    let times = alternatives.iter().map(|inner| self.most_times(inner)).fold(0, usize::saturating_add);
                    if occurs.most.min(times) > 1 || occurs.least > 1 {
                        return None;
                    }
                    let taken = alternatives.iter().map(|inner| self.variants(&inner.parts, limit));
                    let absent = (occurs.least == 0).then(Vec::new);
                    taken.collect::<Option<Vec<_>>>()?.into_iter().flatten().chain(absent).collect()
                }
            };
            if variants.len() * options.len() > limit {
                return None;
            }
            let joined = |start: &Vec<Pool>| options.iter().map(|end| [&start[..], end].concat()).collect::<Vec<_>>();
            match &options[..] {
                [only] => variants.iter_mut().for_each(|variant| variant.extend_from_slice(only)),
                _ => variants = variants.iter().flat_map(joined).collect(),
            }
        }
        Some(variants)
    }
}

struct Builder<'a> {
    model: &'a Model,
    layout: Layout,
    open: Vec<GroupId>,
    path: Vec<(usize, usize)>,
    choices: usize,
}

impl Builder<'_> {
    fn entry(&mut self, entry: &Entry) -> Result<Vec<Part>, Misfit> {
        let (occurs, span, start) = (entry.occurs, entry.span, self.layout.members.len());
        match (entry.key, entry.value) {
            _ if occurs.most == 0 => return Ok(Vec::new()),
            (_, Term::Group(group)) => return self.group(group, occurs, span),
            (Some(key), Term::Type(value)) => {
                self.layout.has_socket |= self.model.has_socket(key);
                let (keys, path) = (self.model.literals(key), self.path.clone());
                self.layout.members.push(Member {
                    key,
                    keys,
                    value,
                    is_cut: entry.is_cut,
                    is_alone: false,
                    path,
                    span,
                });
            }
            (None, Term::Type(value)) if self.model.leaves(value).is_empty() => {}
            (None, Term::Type(_)) => {
                return Err(("an entry of a map needs a key; to take over the entries of another map, use `~`", span));
            }
        }
        Ok(vec![Part::Pool(Pool { members: start..self.layout.members.len(), occurs, span })])
    }

    fn group(&mut self, id: GroupId, occurs: Occurs, span: Span) -> Result<Vec<Part>, Misfit> {
        if self.open.contains(&id) {
            return Err(("a group in a map cannot contain itself; repeat its entries with `*`", span));
        }
        let (group, choice, mut alternatives) = (&self.model[id], self.choices, Vec::new());
        self.layout.has_socket |= group.is_socket();
        self.choices += 1;
        self.open.push(id);
        for (number, entries) in group.choices.iter().enumerate() {
            let (start, mut parts) = (self.layout.members.len(), Vec::new());
            self.path.push((choice, number));
            for entry in entries {
                parts.extend(self.entry(entry)?);
            }
            self.path.pop();
            let name = match entries[..] {
                [Entry { value: Term::Group(inner), .. }] => self.model[inner].name.clone(),
                _ => None,
            };
            match <[Part; 1]>::try_from(parts) {
                Ok([Part::Choice { alternatives: inner, occurs: Occurs::ONCE, .. }]) => alternatives.extend(inner),
                other => {
                    let parts = other.map_or_else(|parts| parts, Vec::from);
                    alternatives.push(Alternative { parts, members: start..self.layout.members.len(), name });
                }
            }
        }
        self.open.pop();
        let repeats_key = alternatives.len() > 1 && self.repeats_key(&alternatives);
        Ok(simplified(alternatives, occurs, span, repeats_key))
    }

    fn repeats_key(&self, alternatives: &[Alternative]) -> bool {
        let members = alternatives.iter().flat_map(|alternative| &self.layout.members[alternative.members.clone()]);
        let mut seen = std::collections::HashSet::new();
        !members.filter_map(|member| member.keys.as_ref()).flatten().all(|key| seen.insert(key))
    }
}

/// The same entries in as few choices as can be.
fn simplified(mut alternatives: Vec<Alternative>, occurs: Occurs, span: Span, repeats_key: bool) -> Vec<Part> {
    let pool = |members, occurs| Part::Pool(Pool { members, occurs, span });
    let is_single = |alternative: &Alternative| match &alternative.parts[..] {
        [Part::Pool(pool)] => pool.occurs == Occurs::ONCE || occurs == Occurs::ANY && pool.occurs.least <= 1,
        _ => false,
    };
    let has_names = repeats_key && alternatives.iter().any(|alternative| alternative.name.is_some());
    match &mut alternatives[..] {
        [] if occurs.least == 0 => Vec::new(),
        [] => vec![pool(0..0, occurs)],
        [only] if occurs == Occurs::ONCE => std::mem::take(&mut only.parts),
        [Alternative { parts, .. }] if parts.iter().all(|part| spreads(part, parts.len(), occurs)) => {
            parts.drain(..).map(|part| repeated(part, occurs)).collect()
        }
        all if all.iter().all(is_single) && !has_names => {
            vec![pool(all[0].members.start..all[all.len() - 1].members.end, occurs)]
        }
        // Where each may stand any number of times, none depends on another.
        [_, _, ..] if occurs == Occurs::ANY => {
            alternatives.into_iter().flat_map(|only| simplified(vec![only], occurs, span, false)).collect()
        }
        _ => vec![Part::Choice { alternatives, occurs, span }],
    }
}

/// Whether an occurrence on a group of `count` parts can go on each part.
fn spreads(part: &Part, count: usize, outer: Occurs) -> bool {
    let (Part::Pool(Pool { occurs, .. }) | Part::Choice { occurs, .. }) = part;
    occurs.least == 0 || count == 1 && occurs.repeats_evenly(outer)
}

fn repeated(mut part: Part, outer: Occurs) -> Part {
    let (Part::Pool(Pool { occurs, .. }) | Part::Choice { occurs, .. }) = &mut part;
    *occurs = occurs.times(outer);
    part
}
