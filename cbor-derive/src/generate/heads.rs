//! The `Heads` that a type, variant or field starts with: as written when encoding, as read when decoding.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use super::constants::{bounds, label, tag_number};
use super::scope::{Scope, collection_item, near};
use crate::model::{Choice, Data, Enum, Field, Format, Job, Layout, Presence, Selector, Shape, Tag, Variant};

pub fn of_container(scope: &Scope<'_>) -> TokenStream {
    under_tags(scope, &scope.container.tags, of_content(scope))
}

/// The container without its tags.
pub fn of_content(scope: &Scope<'_>) -> TokenStream {
    match scope.data() {
        Data::Struct(shape) => of_shape(scope, shape),
        Data::Enum(data) => of_enum(scope, data),
        Data::Opaque => scope.stand_in().map_or_else(|| quote!(__cbor::Heads::NONE), |ty| of_type(scope, ty)),
    }
}

fn of_enum(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let shared = match data.choice {
        Choice::Array => quote!(__cbor::Heads::ARRAY),
        Choice::Discriminator(_) => quote!(__cbor::Heads::MAP),
        Choice::ByHead | Choice::InOrder { .. } => {
            let variants = of_variants(scope, data);
            return quote!(__cbor::Heads::any_of(#variants));
        }
    };
    match data.variants.iter().find(|variant| variant.is_other()).map(|other| of_variant(scope, other)) {
        Some(other) => quote!(__cbor::Heads::any_of(const { &[#shared, #other] })),
        None => shared,
    }
}

/// `&'static [Heads]`, one for each variant.
pub fn of_variants(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let variants = data.variants.iter().map(|variant| of_variant(scope, variant));
    quote!(const { &[#(#variants),*] })
}

/// The variants but for `other`.
pub fn of_known_variants(scope: &Scope<'_>, data: &Enum) -> TokenStream {
    let known = data.variants.iter().filter(|variant| !variant.is_other());
    any_of(known.map(|variant| of_variant(scope, variant)).collect())
}

pub fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    match (&variant.selector, &variant.shape.layout) {
        (Selector::Key(_), _) | (Selector::Marker(_), Layout::Array) => {
            any_of(variant.constants().map(label).map(|label| quote!(__cbor::Heads::key(#label))).collect())
        }
        (Selector::Value(_) | Selector::Marker(_), _) => of_constants(variant),
        (Selector::Head | Selector::Other, _) => under_tags(scope, &variant.tags, of_shape(scope, &variant.shape)),
    }
}

/// The value or key of a variant, and its aliases, as items.
pub fn of_constants(variant: &Variant) -> TokenStream {
    any_of(variant.constants().map(label).map(|label| quote!(__cbor::Heads::value(#label))).collect())
}

fn any_of(sets: Vec<TokenStream>) -> TokenStream {
    if let [only] = &sets[..] { only.clone() } else { quote!(__cbor::Heads::any_of(const { &[#(#sets),*] })) }
}

pub fn of_shape(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    match shape.tag_range.as_ref().map(bounds) {
        Some(bounds) => quote!(__cbor::Heads::tags(#bounds.tags())),
        None => of_shape_content(scope, shape),
    }
}

/// The shape without its `tag_range`.
pub fn of_shape_content(scope: &Scope<'_>, shape: &Shape) -> TokenStream {
    match (&shape.layout, shape.wire_fields().next()) {
        (Layout::Map { .. }, _) => quote!(__cbor::Heads::MAP),
        (Layout::Array, _) => quote!(__cbor::Heads::ARRAY),
        (Layout::Transparent, None) => quote!(__cbor::Heads::NONE),
        (Layout::Transparent, Some(field)) => of_field(scope, field),
    }
}

/// The field with its tags, and null if it can be that.
pub fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let content = of_field_content(scope, field);
    let mut heads = under_tags(scope, &field.tags, content.clone());
    if !field.tags.is_empty() || of_format(scope, field).is_some() {
        let is_option = scope.option_item(field, "IS_OPTION");
        heads.extend(quote!(.or_null_if(#is_option)));
    }
    // Any other tag may stand on the type itself, whose heads are not known yet.
    if let Some(tag) = field.tags.last().filter(|tag| tag.literal.is_some() && tag.may_have_rule()) {
        let number = tag_number(tag);
        heads.extend(quote!(.or_bare_null(#number, #content)));
    }
    if field.null_as_default && scope.job == Job::Decode {
        heads.extend(quote!(.or_null_if(true)));
    }
    heads
}

/// A field with `omit_none`, when it is there.
pub fn of_present(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let ty = &field.ty;
    of_field(
        scope,
        &Field { ty: syn::parse_quote_spanned!(near(ty)=> <#ty as __cbor::Optional>::Inner), ..field.clone() },
    )
}

/// The field without its tags.
pub fn of_field_content(scope: &Scope<'_>, field: &Field) -> TokenStream {
    of_format(scope, field).unwrap_or_else(|| of_type(scope, &field.ty))
}

/// `None` if the field's type tells its heads.
fn of_format(scope: &Scope<'_>, field: &Field) -> Option<TokenStream> {
    Some(match &field.format {
        _ if scope.is_custom(field) => quote!(__cbor::Heads::NOT_NULL),
        Format::Constant(value) => {
            let label = label(value);
            quote!(__cbor::Heads::value(#label))
        }
        Format::TypedArray => {
            let (item, is_read) = (field.item_type(), scope.job == Job::Decode);
            quote_spanned!(near(&field.ty)=> __cbor::typed_array_heads::<#item>(#is_read))
        }
        Format::Pairs => quote!(__cbor::Heads::MAP),
        Format::Array => quote!(__cbor::Heads::ARRAY),
        _ if field.each.is_some() => {
            let kind = collection_item(field, "KIND");
            quote!(#kind.heads())
        }
        Format::Plain | Format::Float(_) | Format::Chunks(_) => return None,
    })
}

/// The other jobs do not require `Encode`, but go by it where it is there.
fn of_type(scope: &Scope<'_>, ty: &Type) -> TokenStream {
    match scope.job {
        Job::Encode | Job::Decode => scope.main_item(ty, "HEADS"),
        Job::MaxLen | Job::Cddl => quote!(({
            #[allow(unused_imports)]
            use __cbor::HeadsUnknown as _;
            <__cbor::HeadsWritten<#ty>>::HEADS
        })),
    }
}

/// Under a tag that must be there, `content` is left out, which lets a type contain itself.
pub fn under_tags(scope: &Scope<'_>, tags: &[Tag], content: TokenStream) -> TokenStream {
    let (mut starts, mut last) = (Vec::new(), content);
    for tag in tags.iter().filter(|tag| scope.job == Job::Decode || tag.is_written()) {
        let number = tag_number(tag);
        if scope.job != Job::Decode || tag.presence == Presence::Required {
            last = quote!(__cbor::Heads::tag(#number));
            break;
        }
        starts.push(quote!(__cbor::Heads::tag(#number)));
    }
    starts.push(last);
    any_of(starts)
}
