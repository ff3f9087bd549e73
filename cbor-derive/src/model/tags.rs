//! The three tag attributes.

use syn::Expr;

use crate::attributes::{Attributes, Constant, Value};
use crate::errors::Errors;
use crate::wire::Literal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    /// Read, but never written.
    Accepted,
}

#[derive(Clone)]
pub struct Tag {
    pub presence: Presence,
    pub expression: Expr,
    pub literal: Option<u64>,
}

impl Tag {
    /// The tags among `attributes`, outermost first.
    pub(super) fn collect(attributes: &Attributes, errors: &mut Errors) -> Vec<Self> {
        let mut tags = Vec::new();
        for entry in &attributes.entries {
            let presence = match entry.name.to_string().as_str() {
                "tag" => Presence::Required,
                "optional_tag" => Presence::Optional,
                "accept_tag" => Presence::Accepted,
                _ => continue,
            };
            let Value::Expression(expression) = &entry.value else { continue };
            let (expression, literal) = match Constant::new(expression) {
                Ok(Constant { expression, literal: None }) => (expression, None),
                Ok(Constant { expression, literal: Some(Literal::Integer(number @ 0..)) }) => {
                    (expression, Some(number as u64))
                }
                _ => {
                    errors.at(expression, "a tag is a number from 0 to 2^64 - 1, or the path of a `u64` constant");
                    continue;
                }
            };
            tags.push(Self { presence, expression, literal });
        }
        tags
    }

    /// Whether it may be the tag of a type that writes it itself, such as a UUID's.
    pub fn may_be_own(&self) -> bool {
        self.is_written() && matches!(self.literal, None | Some(37 | 52 | 54 | 1002 | 1004))
    }

    /// Whether RFC 8949 may limit what it holds.
    pub fn may_have_rule(&self) -> bool {
        matches!(self.literal, None | Some(0..=5 | 24 | 32..=36))
    }

    pub fn is_written(&self) -> bool {
        self.presence != Presence::Accepted
    }
}
