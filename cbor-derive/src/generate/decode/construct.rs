//! Builds the value from its fields and their defaults.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::generate::scope::{local, near, placeholder};
use crate::model::{Absent, Field, Role, Shape};

/// `Self { ... }`, with `value` for each field that comes from the input, in declaration order.
pub fn construct(
    shape: &Shape,
    constructor: &TokenStream,
    mut value: impl FnMut(&Field) -> TokenStream,
) -> TokenStream {
    let fields = shape.fields.iter().map(|field| {
        let (member, default, local) = (&field.member, default(field), local(field));
        let value = match field.role {
            Role::Skip => quote!(#default),
            Role::TagNumber if shape.tag_range.is_some() => quote!(#local),
            Role::Broken | Role::TagNumber => placeholder(),
            _ => value(field),
        };
        quote!(#member: #value)
    });
    let built = quote!(#constructor { #(#fields),* });
    let defaulted: Vec<_> = shape.fields.iter().filter(|field| matches!(field.absent, Absent::OfStruct)).collect();
    if defaulted.is_empty() {
        return built;
    }
    let (members, locals) =
        (defaulted.iter().map(|field| &field.member), defaulted.iter().map(|field| of_struct(field)));
    quote!({
        let Self { #(#members: #locals,)* .. } = <Self as __cbor::Default>::default();
        #built
    })
}

fn of_struct(field: &Field) -> Ident {
    format_ident!("__default{}", field.position)
}

/// The field's default, as an expression inside [`construct`].
pub fn default(field: &Field) -> Option<TokenStream> {
    let local = of_struct(field);
    match &field.absent {
        Absent::NoDefault => None,
        Absent::OfStruct => Some(quote!(#local)),
        Absent::Default | Absent::Function(_) => Some(new_default(field)),
    }
}

/// The same, made on the spot. With no attribute, it is that of the field's type.
pub fn new_default(field: &Field) -> TokenStream {
    let (ty, member) = (&field.ty, &field.member);
    match &field.absent {
        Absent::NoDefault | Absent::Default => quote_spanned!(near(ty)=> <#ty as __cbor::Default>::default()),
        Absent::Function(function) => quote_spanned!(near(function)=> #function()),
        Absent::OfStruct => quote!(<Self as __cbor::Default>::default().#member),
    }
}
