//! Keys, values and tag numbers: literals where the macro can read them, expressions where only the compiler can.

use proc_macro2::Span;
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr, ExprUnary, Ident, Lit, UnOp, parse_quote};

use crate::wire::Literal;

#[derive(Clone)]
pub struct Constant {
    pub expression: Expr,
    pub literal: Option<Literal>,
}

impl Constant {
    pub fn new(expression: &Expr) -> syn::Result<Self> {
        let expression = ungrouped(expression).clone();
        let fail = |message: &str| Err(syn::Error::new_spanned(&expression, message));
        let (sign, operand) = match &expression {
            Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => (-1, ungrouped(expr)),
            other => (1, other),
        };
        let literal = match operand {
            Expr::Lit(literal) => match &literal.lit {
                Lit::Str(text) if sign == 1 => Some(Literal::Text(text.value())),
                Lit::Bool(truth) if sign == 1 => Some(Literal::Bool(truth.value)),
                Lit::Int(digits) => {
                    match digits.base10_parse::<i128>().ok().and_then(|value| value.checked_mul(sign)) {
                        Some(value) if (-(1 << 64)..1 << 64).contains(&value) => Some(Literal::Integer(value)),
                        _ => return fail("out of range: CBOR integers go from -2^64 to 2^64 - 1; use a smaller one"),
                    }
                }
                _ => return fail("expected an integer or text, such as `1` or `\"id\"`"),
            },
            Expr::Path(path) if sign == 1 && path.path.is_ident("null") => Some(Literal::Null),
            _ => None,
        };
        Ok(Self { expression, literal })
    }

    /// The same for a key, which is an integer or text.
    pub fn key(expression: &Expr) -> syn::Result<Self> {
        let key = Self::new(expression)?;
        match key.literal.as_ref().is_some_and(Literal::is_simple) {
            true => Err(syn::Error::new_spanned(expression, "a key is an integer or text, such as `1` or `\"id\"`")),
            false => Ok(key),
        }
    }

    /// A name as text.
    pub fn text(text: String, span: Span) -> Self {
        let literal = syn::LitStr::new(&text, span);
        Self { expression: parse_quote!(#literal), literal: Some(Literal::Text(text)) }
    }

    /// A variant's discriminant, which has the type of the enum's `repr`.
    pub fn discriminant(expression: &Expr, repr: &Ident) -> syn::Result<Self> {
        let constant = Self::new(expression)?;
        let bits = repr.to_string()[1..].parse::<u32>().unwrap_or(64).min(127);
        let is_signed = repr.to_string().starts_with('i');
        if matches!(constant.literal, Some(Literal::Integer(value)) if matches!(value >> (bits - u32::from(is_signed)), -1 | 0))
        {
            return Ok(constant);
        }
        let typed = quote_spanned! {expression.span()=>
            { #[allow(overflowing_literals)] let __discriminant: ::core::primitive::#repr = #expression; __discriminant }
        };
        Ok(Self { expression: Expr::Verbatim(typed), literal: None })
    }
}

/// Looks through the invisible group that `macro_rules!` puts around a fragment.
pub fn ungrouped(mut expression: &Expr) -> &Expr {
    while let Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) = expression {
        expression = expr;
    }
    expression
}

/// Whether the expression is made of literals with no suffix, which Rust would take for an `i32` or `f64`. If so, tells
/// whether one is a float.
pub fn untyped_number(expression: &Expr) -> Option<bool> {
    match ungrouped(expression) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(digits), .. }) => digits.suffix().is_empty().then_some(false),
        Expr::Lit(syn::ExprLit { lit: Lit::Float(digits), .. }) => digits.suffix().is_empty().then_some(true),
        Expr::Unary(unary) => untyped_number(&unary.expr),
        Expr::Binary(shift) if matches!(shift.op, syn::BinOp::Shl(_) | syn::BinOp::Shr(_)) => {
            untyped_number(&shift.left)
        }
        Expr::Binary(binary) => Some(untyped_number(&binary.left)? | untyped_number(&binary.right)?),
        _ => None,
    }
}
