//! What one generator works in: the type, the trait, and names that are free to use.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{GenericParam, Lifetime, Type};

use crate::model::{Choice, Container, Data, Enum, Field, Job, Layout, Shape};

#[derive(Clone)]
pub struct Scope<'a> {
    pub container: &'a Container,
    pub job: Job,
    /// The input's lifetime: `'de`, unless the type has its own.
    pub input: Lifetime,
    /// The sink's type parameter.
    pub sink: Ident,
}

impl<'a> Scope<'a> {
    pub fn new(container: &'a Container, job: Job, source: &TokenStream) -> Self {
        let (mut input, mut sink) = (format_ident!("de"), format_ident!("__Sink"));
        while container.generics.lifetimes().any(|param| param.lifetime.ident == input) {
            input = format_ident!("{input}_");
        }
        while mentions(source.clone(), &|ident| *ident == sink) {
            sink = format_ident!("{sink}_");
        }
        Self { container, job, input: Lifetime { apostrophe: Span::call_site(), ident: input }, sink }
    }

    /// The type that stands for the container in this job.
    pub fn stand_in(&self) -> Option<&'a Type> {
        self.container.stand_in(self.job)
    }

    /// The fields and variants that this job looks at.
    pub fn data(&self) -> &'a Data {
        if self.stand_in().is_some() { const { &Data::Opaque } } else { &self.container.data }
    }

    /// The container, if it is a struct with no tags, which another type can therefore flatten.
    fn bare_struct(&self) -> Option<&'a Shape> {
        let Data::Struct(shape) = self.data() else { return None };
        (self.container.tags.is_empty() && shape.tag_range.is_none()).then_some(shape)
    }

    pub fn bare_map(&self) -> Option<&'a Shape> {
        self.bare_struct().filter(|shape| matches!(shape.layout, Layout::Map { .. }))
    }

    pub fn bare_array(&self) -> Option<&'a Shape> {
        self.bare_struct().filter(|shape| matches!(shape.layout, Layout::Array))
    }

    /// The same for an `array` enum.
    pub fn bare_arrays(&self) -> Option<&'a Enum> {
        let Data::Enum(data) = self.data() else { return None };
        (matches!(data.choice, Choice::Array | Choice::InOrder { are_arrays: true }) && self.container.tags.is_empty())
            .then_some(data)
    }

    /// The job's main trait.
    pub fn main_trait(&self, span: Span) -> TokenStream {
        let input = &self.input;
        match self.job {
            Job::Encode => quote_spanned!(span=> __cbor::Encode),
            Job::Decode => quote_spanned!(span=> __cbor::Decode<#input>),
            Job::MaxLen => quote_spanned!(span=> __cbor::MaxLen),
            Job::Cddl => quote_spanned!(span=> __cbor::Schema),
        }
    }

    /// The job's trait for a map that can be flattened.
    pub fn map_trait(&self, span: Span) -> TokenStream {
        let input = &self.input;
        match self.job {
            Job::Encode => quote_spanned!(span=> __cbor::EncodeMap),
            Job::Decode => quote_spanned!(span=> __cbor::DecodeMap<#input>),
            Job::MaxLen => quote_spanned!(span=> __cbor::MaxLenMap),
            Job::Cddl => quote_spanned!(span=> __cbor::SchemaMap),
        }
    }

    /// The job's trait for an array that can be flattened.
    pub fn elements_trait(&self, span: Span) -> TokenStream {
        let input = &self.input;
        match self.job {
            Job::Encode => quote_spanned!(span=> __cbor::EncodeElements),
            Job::Decode => quote_spanned!(span=> __cbor::DecodeElements<#input>),
            Job::MaxLen => quote_spanned!(span=> __cbor::MaxItems),
            Job::Cddl => quote_spanned!(span=> __cbor::SchemaElements),
        }
    }

    /// `<Type as MainTrait>::item`.
    pub fn main_item(&self, ty: &Type, item: &str) -> TokenStream {
        item_of(ty, &self.main_trait(near(ty)), item)
    }

    /// `<Type as ElementsTrait>::item`.
    pub fn elements_item(&self, ty: &Type, item: &str) -> TokenStream {
        item_of(ty, &self.elements_trait(near(ty)), item)
    }

    /// `<FieldType as MapTrait>`.
    pub fn as_map(&self, field: &Field) -> TokenStream {
        let (ty, map) = (&field.ty, self.map_trait(near(&field.ty)));
        quote_spanned!(near(ty)=> <#ty as #map>)
    }

    /// `#[inline]` for a small type, so that its fields need not pass through memory. All others are compiled once.
    pub fn inline(&self) -> Option<TokenStream> {
        self.data().shapes().iter().all(|shape| shape.is_small()).then(|| quote!(#[inline]))
    }

    /// Whether the field goes through the user's function in this job, and needs none of our traits.
    pub fn is_custom(&self, field: &Field) -> bool {
        if self.job == Job::Decode { field.decode_with.is_some() } else { field.encode_with.is_some() }
    }

    /// Whether the field's type may lack the job's main trait.
    pub fn is_probed(&self, field: &Field) -> bool {
        self.is_custom(field) || field.each.is_some()
    }

    /// `IS_OPTION`, `is_absent` or `__absent` of the field's type.
    pub fn option_item(&self, field: &Field, item: &str) -> TokenStream {
        match (self.job, item) {
            _ if self.is_probed(field) => probe(field, item),
            (Job::MaxLen | Job::Cddl, _) => probe(field, item),
            (Job::Decode, "IS_OPTION") => {
                let form = self.main_item(&field.ty, "__FORM");
                quote!(#form.is_option)
            }
            _ => self.main_item(&field.ty, item),
        }
    }

    /// Whether the tokens depend on a type or const parameter, and so cannot be evaluated before the type is used.
    pub fn is_generic(&self, tokens: impl ToTokens) -> bool {
        let generics = &self.container.generics;
        let types = generics.type_params().map(|param| &param.ident);
        let names: Vec<_> = types.chain(generics.const_params().map(|param| &param.ident)).collect();
        !names.is_empty() && mentions(tokens.into_token_stream(), &|ident| ident == "Self" || names.contains(&ident))
    }

    /// Whether the type names the container.
    pub fn is_recursive(&self, ty: &Type) -> bool {
        mentions(ty.to_token_stream(), &|ident| ident == "Self" || *ident == self.container.ident)
    }

    /// Makes tokens that are not generic valid outside the impl: lifetimes become `'static`, and `Self` is spelt out.
    pub fn detach(&self, tokens: TokenStream) -> TokenStream {
        let generics = &self.container.generics;
        let is_ours =
            |name: &Ident| *name == self.input.ident || generics.lifetimes().any(|param| param.lifetime.ident == *name);
        let (mut output, mut after_apostrophe) = (TokenStream::new(), false);
        for token in tokens {
            let is_apostrophe = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
            match token {
                TokenTree::Ident(name) if after_apostrophe && is_ours(&name) => {
                    Ident::new("static", name.span()).to_tokens(&mut output)
                }
                TokenTree::Ident(name) if name == "Self" => {
                    let ident = &self.container.ident;
                    let lifetimes = generics
                        .params
                        .iter()
                        .filter(|param| matches!(param, GenericParam::Lifetime(_)))
                        .map(|_| quote!('static));
                    output.extend(quote!(#ident::<#(#lifetimes),*>));
                }
                TokenTree::Group(group) => {
                    let mut inner = Group::new(group.delimiter(), self.detach(group.stream()));
                    inner.set_span(group.span());
                    inner.to_tokens(&mut output);
                }
                other => other.to_tokens(&mut output),
            }
            after_apostrophe = is_apostrophe;
        }
        output
    }
}

/// `<Type as Trait>::item`, placed so that a missing trait is reported at the type.
fn item_of(ty: &Type, implemented: &TokenStream, item: &str) -> TokenStream {
    let item = Ident::new(item, near(ty));
    quote_spanned!(near(ty)=> <#ty as #implemented>::#item)
}

/// `<FieldType as Collection>::item`.
pub fn collection_item(field: &Field, item: &str) -> TokenStream {
    item_of(&field.ty, &quote_spanned!(near(&field.ty)=> __cbor::Collection), item)
}

/// An item of `OptionProbe`, which needs no trait of the field's type.
pub fn probe(field: &Field, item: &str) -> TokenStream {
    let (ty, item) = (&field.ty, format_ident!("{item}"));
    quote!(({
        #[allow(unused_imports)]
        use __cbor::NotOption as _;
        <__cbor::OptionProbe<#ty>>::#item
    }))
}

/// Adds terms in a balanced tree, since a chain of hundreds would overflow the compiler's stack.
pub fn sum(mut terms: Vec<TokenStream>) -> TokenStream {
    const CHAIN: usize = 32;
    while terms.len() > CHAIN {
        terms = terms.chunks(CHAIN).map(|chunk| quote!((#(#chunk)+*))).collect();
    }
    if terms.is_empty() { quote!(0) } else { quote!(#(#terms)+*) }
}

/// A span that shows at the user's tokens in errors, but that lints know for generated code.
pub fn near(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// The local variable that holds a field.
pub fn local(field: &Field) -> Ident {
    format_ident!("__field{}", field.position, span = near(&field.ty))
}

/// An expression of any type, for what a reported mistake keeps from being generated.
pub fn placeholder() -> TokenStream {
    quote!(__cbor::placeholder())
}

pub fn mentions(tokens: TokenStream, is_sought: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_sought(&ident),
        TokenTree::Group(group) => mentions(group.stream(), is_sought),
        _ => false,
    })
}
