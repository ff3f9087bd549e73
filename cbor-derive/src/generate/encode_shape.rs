//! Writes the fields of a struct or variant.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::constants::{bytes, label, number, prefix, tag_numbers};
use super::layouts;
use super::scope::{Scope, local, near};
use crate::attributes::Constant;
use crate::model::{Field, Format, Layout, Shape, Slot, Tag};

/// How generated code reaches a field.
#[derive(Clone, Copy)]
pub enum Access {
    SelfField,
    /// A packed struct's fields cannot be borrowed in place.
    Copied,
    Binding,
}

pub struct ShapeEncoder<'a> {
    pub scope: &'a Scope<'a>,
    pub shape: &'a Shape,
    pub access: Access,
}

pub struct MapParts {
    /// An expression: how many entries are written.
    pub count: TokenStream,
    /// Statements that offer each declared field to `__fields`.
    pub entries: TokenStream,
    /// If keys must be merged, statements that hand any `rest` field to `__merge`.
    pub rest: Option<TokenStream>,
}

/// A map that flattens a type parameter has an unknown number of keys, so its plan gets this much room.
const GENERIC_PLAN_CAPACITY: usize = 256;

impl ShapeEncoder<'_> {
    /// Statements that write to `__writer`. `marker` is the first element of a variant's array.
    pub fn body(&self, marker: Option<&Constant>) -> TokenStream {
        match self.shape.layout {
            Layout::Map { .. } => self.map(&self.map_parts()),
            Layout::Array => self.array(marker),
            Layout::Transparent => self.framed(
                &quote!(1),
                None,
                &self.shape.wire_fields().map(|field| self.write(field, "field")).collect(),
            ),
        }
    }

    /// The general writer offers `fields`, after the straight line if the shape has one.
    fn framed(&self, len: &TokenStream, marker: Option<&Constant>, fields: &TokenStream) -> TokenStream {
        let (layout, key) =
            (layouts::own(self.scope, self.shape), marker.map(label).map(|label| quote!(const { &#label })));
        let Some(line) = self.line(marker) else {
            let open = key.map_or_else(
                || quote!(open(__writer, #layout, __len)),
                |key| quote!(open_variant(__writer, #layout, __len, #key)),
            );
            return quote! {
                let __len: __cbor::usize = #len;
                let __fields = &mut __cbor::FieldsWriter::#open;
                #fields
                __fields.close();
            };
        };
        let key = key.map_or_else(|| quote!(__cbor::None), |key| quote!(__cbor::Some(#key)));
        quote! {
            let __len: __cbor::usize = #len;
            let mut __line = __cbor::LineWriter::new(__writer);
            if !(#line && __line.close(__writer)) {
                __line.hand_over(__writer, #layout, __len, #key, move |__fields| { #fields });
            }
        }
    }

    /// The conditions of the straight line. A shape has one if it is small, and all of it is plain and constant.
    fn line(&self, marker: Option<&Constant>) -> Option<TokenStream> {
        let shape = self.shape;
        if !shape.is_small() || shape.indefinite || shape.rest().is_some() || shape.flattened().next().is_some() {
            return None;
        }
        let key = bytes(&marker.map_or(Some(Vec::new()), |marker| Some(marker.literal.as_ref()?.encode()))?);
        let mut line = match (&shape.layout, layouts::initial(shape)) {
            (Layout::Transparent, _) => quote!(__line.open_bare()),
            (_, major) if marker.is_some() => quote!(__line.open(#major, __len + 1, #key)),
            (_, major) => quote!(__line.open(#major, __len, #key)),
        };
        for (index, slot) in shape.slots().into_iter().enumerate() {
            let Slot::Field(field) = slot else { return None };
            let ((prefix, tags), value, index) = (prefix(slot.key(), &field.tags)?, self.value(field), number(index));
            let write = quote_spanned!(near(&field.ty)=> __line.field(__writer, #index, #prefix, #tags, #value));
            line.extend(match self.presence(field) {
                _ if !self.is_plain(field) || field.skip_if.is_some() => return None,
                _ if field.optional.is_some() => quote!(&& (__len <= #index || #write)),
                Some(present) => quote!(&& (!(#present) || #write)),
                None => quote!(&& #write),
            });
        }
        Some(line)
    }

    pub fn map(&self, MapParts { count, entries, rest }: &MapParts) -> TokenStream {
        let Some(rest) = rest else { return self.framed(count, None, entries) };
        let layout = layouts::with_flattened(self.scope, self.shape);
        let capacity = if self.scope.is_generic(&layout) {
            quote!(#GENERIC_PLAN_CAPACITY)
        } else {
            self.scope.detach(quote!({ __cbor::MapLayout::key_count(#layout) }))
        };
        let merge = quote! {
            let __entries = |__fields: &mut __cbor::FieldsWriter<'_, '_>| { #entries };
            let __merge = &mut __cbor::Merge::new(__fields, #layout, const { &__cbor::Plan::<#capacity>::new(#layout) }, &__entries);
            #rest
            __merge.finish();
        };
        self.framed(count, None, &merge)
    }

    pub fn map_parts(&self) -> MapParts {
        let (mut fixed, mut counts, mut entries, mut rest) = (0, Vec::new(), TokenStream::new(), None::<TokenStream>);
        for slot in self.shape.slots() {
            match slot {
                Slot::Field(field) => {
                    match self.presence(field) {
                        Some(present) => counts.push(quote!((#present) as __cbor::usize)),
                        None => fixed += 1,
                    }
                    entries.extend(self.entry(field));
                }
                Slot::Discriminator(_, value) => {
                    let value = label(value);
                    fixed += 1;
                    entries
                        .extend(quote!(__fields.field_with(&[], false, |__writer| __writer.label(const { #value }));));
                }
            }
        }
        for (position, field) in self.shape.flattened().enumerate() {
            let (value, inner) = (self.value(field), self.scope.as_map(field));
            let layout = layouts::with_flattened(self.scope, self.shape);
            counts.push(quote!(#inner::entry_count(#value)));
            entries.extend(quote_spanned! {near(&field.ty)=>
                __fields.flattened(const { __cbor::MapLayout::first_index_of(#layout, #position) }, #value);
            });
            rest.get_or_insert_default().extend(quote!(#inner::write_rest(#value, __merge);));
        }
        if let Some(field) = self.shape.rest() {
            let (ty, value) = (&field.ty, self.value(field));
            counts.push(quote_spanned!(near(ty)=> <#ty as __cbor::Entries>::entry_count(#value)));
            rest.get_or_insert_default().extend(quote_spanned!(near(ty)=> __merge.rest(#value);));
        }
        let fixed = (fixed > 0 || counts.is_empty()).then(|| number(fixed)).into_iter().map(|fixed| quote!(#fixed));
        MapParts { count: sum(fixed.chain(counts).collect()), entries, rest }
    }

    fn array(&self, marker: Option<&Constant>) -> TokenStream {
        let required = number(self.shape.required_len());
        let (mut len, mut elements) = (quote!(#required), TokenStream::new());
        for (index, field) in self.shape.wire_fields().enumerate() {
            let write = self.write(field, "field");
            if field.optional.is_none() {
                elements.extend(write);
                continue;
            }
            let through_here = number(index + 1);
            len = match self.presence(field) {
                Some(present) => quote!(if #present { #through_here } else { #len }),
                None => quote!(#through_here),
            };
            elements.extend(quote!(if __len >= #through_here { #write }));
        }
        self.framed(&len, marker, &elements)
    }

    /// `&FieldType`, placed so that a missing trait is reported at the field's type.
    fn value(&self, field: &Field) -> TokenStream {
        let (span, mut member) = (near(&field.ty), field.member.clone());
        match &mut member {
            syn::Member::Named(ident) => ident.set_span(ident.span().located_at(span)),
            syn::Member::Unnamed(index) => index.span = span,
        }
        match self.access {
            Access::SelfField => quote_spanned!(span=> &self.#member),
            Access::Copied => quote_spanned!(span=> &{ self.#member }),
            Access::Binding => quote::ToTokens::into_token_stream(local(field)),
        }
    }

    /// The condition under which the field is written; `None` if it always is.
    fn presence(&self, field: &Field) -> Option<TokenStream> {
        let is_absent = field.omits_none().then(|| self.scope.option_item(field, "is_absent"));
        let (value, skip_if) = (self.value(field), field.skip_if.iter().map(|path| quote!(#path)));
        let tests: Vec<_> = is_absent.into_iter().chain(skip_if).map(|test| quote!(!#test(#value))).collect();
        (!tests.is_empty()).then(|| quote!(#(#tests)&&*))
    }

    fn entry(&self, field: &Field) -> TokenStream {
        let is_one_call = field.skip_if.is_none() && self.is_plain(field) && !is_tagged(field);
        match self.presence(field) {
            Some(_) if is_one_call => self.write(field, "entry"),
            Some(present) => {
                let write = self.write(field, "field");
                quote!(if #present { #write } else { __fields.leave_out(); })
            }
            None => self.write(field, "field"),
        }
    }

    fn is_plain(&self, field: &Field) -> bool {
        matches!(field.format, Format::Plain) && !self.scope.is_custom(field)
    }

    /// `method` is what writes the field if it is plain and has no tags.
    fn write(&self, field: &Field, method: &str) -> TokenStream {
        let (ty, span, value) = (&field.ty, near(&field.ty), self.value(field));
        let tags = tag_numbers(&field.tags);
        let content = match (&field.encode_with, &field.format) {
            (Some(function), _) => {
                quote_spanned!(near(function)=> __writer.by_hand(|__encoder| #function(#value, __encoder)))
            }
            (None, Format::Float(width)) => {
                quote_spanned!(span=> <#ty as __cbor::EncodeFloats>::write_floats(#value, __writer, #width))
            }
            (None, Format::Items { indefinite, .. }) => {
                let indefinite = indefinite.is_some();
                quote_spanned!(span=> <#ty as __cbor::EncodeItems>::write_items(#value, __writer, #indefinite))
            }
            (None, Format::Plain) => {
                let method = syn::Ident::new(method, span);
                return if is_tagged(field) {
                    quote_spanned!(span=> __fields.tagged(#tags, #value);)
                } else {
                    quote_spanned!(span=> __fields.#method(#value);)
                };
            }
        };
        let null = if !self.scope.is_custom(field) {
            let main = self.scope.as_main(field);
            quote!(#main::is_bare_null(#value))
        } else if field.custom_sees_none() {
            quote!(false)
        } else {
            let is_absent = self.scope.option_item(field, "is_absent");
            quote!(#is_absent(#value))
        };
        quote!(__fields.field_with(#tags, #null, |__writer| #content);)
    }
}

fn is_tagged(field: &Field) -> bool {
    field.tags.iter().any(Tag::is_written)
}

/// Adds terms in a balanced tree, since a chain of hundreds would overflow the compiler's stack.
pub fn sum(mut terms: Vec<TokenStream>) -> TokenStream {
    const CHAIN: usize = 32;
    while terms.len() > CHAIN {
        terms = terms.chunks(CHAIN).map(|chunk| quote!((#(#chunk)+*))).collect();
    }
    if terms.is_empty() { quote!(0) } else { quote!(#(#terms)+*) }
}
