//! Keys, values and tag numbers: literals where the macro can read them, expressions where only the compiler can.

use syn::{Expr, ExprUnary, Lit, UnOp};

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
                Lit::Int(digits) => {
                    match digits.base10_parse::<i128>().ok().and_then(|value| value.checked_mul(sign)) {
                        Some(value) if (-(1 << 64)..1 << 64).contains(&value) => Some(Literal::Integer(value)),
                        _ => return fail("out of range: CBOR integers go from -2^64 to 2^64 - 1; use a smaller one"),
                    }
                }
                _ => return fail("expected an integer or text, such as `1` or `\"id\"`"),
            },
            _ => None,
        };
        Ok(Self { expression, literal })
    }
}

/// Looks through the invisible group that `macro_rules!` puts around a fragment.
pub fn ungrouped(mut expression: &Expr) -> &Expr {
    while let Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) = expression {
        expression = expr;
    }
    expression
}
