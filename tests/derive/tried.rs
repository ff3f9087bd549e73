//! What is read by trying: `try_runs`, groups under `try_in_order`, and `or_rest`.

use std::collections::BTreeMap;

use cbor_runtime::{
    Cbor, DecodeErrorKind, DecodeOptions, Extensible, Extension, Extensions, MaxLen, Schema, Undefined, Value, cddl,
};
use support::{assert_item, cbor, read, refusal, unwritable};

#[derive(Cbor, Debug, PartialEq)]
struct Stop(#[cbor(value = 0)] (), u8);

#[derive(Cbor, Debug, PartialEq)]
#[cbor(try_runs)]
struct Route(#[cbor(rest)] Vec<Stop>, #[cbor(omit_none)] Option<(u8, u8)>, #[cbor(flatten)] Option<(Vec<u8>, bool)>);

#[test]
fn a_tried_run_ends_at_the_first_element_that_does_not_decode() {
    assert_item(Route(vec![Stop((), 5), Stop((), 6)], Some((1, 7)), None), "[[0, 5], [0, 6], [1, 7]]");
    assert_item(Route(vec![], None, Some((vec![1], true))), "[h'01', true]");
    assert_eq!(read("[_ [0, 5], [2, 2]]"), Ok(Route(vec![Stop((), 5)], Some((2, 2)), None)));
    assert!(read::<Route>("[[1, 7], [0, 5]]").is_err());
}

#[derive(Cbor, MaxLen, Schema, Debug, PartialEq)]
#[cbor(array, try_in_order)]
enum Attribute {
    Short(u8),
    Long { kind: u8, value: bool },
    Named([u8; 1], u8),
}

#[derive(Cbor, Debug, PartialEq)]
struct Named(#[cbor(flatten)] Attribute, i8);

#[test]
fn a_group_with_no_key_is_the_first_variant_that_leaves_what_must_follow() {
    assert_item(Attribute::Short(1), "[1]");
    assert_item(Attribute::Named([2], 3), "[h'02', 3]");
    assert_item(Named(Attribute::Short(1), -1), "[1, -1]");
    assert_item(Named(Attribute::Long { kind: 1, value: true }, -1), "[1, true, -1]");
    assert!(read::<Named>("[1, 2, -1]").is_err());
    assert_eq!(Attribute::MAX_LEN, 5);
    assert!(cddl::<Attribute>().contains("[kind: 0..255, value: bool]"));
}

#[derive(Cbor, Schema, Debug, PartialEq, Default)]
struct Claims {
    #[cbor(key = 4, alias = "exp", or_rest, range = 1..)]
    expires: Option<u64>,
    #[cbor(key = 2)]
    subject: Option<u8>,
    #[cbor(rest)]
    others: BTreeMap<Value, String>,
}

#[test]
fn an_entry_that_its_field_refuses_goes_to_rest() {
    let others = |key: Value| BTreeMap::from([(1.into(), "a".into()), (key, "never".into())]);
    assert_item(Claims { expires: Some(9), ..Claims::default() }, "{4: 9}");
    assert_item(Claims { expires: None, subject: Some(0), others: others(4.into()) }, r#"{1: "a", 2: 0, 4: "never"}"#);
    assert_item(Claims { others: others("exp".into()), ..Claims::default() }, r#"{1: "a", "exp": "never"}"#);
    assert!(refusal::<Claims>("{4: 0}").starts_with("Claims.expires (key 4): expected"));
    assert!(refusal::<Claims>(r#"{4: "a", 4: 1}"#).contains("repeated key"));
    assert!(unwritable(&Claims { expires: Some(9), subject: None, others: others(4.into()) }).contains("declared key"));
    assert!(unwritable(&Claims { others: others(2.into()), ..Claims::default() }).contains("declared key"));
    assert!(cddl::<Claims>().contains("4 => 1..18446744073709551615"));
}

#[derive(Cbor, Schema, Debug, PartialEq)]
struct Entity {
    #[cbor(key = 0)]
    name: Undefined,
    #[cbor(rest)]
    extensions: Extensions,
}

#[test]
fn extensions_are_kept_but_are_not_in_the_schema() {
    assert_item(
        Entity { name: Undefined, extensions: Extensions([(1.into(), 2.into())].into()) },
        "{0: undefined, 1: 2}",
    );
    assert!(DecodeOptions::new().exact().decode::<Entity>(cbor("{0: undefined, 1: 2}")).is_err());
    assert_eq!(cddl::<Entity>(), "Entity = {\n  0: undefined, ; name\n}\n");
}

#[derive(Cbor, Schema, Debug, PartialEq)]
struct Counters {
    #[cbor(key = 5)]
    total: Option<u8>,
    #[cbor(rest)]
    others: Extensible<u8, bool>,
}

#[test]
fn extensions_beside_a_wildcard_are_merged_with_it_and_no_key_comes_twice() {
    let extensions = Extensions([(2.into(), 0.into()), ("a".into(), true.into())].into());
    let counters =
        Counters { total: Some(9), others: Extensible { known: [(1, true), (7, false)].into(), extensions } };
    assert_item(counters, r#"{1: true, 2: 0, 5: 9, 7: false, "a": true}"#);
    for repeated in ["{1: true, 1: true}", "{1: true, 1: 0}", "{1: 0, 1: true}", "{1: 0, 1: 0}", "{-1: 0, -1: 0}"] {
        assert_eq!(read::<Counters>(repeated).unwrap_err().kind(), DecodeErrorKind::DuplicateKey, "{repeated}");
    }
    for bignum in ["{2(h'01'): false, 1: true}", "{1: true, 2(h'01'): false}"] {
        let others = read::<Counters>(bignum).unwrap().others;
        assert_eq!((others.known, others.extensions.len()), ([(1, true)].into(), 1), "{bignum}");
    }
    for key in [1, 5] {
        let others = Extensible { known: [(1, true)].into(), extensions: Extensions([(key.into(), 0.into())].into()) };
        assert!(cbor_runtime::to_vec(&Counters { total: None, others }).is_err());
    }
    assert!(DecodeOptions::new().exact().decode::<Counters>(cbor("{1: true}")).is_ok());
    assert!(DecodeOptions::new().exact().decode::<Counters>(cbor("{1: 0}")).is_err());
}

#[derive(Cbor, Debug, PartialEq)]
enum Role {
    #[cbor(value = 1)]
    Signer,
    #[cbor(other)]
    Extension(Extension),
}

/// It needs no `try_in_order`, since an extension claims no head.
#[derive(Cbor, Debug, PartialEq)]
enum RoleOrName {
    Role(Role),
    Name(String),
}

#[derive(Cbor, Debug, PartialEq)]
struct Grant(Role, #[cbor(omit_none)] Option<bool>, #[cbor(rest)] Vec<Extension>);

#[test]
fn an_extension_is_what_nothing_else_starts_like() {
    assert_item(RoleOrName::Name("a".into()), r#""a""#);
    assert_item(Grant(Role::Signer, Some(true), vec![]), "[1, true]");
    assert_item(Grant(Role::Extension(Extension("a".into())), None, vec![Extension(2.into())]), r#"["a", 2]"#);
    let error = DecodeOptions::new().exact().decode::<Grant>(cbor("[2]")).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (DecodeErrorKind::UnknownVariant, 1));
}
