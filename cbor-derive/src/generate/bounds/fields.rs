//! The bounds that one field calls for.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::visit::Visit;
use syn::{GenericArgument, PathArguments, Type, TypePath};

use super::used::Used;
use crate::generate::scope::Scope;
use crate::model::{Absent, Field, Format, Framing, Job, Role, Run};

/// Notes the parameters that need the job's main trait, and returns any other bound.
pub fn field_bounds<'a>(scope: &Scope<'_>, field: &'a Field, used: &mut Used<'a>) -> Vec<TokenStream> {
    let ty = &field.ty;
    // A bound on the whole type of a recursive field would have to prove itself.
    let is_bounded = scope.is_generic(ty) && !scope.is_recursive(ty);
    let form = if is_bounded { form_bounds(scope, field) } else { None };
    let known = used.types.len();
    if !matches!(field.role, Role::Skip | Role::Broken) {
        used.visit_type(ty);
    }
    if form.is_some() || scope.is_custom(field) {
        used.types.truncate(known);
    }
    let each = field.each.as_deref().filter(|_| form.is_some()).map(|each| field_bounds(scope, each, used));
    let has_default =
        matches!((&field.absent, field.null_as_default), (Absent::Default, _) | (Absent::NoDefault, true));
    let default = (scope.job == Job::Decode && has_default).then(|| quote!(__cbor::Default));
    let range = field.range.as_ref().map(|_| quote!(__cbor::Ranged));
    let size = (field.size.is_some() && !is_known_collection(ty)).then(|| quote!(__cbor::Collection));
    let own = [default, range, size].into_iter().flatten().filter(|_| scope.is_generic(ty));
    own.map(|bound| quote!(#ty: #bound)).chain(form.into_iter().chain(each).flatten()).collect()
}

/// What the field needs in place of the main trait on its parameters.
fn form_bounds(scope: &Scope<'_>, field: &Field) -> Option<Vec<TokenStream>> {
    let (ty, job, main) = (&field.ty, scope.job, scope.main_trait(Span::call_site()));
    let items = |item: TokenStream| Some(collection_bounds(scope, field, Some(item)));
    let whole = match (&field.role, &field.format, job) {
        (Role::Skip | Role::Broken, ..) => return None,
        (Role::TagNumber, ..) => quote!(__cbor::TagNumber),
        _ if scope.is_custom(field) => return None,
        (Role::Flatten, ..) => scope.map_trait(Span::call_site()),
        (Role::Rest, _, Job::Decode) => {
            quote!(__cbor::Entries + __cbor::Gather<Builder = #ty, Key: #main, Item: #main>)
        }
        (Role::Rest, ..) => quote!(__cbor::Entries<Key: #main, Item: #main>),
        _ if field.run == Run::Flatten => scope.elements_trait(Span::call_site()),
        _ if field.each.is_some() => return Some(collection_bounds(scope, field, None)),
        (_, Format::TypedArray, _) => return items(quote!(__cbor::TypedNumber + #main)),
        (_, Format::Array, _) | (_, Format::Chunks(_), Job::Encode | Job::MaxLen) => return items(main),
        (_, Format::Float(_), Job::Encode) => quote!(#main + __cbor::EncodeFloats),
        (_, Format::Float(_), Job::MaxLen) if field.size.is_some() => return items(quote!(__cbor::MaxFloats)),
        (_, Format::Float(_), Job::MaxLen) => quote!(__cbor::MaxFloats),
        (_, _, Job::Encode | Job::MaxLen) if field.framing != Framing::Definite => return items(main),
        (_, _, Job::MaxLen | Job::Cddl) if field.size.is_some() => return items(main),
        _ => return None,
    };
    Some(vec![quote!(#ty: #whole)])
}

/// For a field that is taken part by part. `item` is the bound on its items, unless `each` has the say.
fn collection_bounds(scope: &Scope<'_>, field: &Field, item: Option<TokenStream>) -> Vec<TokenStream> {
    let (ty, key, item_type, main) =
        (&field.ty, field.key_type(), field.item_type(), scope.main_trait(Span::call_site()));
    let mut bounds = vec![quote!(#key: #main)];
    // A bound on the collection itself hides the types of its parts, from all fields of that type.
    if !is_known_collection(ty) {
        let view = if scope.job == Job::Decode { quote!(__cbor::Gather) } else { quote!(__cbor::Collection) };
        let is_list = field.run == Run::Rest || matches!(field.format, Format::Pairs | Format::TypedArray);
        let key = is_list.then(|| quote!(Key = __cbor::NoKey,));
        let part = match field.format {
            Format::Pairs => Some(quote!(Item: __cbor::Pair)),
            Format::Chunks(_) => Some(quote!(Item = __cbor::u8)),
            _ => None,
        };
        bounds.push(quote!(#ty: #view<#key #part>));
        bounds.extend((item.is_some() && matches!(scope.job, Job::Encode | Job::Decode)).then(|| quote!(#ty: #main)));
    }
    bounds.extend(item.map(|item| quote!(#item_type: #item)));
    bounds
}

/// Whether the type is a collection whatever its parameters are, as far as its name tells. A set may need `Ord`.
fn is_known_collection(ty: &Type) -> bool {
    const AROUND: [&str; 5] = ["Option", "Box", "Rc", "Arc", "Cow"];
    const KNOWN: [&str; 10] =
        ["Vec", "VecDeque", "LinkedList", "Deque", "String", "str", "BTreeMap", "HashMap", "IndexMap", "LinearMap"];
    match ty {
        Type::Array(_) | Type::Slice(_) => true,
        Type::Group(syn::TypeGroup { elem, .. }) | Type::Reference(syn::TypeReference { elem, .. }) => {
            is_known_collection(elem)
        }
        Type::Path(TypePath { qself: Some(qself), .. }) => is_known_collection(&qself.ty),
        Type::Path(TypePath { path, .. }) => path.segments.last().is_some_and(|last| match &last.arguments {
            PathArguments::AngleBracketed(inner) if AROUND.iter().any(|name| last.ident == name) => inner
                .args
                .iter()
                .any(|argument| matches!(argument, GenericArgument::Type(ty) if is_known_collection(ty))),
            _ => KNOWN.iter().any(|name| last.ident == name),
        }),
        _ => false,
    }
}
