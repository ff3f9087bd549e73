//! Schemas in CDDL (RFC 8610), for the other end of a protocol.
//!
//! A schema accepts all that the type writes. It does not list the unknown keys that a decoder would
//! skip, nor the other spellings that it would read. A field with custom functions is `any`.

mod counts;
mod elements;
mod forms;
pub(crate) mod generated;
mod group;
mod impls;
mod interop;
mod rules;
mod syntax;

use alloc::string::String;

pub use rules::{Rules, Schema};
pub use syntax::Type;

/// The CDDL schema of `T` and all that it uses, with `T`'s rule first.
///
/// ```
/// use cbor_runtime::{Cbor, Schema, cddl};
///
/// /// One measurement.
/// #[derive(Cbor, Schema)]
/// struct Reading {
///     #[cbor(key = 1, tag = 1)]
///     time: u64,
///     #[cbor(key = 2)]
///     battery: Option<u8>,
/// }
///
/// let expected = "\
/// ; One measurement.
/// Reading = {
///   1: #6.1(uint), ; time
///   ? 2: 0..255, ; battery
/// }
/// ";
/// assert_eq!(cddl::<Reading>(), expected);
/// ```
pub fn cddl<T: Schema + ?Sized>() -> String {
    Rules::render::<T>()
}
