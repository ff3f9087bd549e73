//! Labels, tags and keys, as constant expressions.

use proc_macro2::{Literal as Token, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::scope::near;
use crate::attributes::Constant;
use crate::model::{Presence, Tag};
use crate::wire::{self, Literal};

pub fn bytes(bytes: &[u8]) -> TokenStream {
    // Hex throughout, as CBOR is usually shown.
    let escaped: String = bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect();
    format!("b\"{escaped}\"").parse::<Token>().map_or_else(|_| quote!(&[#(#bytes),*]), |literal| quote!(#literal))
}

pub fn number(value: usize) -> Token {
    Token::usize_unsuffixed(value)
}

pub fn literal_label(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Text(text) => quote!(__cbor::Label::text(#text)),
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
        (None, other) => quote_spanned!(near(other)=> __cbor::Label::integer((#other) as __cbor::i128)),
    }
}

pub fn tag_number(tag: &Tag) -> TokenStream {
    let expression = &tag.expression;
    tag.literal.map(Token::u64_unsuffixed).map_or_else(|| quote!(#expression), |number| quote!(#number))
}

/// `&[TagRule]`, for reading.
pub fn tag_rules(tags: &[Tag]) -> TokenStream {
    let rules = tags.iter().map(|tag| {
        let number = tag_number(tag);
        match tag.presence {
            Presence::Required => quote!(__cbor::TagRule::Required(#number)),
            Presence::Optional | Presence::Accepted => quote!(__cbor::TagRule::Optional(#number)),
        }
    });
    quote!(&[#(#rules),*])
}

/// The tags that are written: the bytes of the leading literals, and the numbers of those after.
pub fn written_tags(tags: &[Tag]) -> (Vec<u8>, Vec<TokenStream>) {
    let written: Vec<_> = tags.iter().filter(|tag| tag.is_written()).collect();
    let literals: Vec<_> = written.iter().map_while(|tag| tag.literal).collect();
    let others = written[literals.len()..].iter().map(|tag| tag_number(tag)).collect();
    (literals.into_iter().flat_map(wire::tag).collect(), others)
}

/// `&[u64]`: the tags that are written.
pub fn tag_numbers(tags: &[Tag]) -> TokenStream {
    let numbers = tags.iter().filter(|tag| tag.is_written()).map(tag_number);
    quote!(&[#(#numbers),*])
}

/// The constant bytes before a field's value, and how many tags are among them. `None` if a tag is not a literal.
pub fn prefix(key: &[u8], tags: &[Tag]) -> Option<(TokenStream, Token)> {
    let ((literals, others), count) = (written_tags(tags), tags.iter().filter(|tag| tag.is_written()).count());
    others.is_empty().then(|| (bytes(&[key, &literals].concat()), number(count)))
}
