//! `impl MaxLen`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::bounds::impl_header;
use super::checks::Checks;
use super::constants::{bounds, framing, label, number, size, tag_bytes, tag_numbers};
use super::scope::{Scope, collection_item, near, sum};
use super::{heads, runs};
use crate::errors::Errors;
use crate::model::{Data, Field, Format, Framing, Layout, Run, Selector, Shape, Slot, Tag, Variant};

pub fn generate(scope: &Scope<'_>, errors: &mut Errors) -> TokenStream {
    let mut checks = Checks::default();
    for shape in scope.data().shapes() {
        if let Some(field) = shape.rest() {
            errors.at(&field.ty, "a `rest` field has no greatest length; remove the field, or do not derive `MaxLen`");
        }
        shape.wire_fields().for_each(|field| check_bounded(scope, field, &mut checks, errors));
    }
    let content = match scope.data() {
        Data::Struct(shape) => of_shape(scope, shape, None),
        Data::Enum(data) => longest(data.variants.iter().map(|variant| of_variant(scope, variant))),
        Data::Opaque => scope.stand_in().map_or(quote!(0), |ty| scope.main_item(ty, "MAX_LEN")),
    };
    let len = under_tags(&scope.container.tags, || heads::of_content(scope), content);
    let (header, Checks { items, deferred }) = (impl_header(scope, &scope.main_trait(Span::call_site())), checks);
    let checked = |len: TokenStream| if deferred.is_empty() { len } else { quote!({ #deferred #len }) };
    let (len, parts_impl) = (checked(len), parts_impl(scope, checked));
    quote! {
        #items
        #header {
            const MAX_LEN: __cbor::usize = #len;
        }
        #parts_impl
    }
}

/// The impl through which another type flattens this one.
fn parts_impl(scope: &Scope<'_>, checked: impl Fn(TokenStream) -> TokenStream) -> Option<TokenStream> {
    let (header, name, (count, len)) = if let Some(shape) = scope.bare_map() {
        (impl_header(scope, &scope.map_trait(Span::call_site())), quote!(ENTRIES_LEN), parts(scope, shape, None))
    } else if let Some(shape) = scope.bare_array() {
        (impl_header(scope, &scope.elements_trait(Span::call_site())), quote!(ITEMS_LEN), parts(scope, shape, None))
    } else {
        let (data, header) = runs::enum_header(scope)?;
        let variants = data.variants.iter().map(|variant| match runs::kept_by(variant) {
            Some(field) => of_elements(scope, field),
            None => parts(scope, &variant.shape, key_len(variant)),
        });
        let (counts, lens): (Vec<_>, Vec<_>) = variants.unzip();
        (header, quote!(ITEMS_LEN), (longest(counts.into_iter()), longest(lens.into_iter())))
    };
    let len = checked(len);
    Some(quote!(#header {
        const COUNT: __cbor::usize = #count;
        const #name: __cbor::usize = #len;
    }))
}

fn longest(lens: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!(__cbor::longest(&[#(#lens),*]))
}

fn check_bounded(scope: &Scope<'_>, field: &Field, checks: &mut Checks, errors: &mut Errors) {
    if let (Some(function), None) = (&field.encode_with, &field.with) {
        errors.at(
            function,
            "`MaxLen` cannot tell how much this function writes; use `with`, and give the module a `MAX_LEN` constant",
        );
    }
    if is_counted(field) && !scope.is_custom(field) {
        let (ty, size) = (&field.ty, size(field));
        let message = "this field has no greatest length; give it a `size` with an upper end, or use `[T; N]` or a `heapless` collection";
        checks.require(scope, ty, &quote_spanned!(near(ty)=> __cbor::is_bounded::<#ty>(#size)), message);
    }
    field.each.iter().for_each(|each| check_bounded(scope, each, checks, errors));
}

/// Whether the field's length follows from how many parts it has, and not from its type's `MAX_LEN`.
fn is_counted(field: &Field) -> bool {
    let has_form = matches!(field.format, Format::Chunks(_) | Format::TypedArray) || field.framing != Framing::Definite;
    field.size.is_some() || field.is_itemised() || has_form
}

fn key_len(variant: &Variant) -> Option<TokenStream> {
    variant.selector.constant().map(label).map(|label| quote!(#label.encoded_len()))
}

fn of_variant(scope: &Scope<'_>, variant: &Variant) -> TokenStream {
    let (key, shape) = (key_len(variant), &variant.shape);
    match variant.selector {
        Selector::Value(_) => quote!(#key),
        Selector::Key(_) => {
            let content = of_shape(scope, shape, None);
            quote!(1 + #key + #content)
        }
        Selector::Marker(_) => of_shape(scope, shape, key.filter(|_| matches!(shape.layout, Layout::Array))),
        Selector::Head | Selector::Other => {
            under_tags(&variant.tags, || heads::of_shape(scope, shape), of_shape(scope, shape, None))
        }
    }
}

/// `marker` is the length of the key that a variant's array starts with.
fn of_shape(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> TokenStream {
    let ((count, items), framing) = (parts(scope, shape, marker), framing(shape.framing));
    let tag = shape.tag_range.iter().map(bounds).map(|bounds| quote!(__cbor::head_len(#bounds.tags().1)));
    let head = (!matches!(shape.layout, Layout::Transparent)).then(|| quote!(#framing.len(#count)));
    sum(tag.chain(head).chain([items]).collect())
}

/// How many entries or elements a shape can have, and their length together.
fn parts(scope: &Scope<'_>, shape: &Shape, marker: Option<TokenStream>) -> (TokenStream, TokenStream) {
    let (mut singles, mut counts, mut lens) = (usize::from(marker.is_some()), Vec::new(), Vec::from_iter(marker));
    for slot in shape.slots() {
        lens.extend(slot.key().map(|key| match (&key.literal, label(key)) {
            (Some(literal), _) => quote::ToTokens::into_token_stream(number(literal.encode().len())),
            (None, label) => quote!(#label.encoded_len()),
        }));
        match slot {
            Slot::Field(field) if matches!(field.run, Run::Flatten | Run::Rest) => {
                let (count, len) = of_elements(scope, field);
                counts.push(count);
                lens.push(len);
                continue;
            }
            Slot::Field(field) => lens.push(of_field(scope, field)),
            Slot::Discriminator(discriminator) => {
                let value = label(&discriminator.value);
                lens.push(quote!(#value.encoded_len()));
            }
        }
        singles += 1;
    }
    for inner in shape.flattened().map(|field| scope.as_map(field)) {
        counts.push(quote!(#inner::COUNT));
        lens.push(quote!(#inner::ENTRIES_LEN));
    }
    let singles = number(singles);
    (quote!(#singles #(+ #counts)*), sum(lens))
}

/// The same for a field that is a run.
fn of_elements(scope: &Scope<'_>, field: &Field) -> (TokenStream, TokenStream) {
    let Some(each) = &field.each else {
        return (scope.elements_item(&field.ty, "COUNT"), scope.elements_item(&field.ty, "ITEMS_LEN"));
    };
    let most = most_parts(field);
    if each.run == Run::One {
        let len = of_field(scope, each);
        return (most.clone(), quote!(#most * (#len)));
    }
    let (count, len) = of_elements(scope, each);
    (quote!(#most * #count), quote!(#most * #len))
}

fn most_parts(field: &Field) -> TokenStream {
    let (ty, size) = (&field.ty, size(field));
    quote_spanned!(near(ty)=> __cbor::most_parts::<#ty>(#size))
}

fn of_field(scope: &Scope<'_>, field: &Field) -> TokenStream {
    under_tags(&field.tags, || heads::of_field_content(scope, field), of_form(scope, field))
}

/// The field without its tags.
fn of_form(scope: &Scope<'_>, field: &Field) -> TokenStream {
    let (ty, span, most, item) = (&field.ty, near(&field.ty), most_parts(field), field.item_type());
    let (framing, whole) = (framing(field.framing), scope.main_item(ty, "MAX_LEN"));
    match (&field.format, field.range.as_ref().map(bounds)) {
        _ if scope.is_custom(field) => field.custom_max_len().map_or(quote!(0), |constant| quote!(#constant)),
        (Format::Constant(value), _) => {
            let label = label(value);
            quote!(#label.encoded_len())
        }
        (Format::Float(width), _) => {
            let (inner, each) = (if field.size.is_some() { &item } else { ty }, number(1 + usize::from(width / 8)));
            let floats = quote_spanned!(span=> <#inner as __cbor::MaxFloats>);
            let len = quote!(#floats::HEADS_LEN + #floats::FLOATS * #each);
            if field.size.is_some() { quote!(#framing.len(#most) + #most * (#len)) } else { len }
        }
        (Format::Chunks(size), _) => {
            let kind = collection_item(field, "KIND");
            quote!(__cbor::chunks_len(#most, #size, #kind.is_text()))
        }
        (Format::TypedArray, _) => quote_spanned!(span=> __cbor::typed_array_len::<#item>(#most)),
        _ if field.is_itemised() || field.framing != Framing::Definite => {
            let key = scope.main_item(&field.key_type(), "MAX_LEN");
            let item =
                field.each.as_ref().map_or_else(|| scope.main_item(&item, "MAX_LEN"), |each| of_field(scope, each));
            quote!(#framing.len(#most) + #most * (#key + #item))
        }
        (_, Some(range)) => quote_spanned!(span=> __cbor::range_len(#range, <#ty as __cbor::Ranged>::LIMITS, #whole)),
        _ if field.size.is_some() => quote_spanned!(span=> __cbor::sized_len::<#ty>(#most)),
        _ => whole,
    }
}

/// Adds the tags that are written on `content`, which starts with `heads`.
fn under_tags(tags: &[Tag], heads: impl FnOnce() -> TokenStream, content: TokenStream) -> TokenStream {
    match tag_bytes(tags).map(|bytes| bytes.len()) {
        Some(0) => content,
        Some(len) => {
            let len = number(len);
            quote!(#len + #content)
        }
        None => {
            let numbers = tag_numbers(tags, heads);
            quote!(__cbor::tags_len(#numbers) + #content)
        }
    }
}
