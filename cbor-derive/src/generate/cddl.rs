//! `impl Schema`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;
use syn::ext::IdentExt;

use super::bounds::impl_header;
use super::constants::{bounds, declared_tag_rules, labels, size};
use super::runs;
use super::scope::{Scope, near, placeholder};
use crate::model::{Absent, Choice, Data, Enum, Field, Format, Layout, Role, Run, Selector, Shape, Slot, Tag, Variant};

pub fn generate(scope: &Scope<'_>) -> TokenStream {
    let container = scope.container;
    let content = match scope.data() {
        _ if scope.bare_map().is_some() => quote!(<Self as __cbor::SchemaMap>::members(__rules).into_map()),
        _ if scope.bare_array().is_some() => quote!(<Self as __cbor::SchemaElements>::elements(__rules).into_array()),
        Data::Struct(shape) => of_shape(scope, shape, None),
        Data::Enum(data) => {
            let variants = data.variants.iter().map(|variant| named(data, variant, &of_variant(scope, variant)));
            quote!(__cbor::choice(&[#(#variants),*]))
        }
        Data::Opaque => scope.stand_in().map_or_else(placeholder, |ty| of_type(scope, ty)),
    };
    let group_impl = group_impl(scope);
    let (header, name, docs) =
        (impl_header(scope, &scope.main_trait(Span::call_site())), &container.name, &container.docs);
    let ty = within_tags(&container.tags, content);
    quote! {
        #header {
            fn describe(__rules: &mut __cbor::Rules) -> __cbor::Type {
                __rules.define::<Self>(#name, #docs, |__rules| #ty)
            }
        }
        #group_impl
    }
}

/// The impl through which another type flattens this one.
fn group_impl(scope: &Scope<'_>) -> Option<TokenStream> {
    let (header, method, group) = if let Some(shape) = scope.bare_map() {
        (impl_header(scope, &scope.map_trait(Span::call_site())), quote!(members), group(scope, shape, None))
    } else if let Some(shape) = scope.bare_array() {
        (impl_header(scope, &scope.elements_trait(Span::call_site())), quote!(elements), group(scope, shape, None))
    } else {
        let (data, header) = runs::enum_header(scope)?;
        let variants = data.variants.iter().map(|variant| match runs::kept_by(variant) {
            Some(field) => named(data, variant, &elements_of(scope, field)),
            None => {
                let marker = variant.selector.constant().map(|_| labels(variant.constants()));
                named(data, variant, &group(scope, &variant.shape, marker))
            }
        });
        (header, quote!(elements), quote!(__cbor::Group::any_of([#(#variants),*])))
    };
    Some(quote!(#header {
        fn #method(__rules: &mut __cbor::Rules) -> __cbor::Group {
            #group
        }
    }))
}

fn named(data: &Enum, variant: &Variant, content: &TokenStream) -> TokenStream {
    let mark = match data.choice {
        Choice::ByHead if variant.is_other() => "other",
        Choice::Array | Choice::Discriminator(_) if variant.is_other() => "other marker",
        _ => "",
    };
    let (name, docs) = (variant.ident.unraw().to_string(), &variant.docs);
    quote!((#name, #docs, #mark, #content))
}

fn within_tags(tags: &[Tag], content: TokenStream) -> TokenStream {
    if tags.is_empty() {
        return content;
    }
    let rules = declared_tag_rules(tags);
    quote!({
        let __content = #content;
        __cbor::within_tags(__rules, #rules, __content)
    })
}

fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let (label, shape) = (labels(variant.constants()), &variant.shape);
    match variant.selector {
        Selector::Value(_) => quote!(__cbor::constant(#label)),
        Selector::Key(_) => {
            let content = of_shape(scope, shape, None);
            quote!(__cbor::Group::EMPTY.entry(#label, __cbor::Member::new("", "", #content)).variant().into_map())
        }
        Selector::Marker(_) => of_shape(scope, shape, Some(label)),
        Selector::Head | Selector::Other => within_tags(&variant.tags, of_shape(scope, shape, None)),
    }
}

fn of_shape(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    let content = match shape.layout {
        Layout::Transparent => shape.wire_fields().next().map_or_else(placeholder, |field| of_field(scope, field)),
        Layout::Array => {
            let group = group(scope, shape, marker);
            quote!(#group.into_array())
        }
        Layout::Map { .. } => {
            let group = group(scope, shape, None);
            quote!(#group.into_map())
        }
    };
    let Some(bounds) = shape.tag_range.as_ref().map(bounds) else { return content };
    quote!({
        let __content = #content;
        __cbor::within_tag_range(__rules, #bounds, &__content)
    })
}

/// A block that builds the shape's members one by one, since a chain of hundreds of calls would nest too deep.
fn group(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    let marker = marker.map(|label| quote!(element(__cbor::Member::new("", "", __cbor::constant(#label)))));
    let own = shape.slots().into_iter().map(|slot| match slot {
        Slot::Discriminator(discriminator) => {
            let (key, values) = (
                labels([&discriminator.key]),
                labels([&discriminator.value].into_iter().chain(&discriminator.aliases)),
            );
            let has_other = matches!(scope.data(), Data::Enum(data) if data.variants.iter().any(Variant::is_other));
            let marker = has_other.then(|| quote!(.marker()));
            quote!(entry(#key, __cbor::Member::new("", "", __cbor::constant(#values)) #marker))
        }
        Slot::Field(field) => match (&field.role, field.run, &field.docs) {
            (Role::Entry(key), ..) => {
                let (keys, member) = (labels([&**key].into_iter().chain(&field.aliases)), member(scope, field));
                quote!(entry(#keys, #member))
            }
            (_, Run::One | Run::OmitNone, _) => {
                let member = member(scope, field);
                quote!(element(#member))
            }
            (_, Run::Flatten | Run::Rest, docs) => {
                let elements = elements_of(scope, field);
                quote!(run(#docs, #elements))
            }
        },
    });
    let flattened =
        shape.flattened().map(|field| scope.as_map(field)).map(|inner| quote!(flatten(#inner::members(__rules))));
    let rest = shape.rest().map(|field| {
        let (ty, name, docs) = (&field.ty, field.name(), &field.docs);
        quote_spanned!(near(ty)=> rest::<#ty>(__rules, #name, #docs))
    });
    let closed = matches!(shape.layout, Layout::Map { deny_unknown_keys: true, .. }).then(|| quote!(closed()));
    let steps = marker.into_iter().chain(own).chain(flattened).chain(rest).chain(closed);
    quote!(({
        let __group = __cbor::Group::EMPTY;
        #(let __group = __group.#steps;)*
        __group
    }))
}

/// The `Group` of a field that is a run.
fn elements_of(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let Some(each) = &field.each else {
        let method = scope.elements_item(&field.ty, "elements");
        return quote!(#method(__rules));
    };
    let (member, counts) = (member(scope, each), runs::counts(field));
    let once =
        if each.run == Run::One { quote!(__cbor::Group::EMPTY.element(#member)) } else { elements_of(scope, each) };
    quote!(#once.repeated(#counts))
}

fn member(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let name = if matches!(field.member, syn::Member::Named(_)) { field.name() } else { String::new() };
    let (docs, ty) = (&field.docs, of_field(scope, field));
    let omitting = (field.omits_none() && field.optional.is_none()).then(|| quote!(.omitting_none()));
    let has_default = field.can_be_absent() && !matches!(field.absent, Absent::NoDefault);
    let (is_skipped, writes_none) =
        (field.skip_if.is_some(), matches!((&field.role, &field.absent), (Role::Entry(_), Absent::Function(_))));
    let presence = match has_default {
        true => Some(quote!(.with_default(#is_skipped, #writes_none))),
        false if field.nullable.is_some() => Some(quote!(.nullable())),
        false => field.optional.as_ref().map(|_| quote!(.optional())),
    };
    let cut = field.or_rest.as_ref().map(|_| quote!(.without_cut()));
    quote!(__cbor::Member::new(#name, #docs, #ty) #omitting #presence #cut)
}

fn of_type(scope: &Scope<'_>, ty: &Type) -> TokenStream {
    let describe = scope.main_item(ty, "describe");
    quote!(#describe(__rules))
}

fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (mut ty, rules) = (of_form(scope, field), declared_tag_rules(&field.tags));
    if !field.tags.is_empty() {
        ty = quote!(__cbor::field_tags(#rules, #ty));
    }
    if field.null_as_default { quote!(__cbor::or_null(#ty)) } else { ty }
}

/// The field without its tags.
fn of_form(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span, size) = (&field.ty, near(&field.ty), size(field));
    let item = field.each.as_ref().map_or_else(|| of_type(scope, &field.item_type()), |each| of_field(scope, each));
    let plain = match field.size {
        Some(_) => quote_spanned!(span=> __cbor::describe_sized::<#ty>(__rules, #size)),
        None => of_type(scope, ty),
    };
    match (&field.format, field.range.as_ref().map(bounds)) {
        _ if scope.is_custom(field) => {
            let is_option = scope.option_item(field, "IS_OPTION");
            quote!(__cbor::custom(#is_option))
        }
        (_, Some(range)) => quote_spanned!(span=> __cbor::describe_range::<#ty>(#range)),
        (Format::Constant(value), _) => {
            let value = labels([&**value]);
            quote!(__cbor::constant(#value))
        }
        (Format::Float(width), _) => quote!(__cbor::with_float_width(__rules, #width, |__rules| #plain)),
        (Format::TypedArray, _) => quote_spanned!(span=> __cbor::describe_typed_array::<#ty>(__rules, #size)),
        (Format::Pairs, _) => {
            let key = of_type(scope, &field.key_type());
            quote_spanned!(span=> __cbor::describe_pairs::<#ty>(#size, &#key, &#item))
        }
        _ if field.is_itemised() => quote_spanned!(span=> {
            let __item = #item;
            __cbor::describe_each::<#ty>(__rules, #size, &__item)
        }),
        _ => plain,
    }
}
