//! The header of an impl: its parameters, and the bounds that the fields call for.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, TypeParamBound, TypePath, WherePredicate};

use super::scope::{Job, Scope, mentions};
use crate::model::{Absent, Field, Format, Role};

/// `impl<...> Trait for Type<...> where ...`
pub fn impl_header(scope: &Scope<'_>, implemented: &TokenStream) -> TokenStream {
    let container = scope.container;
    let mut generics = container.generics.clone();
    let mut used = Used { generics: &container.generics, types: Vec::new(), lifetimes: Vec::new() };
    let mut inferred = Vec::new();
    if !generics.params.is_empty() {
        for field in container.shapes().into_iter().flat_map(|shape| &shape.fields) {
            inferred.extend(field_bounds(scope, field, &mut used));
        }
    }
    if scope.job == Job::Decode {
        let mut input = LifetimeParam::new(scope.input.clone());
        input.bounds.extend(used.lifetimes);
        generics.params.insert(0, GenericParam::Lifetime(input));
    }
    let main = scope.main_trait(Span::call_site());
    inferred.extend(used.types.iter().map(|ty| quote!(#ty: #main)));
    let added = given_bounds(scope).unwrap_or(inferred);
    let own = container.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let predicates: Vec<_> = own.map(ToTokens::to_token_stream).chain(added).collect();
    let where_clause = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
    let (ident, parameters, arguments) =
        (&container.ident, generics.split_for_impl().0, container.generics.split_for_impl().1);
    quote! {
        #[automatically_derived]
        impl #parameters #implemented for #ident #arguments #where_clause
    }
}

/// Notes the parameters that need the job's main trait, and returns any other bound.
fn field_bounds<'a>(scope: &Scope<'_>, field: &'a Field, used: &mut Used<'a>) -> Vec<TokenStream> {
    let (ty, input, main) = (&field.ty, &scope.input, scope.main_trait(Span::call_site()));
    let special = match (&field.role, &field.format, scope.job) {
        (Role::Skip | Role::Broken, ..) => None,
        _ if scope.is_custom(field) => None,
        (Role::Flatten, ..) => Some(scope.map_trait(Span::call_site())),
        (Role::Rest, _, Job::Decode) => Some(quote!(__cbor::InsertEntry<Key: #main, Value: #main>)),
        (Role::Rest, _, Job::Encode | Job::Cddl) => Some(quote!(__cbor::Entries<Key: #main, Value: #main>)),
        (_, Format::Items { .. }, Job::Encode) => Some(quote!(#main + __cbor::EncodeItems)),
        (_, Format::Items { as_array: true, .. }, Job::Decode) => Some(quote!(__cbor::DecodeItems<#input>)),
        (_, Format::Items { .. }, Job::MaxLen) => Some(quote!(__cbor::MaxItems)),
        (_, Format::Float(_), Job::Encode) => Some(quote!(#main + __cbor::EncodeFloats)),
        (_, Format::Float(_), Job::MaxLen) => Some(quote!(__cbor::MaxFloats)),
        _ => None,
    };
    // A bound on the whole type of a recursive field would have to prove itself.
    let is_recursive = mentions(ty.to_token_stream(), &|ident| ident == "Self" || *ident == scope.container.ident);
    let special = special.filter(|_| !is_recursive);
    if !matches!(field.role, Role::Skip | Role::Broken) {
        let known = used.types.len();
        used.visit_type(ty);
        if special.is_some() || scope.is_custom(field) {
            used.types.truncate(known);
        }
    }
    let default =
        (scope.job == Job::Decode && matches!(field.absent, Absent::Default)).then(|| quote!(__cbor::Default));
    special.into_iter().chain(default).filter(|_| scope.is_generic(ty)).map(|bound| quote!(#ty: #bound)).collect()
}

/// The predicates of the `bound` attribute for this job, if it has any say.
fn given_bounds(scope: &Scope<'_>) -> Option<Vec<TokenStream>> {
    let name = match scope.job {
        Job::Encode => "encode",
        Job::Decode => "decode",
        Job::MaxLen => "max_len",
        Job::Cddl => "schema",
    };
    let bound = scope.container.bounds.iter().find(|bound| bound.job.as_ref().is_none_or(|job| job == name))?;
    // Only the decoding impl has the input's lifetime, so the others do without the bounds that name it.
    let input = scope.input.to_string();
    let is_foreign = |tokens: TokenStream| {
        let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
        scope.job != Job::Decode && tokens.to_string().split(|c| !is_word(c)).any(|word| word == input)
    };
    let predicates = bound.predicates.iter().filter_map(|predicate| match predicate.clone() {
        WherePredicate::Type(mut predicate) if predicate.lifetimes.is_none() => {
            let is_kept = |bound: &TypeParamBound| {
                matches!(bound, TypeParamBound::Trait(bound) if bound.lifetimes.is_some())
                    || !is_foreign(bound.to_token_stream())
            };
            predicate.bounds = predicate.bounds.into_iter().filter(is_kept).collect();
            Some(predicate.into_token_stream())
        }
        WherePredicate::Lifetime(predicate) if is_foreign(predicate.to_token_stream()) => None,
        other => Some(other.into_token_stream()),
    });
    Some(predicates.collect())
}

/// The type parameters, their associated types, and the lifetimes that fields on the wire use.
struct Used<'a> {
    generics: &'a Generics,
    types: Vec<TokenStream>,
    lifetimes: Vec<Lifetime>,
}

impl Used<'_> {
    fn is_parameter(&self, ident: &syn::Ident) -> bool {
        self.generics.type_params().any(|param| param.ident == *ident)
    }

    fn add(&mut self, ty: TokenStream) {
        if !self.types.iter().any(|known| known.to_string() == ty.to_string()) {
            self.types.push(ty);
        }
    }
}

impl<'a> Visit<'a> for Used<'a> {
    fn visit_type_path(&mut self, ty: &'a TypePath) {
        let segments = &ty.path.segments;
        let from_parameter = match &ty.qself {
            Some(qself) => mentions(qself.ty.to_token_stream(), &|ident| self.is_parameter(ident)),
            None => {
                ty.path.leading_colon.is_none() && segments.first().is_some_and(|first| self.is_parameter(&first.ident))
            }
        };
        if from_parameter {
            self.add(ty.to_token_stream());
        } else if segments.last().is_none_or(|last| last.ident != "PhantomData") {
            visit::visit_type_path(self, ty);
        }
    }

    fn visit_type_macro(&mut self, ty: &'a syn::TypeMacro) {
        // What the macro makes of its input is unknown, so the bound goes on the result.
        if mentions(ty.mac.tokens.clone(), &|ident| self.is_parameter(ident)) {
            self.add(ty.to_token_stream());
        }
        for param in self.generics.lifetimes() {
            if mentions(ty.mac.tokens.clone(), &|ident| *ident == param.lifetime.ident) {
                self.visit_lifetime(&param.lifetime);
            }
        }
    }

    fn visit_lifetime(&mut self, lifetime: &'a Lifetime) {
        let is_parameter = self.generics.lifetimes().any(|param| param.lifetime == *lifetime);
        if is_parameter && !self.lifetimes.contains(lifetime) {
            self.lifetimes.push(lifetime.clone());
        }
    }
}
