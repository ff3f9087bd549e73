//! Labels, tags, keys and ranges, as constant expressions.

use proc_macro2::{Literal as Token, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::scope::near;
use crate::attributes::{Constant, Range, RangeForm, untyped_number};
use crate::model::{Field, Framing, Presence, Tag};
use crate::wire::{self, Literal};

pub fn bytes(bytes: &[u8]) -> TokenStream {
    // Hex throughout, as CBOR is usually shown.
    let escaped: String = bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect();
    format!("b\"{escaped}\"").parse::<Token>().map_or_else(|_| quote!(&[#(#bytes),*]), |literal| quote!(#literal))
}

pub fn number(value: usize) -> Token {
    Token::usize_unsuffixed(value)
}

fn literal_label(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Text(text) => quote!(__cbor::Label::text(#text)),
        Literal::Bool(truth) => quote!(__cbor::Label::boolean(#truth)),
        Literal::Null => quote!(__cbor::Label::NULL),
        Literal::Integer(value) => {
            let (sign, magnitude) = ((*value < 0).then(|| quote!(-)), Token::u128_unsuffixed(value.unsigned_abs()));
            quote!(__cbor::Label::integer(#sign #magnitude))
        }
    }
}

pub fn label(constant: &Constant) -> TokenStream {
    match (&constant.literal, &constant.expression) {
        (Some(literal), _) => literal_label(literal),
        (None, path @ Expr::Path(_)) => quote_spanned!(near(path)=> __cbor::Constant(#path).label()),
        (None, other) if untyped_number(other).is_some() => {
            quote_spanned!(near(other)=> __cbor::Label::integer(#other))
        }
        (None, other) => quote_spanned!(near(other)=> __cbor::Label::integer((#other) as __cbor::i128)),
    }
}

pub fn tag_number(tag: &Tag) -> TokenStream {
    let expression = &tag.expression;
    tag.literal.map(Token::u64_unsuffixed).map_or_else(|| quote!(#expression), |number| quote!(#number))
}

/// `&[Label]`.
pub fn labels<'a>(constants: impl IntoIterator<Item = &'a Constant>) -> TokenStream {
    let labels = constants.into_iter().map(label);
    quote!(&[#(#labels),*])
}

fn tag_rule(tag: &Tag) -> TokenStream {
    let number = tag_number(tag);
    match tag.presence {
        Presence::Required => quote!(__cbor::TagRule::Required(#number)),
        Presence::Optional | Presence::Accepted => quote!(__cbor::TagRule::Optional(#number)),
    }
}

/// `&[TagRule]`, as the attributes have them.
pub fn declared_tag_rules(tags: &[Tag]) -> TokenStream {
    let rules = tags.iter().map(tag_rule);
    quote!(&[#(#rules),*])
}

/// `&[TagRule]`, for reading. `content` gives the heads under the tags, which may hold the last one themselves.
pub fn tag_rules(tags: &[Tag], content: impl FnOnce() -> TokenStream) -> TokenStream {
    match tags {
        [outer @ .., innermost] if innermost.may_be_own() => {
            let (outer, innermost, content) = (outer.iter().map(tag_rule), tag_rule(innermost), content());
            quote!(const { &[#(#outer,)* __cbor::innermost_rule(#innermost, #content)] })
        }
        _ => declared_tag_rules(tags),
    }
}

/// `&[u64]`: the tags that are written on `content`.
pub fn tag_numbers(tags: &[Tag], content: impl FnOnce() -> TokenStream) -> TokenStream {
    let numbers = tags.iter().filter(|tag| tag.is_written()).map(tag_number);
    if !tags.last().is_some_and(Tag::may_be_own) {
        return quote!(&[#(#numbers),*]);
    }
    let content = content();
    quote!(const { __cbor::written_tags(const { &[#(#numbers),*] }, #content) })
}

/// The bytes of the tags that are written. `None` if only the compiler can tell them.
pub fn tag_bytes(tags: &[Tag]) -> Option<Vec<u8>> {
    let written = tags.iter().filter(|tag| tag.is_written()).map(|tag| tag.literal.map(wire::tag));
    let written: Option<Vec<_>> = written.collect();
    written.filter(|_| !tags.last().is_some_and(Tag::may_be_own)).map(|tags| tags.concat())
}

/// The constant bytes before a field's value, and how many tags are among them.
pub fn prefix(key: &[u8], tags: &[Tag]) -> Option<(TokenStream, Token)> {
    let count = tags.iter().filter(|tag| tag.is_written()).count();
    Some((bytes(&[key, &tag_bytes(tags)?].concat()), number(count)))
}

/// `&'static Bounds`.
pub fn bounds(range: &Range) -> TokenStream {
    let source = range.tokens.to_string().replace(' ', "");
    let (start, end, excludes_end) = match &range.form {
        RangeForm::Value(value) if untyped_number(value).is_none() => {
            return quote_spanned!(near(value)=> (const { &__cbor::Constant(#value).bounds(#source) }));
        }
        RangeForm::Value(value) => (Some(value), Some(value), false),
        RangeForm::Ends { start, end, excludes_end } => (start.as_ref(), end.as_ref(), *excludes_end),
    };
    let [start, end] = [start, end].map(|end| match end.map(|end| (end, untyped_number(end))) {
        Some((end, Some(false))) => quote!(__cbor::Some(__cbor::Number::Integer(#end))),
        // A schema's own digits for 2π are no mistake, and an `allow` on the type would not reach this.
        Some((end, Some(true))) => quote!({
            #[allow(clippy::approx_constant)]
            let __end = __cbor::Number::float(#end);
            __cbor::Some(__end)
        }),
        Some((end, None)) => quote_spanned!(near(end)=> __cbor::Some(__cbor::Constant(#end).number())),
        None => quote!(__cbor::None),
    });
    quote!((const { &__cbor::Bounds::new(#start, #end, #excludes_end, #source) }))
}

/// `&'static Bounds` of a field's `size`, if it has one or not.
pub fn size(field: &Field) -> TokenStream {
    field.size.as_ref().map_or_else(|| quote!((&__cbor::Bounds::ANY)), bounds)
}

pub fn framing(framing: Framing) -> TokenStream {
    match framing {
        Framing::Definite => quote!(__cbor::Framing::Definite),
        Framing::Indefinite => quote!(__cbor::Framing::Indefinite),
        Framing::UnlessEmpty => quote!(__cbor::Framing::UnlessEmpty),
    }
}
