//! Writes the tags of a type or variant.

use proc_macro2::TokenStream;
use quote::quote;

use crate::generate::constants::tag_numbers;
use crate::model::Tag;

/// `content` gives the heads under the tags, and `is_none` whether they would stand on a `None`.
pub fn write_tags(
    owner: &TokenStream,
    tags: &[Tag],
    content: impl FnOnce() -> TokenStream,
    is_none: Option<TokenStream>,
) -> TokenStream {
    let Some(innermost) = tags.iter().rfind(|tag| tag.is_written()) else { return TokenStream::new() };
    let numbers = tag_numbers(tags, content);
    match is_none.filter(|_| innermost.may_have_rule()) {
        Some(is_none) => quote!(__cbor::write_own_tags(__writer, #owner, #numbers, || #is_none);),
        None => quote!(__cbor::write_tags(__writer, #numbers);),
    }
}
