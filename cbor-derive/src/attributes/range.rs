//! Ranges, which `syn` parses only with a feature that would slow each user's build.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Expr, Token};

#[derive(Clone)]
pub struct Range {
    /// All of it, for spans and messages.
    pub tokens: TokenStream,
    pub form: RangeForm,
}

#[derive(Clone)]
pub enum RangeForm {
    Ends {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        excludes_end: bool,
    },
    /// One number, or a constant that is a range.
    Value(Box<Expr>),
}

impl Range {
    /// Parses up to the next comma.
    pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut tokens = Vec::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            tokens.push(input.parse::<TokenTree>()?);
        }
        while let [TokenTree::Group(group)] = &tokens[..]
            && matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
        {
            tokens = group.stream().into_iter().collect();
        }
        let is = |index: usize, symbol| matches!(tokens.get(index), Some(TokenTree::Punct(punct)) if punct.as_char() == symbol);
        let is_joint =
            |index: usize| matches!(&tokens[index], TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        let expression = |part: &[TokenTree]| syn::parse2::<Expr>(part.iter().cloned().collect()).map(Box::new);
        let end = |part: &[TokenTree]| (!part.is_empty()).then(|| expression(part)).transpose();
        let form = match (0..tokens.len()).find(|&index| is(index, '.') && is_joint(index) && is(index + 1, '.')) {
            Some(dots) => {
                let excludes_end = !is(dots + 2, '=');
                let after = dots + if excludes_end { 2 } else { 3 };
                if !excludes_end && after == tokens.len() || is(after, '.') {
                    return Err(syn::Error::new(tokens[dots].span(), "a range is `1..=9`, `1..10`, `1..` or `..=9`"));
                }
                RangeForm::Ends { start: end(&tokens[..dots])?, end: end(&tokens[after..])?, excludes_end }
            }
            None => RangeForm::Value(expression(&tokens)?),
        };
        if let RangeForm::Value(value) = &form
            && matches!(**value, Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(_), .. }))
        {
            return Err(syn::Error::new_spanned(value, "write the range without quotes, as in `1..=9`"));
        }
        Ok(Self { tokens: tokens.into_iter().collect(), form })
    }
}
