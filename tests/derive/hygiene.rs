//! Generated code works whatever stands around it.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unused_results, single_use_lifetimes)]
#![deny(absolute_paths_not_starting_with_crate, elided_lifetimes_in_paths, trivial_casts, trivial_numeric_casts)]

use cbor_runtime::{Cbor, MaxLen, Schema};
use support::{assert_wire, refusal};

/// Declares a type of each form, with most attributes, and the values that [`EVERY_FORM`] holds.
macro_rules! every_form {
    ($($runtime:tt)*) => {
        type Byte = ::core::primitive::u8;
        type Maybe = ::core::option::Option<Byte>;

        #[derive(::cbor_runtime::Cbor, ::cbor_runtime::MaxLen, ::cbor_runtime::Schema, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #[cbor($($runtime)*)]
        pub struct Inner {
            #[cbor(key = 1, tag = 1, nullable)]
            time: Maybe,
        }

        #[derive(::cbor_runtime::Cbor, ::cbor_runtime::MaxLen, ::cbor_runtime::Schema, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #[cbor(accept_tag = 9, $($runtime)*)]
        pub enum Outer {
            #[cbor(value = 1)]
            Value,
            #[cbor(key = 2)]
            Keyed(#[cbor(array)] [Byte; 1], #[cbor(optional)] Maybe),
            #[cbor(tag = 100)]
            Tagged {
                #[cbor(flatten)]
                inner: Inner,
                #[cbor(key = 0, default)]
                count: Byte,
            },
        }

        pub const VALUES: [Outer; 3] = [
            Outer::Value,
            Outer::Keyed([1], Maybe::None),
            Outer::Tagged { inner: Inner { time: Maybe::Some(2) }, count: 3 },
        ];
    };
}

const EVERY_FORM: &str = "83 01 a1028181 01 d864a2 0003 01c102";

mod no_prelude {
    #![no_implicit_prelude]
    every_form!();
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, non_snake_case, unused_macros)]
mod shadowed {
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Option;
    struct Result;
    struct Default;
    struct Encode;
    struct Decode;
    struct Heads;
    struct u8;
    struct u64;
    struct usize;
    struct str;
    mod core {}
    mod cbor_runtime {}
    const decoder: () = ();
    const encoder: () = ();
    const field0: () = ();
    const map: () = ();
    const LAYOUT: () = ();
    const __LAYOUT: () = ();
    macro_rules! panic {
        () => {};
    }
    every_form!();
}

mod renamed {
    mod nested {
        pub use ::cbor_runtime as other_name;
    }
    every_form!(crate = nested::other_name);
}

#[test]
fn no_prelude_shadowed_names_and_a_renamed_crate() {
    assert_wire(no_prelude::VALUES, EVERY_FORM);
    assert_wire(shadowed::VALUES, EVERY_FORM);
    assert_wire(renamed::VALUES, EVERY_FORM);
}

#[test]
fn fields_and_parameters_named_like_ours() {
    #[derive(Cbor, MaxLen, Schema, Debug, PartialEq, Eq)]
    #[cbor(array)]
    #[allow(clippy::used_underscore_binding)]
    struct Clash<S, __Sink, const HEADS: usize> {
        __decoder: S,
        __encoder: __Sink,
        __field0: [u8; HEADS],
        encode: u8,
        r#type: u8,
    }
    assert_wire(Clash { __decoder: 1, __encoder: 2, __field0: [3], encode: 4, r#type: 5 }, "85 01 02 4103 04 05");
    assert_eq!(
        refusal::<Clash<u8, u8, 0>>("[0, 0, h'', 0, -1]"),
        "Clash.type: expected u8, found integer -1 at byte 5"
    );
}

#[test]
fn types_and_values_from_macros() {
    macro_rules! optional {
        ($ty:ty) => { Option<$ty> };
    }
    macro_rules! message {
        ($name:ident, $field:ident: $ty:ty, $key:expr, $tag:literal, $default:path, $extra:meta) => {
            #[derive(Cbor, MaxLen)]
            struct $name<T> {
                #[cbor(key = $key, tag = $tag, default = $default)]
                $field: $ty,
                #[cbor(key = -$tag, $extra)]
                second: optional!(T),
            }
        };
    }
    message!(Made, first: u8, -1, 6, Default::default, nullable);
    let bytes = support::hex("a2 20c601 25f6");
    let made: Made<u8> = cbor_runtime::from_slice(&bytes).unwrap();
    assert_eq!((made.first, made.second, Made::<u8>::MAX_LEN), (1, None, 8));
    assert_eq!(cbor_runtime::to_vec(&made), Ok(bytes));
}

#[test]
fn configured_and_deprecated_fields() {
    #[derive(Cbor, MaxLen, Schema, Debug, Default, PartialEq, Eq)]
    struct Aging {
        #[cfg(not(test))]
        #[cbor(key = 1)]
        gone: Missing,
        #[cfg_attr(test, cbor(key = 1))]
        #[deprecated]
        old: u8,
    }
    assert_wire(Aging::default(), "a1 0100");
}

#[test]
fn packed_structs() {
    #[derive(Cbor, MaxLen, Clone, Copy, Debug, PartialEq, Eq)]
    #[repr(C, packed)]
    struct Packed {
        #[cbor(key = 1)]
        small: u8,
        #[cbor(key = 2)]
        wide: Option<u64>,
    }
    assert_wire(Packed { small: 1, wide: Some(2) }, "a2 0101 0202");
}
