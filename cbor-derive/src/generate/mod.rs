//! Turns the model into code: one module for each job, and the parts that they share.
//!
//! All output stands in an unnamed constant and reaches the runtime through the alias `__cbor`,
//! so it depends on no name in the user's scope and adds none.

mod bounds;
mod cddl;
mod checks;
mod constants;
mod decode;
mod encode;
mod heads;
mod layouts;
mod max_len;
mod runs;
mod scope;

pub use checks::unique_tags;
use proc_macro2::TokenStream;
use quote::quote;
use scope::Scope;

use crate::errors::Errors;
use crate::model::{Container, Job};

pub fn derive(input: TokenStream, jobs: &[Job]) -> TokenStream {
    let parsed = match syn::parse2(input.clone()) {
        Ok(parsed) => parsed,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let container = Container::new(parsed, jobs, &mut errors);
    let (mut items, mut warnings) = (TokenStream::new(), TokenStream::new());
    // With both directions, the checks run once, on what is read. Those on type parameters run in
    // both, since a program may use a type in one direction only.
    let directions = [Job::Decode, Job::Encode].into_iter().filter(|job| jobs.contains(job));
    let checked = directions.min_by_key(|&job| container.stand_in(job).is_some());
    for &job in jobs {
        let scope = Scope::new(&container, job, &input);
        let mut deferred = TokenStream::new();
        if Some(job) == checked {
            let checks = checks::of_type(&scope, jobs);
            items.extend(quote!(
                const __IS_DEBUG: __cbor::bool = ::core::cfg!(debug_assertions);
            ));
            items.extend([layouts::generate(&scope, &mut errors), checks.items]);
            (deferred, warnings) = (checks.deferred, checks::warnings(&scope));
        } else if job == Job::Encode && !container.generics.params.is_empty() {
            deferred = checks::of_type(&scope, jobs).deferred;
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
        #warnings
    }
}
