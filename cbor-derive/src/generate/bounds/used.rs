//! Finds the parameters in a field's type.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Generics, Lifetime, TypePath};

use crate::generate::scope::mentions;

/// The type parameters, their associated types, and the lifetimes that fields on the wire use.
pub struct Used<'a> {
    pub generics: &'a Generics,
    pub types: Vec<TokenStream>,
    pub lifetimes: Vec<Lifetime>,
}

impl Used<'_> {
    fn is_parameter(&self, ident: &syn::Ident) -> bool {
        self.generics.type_params().any(|param| param.ident == *ident)
    }

    fn is_from_parameter(&self, ty: &TypePath) -> bool {
        match (&ty.qself, ty.path.segments.first()) {
            (Some(qself), _) => mentions(qself.ty.to_token_stream(), &|ident| self.is_parameter(ident)),
            (None, first) => {
                ty.path.leading_colon.is_none() && first.is_some_and(|first| self.is_parameter(&first.ident))
            }
        }
    }

    fn add(&mut self, ty: TokenStream) {
        if !self.types.iter().any(|known| known.to_string() == ty.to_string()) {
            self.types.push(ty);
        }
    }
}

impl<'a> Visit<'a> for Used<'a> {
    fn visit_type_path(&mut self, ty: &'a TypePath) {
        if self.is_from_parameter(ty) {
            self.add(ty.to_token_stream());
        } else if ty.path.segments.last().is_none_or(|last| last.ident != "PhantomData") {
            visit::visit_type_path(self, ty);
        }
    }

    fn visit_type_macro(&mut self, ty: &'a syn::TypeMacro) {
        // What the macro makes of its input is unknown, so the bound goes on the result.
        if mentions(ty.mac.tokens.clone(), &|ident| self.is_parameter(ident)) {
            self.add(ty.to_token_stream());
        }
        for param in self.generics.lifetimes() {
            if mentions(ty.mac.tokens.clone(), &|ident| *ident == param.lifetime.ident) {
                self.visit_lifetime(&param.lifetime);
            }
        }
    }

    fn visit_lifetime(&mut self, lifetime: &'a Lifetime) {
        let is_parameter = self.generics.lifetimes().any(|param| param.lifetime == *lifetime);
        if is_parameter && !self.lifetimes.contains(lifetime) {
            self.lifetimes.push(lifetime.clone());
        }
    }
}
