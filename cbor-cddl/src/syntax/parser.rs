//! Rules, types and groups. What stands in parentheses is read as a group, so nothing is read twice.

use cbor_runtime::Value;

use super::cursor::{Cursor, Fault, Parsed};
use super::tree::{Assignment, Definition, Entry, Group, Kind, Type};
use crate::model::Occurs;
use crate::source::diagnostic::Diagnostic;
use crate::source::{Sources, Span};

const MAX_NESTING: usize = 64;
const MAX_ERRORS: usize = 100;

/// The rules of one file. One with a mistake is kept as `any`, so that no error follows from it.
pub(crate) fn parse(sources: &Sources, file: Span, errors: &mut Vec<Diagnostic>) -> Vec<Definition> {
    let mut parser = Parser { cursor: Cursor { text: &sources.text[..file.end], at: file.start }, depth: 0 };
    let mut definitions = Vec::new();
    loop {
        parser.cursor.skip_space();
        if parser.cursor.rest().is_empty() || errors.len() >= MAX_ERRORS {
            return definitions;
        }
        let start = parser.cursor.at;
        let parsed = parser.heading().and_then(|mut definition| {
            let body = parser.entry().map(|body| definition.body = body);
            definitions.push(Definition { span: parser.cursor.since(start), ..definition });
            body
        });
        if let Err(Fault { message, span, opened }) = parsed {
            let error = Diagnostic::error(message).at(sources.place(span));
            errors.push(opened.into_iter().fold(error, |error, bracket| error.at(sources.place(bracket))));
            parser.recover(sources.line_at(span.start).start.max(sources.line_at(start).end));
        }
    }
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    cursor: Cursor<'a>,
    depth: usize,
}

impl Parser<'_> {
    /// Goes to the first line at or after `from` that starts a rule.
    fn recover(&mut self, from: usize) {
        (self.cursor.at, self.depth) = (from.min(self.cursor.text.len()), 0);
        loop {
            self.cursor.skip_space();
            if self.cursor.rest().is_empty() || self.starts_rule() {
                return;
            }
            self.cursor.take_while(|character| character != '\n');
        }
    }

    fn starts_rule(mut self) -> bool {
        self.cursor.skip_space();
        self.heading().is_ok()
    }

    /// A rule up to its body.
    fn heading(&mut self) -> Parsed<Definition> {
        let start = self.cursor.at;
        let name = self.name("the name of a rule")?;
        let span = self.cursor.since(start);
        let parameters = self.angled(|parser| parser.name("the name of a parameter"))?;
        let signs = [("//=", Assignment::AddsGroup), ("/=", Assignment::AddsType), ("=", Assignment::Is)];
        let is_arrow = self.cursor.ahead().take("=>");
        let Some((_, assignment)) = signs.into_iter().find(|(sign, _)| !is_arrow && self.cursor.take_spaced(sign))
        else {
            let fault = self.cursor.expected(&format!("`=`, `/=` or `//=` after `{name}`"));
            return Err(Fault { span, ..fault });
        };
        let value = Type { kind: Kind::Head { major: None, information: None }, span };
        let body = Entry { occurs: Occurs::ONCE, key: None, is_cut: false, value, span };
        Ok(Definition { name, name_span: span, parameters, assignment, body, span })
    }

    fn name(&mut self, what: &str) -> Parsed<String> {
        self.cursor.name().map(String::from).ok_or_else(|| self.cursor.expected(what))
    }

    /// The parts of a list in angle brackets, if one comes.
    fn angled<T>(&mut self, part: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut parts = Vec::new();
        let mut has_more = self.cursor.take("<");
        while has_more {
            self.cursor.skip_space();
            parts.push(part(self)?);
            has_more = self.cursor.take_spaced(",");
            if !has_more && !self.cursor.take_spaced(">") {
                return Err(self.cursor.expected("`,` or `>`"));
            }
        }
        Ok(parts)
    }

    fn entry(&mut self) -> Parsed<Entry> {
        let start = self.cursor.ahead().at;
        let (occurs, first) = (self.occurs()?, self.operation()?);
        let is_cut = self.cursor.take_spaced("^");
        let (key, is_cut) = if self.cursor.take_spaced("=>") {
            (first, is_cut)
        } else if is_cut {
            return Err(self.cursor.expected("`=>` after `^`"));
        } else if self.cursor.take_spaced(":") {
            (bare_key(first)?, true)
        } else {
            let value = self.choice_after(first)?;
            return Ok(Entry { occurs, key: None, is_cut, value, span: self.cursor.since(start) });
        };
        let value = self.choice()?;
        Ok(Entry { occurs, key: Some(key), is_cut, value, span: self.cursor.since(start) })
    }

    fn occurs(&mut self) -> Parsed<Occurs> {
        if self.cursor.take_spaced("?") {
            return Ok(Occurs::OPTIONAL);
        } else if self.cursor.take_spaced("+") {
            return Ok(Occurs { least: 1, ..Occurs::ANY });
        }
        let mut ahead = self.cursor.ahead();
        let (start, least) = (ahead.at, ahead.unsigned());
        if !ahead.take("*") {
            return Ok(Occurs::ONCE);
        }
        self.cursor = ahead;
        // In `[*3]` and `[*0..9]`, the number is the type.
        let is_type = |after: Cursor<'_>| after.ahead().rest().starts_with([']', ')', '}', ',', '.', '=', '/', ':']);
        let most = ahead.unsigned().filter(|_| !is_type(ahead)).inspect(|_| self.cursor = ahead);
        let count = |number: u64| usize::try_from(number).unwrap_or(usize::MAX);
        let occurs =
            Occurs { least: least.transpose()?.map_or(0, count), most: most.transpose()?.map_or(usize::MAX, count) };
        if occurs.least > occurs.most {
            return Err(self.cursor.fault(start, "the least count is more than the most"));
        }
        Ok(occurs)
    }

    fn choice(&mut self) -> Parsed<Type> {
        let first = self.operation()?;
        self.choice_after(first)
    }

    fn choice_after(&mut self, first: Type) -> Parsed<Type> {
        let (start, mut choices) = (first.span.start, vec![first]);
        while !self.cursor.ahead().take("//") && self.cursor.take_spaced("/") {
            choices.push(self.operation()?);
        }
        Ok(match <[Type; 1]>::try_from(choices) {
            Ok([only]) => only,
            Err(choices) => Type { kind: Kind::Choice(choices), span: self.cursor.since(start) },
        })
    }

    /// An operand, or a range or control of two.
    fn operation(&mut self) -> Parsed<Type> {
        let left = self.operand()?;
        let start = left.span.start;
        let kind = if self.cursor.take_spaced("..") {
            Kind::Range { start: Box::new(left), includes_end: !self.cursor.take("."), end: Box::new(self.operand()?) }
        } else if self.cursor.take_spaced(".") {
            let operator = self.name("the name of a control operator")?;
            Kind::Control { target: Box::new(left), operator, controller: Box::new(self.operand()?) }
        } else {
            return Ok(left);
        };
        if self.cursor.take_spaced(".") {
            return Err(self.cursor.fault(start, "a second operator needs parentheses around the first"));
        }
        Ok(Type { kind, span: self.cursor.since(start) })
    }

    fn operand(&mut self) -> Parsed<Type> {
        if self.cursor.ahead().rest().is_empty() || self.starts_rule() {
            return Err(self.cursor.fault(self.cursor.at, "expected a type, found the end of the rule"));
        }
        self.cursor.skip_space();
        let start = self.cursor.at;
        if self.depth == MAX_NESTING {
            return Err(self.cursor.fault(start, format!("brackets nest deeper than the limit of {MAX_NESTING}")));
        }
        self.depth += 1;
        let kind = self.operand_kind()?;
        self.depth -= 1;
        Ok(Type { kind, span: self.cursor.since(start) })
    }

    fn operand_kind(&mut self) -> Parsed<Kind> {
        if let Some(literal) = self.cursor.literal() {
            return literal.map(Kind::Literal);
        }
        match self.cursor.peek() {
            Some('{') => self.group("}").map(Kind::Map),
            Some('[') => self.group("]").map(Kind::Array),
            Some('(') => self.group(")").map(unparenthesised),
            _ if self.cursor.take("~") => self.operand().map(Box::new).map(Kind::Unwrap),
            _ if self.cursor.take("&") => self.operand().map(Box::new).map(Kind::Values),
            _ if self.cursor.take("#") => self.head(),
            _ => Ok(Kind::Name { name: self.name("a type")?, arguments: self.angled(Self::choice)? }),
        }
    }

    /// What follows `#`.
    fn head(&mut self) -> Parsed<Kind> {
        let start = self.cursor.at - 1;
        let major = match self.cursor.take_while(|digit| digit.is_ascii_digit()).as_bytes() {
            [] => return Ok(Kind::Head { major: None, information: None }),
            [digit @ b'0'..=b'7'] => digit - b'0',
            _ => return Err(self.cursor.fault(start, "the major types are 0 to 7; a tag is written `#6.24(type)`")),
        };
        let number = if self.cursor.take(".") { Some(Box::new(self.head_number()?)) } else { None };
        if major == 6 && self.cursor.peek() == Some('(') {
            let Type { kind, span } = self.operand()?;
            let inside = Span { start: Cursor { at: span.start + 1, ..self.cursor }.ahead().at, end: span.end - 1 };
            return Ok(Kind::Tag { number, content: Box::new(Type { kind, span: inside }) });
        }
        Ok(Kind::Head { major: Some(major), information: number })
    }

    fn head_number(&mut self) -> Parsed<Type> {
        let start = self.cursor.at;
        if let Some(number) = self.cursor.unsigned() {
            return Ok(Type { kind: Kind::Literal(number?.into()), span: self.cursor.since(start) });
        }
        let only = <[Type; 1]>::try_from(self.angled(Self::choice)?);
        only.map(|[only]| only).map_err(|_| self.cursor.expected("a number, or one type in `<` and `>`"))
    }

    fn group(&mut self, close: &str) -> Parsed<Group> {
        let start = self.cursor.at;
        self.cursor.next();
        let (opened, mut choices, mut entries) = (Some(self.cursor.since(start)), Vec::new(), Vec::new());
        while !self.cursor.take_spaced(close) {
            if self.cursor.take_spaced("//") {
                choices.push(std::mem::take(&mut entries));
            } else if self.cursor.ahead().peek().is_none_or(|next| ")]}".contains(next)) {
                return Err(Fault { opened, ..self.cursor.expected(&format!("`{close}`")) });
            } else if self.starts_rule() {
                let fault = self.cursor.fault(self.cursor.at, format!("expected `{close}` before the next rule"));
                return Err(Fault { opened, ..fault });
            } else {
                entries.push(self.entry()?);
                self.cursor.take_spaced(",");
            }
        }
        choices.push(entries);
        Ok(Group { choices, span: self.cursor.since(start) })
    }
}

fn unparenthesised(mut group: Group) -> Kind {
    if let [entries] = &mut group.choices[..]
        && entries.len() == 1
        && let Some(entry) = entries.pop_if(|entry| entry.as_type().is_some())
    {
        return entry.value.kind;
    }
    Kind::Group(group)
}

/// What stands before a colon.
fn bare_key(Type { kind, span }: Type) -> Parsed<Type> {
    match kind {
        Kind::Name { name, arguments } if arguments.is_empty() => {
            Ok(Type { kind: Kind::Literal(Value::Text(name)), span })
        }
        Kind::Literal(_) => Ok(Type { kind, span }),
        _ => Err(Fault { message: "only a name or a value stands before `:`; use `=>`".into(), span, opened: None }),
    }
}
