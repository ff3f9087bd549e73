//! The verdict on an input, and the message for one that is refused.

use std::fmt;

use cbor_runtime::{DecodeError, Value};
use typed_arena::Arena;

use super::matcher::{Limit, MAX_DEPTH, Matcher, parse};
use super::notes::{Note, NoteId, Step};
use super::offsets::Encoded;
use crate::model::Model;
use crate::resolve::Root;
use crate::source::diagnostic::Place;
use crate::source::{Span, shortened};
use crate::stack::with_deep_stack;

/// The depth that is safe on any caller's stack. Only a message that needs more costs a thread.
const SHALLOW: usize = 160;
/// How many alternatives a message lists.
const LISTED: usize = 6;

/// Why an input was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MismatchKind {
    /// It is not well-formed, repeats a key, has text that is not UTF-8, or nests past 256 levels.
    NotCbor,
    /// It is CBOR that the rule does not allow.
    Differs,
    /// Matching it would pass the limit on work or depth, so it may or may not be allowed.
    TooComplex,
}

/// An input that a rule refuses, with the fault of the alternative that got furthest.
///
/// It displays as `report.readings[1].unit: expected tstr, found 7 at byte 12 (sensor.cddl:9:11)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: MismatchKind,
    path: String,
    reason: String,
    offset: usize,
    place: Option<Place>,
}

impl Mismatch {
    /// The kind of fault.
    pub fn kind(&self) -> MismatchKind {
        self.0.kind
    }

    /// The way to the item at fault, by the schema's names.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// Where that item starts in the input.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// What the schema has there.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    pub(crate) fn reason(&self) -> &str {
        &self.0.reason
    }

    fn whole(kind: MismatchKind, root: &Root, reason: String, offset: usize) -> Self {
        Self(Box::new(Details { kind, path: root.name.clone(), reason, offset, place: None }))
    }

    pub(super) fn not_cbor(root: &Root, error: &DecodeError) -> Self {
        Self::whole(MismatchKind::NotCbor, root, error.to_string(), error.offset())
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { path, reason, offset, place, .. } = &*self.0;
        write!(f, "{path}: {reason}")?;
        place.iter().try_for_each(|place| write!(f, " at byte {offset} ({place})"))
    }
}

impl std::error::Error for Mismatch {}

pub(crate) fn validate(model: &Model, root: &Root, input: &[u8]) -> Result<(), Mismatch> {
    let value = parse(input, root.group.is_some()).map_err(|error| Mismatch::not_cbor(root, &error))?;
    let judge = |max_depth: usize| judge(model, root, (input, &value), max_depth);
    let reason = match judge(SHALLOW)
        .or_else(|limit| if limit == Limit::Depth { with_deep_stack(|| judge(MAX_DEPTH)) } else { Err(limit) })
    {
        Ok(verdict) => return verdict,
        Err(Limit::Depth) => format!("matching it opens more than the limit of {MAX_DEPTH} types at once"),
        Err(Limit::Work) => "matching it takes more work than the limit allows".into(),
    };
    Err(Mismatch::whole(MismatchKind::TooComplex, root, reason, 0))
}

fn judge(
    model: &Model,
    root: &Root,
    (input, value): (&[u8], &Value),
    max_depth: usize,
) -> Result<Result<(), Mismatch>, Limit> {
    let contents = Arena::new();
    let pass = |explains: bool| {
        let mut matcher = Matcher::new(model, &contents, input.len());
        (matcher.explains, matcher.max_depth) = (explains, max_depth);
        let miss = matcher.check(root.ty, value).err();
        if let Some(limit) = matcher.limit { Err(limit) } else { Ok(miss.map(|miss| (matcher, miss))) }
    };
    let is_refused = pass(false)?.is_some();
    let Some((matcher, miss)) = (if is_refused { pass(true)? } else { None }) else { return Ok(Ok(())) };
    let encoded = Encoded { bytes: input, is_sequence: root.group.is_some() };
    let (path, span) = (root.name.clone(), model[root.ty].span);
    Ok(Err(Trace { matcher, input, path, span, value, encoded, is_located: true }.follow(miss.note)))
}

/// The item that a chain of notes has led to so far.
struct Trace<'a> {
    matcher: Matcher<'a>,
    input: &'a [u8],
    path: String,
    span: Span,
    value: &'a Value,
    encoded: Encoded<'a>,
    /// Inside a string that comes in chunks, the offset stays that of the string.
    is_located: bool,
}

impl<'a> Trace<'a> {
    fn follow(mut self, note: NoteId) -> Mismatch {
        let (model, mut rivals) = (self.matcher.model, self.flattened(note));
        let reason = loop {
            let (first, found) = (rivals[0].clone(), self.value);
            let (Note::In(_, span, _)
            | Note::Within(span, _)
            | Note::MissingElement(span)
            | Note::ExtraElement(span)
            | Note::MissingEntry(span)
            | Note::UnknownKey(span)
            | Note::ExtraEntry(span)
            | Note::Damaged(span, _)) = first
            else {
                break self.expected(&rivals);
            };
            self.go_to(span);
            let quoted = || model.sources.quote(span);
            rivals = match first {
                Note::In(step, ..) => {
                    self.step(step);
                    let inner = |note: &Note<'_>| match *note {
                        Note::In(other, _, inner) if other.is_same_way(step) => self.flattened(inner),
                        _ => Vec::new(),
                    };
                    rivals.iter().flat_map(inner).take(4 * LISTED).collect()
                }
                Note::Within(_, inner) => self.flattened(inner),
                Note::MissingElement(_) => break format!("the element `{}` is missing from the array", quoted()),
                Note::MissingEntry(_) => break format!("the entry `{}` is missing from the map", quoted()),
                Note::ExtraElement(_) => break format!("expected no further element, found {}", described(found)),
                Note::UnknownKey(_) => break format!("expected a key that the map has, found {}", described(found)),
                Note::Damaged(_, reason) => break format!("expected CBOR ({reason}) in the byte string"),
                _ => break format!("the map has no room for the key {} beside its others", described(found)),
            };
        };
        let (offset, place) = (self.encoded.offset_in(self.input), Some(model.sources.place(self.span)));
        Mismatch(Box::new(Details { kind: MismatchKind::Differs, path: self.path, reason, offset, place }))
    }

    /// The first few of the alternatives that failed alike.
    fn flattened(&self, note: NoteId) -> Vec<Note<'a>> {
        let (mut todo, mut flat) = (vec![note], Vec::new());
        while let Some(next) = todo.pop().filter(|_| flat.len() < 4 * LISTED) {
            match &self.matcher.notes[next] {
                Note::Either(first, second) => todo.extend([second, first]),
                note => flat.push(note.clone()),
            }
        }
        flat
    }

    fn expected(&mut self, rivals: &[Note<'_>]) -> String {
        let (model, mut quotes) = (self.matcher.model, Vec::new());
        for (index, note) in rivals.iter().enumerate() {
            let Note::Expected(ty) = *note else { continue };
            if index == 0 {
                self.go_to(model[ty].span);
            }
            let quote = model.sources.quote(model[ty].span);
            if !quotes.contains(&quote) {
                quotes.push(quote);
            }
        }
        let more = if quotes.len() > LISTED { " / ..." } else { "" };
        format!("expected {}{more}, found {}", quotes[..quotes.len().min(LISTED)].join(" / "), described(self.value))
    }

    fn go_to(&mut self, span: Span) {
        if !self.matcher.model.sources.is_prelude(span) {
            self.span = span;
        }
    }

    fn step(&mut self, step: Step<'a>) {
        let entry = |index: usize| self.value.as_map().and_then(|map| map.iter().nth(index));
        let (value, part) = match step {
            Step::Element(index, name) => {
                self.path += &name.map_or_else(|| format!("[{index}]"), |name| format!(".{}", shortened(name)));
                (self.value.as_array().and_then(|items| items.get(index)), index)
            }
            Step::Key(index) => (entry(index).map(|(key, _)| key), 2 * index),
            Step::Value(index, name) => {
                let key = || entry(index).map(|(key, _)| format!("[{}]", described(key))).unwrap_or_default();
                self.path += &name.map_or_else(key, |name| format!(".{}", shortened(name)));
                (entry(index).map(|(_, value)| value), 2 * index + 1)
            }
            Step::Tagged => (self.value.as_tag().map(|(_, content)| content), 0),
            Step::Embedded | Step::Sequence => {
                (self.matcher.open(self.value, matches!(step, Step::Sequence)).and_then(Result::ok), 0)
            }
        };
        let encoded = self.is_located.then(|| match step {
            Step::Embedded | Step::Sequence => self.encoded.content(matches!(step, Step::Sequence)),
            _ => self.encoded.parts().get(part).copied(),
        });
        self.is_located = encoded.flatten().is_some();
        (self.value, self.encoded) = (value.unwrap_or(self.value), encoded.flatten().unwrap_or(self.encoded));
    }
}

fn described(value: &Value) -> String {
    let counted = |count: usize, one: &str, many: &str| format!("{count} {}", if count == 1 { one } else { many });
    match value {
        Value::Bytes(bytes) => format!("a byte string of {}", counted(bytes.len(), "byte", "bytes")),
        Value::Text(text) if text.len() > 40 => format!("text of {} bytes", text.len()),
        Value::Array(items) => format!("an array of {}", counted(items.len(), "element", "elements")),
        Value::Map(map) => format!("a map of {}", counted(map.len(), "entry", "entries")),
        Value::Tag(number, _) => format!("tag {number}"),
        _ => value.to_string(),
    }
}
