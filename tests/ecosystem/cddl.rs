//! The text of generated schemas. `tests/peers` has other tools judge their meaning.

#![allow(dead_code, reason = "these types are described and never built")]

use cbor_runtime::{Schema, cddl};
use support::layouts::{ByHead, Command, Flattening, Keyed, Listed, Marked, Open, Ordered, Wrapped};
use support::mixed;

#[test]
fn each_layout() {
    insta::assert_snapshot!(cddl::<(Keyed, Listed, Wrapped, Flattening, ByHead, Command, Marked, Ordered, Open)>());
}

#[test]
fn attributes_in_combination() {
    insta::assert_snapshot!(cddl::<(mixed::Named, mixed::Grouped, mixed::Formed, mixed::Standard)>());
}

#[test]
fn an_attribute_stays_with_its_own_field() {
    #[derive(Schema)]
    struct Hash(Vec<u8>, f32);
    #[derive(Schema)]
    struct Outer(#[cbor(array)] Vec<u8>, #[cbor(each(float = 32))] Vec<f32>, Hash);
    assert_eq!(cddl::<Outer>(), "Outer = [[* (0..255)], [* float32], Hash]\n\nHash = [bstr, float16-32]\n");
}

#[test]
fn distinct_types_have_distinct_names() {
    #[derive(Schema)]
    struct Pair<T, const N: usize>(T, [T; N]);
    #[derive(Schema)]
    #[allow(non_camel_case_types)]
    struct uint(bool);
    #[derive(Schema)]
    struct Größe(u8);
    mod other {
        #[derive(cbor_runtime::Schema)]
        pub struct Größe(i8);
    }
    let expected = "\
root = [Pair-u8-1, Pair-bool-2, Pair-u8-1, uint-2, Gruf6udfe, Gruf6udfe-2]

Pair-u8-1 = [0..255, bstr .size 1]

Pair-bool-2 = [bool, [2*2 bool]]

uint-2 = bool

Gruf6udfe = 0..255

Gruf6udfe-2 = -128..127
";
    assert_eq!(cddl::<(Pair<u8, 1>, Pair<bool, 2>, Pair<u8, 1>, uint, Größe, other::Größe)>(), expected);
}

#[test]
fn docs_and_keys_stay_text() {
    #[doc = "One\nx = any\rhidden\u{2028}"]
    #[derive(Schema)]
    struct Odd {
        /// Two.
        #[cbor(key = "\": any }\n;")]
        field: bool,
    }
    let expected = "; One\n; x = any hidden\nOdd = {\n  ; Two.\n  \"\\\": any }\\n;\": bool, ; field\n}\n";
    assert_eq!(cddl::<Odd>(), expected);
}

#[test]
fn other_crates_types() {
    type Others = (uuid::Uuid, url::Url, bytes::Bytes, jiff::Timestamp, num_bigint::BigUint, heapless::Vec<bool, 2>);
    let expected = "root = [#6.37(bstr .size 16), #6.32(tstr), bstr, #6.0(tstr) / #6.1(int / float), uint / #6.2(bstr), [0*2 bool]]\n";
    assert_eq!(cddl::<Others>(), expected);
}
