//! Numbers, strings, simple values and constants.

use cbor_runtime::Value;

use super::collections::{capacity, size};
use super::lowering::{Lowering, Place};
use crate::generate::rust::{Check, Form, Name, literal};
use crate::model::{Floats, Integers, Kind, Occurs};

/// A longer fixed string stays on the heap.
const MAX_ARRAY_LEN: usize = 1024;

/// The narrowest type for these ends, and its own.
pub(super) fn integer_type((least, most): (i128, i128)) -> (Name, (i128, i128)) {
    let unsigned = [8, 16, 32, 64].map(|bits| (Name::Unsigned(bits), (0, (1 << bits) - 1)));
    let signed = [8, 16, 32, 64].map(|bits| (Name::Signed(bits), (-1 << (bits - 1), (1 << (bits - 1)) - 1)));
    let narrowest = unsigned.into_iter().chain(signed).find(|(_, (first, last))| *first <= least && most <= *last);
    narrowest.unwrap_or((Name::Signed(128), (i128::MIN, i128::MAX)))
}

/// A Rust range, open at an end that is the type's.
fn range((first, last): (i128, i128), (least, most): (i128, i128)) -> String {
    match (first > least, last < most) {
        (true, false) => format!("{first}.."),
        (false, true) if first < 0 => format!("..={last}"),
        _ => format!("{first}..={last}"),
    }
}

/// The condition that `subject` is outside the set.
fn is_outside(subject: &str, set: &Integers, limits: (i128, i128)) -> String {
    let pattern = |&(first, last): &(i128, i128)| match first {
        _ if first == last => first.to_string(),
        // `matches!` takes no pattern that starts with `..=`.
        ..0 if first == limits.0 => format!("i{}::MIN..={last}", limits.1.ilog2() + 2),
        _ if last == limits.1 => format!("{first}.."),
        _ => format!("{first}..={last}"),
    };
    format!("!matches!({subject}, {})", set.ranges().iter().map(pattern).collect::<Vec<_>>().join(" | "))
}

impl Lowering<'_> {
    pub fn scalar(&mut self, kind: &Kind, place: &Place) -> Form {
        match kind {
            Kind::Integer { values, is_stated } => self.integer(values, *is_stated, place),
            Kind::Float(floats) => float(floats),
            Kind::Bytes(lengths) | Kind::Text(lengths) => self.string(matches!(kind, Kind::Text(_)), lengths, place),
            Kind::Simple(numbers) if *numbers == Integers::range(20, 21) => Name::Bool.into(),
            Kind::Simple(numbers) => self.simple(numbers, place),
            Kind::Literal(value) => self.constant(value, place),
            _ => if self.options.is_borrowed { Name::Raw } else { Name::Value }.into(),
        }
    }

    pub fn integer(&mut self, values: &Integers, is_stated: bool, place: &Place) -> Form {
        // `int` is 65 bits wide, but what programs mean by it is `i64`.
        let within_i64 = Some(values.and(&Integers::range(i64::MIN.into(), i64::MAX.into())));
        let is_open = values
            .ends()
            .is_some_and(|(least, most)| least == Integers::LEAST || least < 0 && most == Integers::GREATEST);
        let values =
            within_i64.filter(|within| !is_stated && is_open && !within.is_empty()).unwrap_or_else(|| values.clone());
        let Some(ends) = values.ends() else { return self.choice(&[], place) };
        if values == Integers::range(Integers::LEAST, Integers::GREATEST) && !self.options.avoids_alloc() {
            return Name::Integer.into();
        }
        let (name, limits) = integer_type(ends);
        if values.ranges().len() > 1 {
            let check = Check::Refuses(is_outside("self.0", &values, limits), "the number is not allowed");
            return self.checked_newtype(name.into(), place, check);
        }
        Form::from(name).limited((ends != limits).then(|| format!("range = {}", range(ends, limits))))
    }

    fn string(&mut self, is_text: bool, lengths: &Integers, place: &Place) -> Form {
        let Some((least, most)) = lengths.ends() else { return self.choice(&[], place) };
        // No program holds a string that is this long, and the number would not fit a 32-bit target.
        let count =
            |len: i128| u32::try_from(len).ok().filter(|&len| len < u32::MAX).map_or(usize::MAX, |len| len as usize);
        let (occurs, bytes) =
            (Occurs { least: count(least), most: count(most) }, |name: Name| name.of([Name::Unsigned(8).into()]));
        let bound = capacity(occurs).filter(|_| self.options.is_heapless && !self.options.is_borrowed);
        let form: Form = match (is_text, bound) {
            (false, _) if least == most && occurs.most <= MAX_ARRAY_LEN => {
                return bytes(Name::Array(occurs.most)).into();
            }
            (true, None) => if self.options.is_borrowed { Name::Str } else { Name::String }.into(),
            (true, Some(bound)) => Name::BoundedString(bound).into(),
            (false, None) if self.options.is_borrowed => Name::Slice.into(),
            (false, _) => bytes(bound.map_or(Name::Vec, Name::BoundedVec)).into(),
        };
        if lengths.ranges().len() > 1 {
            let check = Check::Refuses(
                is_outside("self.0.len()", lengths, (0, Integers::GREATEST)),
                "the length is not allowed",
            );
            return self.checked_newtype(form, place, check);
        }
        form.limited(size(occurs).filter(|_| bound.is_none() || least > 0))
    }

    fn simple(&mut self, numbers: &Integers, place: &Place) -> Form {
        let (named, unnamed) = (Integers::range(20, 23), Integers::of([(0, 19), (32, 255)]));
        if numbers.and(&named).is_empty() {
            let check =
                Check::Refuses(is_outside("self.0.get()", numbers, (0, 255)), "the simple value is not allowed");
            return if *numbers == unnamed {
                Name::Simple.into()
            } else {
                self.checked_newtype(Name::Simple.into(), place, check)
            };
        }
        let literals = numbers.and(&named).iter().filter_map(crate::model::simple_value).map(Kind::Literal);
        let others = Some(numbers.without(&named)).filter(|others| !others.is_empty()).map(Kind::Simple);
        self.choice_of_kinds(literals.chain(others).collect(), place)
    }

    fn constant(&mut self, value: &Value, place: &Place) -> Form {
        let (form, differs) = match value {
            _ if literal(value).is_some() => return Form { constant: Some(value.clone()), ..Name::Unit.into() },
            Value::Bytes(bytes) => (
                Name::Array(bytes.len()).of([Name::Unsigned(8).into()]).into(),
                format!("self.0 != *b\"{}\"", bytes.escape_ascii()),
            ),
            Value::Float(only) => return float(&Floats::ALL.within(*only, *only)),
            Value::Simple(simple) => (Name::Simple.into(), format!("self.0.get() != {}", simple.get())),
            _ => return Name::Undefined.into(),
        };
        self.checked_newtype(form, place, Check::Refuses(differs, "it is not the constant of the schema"))
    }
}

fn float(floats: &Floats) -> Form {
    // `.gt 0` and `0.0...1.0` have left an end that is one step off a plain number.
    let is_longer = |end: f64, next: f64| format!("{end:?}").len() > format!("{next:?}").len() + 1 || next == 0.0;
    let first = match floats.first {
        f64::NEG_INFINITY if floats.last.is_finite() => String::new(),
        f64::NEG_INFINITY => "f64::MIN".into(),
        // A narrower type would round this end to the number that it excludes.
        first if floats.width == 32 && floats.rounded(first) < first => format!("{:?}", (first as f32).next_up()),
        first => format!("{first:?}"),
    };
    let last = match floats.last {
        f64::INFINITY => String::new(),
        last if is_longer(last, last.next_up()) && last > floats.first => format!("{:?}", last.next_up()),
        last => format!("={last:?}"),
    };
    let form =
        Form::from(Name::Float(floats.width)).limited(floats.is_one_width.then(|| format!("float = {}", floats.width)));
    form.limited((!floats.has_nan).then(|| format!("range = {first}..{last}")))
}
