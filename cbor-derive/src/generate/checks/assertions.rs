//! Collects checks, and runs each as early as its types allow.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::generate::constants::tag_number;
use crate::generate::heads;
use crate::generate::scope::{Scope, near};
use crate::model::{Presence, Tag};

#[derive(Default)]
pub struct Checks {
    /// Constants, which even `cargo check` evaluates.
    pub items: TokenStream,
    /// Statements for the checks on type parameters, evaluated for each type that is used.
    pub deferred: TokenStream,
}

pub(super) fn assertion(span: Span, verdict: &TokenStream) -> TokenStream {
    quote_spanned! {span=>
        if let __cbor::Some(__message) = __cbor::Verdict::failure(&#verdict) {
            ::core::panic!("{}", __message)
        }
    }
}

impl Checks {
    pub(super) fn add(&mut self, scope: &Scope<'_>, at: &impl Spanned, verdict: TokenStream) {
        if scope.is_generic(&verdict) {
            let assertion = assertion(near(at), &verdict);
            self.deferred.extend(quote!(const { #assertion };));
        } else {
            let assertion = assertion(near(at), &scope.detach(verdict));
            self.items.extend(quote!(const _: () = #assertion;));
        }
    }

    /// Fails with `message` unless the condition holds.
    pub fn require(&mut self, scope: &Scope<'_>, at: &impl Spanned, holds: &TokenStream, message: &str) {
        self.add(scope, at, quote!(__cbor::Verdict::require(#holds, #message)));
    }

    pub(super) fn tags(&mut self, scope: &Scope<'_>, tags: &[Tag], content: Option<TokenStream>) {
        let unknown = quote!(__cbor::Heads::NOT_NULL);
        for (position, tag) in tags.iter().enumerate() {
            let number = tag_number(tag);
            let inner =
                heads::under_tags(scope, &tags[position + 1..], content.clone().unwrap_or_else(|| unknown.clone()));
            // Most literal tags have no rule, and a check costs build time.
            match tag.literal {
                _ if tag.may_have_rule() => {
                    self.add(scope, &tag.expression, quote!(__cbor::check_tag(#number, #inner)))
                }
                Some(0xffff | 0xffff_ffff | u64::MAX) => {
                    self.add(scope, &tag.expression, quote!(__cbor::check_tag(#number, #unknown)))
                }
                _ => {}
            }
            if tag.presence == Presence::Accepted {
                self.add(scope, &tag.expression, quote!(__cbor::check_accepted_tag(#number, #inner)));
            }
        }
    }
}
