//! Control operators: those of RFC 8610 section 3.8 and of RFC 9165.

use std::rc::Rc;

use cbor_runtime::Value;
use cbor_runtime::value::Integer;

use super::resolver::{Resolver, Scope};
use crate::model::pattern::{Pattern, Refusal};
use crate::model::{Check, Integers, Kind, TypeId};
use crate::source::Span;
use crate::source::diagnostic::suggestion;
use crate::syntax::tree;

const CHECKED: &[&str] = &[
    "size", "bits", "regexp", "cbor", "cborseq", "within", "and", "lt", "le", "gt", "ge", "eq", "ne", "default",
    "plus", "cat", "det", "feature",
];

const UNCHECKED: &[&str] = &[
    "abnf",
    "abnfb",
    "b64u",
    "b64u-sloppy",
    "b64c",
    "b64c-sloppy",
    "b32",
    "h32",
    "hex",
    "hexlc",
    "hexuc",
    "b45",
    "base10",
    "printf",
    "json",
    "join",
    "sdnv",
    "sdnvseq",
    "oid",
];

/// A control that leaves a smaller set of numbers or lengths.
enum Limit {
    Size(Integers),
    /// The integers and the floats that stay.
    Between(Integers, (f64, f64)),
}

impl<'a> Resolver<'a> {
    pub fn control(
        &mut self,
        target: &'a tree::Type,
        operator: &str,
        controller: &'a tree::Type,
        span: Span,
        scope: &Rc<Scope<'a>>,
    ) -> Kind {
        let check = match operator {
            "plus" | "cat" | "det" => {
                let operands = self.constant(target, scope).zip(self.constant(controller, scope));
                let result = operands.map(|(left, right)| computed(operator, &left, &right));
                return result
                    .and_then(|it| it.map_err(|why| self.error(span, why)).ok())
                    .map_or(Kind::Any, Kind::Literal);
            }
            "size" | "lt" | "le" | "gt" | "ge" => return self.limited(target, operator, controller, span, scope),
            "eq" | "ne" => return self.compared(target, operator == "eq", controller, span, scope),
            "feature" => {
                self.later(controller, scope);
                return Kind::Choice(vec![self.ty(target, scope)]);
            }
            "bits" => {
                let Some(names) = self.settled(controller, scope) else { return Kind::Any };
                Check::Bits(self.integers_of(names, controller.span), names)
            }
            "regexp" => self.pattern(controller, span, scope),
            "cbor" => Check::Cbor(self.later(controller, scope)),
            "cborseq" => Check::CborSequence(self.later(controller, scope)),
            "and" | "within" => Check::And(self.ty(controller, scope)),
            "default" => Check::Default(self.later(controller, scope)),
            _ => {
                let is_known = UNCHECKED.contains(&operator);
                let hint = suggestion(operator, CHECKED.iter().chain(UNCHECKED).copied()).filter(|_| !is_known);
                let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
                let what = if is_known { "not checked" } else { "unknown, and so not checked" };
                self.warn(span, format!("`.{operator}` is {what}{hint}"));
                Check::Unchecked(operator.into(), self.later(controller, scope))
            }
        };
        Kind::Checked(self.ty(target, scope), check)
    }

    fn pattern(&mut self, controller: &'a tree::Type, span: Span, scope: &Rc<Scope<'a>>) -> Check {
        match self.constant(controller, scope).as_ref().map(|value| value.as_str().map(Pattern::new)) {
            Some(Some(Ok(pattern))) => {
                if pattern.source.starts_with('^') && pattern.source.ends_with('$') {
                    self.warn(
                        span,
                        "`^` and `$` are plain characters in `.regexp`, which matches the whole text".into(),
                    );
                }
                return Check::Pattern(pattern);
            }
            Some(Some(Err(Refusal::Unsupported))) => {
                self.warn(span, "this `.regexp` is not checked, as it names a Unicode block that is not known".into());
            }
            Some(Some(Err(Refusal::Invalid(reason)))) => {
                self.error(controller.span, format!("this is no regular expression of XML Schema: {reason}"));
            }
            Some(None) => self.error(controller.span, "a regular expression is a text string"),
            None => {}
        }
        Check::Unchecked("regexp".into(), self.later(controller, scope))
    }

    fn limited(
        &mut self,
        target: &'a tree::Type,
        operator: &str,
        controller: &'a tree::Type,
        span: Span,
        scope: &Rc<Scope<'a>>,
    ) -> Kind {
        let limit = match operator {
            "size" => Some(Limit::Size(self.integers(controller, scope).and(&Integers::unsigned()))),
            _ => self.constant(controller, scope).and_then(|bound| {
                let limit = between(operator, &bound);
                limit.is_none().then(|| self.error(controller.span, format!("`.{operator}` needs a number")));
                limit
            }),
        };
        let Some((target, limit)) = self.settled(target, scope).zip(limit) else { return Kind::Any };
        self.narrowed(target, &limit, span).unwrap_or_else(|| {
            let kinds = if operator == "size" { "strings and unsigned integers" } else { "numbers" };
            self.error(span, format!("`.{operator}` applies to {kinds}"));
            Kind::Any
        })
    }

    /// `None` if the limit applies to no alternative of the type.
    fn narrowed(&mut self, id: TypeId, limit: &Limit, span: Span) -> Option<Kind> {
        if self.is_exhausted {
            return Some(Kind::Any);
        }
        Some(match (self.model[id].kind.clone(), limit) {
            (Kind::Any, _) => return self.narrowed(self.model.majors, limit, span),
            (Kind::Rule(rule), _) => return self.narrowed(self.model[rule].body, limit, span),
            (Kind::Choice(choices), _) if choices.is_empty() => Kind::Choice(choices),
            (Kind::Choice(choices), _) => {
                let kinds: Vec<_> = choices.iter().filter_map(|&choice| self.narrowed(choice, limit, span)).collect();
                let choices: Vec<_> = kinds.into_iter().map(|kind| self.add(kind, span)).collect();
                Kind::Choice(Some(choices).filter(|choices| !choices.is_empty())?)
            }
            (Kind::Named(name, inner), _) => {
                let kind = self.narrowed(inner, limit, span)?;
                Kind::Named(name, self.add(kind, span))
            }
            (Kind::Checked(inner, check), _) => {
                let kind = self.narrowed(inner, limit, span)?;
                Kind::Checked(self.add(kind, span), check)
            }
            (Kind::Bytes(lengths), Limit::Size(sizes)) => Kind::Bytes(lengths.and(sizes)),
            (Kind::Text(lengths), Limit::Size(sizes)) => Kind::Text(lengths.and(sizes)),
            (Kind::Integer { values, is_stated }, _) => {
                Kind::Integer { values: values.and(&limit.integers()), is_stated }
            }
            (Kind::Float(floats), &Limit::Between(_, (first, last))) => Kind::Float(floats.within(first, last)),
            (Kind::Literal(value), _) if limit.admits(&value)? => Kind::Literal(value),
            (Kind::Literal(_), _) => Kind::Choice(Vec::new()),
            _ => return None,
        })
    }

    fn compared(
        &mut self,
        target: &'a tree::Type,
        is_equal: bool,
        controller: &'a tree::Type,
        span: Span,
        scope: &Rc<Scope<'a>>,
    ) -> Kind {
        let Some((target, mut other)) = self.settled(target, scope).zip(self.settled(controller, scope)) else {
            return Kind::Any;
        };
        // Numbers are compared by value, so `1` is also `1.0`.
        if let Some(limit) = self.model.literal(other).and_then(|value| between("eq", value)) {
            let same = self.narrowed(target, &limit, span).unwrap_or(Kind::Choice(Vec::new()));
            if is_equal {
                return same;
            }
            other = self.add(same, span);
        }
        match (self.model.integers(target), self.model.integers(other)) {
            (Some(all), Some(excluded)) if !is_equal => {
                let is_stated =
                    |leaf: &crate::model::Leaf| !matches!(leaf.kind, Kind::Integer { is_stated: false, .. });
                Kind::Integer {
                    values: all.without(&excluded),
                    is_stated: self.model.leaves(target).iter().all(is_stated),
                }
            }
            _ if is_equal => Kind::Checked(other, Check::And(target)),
            _ => Kind::Checked(target, Check::Not(other)),
        }
    }
}

impl Limit {
    fn integers(&self) -> Integers {
        match self {
            Self::Size(sizes) => Integers::of(sizes.ends().map(|(_, bytes)| (0, (1 << (8 * bytes.min(8))) - 1))),
            Self::Between(integers, _) => integers.clone(),
        }
    }

    /// `None` if the limit does not apply to such a value.
    fn admits(&self, value: &Value) -> Option<bool> {
        match (value, self) {
            (Value::Integer(integer), _) => Some(self.integers().contains((*integer).into())),
            (Value::Float(float), Self::Between(_, (first, last))) => Some((first..=last).contains(&float)),
            (Value::Bytes(bytes), Self::Size(sizes)) => Some(sizes.contains(bytes.len() as i128)),
            (Value::Text(text), Self::Size(sizes)) => Some(sizes.contains(text.len() as i128)),
            _ => None,
        }
    }
}

fn between(operator: &str, bound: &Value) -> Option<Limit> {
    // The nearest integers and floats at or below the bound, and at or above it.
    let (floor, ceiling, below, above) = match *bound {
        Value::Integer(integer) => {
            let (exact, near) = (i128::from(integer), i128::from(integer) as f64);
            let below = if near as i128 > exact { near.next_down() } else { near };
            (exact, exact, below, if (near as i128) < exact { near.next_up() } else { near })
        }
        Value::Float(float) => (float.floor() as i128, float.ceil() as i128, float, float),
        _ => return None,
    };
    let (integers, floats) = match operator {
        "lt" => ((i128::MIN, ceiling.saturating_sub(1)), (f64::NEG_INFINITY, above.next_down())),
        "le" => ((i128::MIN, floor), (f64::NEG_INFINITY, below)),
        "gt" => ((floor.saturating_add(1), i128::MAX), (below.next_up(), f64::INFINITY)),
        "ge" => ((ceiling, i128::MAX), (above, f64::INFINITY)),
        _ => ((ceiling, floor), (above, below)),
    };
    Some(Limit::Between(Integers::range(integers.0, integers.1), floats))
}

fn computed(operator: &str, left: &Value, right: &Value) -> Result<Value, &'static str> {
    if operator == "plus" {
        return sum(left, right);
    }
    let operand = |value: &Value| -> Result<Vec<u8>, &'static str> {
        let bytes = value.as_bytes().or(value.as_str().map(str::as_bytes)).ok_or("only strings can be joined")?;
        Ok(if operator == "det" { dedented(bytes) } else { bytes.to_vec() })
    };
    let joined = [operand(left)?, operand(right)?].concat();
    match left {
        _ if joined.len() > 1 << 20 => Err("the joined string is longer than the limit of 1 MiB"),
        Value::Text(_) => String::from_utf8(joined).map(Value::Text).or(Err("the joined text is not UTF-8")),
        _ => Ok(Value::Bytes(joined)),
    }
}

fn sum(left: &Value, right: &Value) -> Result<Value, &'static str> {
    let integer = |sum: i128| Integer::try_from(sum).map(Value::Integer).or(Err("the sum lies outside -2^64..2^64-1"));
    match (left, right) {
        (&Value::Integer(left), &Value::Integer(right)) => integer(i128::from(left) + i128::from(right)),
        (&Value::Integer(left), Value::Float(right)) => integer(i128::from(left).saturating_add(right.floor() as i128)),
        (Value::Float(left), &Value::Integer(right)) => Ok(Value::Float(left + i128::from(right) as f64)),
        (Value::Float(left), Value::Float(right)) => Ok(Value::Float(left + right)),
        _ => Err("only numbers can be added"),
    }
}

fn dedented(bytes: &[u8]) -> Vec<u8> {
    let indent = |line: &[u8]| line.iter().take_while(|&&byte| byte == b' ').count();
    let lines = || bytes.split(|&byte| byte == b'\n');
    let common = lines().filter(|line| indent(line) < line.len()).map(indent).min().unwrap_or(usize::MAX);
    lines().map(|line| &line[common.min(indent(line))..]).collect::<Vec<_>>().join(&b'\n')
}
