//! Types, and the limits on work.

use std::collections::HashMap;

use cbor_runtime::{DecodeError, Value, from_slice, sequence};
use typed_arena::Arena;

use super::notes::{Miss, Note, NoteId, Outcome, Step};
use crate::model::{Check, Entry, Integers, Kind, Model, TypeId, simple_number};

/// How many types and groups may be open at once, which needs the deep stack.
pub(super) const MAX_DEPTH: usize = 20_000;
const BASE_STEPS: usize = 4_000_000;
/// Results are kept only past this many steps for each byte, since ordinary input is faster without.
const STEPS_BEFORE_KEEPING: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    Depth,
    Work,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Matches,
    /// It matches if an operator that is not checked has nothing against it.
    MayMatch,
    Differs,
    TooComplex,
}

/// Whether a value of modest size matches. The caller has the deep stack.
pub(crate) fn answer(model: &Model, ty: TypeId, value: &Value) -> Answer {
    let contents = Arena::new();
    let mut matcher = Matcher::new(model, &contents, 256);
    match (matcher.check(ty, value), matcher.limit) {
        (_, Some(_)) => Answer::TooComplex,
        (Ok(_), _) if matcher.has_passed_unchecked => Answer::MayMatch,
        (Ok(_), _) => Answer::Matches,
        (Err(_), _) => Answer::Differs,
    }
}

pub(super) struct Matcher<'a> {
    pub model: &'a Model,
    /// Whether notes and trails are taken. A first pass does without.
    pub explains: bool,
    pub notes: Vec<Note<'a>>,
    /// The entries that took the elements of an array, each with the one before it.
    pub trails: Vec<(&'a Entry, Option<usize>)>,
    pub limit: Option<Limit>,
    has_passed_unchecked: bool,
    depth: usize,
    pub max_depth: usize,
    steps: usize,
    max_steps: usize,
    pub keep_after: usize,
    kept: HashMap<(TypeId, *const Value), Outcome>,
    contents: &'a Arena<Value>,
    /// By the byte string, and whether it is a sequence.
    opened: HashMap<(*const Value, bool), Result<&'a Value, DecodeError>>,
}

impl<'a> Matcher<'a> {
    pub fn new(model: &'a Model, contents: &'a Arena<Value>, input_len: usize) -> Self {
        Self {
            model,
            explains: false,
            notes: Vec::new(),
            trails: Vec::new(),
            limit: None,
            has_passed_unchecked: false,
            depth: 0,
            max_depth: MAX_DEPTH,
            steps: 0,
            max_steps: input_len.saturating_mul(64 + model.types.len()).saturating_add(BASE_STEPS),
            keep_after: input_len.saturating_mul(STEPS_BEFORE_KEEPING),
            kept: HashMap::new(),
            contents,
            opened: HashMap::new(),
        }
    }

    /// Counts work. Returns whether it may go on.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.max_steps {
            self.limit.get_or_insert(Limit::Work);
        }
        self.limit.is_none()
    }

    pub fn steps_left(&self) -> usize {
        self.max_steps.saturating_sub(self.steps)
    }

    /// Returns whether a further level may be opened. If so, `leave` must follow.
    pub fn enter(&mut self) -> bool {
        if self.depth == self.max_depth {
            self.limit.get_or_insert(Limit::Depth);
        }
        let goes_on = self.spend(1);
        self.depth += usize::from(goes_on);
        goes_on
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn note(&mut self, note: Note<'a>) -> NoteId {
        if self.explains {
            self.notes.push(note);
        }
        self.notes.len().saturating_sub(1)
    }

    pub fn miss(&mut self, progress: usize, note: Note<'a>) -> Miss {
        Miss { progress, note: self.note(note) }
    }

    pub fn check(&mut self, id: TypeId, value: &'a Value) -> Outcome {
        if !self.enter() {
            return Err(Miss { progress: 0, note: 0 });
        }
        let (key, marks) = ((id, std::ptr::from_ref(value)), (self.notes.len(), self.trails.len()));
        let keeps = self.steps > self.keep_after;
        let outcome = match keeps.then(|| self.kept.get(&key)).flatten() {
            Some(outcome) => *outcome,
            None => {
                let (before, outcome) = (self.steps, self.compare(id, value));
                if keeps && self.steps - before > 8 {
                    self.kept.insert(key, outcome);
                }
                outcome
            }
        };
        if outcome.is_ok() && self.kept.is_empty() {
            self.notes.truncate(marks.0);
        }
        self.trails.truncate(marks.1);
        self.leave();
        outcome
    }

    fn compare(&mut self, mut id: TypeId, value: &'a Value) -> Outcome {
        let model = self.model;
        let fits = loop {
            break match (&model[id].kind, value) {
                (Kind::Rule(rule), _) if self.explains && model.own_rule(id).is_none() => {
                    return self.in_prelude(id, model[*rule].body, value);
                }
                (Kind::Rule(_) | Kind::Named(..), _) => {
                    id = model.inner(id);
                    continue;
                }
                (Kind::Choice(choices), _) => return self.choice(id, choices, value),
                (Kind::Checked(target, check), _) => return self.checked(id, *target, check, value),
                (Kind::Array(group), Value::Array(items)) => return self.array(*group, items).0,
                (Kind::Map(group, unknown), Value::Map(map)) => return self.map(*group, *unknown, map),
                (Kind::Tag(numbers, content), Value::Tag(number, inner)) if numbers.contains((*number).into()) => {
                    return self.part(id, Step::Tagged, *content, inner);
                }
                (kind, _) => fits(kind, value),
            };
        };
        if fits == Some(true) { Ok(2) } else { Err(self.miss(usize::from(fits.is_some()), Note::Expected(id))) }
    }

    fn in_prelude(&mut self, id: TypeId, body: TypeId, value: &'a Value) -> Outcome {
        self.check(body, value).map_err(|miss| match miss.progress {
            0 => self.miss(0, Note::Expected(id)),
            progress => self.miss(progress, Note::Within(self.model[id].span, miss.note)),
        })
    }

    fn part(&mut self, outer: TypeId, step: Step<'a>, ty: TypeId, value: &'a Value) -> Outcome {
        match self.check(ty, value) {
            Ok(progress) => Ok(progress + 2),
            Err(miss) => Err(self.miss(miss.progress + 2, Note::In(step, self.model[outer].span, miss.note))),
        }
    }

    fn choice(&mut self, id: TypeId, choices: &[TypeId], value: &'a Value) -> Outcome {
        let mut best: Option<Miss> = None;
        for &choice in choices {
            match (self.check(choice, value), best) {
                (Ok(progress), _) => return Ok(progress),
                (Err(miss), Some(rival)) if miss.progress == rival.progress => {
                    best = Some(self.miss(miss.progress, Note::Either(rival.note, miss.note)));
                }
                (Err(miss), _) => best = best.filter(|rival| rival.progress > miss.progress).or(Some(miss)),
            }
        }
        Err(best
            .filter(|miss| miss.progress > 0 || choices.len() == 1)
            .unwrap_or_else(|| self.miss(0, Note::Expected(id))))
    }

    fn checked(&mut self, id: TypeId, target: TypeId, check: &'a Check, value: &'a Value) -> Outcome {
        let progress = self.check(target, value).map_err(|miss| match miss.progress {
            0 => self.miss(0, Note::Expected(id)),
            _ => miss,
        })?;
        let holds = match check {
            Check::Cbor(content) | Check::CborSequence(content) => {
                let is_sequence = matches!(check, Check::CborSequence(_));
                let step = if is_sequence { Step::Sequence } else { Step::Embedded };
                return match self.open(value, is_sequence) {
                    Some(Ok(inner)) => self.part(id, step, *content, inner),
                    Some(Err(error)) => Err(self.miss(1, Note::Damaged(self.model[id].span, error.to_string()))),
                    None => Err(self.miss(0, Note::Expected(id))),
                };
            }
            Check::And(other) => {
                return self
                    .check(*other, value)
                    .map_err(|miss| Miss { progress: miss.progress.max(progress - 1), ..miss });
            }
            Check::Not(other) => self.check(*other, value).is_err(),
            Check::Bits(allowed, _) => has_only_bits(value, allowed),
            Check::Pattern(pattern) => {
                value.as_str().is_some_and(|text| self.spend(text.len()) && pattern.matches(text))
            }
            Check::Default(_) => true,
            Check::Unchecked(..) => {
                self.has_passed_unchecked = true;
                true
            }
        };
        if holds { Ok(progress) } else { Err(self.miss(1, Note::Expected(id))) }
    }

    /// What a byte string holds.
    pub fn open(&mut self, string: &'a Value, is_sequence: bool) -> Option<Result<&'a Value, DecodeError>> {
        let (bytes, key) = (string.as_bytes()?, (std::ptr::from_ref(string), is_sequence));
        if !self.opened.contains_key(&key) {
            // Each level of nesting holds a copy, so copies are counted.
            self.spend(bytes.len());
            self.opened.insert(key, parse(bytes, is_sequence).map(|value| &*self.contents.alloc(value)));
        }
        self.opened.get(&key).cloned()
    }
}

/// One item, or a sequence as an array.
pub(super) fn parse(bytes: &[u8], is_sequence: bool) -> Result<Value, DecodeError> {
    if is_sequence { sequence::<Value>(bytes).collect() } else { from_slice(bytes) }
}

/// Whether a value belongs to a type that has no parts. `None` if it is not even of that kind.
fn fits(kind: &Kind, value: &Value) -> Option<bool> {
    match (kind, value) {
        (Kind::Any, _) => Some(true),
        (Kind::Literal(literal), _) => (literal == value).then_some(true),
        (Kind::Integer { values, .. }, Value::Integer(integer)) => Some(values.contains((*integer).into())),
        (Kind::Float(floats), Value::Float(float)) => Some(floats.contains(*float)),
        (Kind::Bytes(lengths), Value::Bytes(bytes)) => Some(lengths.contains(bytes.len() as i128)),
        (Kind::Text(lengths), Value::Text(text)) => Some(lengths.contains(text.len() as i128)),
        (Kind::Simple(numbers), _) => numbers.contains(simple_number(value)?).then_some(true),
        _ => None,
    }
}

fn has_only_bits(value: &Value, allowed: &Integers) -> bool {
    let integer = value.as_u64().map(u64::to_le_bytes);
    let Some(bytes) = integer.as_ref().map(|bytes| &bytes[..]).or(value.as_bytes()) else { return false };
    (0..8 * bytes.len()).all(|bit| bytes[bit / 8] >> (bit % 8) & 1 == 0 || allowed.contains(bit as i128))
}
