//! Numbers, strings and simple values.

use cbor_runtime::Value;

use super::sampler::Sampler;
use crate::model::{Floats, Integers, Kind, TypeId, simple_value};
use crate::validate::{Answer, answer};

/// Strings stay this short where the schema lets them.
const USUAL_LEN: i128 = 12;

impl Sampler<'_> {
    pub(super) fn scalar(&mut self, kind: &Kind) -> Option<Value> {
        match kind {
            Kind::Literal(value) => Some(value.clone()),
            Kind::Integer { values, is_stated } => self.integer(values, *is_stated).map(Value::from),
            Kind::Float(floats) => self.float(floats).map(Value::Float),
            Kind::Simple(numbers) => {
                let named = Some(numbers.and(&Integers::range(20, 23))).filter(|named| !named.is_empty());
                simple_value(self.integer(named.as_ref().unwrap_or(numbers), true)?)
            }
            Kind::Bytes(lengths) => {
                let (len, is_frugal) = (self.length(lengths)?, self.is_frugal());
                Some(Value::Bytes((0..len).map(|_| if is_frugal { 0 } else { self.rng.u8(..) }).collect()))
            }
            Kind::Text(lengths) => {
                let (len, mut text) = (self.length(lengths)?, String::new());
                while text.len() < len {
                    let is_wide = !self.is_frugal() && len - text.len() >= 2 && self.rng.u8(..16) == 0;
                    text.push(if is_wide {
                        'é'
                    } else if self.is_frugal() {
                        'a'
                    } else {
                        self.rng.lowercase()
                    });
                }
                Some(Value::Text(text))
            }
            _ => None,
        }
    }

    /// A member, of any width of head. `int` and `nint` stay within `i64`, which is what programs hold them in.
    pub(super) fn integer(&mut self, values: &Integers, is_stated: bool) -> Option<i128> {
        let signed = values.and(&Integers::range(i64::MIN.into(), i64::MAX.into()));
        let values = if is_stated || values.ends()?.0 >= 0 || signed.is_empty() { values } else { &signed };
        if self.is_frugal() {
            return values.iter().next();
        }
        let (first, last) = *self.rng.choice(values.ranges())?;
        let reach = 1i128 << [4, 4, 8, 16, 32, 64][self.rng.usize(..6)];
        let middle = 0.clamp(first, last);
        Some(match self.rng.u8(..12) {
            0 => first,
            1 => last,
            _ => self.rng.i128(first.max(middle - reach)..=last.min(middle + reach)),
        })
    }

    pub(super) fn length(&mut self, lengths: &Integers) -> Option<usize> {
        let (least, most) = lengths.ends()?;
        let longest = if most <= 256 && self.rng.u8(..8) == 0 { most } else { least + USUAL_LEN };
        let len = usize::try_from(self.integer(&lengths.and(&Integers::range(0, longest)), true)?).ok()?;
        self.spend(len / 16).map(|()| len)
    }

    fn float(&mut self, floats: &Floats) -> Option<f64> {
        let (first, last) = (floats.first.max(-1000.0), floats.last.min(1000.0));
        let mut float = first + (last - first) * f64::from(self.rng.u32(..)) / f64::from(u32::MAX);
        if self.rng.bool() {
            float = (float * 4.0).round() / 4.0;
        }
        let random = Some(floats.rounded(float)).filter(|&float| floats.contains(float) && !self.is_frugal());
        random.or_else(|| floats.landmarks().next())
    }

    pub(super) fn bits(&mut self, kind: &Kind, allowed: &Integers) -> Option<Value> {
        let (len, is_bytes) = match kind {
            Kind::Bytes(lengths) => (self.length(lengths)?, true),
            Kind::Integer { values, .. } => {
                (u64::try_from(values.ends()?.1).ok()?.max(1).ilog2() as usize / 8 + 1, false)
            }
            _ => (8, false),
        };
        let mut bytes = vec![0; len];
        for bit in (0..8 * len).filter(|&bit| allowed.contains(bit as i128)) {
            bytes[bit / 8] |= u8::from(!self.is_frugal() && self.rng.bool()) << (bit % 8);
        }
        let integer = |bytes: &[u8]| bytes.iter().rfold(0u64, |sum, &byte| sum << 8 | u64::from(byte));
        Some(if is_bytes { bytes.into() } else { integer(&bytes).into() })
    }

    /// Content that is valid under a tag of RFC 8949, which asks more than CDDL says. `None` if there is no such rule.
    pub(super) fn standard_content(&mut self, tag: u64, content: TypeId) -> Option<Value> {
        let number = self.rng.u8(1..=28);
        let valid: Value = match tag {
            0 => format!("2026-02-{number:02}T12:00:00Z").into(),
            24 if matches!(self.model[self.model.peeled(content)].kind, Kind::Bytes(_)) => vec![number % 24].into(),
            32 => format!("https://example.com/{number}").into(),
            33 | 34 => "Q0JP".repeat(usize::from(number % 4)).into(),
            _ => return None,
        };
        (answer(self.model, content, &valid) == Answer::Matches).then_some(valid)
    }
}
