//! The header of an impl: its parameters, and the bounds that the fields call for.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Type, TypeParamBound, TypePath, WherePredicate};

use super::scope::{Scope, mentions};
use crate::model::{Absent, Field, Format, Framing, Job, Role, Run};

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

/// Notes the parameters that need the job's main trait, and returns any other bound.
fn field_bounds<'a>(scope: &Scope<'_>, field: &'a Field, used: &mut Used<'a>) -> Vec<TokenStream> {
    let (ty, main) = (&field.ty, scope.main_trait(Span::call_site()));
    // A bound on the whole type of a recursive field would have to prove itself.
    let is_recursive = scope.is_recursive(ty);
    let form = if is_recursive { None } else { form_bound(scope, field, used) };
    let needs_more = |each: &&Field| used.is_open(ty) || !is_as_typed(scope, each);
    let each = field.each.as_deref().filter(|_| !is_recursive && scope.is_generic(ty)).filter(needs_more);
    if !matches!(field.role, Role::Skip | Role::Broken) {
        let known = used.types.len();
        used.visit_type(ty);
        if form.is_some() || each.is_some() || scope.is_custom(field) {
            used.types.truncate(known);
        }
    }
    let has_default =
        matches!(field.absent, Absent::Default) || field.null_as_default && matches!(field.absent, Absent::NoDefault);
    let default = (scope.job == Job::Decode && has_default).then(|| quote!(__cbor::Default));
    let range = field.range.as_ref().map(|_| quote!(__cbor::Ranged));
    let size = (field.size.is_some() && form.is_none() && used.is_open(ty)).then(|| quote!(__cbor::Collection));
    let own = [form, default, range, size].into_iter().flatten().filter(|_| scope.is_generic(ty));
    let mut bounds: Vec<_> = own.map(|bound| quote!(#ty: #bound)).collect();
    if let Some(each) = each {
        let key = field.key_type();
        bounds.push(quote!(#key: #main));
        bounds.extend(field_bounds(scope, each, used));
    }
    bounds
}

/// Whether an item needs no more than the main trait of its type.
fn is_as_typed(scope: &Scope<'_>, each: &Field) -> bool {
    let has_form = !matches!(each.format, Format::Plain | Format::Pairs) || each.framing != Framing::Definite;
    let has_rule = each.run != Run::One || each.is_constrained() || each.null_as_default || scope.is_custom(each);
    !has_form && !has_rule && each.each.as_deref().is_none_or(|inner| is_as_typed(scope, inner))
}

/// What the field's type needs in place of the main trait on its parameters.
fn form_bound(scope: &Scope<'_>, field: &Field, used: &Used<'_>) -> Option<TokenStream> {
    let (job, main) = (scope.job, scope.main_trait(Span::call_site()));
    let view = if job == Job::Decode { quote!(__cbor::Gather) } else { quote!(__cbor::Collection) };
    let own = matches!(job, Job::Encode | Job::Decode).then(|| quote!(#main +));
    let items = quote!(#own #view<Key: #main, Item: #main>);
    let is_list =
        job == Job::Decode && (field.run == Run::Rest || matches!(field.format, Format::Pairs | Format::TypedArray));
    let no_key = is_list.then(|| quote!(Key = __cbor::NoKey,));
    Some(match (&field.role, &field.format, job) {
        (Role::Skip | Role::Broken, ..) => return None,
        (Role::TagNumber, ..) => quote!(__cbor::TagNumber),
        _ if scope.is_custom(field) => return None,
        (Role::Flatten, ..) => scope.map_trait(Span::call_site()),
        (Role::Rest, _, Job::Decode) => {
            let ty = &field.ty;
            quote!(__cbor::Entries + __cbor::Gather<Builder = #ty, Key: #main, Item: #main>)
        }
        (Role::Rest, ..) => quote!(__cbor::Entries<Key: #main, Item: #main>),
        _ if field.run == Run::Flatten => scope.elements_trait(Span::call_site()),
        // A bound on a known collection would hide its item's type from the functions of `each(with = ...)`.
        _ if field.each.is_some() && !used.is_open(&field.ty) => return None,
        (_, Format::Pairs, _) => quote!(#view<#no_key Item: __cbor::Pair>),
        _ if field.each.is_some() => quote!(#view<#no_key>),
        (_, Format::TypedArray, _) => quote!(#own #view<#no_key Item: __cbor::TypedNumber + #main>),
        (_, Format::Array, _) => items,
        (_, Format::Chunks(_), Job::Encode | Job::MaxLen) => quote!(#own #view<Item = __cbor::u8>),
        (_, Format::Float(_), Job::Encode) => quote!(#main + __cbor::EncodeFloats),
        (_, Format::Float(_), Job::MaxLen) if field.size.is_some() => quote!(#view<Item: __cbor::MaxFloats>),
        (_, Format::Float(_), Job::MaxLen) => quote!(__cbor::MaxFloats),
        (_, _, Job::Encode | Job::MaxLen) if field.framing != Framing::Definite => items,
        (_, _, Job::MaxLen | Job::Cddl) if field.size.is_some() => items,
        _ => return None,
    })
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

    /// Whether the type is a parameter, or belongs to one, so that only a bound tells what it is.
    fn is_open(&self, ty: &Type) -> bool {
        match ty {
            Type::Path(TypePath { qself: Some(qself), .. }) => self.is_open(&qself.ty),
            Type::Path(path) => self.is_from_parameter(path),
            Type::Group(group) => self.is_open(&group.elem),
            _ => false,
        }
    }

    fn is_from_parameter(&self, ty: &TypePath) -> bool {
        match (&ty.qself, ty.path.segments.first()) {
            (Some(qself), _) => mentions(qself.ty.to_token_stream(), &|ident| self.is_parameter(ident)),
            (None, first) => {
                ty.path.leading_colon.is_none() && first.is_some_and(|first| self.is_parameter(&first.ident))
            }
        }
    }

    fn add(&mut self, ty: TokenStream) {
        if !self.types.iter().any(|known| known.to_string() == ty.to_string()) {
            self.types.push(ty);
        }
    }
}

impl<'a> Visit<'a> for Used<'a> {
    fn visit_type_path(&mut self, ty: &'a TypePath) {
        if self.is_from_parameter(ty) {
            self.add(ty.to_token_stream());
        } else if ty.path.segments.last().is_none_or(|last| last.ident != "PhantomData") {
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
