//! Warnings, for mistakes in a schema that must keep compiling.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::generate::constants::tag_number;
use crate::generate::heads;
use crate::generate::scope::Scope;
use crate::model::{Choice, Data, Enum, Field, Format, Job, Layout, Run, Selector, Shape, Tag};

/// Items that use a deprecated function wherever a warning applies.
pub fn warnings(scope: &Scope<'_>) -> TokenStream {
    // This job goes by what is written, and asks for no trait.
    let mut warnings = Warnings { scope: Scope { job: Job::MaxLen, ..scope.clone() }, calls: TokenStream::new() };
    let (scope, tags) = (&warnings.scope.clone(), &scope.container.tags);
    match scope.data() {
        Data::Struct(shape) => warnings.tags(tags, || heads::of_shape(scope, shape), as_one_type(shape)),
        Data::Enum(data) => warnings.variants(data),
        Data::Opaque => {}
    }
    scope.data().shapes().into_iter().flat_map(Shape::wire_fields).for_each(|field| warnings.field(field));
    let (runtime, calls) = (&scope.container.runtime, warnings.calls);
    if calls.is_empty() { calls } else { quote!(const _: () = { use #runtime::__private as __cbor; #calls };) }
}

struct Warnings<'a> {
    scope: Scope<'a>,
    calls: TokenStream,
}

impl Warnings<'_> {
    /// The call has the user's own span, since Rust is silent about deprecation inside a derive.
    fn add(&mut self, span: Span, name: &str, applies: TokenStream) {
        if !self.scope.is_generic(&applies) && !self.scope.container.is_quiet {
            let (applies, name) = (self.scope.detach(applies), Ident::new(name, span));
            let call = quote_spanned!(span=> __cbor::Warning::<__APPLIES>::#name());
            self.calls.extend(quote!({
                #[allow(deprecated)]
                const __APPLIES: __cbor::bool = #applies;
                #call;
            }));
        }
    }

    /// `ty` is a type that is written as the content is, if there is one.
    fn tags(&mut self, tags: &[Tag], content: impl FnOnce() -> TokenStream, ty: Option<TokenStream>) {
        let Some(tag) = tags.last() else { return };
        let (span, number, content) = (tag.expression.span(), tag_number(tag), content());
        if !tag.is_written() {
            return self.add(span, "tag_is_taken_off", quote!(__cbor::keeps_any_item(#content)));
        }
        if ty.is_some() {
            self.add(span, "tag_stands_twice", quote!(__cbor::repeats_tag(#number, #content)));
        }
        if let (Some(ty), None | Some(4 | 5)) = (ty, tag.literal) {
            let applies = quote!({
                #[allow(unused_imports)]
                use __cbor::AnyFraction as _;
                __cbor::holds_fraction(#number) && !<__cbor::Elements<#ty>>::CAN_BE_FRACTION
            });
            self.add(span, "content_is_no_fraction", applies);
        }
    }

    fn field(&mut self, field: &Field) {
        let (scope, ty) = (self.scope.clone(), &field.ty);
        self.tags(&field.tags, || heads::of_field_content(&scope, field), is_as_typed(field).then(|| quote!(#ty)));
        if let (Format::Array, Some(name), None) = (&field.format, &field.format_name, &field.each) {
            let heads = heads::of_field_content(&scope, &Field { format: Format::Plain, ..field.clone() });
            self.add(name.span(), "array_does_nothing", quote!(__cbor::is_array(#heads)));
        }
        field.each.iter().for_each(|each| self.field(each));
    }

    fn variants(&mut self, data: &Enum) {
        let (scope, mut earlier) = (self.scope.clone(), Vec::new());
        for variant in &data.variants {
            self.tags(&variant.tags, || heads::of_shape(&scope, &variant.shape), as_one_type(&variant.shape));
            if let (Choice::InOrder { .. }, Selector::Value(value)) = (&data.choice, &variant.selector) {
                let own = heads::of_constants(variant);
                if !earlier.is_empty() {
                    let applies = quote!(__cbor::Heads::any_of(const { &[#(#earlier),*] }).overlaps(&#own));
                    self.add(value.expression.span(), "variant_is_never_read", applies);
                }
                earlier.push(own);
            }
        }
    }
}

/// Whether the field's type tells what stands under its tags.
fn is_as_typed(field: &Field) -> bool {
    let has_form = field.each.is_some() || !matches!(field.format, Format::Plain | Format::Float(_));
    field.encode_with.is_none() && !has_form && matches!(field.run, Run::One | Run::OmitNone)
}

/// The type of a shape's one field, or the tuple of its elements.
fn as_one_type(shape: &Shape) -> Option<TokenStream> {
    let is_plain = |field: &Field| is_as_typed(field) && field.tags.is_empty() && !field.can_be_absent();
    let types = shape.wire_fields().map(|field| &field.ty);
    match shape.layout {
        _ if shape.tag_range.is_some() || !shape.wire_fields().all(is_plain) => None,
        Layout::Transparent if shape.wire_fields().count() == 1 => Some(quote!(#(#types)*)),
        Layout::Array => Some(quote!((#(#types,)*))),
        _ => None,
    }
}
