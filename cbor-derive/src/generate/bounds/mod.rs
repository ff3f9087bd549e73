//! The header of an impl: its parameters, and the bounds that the fields call for.

mod fields;
mod used;

use fields::field_bounds;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit::Visit;
use syn::{GenericParam, LifetimeParam, TypeParamBound, WherePredicate};
use used::Used;

use super::scope::Scope;
use crate::model::{Absent, Job};

/// `impl<...> Trait for Type<...> where ...`
pub fn impl_header(scope: &Scope<'_>, implemented: &TokenStream) -> TokenStream {
    header_with(scope, implemented, None)
}

/// The same with one more predicate.
pub fn header_with(scope: &Scope<'_>, implemented: &TokenStream, extra: Option<TokenStream>) -> TokenStream {
    let container = scope.container;
    let mut generics = container.generics.clone();
    let mut used = Used { generics: &container.generics, types: Vec::new(), lifetimes: Vec::new() };
    let mut inferred = Vec::new();
    if !generics.params.is_empty() {
        let fields = || scope.data().shapes().into_iter().flat_map(|shape| &shape.fields);
        inferred.extend(fields().flat_map(|field| field_bounds(scope, field, &mut used)));
        scope.stand_in().into_iter().for_each(|ty| used.visit_type(ty));
        if matches!(scope.job, Job::Encode | Job::Decode)
            && fields().any(|field| matches!(field.absent, Absent::OfStruct))
        {
            inferred.push(quote!(Self: __cbor::Default));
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
    let predicates: Vec<_> = own.map(ToTokens::to_token_stream).chain(added).chain(extra).collect();
    let where_clause = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
    let (ident, parameters, arguments) =
        (&container.ident, generics.split_for_impl().0, container.generics.split_for_impl().1);
    quote! {
        #[automatically_derived]
        impl #parameters #implemented for #ident #arguments #where_clause
    }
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
