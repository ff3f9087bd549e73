//! The checks that a field's type suits its attributes.

use quote::{quote, quote_spanned};

use super::assertions::Checks;
use crate::generate::constants::bounds;
use crate::generate::heads;
use crate::generate::scope::{Scope, collection_item, near};
use crate::model::{Absent, Field, Format, Job, Run};

impl Checks {
    /// `jobs` are all that the derive does.
    pub(super) fn field(&mut self, scope: &Scope<'_>, field: &Field, jobs: &[Job]) {
        let (ty, is_option) = (&field.ty, scope.option_item(field, "IS_OPTION"));
        if !field.tags.is_empty() {
            self.tags(scope, &field.tags, Some(heads::of_field_content(scope, field)));
        }
        if let Some(nullable) = &field.nullable {
            self.require(scope, nullable, &is_option, "`nullable` needs an `Option`; change the type, or remove it");
        }
        if let (Some(optional), Absent::NoDefault) = (&field.optional, &field.absent) {
            self.require(
                scope,
                optional,
                &is_option,
                "`optional` needs an `Option`; change the type, or add `default`",
            );
        }
        if let Some(range) = &field.range {
            let (bounds, limits) = (bounds(range), quote_spanned!(near(ty)=> <#ty as __cbor::Ranged>::LIMITS));
            self.add(scope, &range.tokens, quote!(__cbor::check_range(#bounds, #limits)));
        }
        if let Some(size) = &field.size {
            let (bounds, counts) = (bounds(size), collection_item(field, "COUNTS"));
            self.add(scope, &size.tokens, quote!(__cbor::check_size(#bounds, #counts)));
        }
        self.form(scope, field, jobs);
        field.each.iter().for_each(|each| self.field(scope, each, jobs));
    }

    fn form(&mut self, scope: &Scope<'_>, field: &Field, jobs: &[Job]) {
        let (ty, kind) = (&field.ty, collection_item(field, "KIND"));
        let is_sequence = quote!(!#kind.is_map() && !#kind.is_text());
        match (&field.format, &field.format_name, &field.indefinite) {
            _ if field.run == Run::Rest => {
                let (options, message) = (
                    collection_item(field, "OPTIONS"),
                    "in an array, a `rest` field is a sequence, such as a `Vec`; change the type",
                );
                self.require(scope, ty, &quote!(#is_sequence && #options == 0), message);
            }
            (Format::Array, Some(name), _) => {
                self.require(
                    scope,
                    name,
                    &is_sequence,
                    "`array` on a field needs a sequence; change the type, or remove it",
                );
            }
            (Format::Pairs | Format::TypedArray, Some(name), _) => {
                let message = format!(
                    "`{name}` needs a sequence with an order of its own, such as a `Vec`; change the type, or remove it"
                );
                self.require(scope, name, &quote!(#kind.is_list()), &message);
            }
            (Format::Chunks(size), Some(name), _) => {
                self.require(
                    scope,
                    name,
                    &quote!(#kind.is_string()),
                    "`chunks` needs text or a byte string; change the type, or remove it",
                );
                let message =
                    "a chunk holds at least one byte, and for text at least four, which is the longest character";
                self.require(scope, size, &quote!(__cbor::fits_chunk(#size, #kind.is_text())), message);
                if jobs.contains(&Job::Decode) && field.decode_with.is_none() {
                    let (is_borrowed, message) = (
                        collection_item(field, "IS_BORROWED"),
                        "a string in chunks cannot be borrowed from the input; use an owned type, a `Cow` or a `heapless` one",
                    );
                    self.require(scope, ty, &quote!(!#is_borrowed), message);
                }
            }
            _ if field.each.is_some() => {
                self.require(
                    scope,
                    ty,
                    &quote!(!#kind.is_text()),
                    "`each` needs a sequence or a map; change the type, or remove it",
                );
            }
            (Format::Plain, _, Some(indefinite)) if !scope.is_custom(field) => {
                let heads = heads::of_field_content(scope, field);
                let message =
                    "this is a byte string, and `indefinite` is for arrays and maps; add `array`, or use `chunks`";
                self.require(scope, indefinite, &quote!(!#heads.overlaps(&__cbor::Heads::BYTES)), message);
                if jobs.contains(&Job::Encode) {
                    let message = "this is text, and `indefinite` is for arrays and maps; use `chunks`";
                    self.require(scope, indefinite, &quote!(!#kind.is_text()), message);
                }
            }
            _ => {}
        }
    }
}
