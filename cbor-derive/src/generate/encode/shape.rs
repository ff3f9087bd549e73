//! Writes the fields of a struct or variant.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::field;
use crate::attributes::Constant;
use crate::generate::constants::{bounds, bytes, label, number, prefix};
use crate::generate::layouts;
use crate::generate::scope::{Scope, local, near, sum};
use crate::model::{Absent, Field, Framing, Layout, Run, Shape, Slot};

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
        let tag = self.shape.tag_range.as_ref().zip(self.shape.tag_number()).map(|(range, field)| {
            let (layout, bounds, value) = (layouts::own(self.scope, self.shape), bounds(range), self.value(field));
            quote_spanned!(near(&field.ty)=> __cbor::write_tag_in(__writer, #layout, #bounds, #value);)
        });
        let content = match self.shape.layout {
            Layout::Map { .. } => self.map(&self.map_parts()),
            Layout::Array => self.framed(&self.element_count(), marker, &self.elements()),
            Layout::Transparent => self.framed(
                &quote!(1),
                None,
                &self.shape.wire_fields().map(|field| self.write(field, "field")).collect(),
            ),
        };
        quote!(#tag #content)
    }

    /// Statements that write the fields of an array without its head.
    pub fn headless(&self) -> TokenStream {
        let (layout, len, elements) = (layouts::own(self.scope, self.shape), self.element_count(), self.elements());
        quote! {
            let __len: __cbor::usize = #len;
            let __fields = &mut __cbor::FieldsWriter::open_run(__writer, #layout, __len);
            #elements
            __fields.close_run();
        }
    }

    /// Whether all that the shape writes is the null of a `None`. `None` if it never is.
    pub fn is_none(&self) -> Option<TokenStream> {
        let is_bare = matches!(self.shape.layout, Layout::Transparent) && self.shape.tag_range.is_none();
        let only = self.shape.wire_fields().next().filter(|_| is_bare)?;
        Some(field::is_none(self.scope, only, &self.value(only)))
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
            let empty = (self.shape.framing == Framing::UnlessEmpty && marker.is_none())
                .then(|| quote!(if __len == 0 { return __cbor::write_empty(__writer, #layout); }));
            return quote! {
                let __len: __cbor::usize = #len;
                #empty
                let __fields = &mut __cbor::FieldsWriter::#open;
                #fields
                __fields.close();
            };
        };
        let key = key.map_or_else(|| quote!(__cbor::None), |key| quote!(__cbor::Some(#key)));
        quote! {
            let __len: __cbor::usize = #len;
            let mut __line = __cbor::LineWriter::<__IS_DEBUG>::new(__writer);
            if !(#line && __line.close(__writer)) {
                __line.hand_over(__writer, #layout, __len, #key, move |__fields| { #fields });
            }
        }
    }

    /// The conditions of the straight line. A shape has one if it is small, and all of it is plain and constant.
    fn line(&self, marker: Option<&Constant>) -> Option<TokenStream> {
        let shape = self.shape;
        if !shape.is_small() || shape.framing != Framing::Definite || shape.merges() || shape.has_runs() {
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
            let ((prefix, tags), value, index) =
                (prefix(&slot.encoded_key()?, &field.tags)?, self.value(field), number(index));
            let write = quote_spanned!(near(&field.ty)=> __line.field(__writer, #index, #prefix, #tags, #value));
            line.extend(match self.presence(field) {
                _ if !field::is_plain(field) || field.skip_if.is_some() => return None,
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
        let (mut fixed, mut counts, mut entries, mut rest) = (0, Vec::new(), TokenStream::new(), TokenStream::new());
        for slot in self.shape.slots() {
            match slot {
                Slot::Field(field) => {
                    match self.presence(field) {
                        Some(present) => counts.push(quote!((#present) as __cbor::usize)),
                        None => fixed += 1,
                    }
                    entries.extend(self.entry(field));
                }
                Slot::Discriminator(discriminator) => {
                    let value = label(&discriminator.value);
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
            rest.extend(quote!(#inner::write_rest(#value, __merge);));
        }
        if let Some(field) = self.shape.rest() {
            let (ty, value) = (&field.ty, self.value(field));
            counts.push(quote_spanned!(near(ty)=> <#ty as __cbor::Entries>::entry_count(#value)));
            let shared = self.shape.or_rest().flat_map(|field| {
                let is_written = self.presence(field).unwrap_or(quote!(true));
                let keys = Slot::Field(field).key().into_iter().chain(&field.aliases).map(label);
                keys.map(move |key| quote!((const { #key }, #is_written)))
            });
            rest.extend(quote_spanned!(near(ty)=> __merge.rest(#value, &[#(#shared),*]);));
        }
        let fixed = (fixed > 0 || counts.is_empty()).then(|| number(fixed)).into_iter().map(|fixed| quote!(#fixed));
        MapParts { count: sum(fixed.chain(counts).collect()), entries, rest: self.shape.merges().then_some(rest) }
    }

    /// How many elements an array's fields make.
    pub fn element_count(&self) -> TokenStream {
        let runs =
            self.shape.wire_fields().filter(|field| field.run != Run::One).map(|field| match self.presence(field) {
                Some(present) => quote!((#present) as __cbor::usize),
                None => field::count(self.scope, field, &self.value(field)),
            });
        let singles = self.single_count();
        sum([if self.shape.has_runs() { quote!(({ #singles })) } else { singles }].into_iter().chain(runs).collect())
    }

    /// The same for the fields that are no runs. An `optional` one is written if it or a later one is there.
    fn single_count(&self) -> TokenStream {
        let required = self.shape.required_len();
        let (optional, len) = (self.shape.wire_fields().filter(|field| field.optional.is_some()), number(required));
        optional.enumerate().fold(quote!(#len), |len, (index, field)| {
            let through_here = number(required + index + 1);
            match self.presence(field) {
                Some(present) => quote!(if #present { #through_here } else { #len }),
                None => quote!(#through_here),
            }
        })
    }

    /// Statements that offer each field of an array to `__fields`.
    fn elements(&self) -> TokenStream {
        let singles = if self.shape.has_runs() { self.single_count() } else { quote!(__len) };
        let mut through_here = self.shape.required_len();
        let elements = self.shape.wire_fields().map(|field| match field.run {
            Run::One if field.optional.is_some() => {
                through_here += 1;
                let (through_here, write) = (number(through_here), self.write(field, "field"));
                quote!(if #through_here <= #singles { #write })
            }
            Run::One | Run::OmitNone => self.entry(field),
            Run::Flatten | Run::Rest => {
                let value = self.value(field);
                let (count, run) = (field::count(self.scope, field, &value), field::run(self.scope, field, &value));
                quote!(__fields.run(#count, |__writer| #run);)
            }
        });
        elements.collect()
    }

    /// `&FieldType`, placed so that a missing trait is reported at the field's type.
    pub fn value(&self, field: &Field) -> TokenStream {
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
        let value = self.value(field);
        let mut is_absent = field.omits_none().then(|| field::is_absent(self.scope, field, &value));
        // Absence means the struct's default, so it stands for `None` only where that is `None` too.
        if matches!(field.absent, Absent::OfStruct) && field.nullable.is_none() {
            let member = &field.member;
            let default = quote!(&{ <Self as __cbor::Default>::default().#member });
            let [own, default] = [&value, &default].map(|value| field::is_absent(self.scope, field, value));
            is_absent = Some(quote!((#own && #default)));
        }
        let tests: Vec<_> =
            is_absent.into_iter().chain(field.skip_if.iter().map(|path| quote!(#path(#value)))).collect();
        (!tests.is_empty()).then(|| quote!(#(!#tests)&&*))
    }

    /// Offers a field that may be left out.
    fn entry(&self, field: &Field) -> TokenStream {
        let is_one_call = field.skip_if.is_none() && field.omits_none() && field::is_bare(field);
        match self.presence(field) {
            Some(_) if is_one_call => self.write(field, "entry"),
            Some(present) => {
                let write = self.write(field, "field");
                quote!(if #present { #write } else { __fields.leave_out(); })
            }
            None => self.write(field, "field"),
        }
    }

    /// `method` is what writes the field if it is plain and has no tags.
    fn write(&self, field: &Field, method: &str) -> TokenStream {
        let (span, value, tags) = (near(&field.ty), self.value(field), field::tags(self.scope, field));
        if field::is_bare(field) {
            let method = syn::Ident::new(method, span);
            quote_spanned!(span=> __fields.#method(#value);)
        } else if field::is_plain(field) {
            quote_spanned!(span=> __fields.tagged(#tags, #value);)
        } else {
            let (null, content) =
                (field::is_null(self.scope, field, &value), field::content(self.scope, field, &value));
            quote!(__fields.field_with(#tags, #null, |__writer| #content);)
        }
    }
}
