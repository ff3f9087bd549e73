//! Writes the fields of a struct or variant.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::constants::{bytes, label, layout, number, written_tags};
use super::scope::{Scope, local, near};
use crate::model::{Field, Format, Layout, Shape, Slot};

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
    /// Statements that offer each declared field to `__writer`.
    pub entries: TokenStream,
    /// If keys must be merged, statements that hand any `rest` field to `__merge`.
    pub rest: Option<TokenStream>,
}

/// A map that flattens a type parameter has an unknown number of keys, so its plan gets this much room.
const GENERIC_PLAN_CAPACITY: usize = 256;

impl ShapeEncoder<'_> {
    /// Statements that use `__encoder` up. `marker` is the first element of a variant's array.
    pub fn body(&self, marker: Option<TokenStream>) -> TokenStream {
        match self.shape.layout {
            Layout::Map { .. } => self.map(&self.map_parts()),
            Layout::Array => self.array(marker),
            Layout::Transparent => {
                let layout = layout(self.scope, self.shape);
                let field = self.shape.wire_fields().map(|field| self.write(0, &[], field, false));
                quote! {
                    let __writer = &mut __cbor::Writer::new(__encoder, #layout);
                    #(#field)*
                    __writer.close()
                }
            }
        }
    }

    pub fn map(&self, MapParts { count, entries, rest }: &MapParts) -> TokenStream {
        let layout = layout(self.scope, self.shape);
        let len = self.len(count);
        let Some(rest) = rest else {
            return quote! {
                let __writer = &mut __cbor::Writer::new(__encoder, #layout);
                __writer.map(#len)?;
                #entries
                __writer.close()
            };
        };
        let capacity = if self.scope.is_generic(&layout) {
            quote!(#GENERIC_PLAN_CAPACITY)
        } else {
            self.scope.detach(quote!({ __cbor::Layout::key_count(#layout) }))
        };
        quote! {
            let __writer = &mut __cbor::Writer::new(__encoder, #layout);
            __writer.map(#len)?;
            let __merge = &mut __cbor::Merge::new(__writer, const { &__cbor::Plan::<#capacity>::new(#layout) }, |__writer| {
                #entries
                __cbor::Ok(())
            });
            #rest
            __merge.finish()?;
            __writer.close()
        }
    }

    pub fn map_parts(&self) -> MapParts {
        let (mut fixed, mut counts, mut entries, mut rest) = (0, Vec::new(), TokenStream::new(), None::<TokenStream>);
        for (index, slot) in self.shape.slots().into_iter().enumerate() {
            match slot {
                Slot::Field(field) => {
                    match self.presence(field) {
                        Some(present) => counts.push(quote!((#present) as __cbor::usize)),
                        None => fixed += 1,
                    }
                    entries.extend(self.entry(index, slot.key(), field));
                }
                Slot::Discriminator(_, value) => {
                    let (index, key, value) = (number(index), bytes(slot.key()), label(value));
                    fixed += 1;
                    entries.extend(quote! {
                        __writer.field_with(#index, #key, false, |__encoder| __cbor::write_label(__encoder, const { #value }))?;
                    });
                }
            }
        }
        for (position, field) in self.shape.flattened().enumerate() {
            let (value, inner, layout) = (self.value(field), self.scope.as_map(field), layout(self.scope, self.shape));
            counts.push(quote!(#inner::entry_count(#value)));
            entries.extend(quote! {
                __writer.flattened(const { __cbor::Layout::first_index_of(#layout, #position) }, #inner::LAYOUT, |__writer| {
                    #inner::write_entries(#value, __writer)
                })?;
            });
            rest.get_or_insert_default().extend(quote!(#inner::write_rest(#value, __merge)?;));
        }
        if let Some(field) = self.shape.rest() {
            let (ty, value) = (&field.ty, self.value(field));
            counts.push(quote_spanned!(near(ty)=> <#ty as __cbor::Entries>::entry_count(#value)));
            rest.get_or_insert_default().extend(quote_spanned!(near(ty)=> __merge.rest(#value)?;));
        }
        let fixed = (fixed > 0 || counts.is_empty()).then(|| number(fixed)).into_iter().map(|fixed| quote!(#fixed));
        MapParts { count: sum(fixed.chain(counts).collect()), entries, rest }
    }

    fn array(&self, marker: Option<TokenStream>) -> TokenStream {
        let (layout, extra) = (layout(self.scope, self.shape), usize::from(marker.is_some()));
        let required = number(self.shape.required_len() + extra);
        let (mut len, mut elements) = (quote!(#required), TokenStream::new());
        for (index, field) in self.shape.wire_fields().enumerate() {
            let write = self.write(index, &[], field, false);
            if field.optional.is_none() {
                elements.extend(write);
                continue;
            }
            let through_here = number(index + extra + 1);
            len = match self.presence(field) {
                Some(present) => quote!(if #present { #through_here } else { #len }),
                None => quote!(#through_here),
            };
            elements.extend(quote!(if __len >= #through_here { #write }));
        }
        let (announced, marker) = (self.len(&quote!(__len)), marker.into_iter());
        quote! {
            let __len: __cbor::usize = #len;
            let __writer = &mut __cbor::Writer::new(__encoder, #layout);
            __writer.array(#announced)?;
            #(__writer.variant_key(#marker)?;)*
            #elements
            __writer.close()
        }
    }

    fn len(&self, count: &TokenStream) -> TokenStream {
        if self.shape.indefinite { quote!(__cbor::None) } else { quote!(__cbor::Some(#count)) }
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

    fn entry(&self, index: usize, key: &[u8], field: &Field) -> TokenStream {
        match self.presence(field) {
            Some(_) if field.skip_if.is_none() && self.is_plain(field) => self.write(index, key, field, true),
            Some(present) => {
                let write = self.write(index, key, field, false);
                quote!(if #present { #write })
            }
            None => self.write(index, key, field, false),
        }
    }

    fn is_plain(&self, field: &Field) -> bool {
        matches!(field.format, Format::Plain) && !self.scope.is_custom(field) && written_tags(&field.tags).1.is_empty()
    }

    fn write(&self, index: usize, key: &[u8], field: &Field, unless_absent: bool) -> TokenStream {
        let (ty, span, value, index) = (&field.ty, near(&field.ty), self.value(field), number(index));
        let (literal_tags, other_tags) = written_tags(&field.tags);
        let prefix = bytes(&[key, &literal_tags].concat());
        if self.is_plain(field) {
            let method = syn::Ident::new(if unless_absent { "entry" } else { "field" }, span);
            return quote_spanned!(span=> __writer.#method(#index, #prefix, #value)?;);
        }
        let (encoder, main) = (quote!(__encoder #(.tag(#other_tags)?)*), self.scope.as_main(field));
        let content = match (&field.encode_with, &field.format) {
            (Some(function), _) => quote_spanned!(near(function)=> #function(#value, #encoder)),
            (None, Format::Plain) => quote!(#main::encode(#value, #encoder)),
            (None, Format::Float(width)) => {
                quote_spanned!(span=> <#ty as __cbor::EncodeFloats>::encode_floats(#value, #encoder, #width))
            }
            (None, Format::Items { indefinite, .. }) => {
                let indefinite = indefinite.is_some();
                quote_spanned!(span=> <#ty as __cbor::EncodeItems>::encode_items(#value, #encoder, #indefinite))
            }
        };
        let null = if !self.scope.is_custom(field) {
            quote!(#main::is_bare_null(#value))
        } else if field.custom_sees_none() {
            quote!(false)
        } else {
            let is_absent = self.scope.option_item(field, "is_absent");
            quote!(#is_absent(#value))
        };
        quote!(__writer.field_with(#index, #prefix, #null, |__encoder| #content)?;)
    }
}

/// Adds terms in a balanced tree, since a chain of hundreds would overflow the compiler's stack.
pub fn sum(mut terms: Vec<TokenStream>) -> TokenStream {
    const CHAIN: usize = 32;
    while terms.len() > CHAIN {
        terms = terms.chunks(CHAIN).map(|chunk| quote!((#(#chunk)+*))).collect();
    }
    if terms.is_empty() { quote!(0) } else { quote!(#(#terms)+*) }
}
