//! Turns the model into code: one module for each job, and the parts that they share.
//!
//! All output stands in an unnamed constant and reaches the runtime through the alias `__cbor`,
//! so it depends on no name in the user's scope and adds none.

mod bounds;
mod cddl;
mod constants;
mod decode;
mod decode_enum;
mod decode_shape;
mod encode;
mod encode_shape;
mod heads;
mod layouts;
mod max_len;
mod scope;
mod type_checks;

use proc_macro2::TokenStream;
use quote::quote;
pub use scope::Job;
use scope::Scope;
pub use type_checks::unique_tags;

use crate::errors::Errors;
use crate::model::Container;

pub fn derive(input: TokenStream, jobs: &[Job]) -> TokenStream {
    let parsed = match syn::parse2(input.clone()) {
        Ok(parsed) => parsed,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let container = Container::new(parsed, &mut errors);
    let mut items = TokenStream::new();
    // With both directions, the checks run once, on what is read. Those on type parameters run in
    // both, since a program may use a type in one direction only.
    let checked = [Job::Decode, Job::Encode].into_iter().find(|job| jobs.contains(job));
    for &job in jobs {
        let scope = Scope::new(&container, job, &input);
        let mut deferred = TokenStream::new();
        if Some(job) == checked {
            let checks = type_checks::generate(&scope);
            items.extend([layouts::generate(&container), checks.items]);
            deferred = checks.deferred;
        } else if job == Job::Encode && !container.generics.params.is_empty() {
            deferred = type_checks::generate(&scope).deferred;
        }
        items.extend(match job {
            Job::Encode => encode::generate(&scope, &deferred),
            Job::Decode => decode::generate(&scope, &deferred),
            Job::MaxLen => max_len::generate(&scope, &mut errors),
            Job::Cddl => cddl::generate(&scope),
        });
    }
    let (runtime, errors) = (&container.runtime, errors.into_tokens());
    quote! {
        #errors
        #[allow(deprecated)]
        const _: () = {
            use #runtime::__private as __cbor;
            #items
        };
    }
}
