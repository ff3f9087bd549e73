//! Schemas and messages that are built to hang or overflow. Tests have a stack of 2 MiB.

use cbor_cddl::{Comparison, Generator, MismatchKind, Schema, Verdict};
use cbor_runtime::{Value, to_vec};
use support::random_schema::random_schema;
use support::schema_claims::any_text;

use crate::{errors, rule};

fn chain(count: usize, link: impl Fn(usize) -> String, last: &str) -> String {
    (0..count).map(|index| format!("a{index} = {}\n", link(index + 1))).collect::<String>()
        + &format!("a{count} = {last}")
}

#[test]
fn a_schema_without_end_is_an_error() {
    let cases = [
        ("a = a".into(), "`a` refers to itself"),
        ("a = b / int\nb = a".into(), "refers to itself"),
        ("a = [g]\ng = (? int, g)".into(), "`g` refers to itself"),
        ("a = a .size 1".into(), "itself"),
        ("a = ~a".into(), "itself"),
        ("a = &g\ng = (x: &g)".into(), "`&` cannot take the values of the group"),
        ("a = {g}\ng = (1: int, ? g)".into(), "cannot contain itself"),
        ("a = f<int>\nf<T> = [f<[T]>]".into(), "`f` expands without end"),
        ("a = f<int>\nf<T> = f<[T]>".into(), "`f` expands without end"),
        ("a = f<int>\nf<T> = [f<[T]>, f<{1: T}>]".into(), "`f` expands without end"),
        (format!("a = {}int", "[".repeat(100_000)), "nest deeper than the limit of 64"),
        (chain(2000, |next| format!("a{next}"), "int"), "more than 256"),
        (chain(40, |next| format!("a{next} / a{next}"), "int"), "more than the limit of 100000 parts"),
        (chain(40, |next| format!("(a{next}, a{next})"), "(int, int)"), "more than the limit of 100000 parts"),
        (chain(40, |next| format!("a{next} .cat a{next}"), "'ab'"), "limit"),
    ];
    for (schema, reason) in cases {
        let errors = errors(&schema);
        assert!(errors[0].contains(reason), "{}: {errors:?}", &schema[..schema.len().min(60)]);
    }
    assert!(rule("a = [a]").sample(0).unwrap_err().to_string().contains("needs itself without end"));
}

#[test]
fn a_long_chain_of_containers_is_generated_and_compared() {
    let text = chain(1000, |next| format!("[? a{next}, int]"), "int");
    assert!(Generator::new().text("chain", &text).generate().unwrap().source().contains("pub type A1000 = i64;"));
    let schema = Schema::parse(&text).unwrap();
    assert_eq!(Comparison::new().run(&schema, &schema).unwrap().backward().verdict(), Verdict::Yes);
}

#[test]
fn choices_that_fail_late_stay_polynomial() {
    let deep = |open: &[u8], inner: &[u8], close: &[u8]| [open.repeat(250), inner.into(), close.repeat(250)].concat();
    let cases = [
        ("a = [a, 1] / [a, 2] / [a, 3] / 0", deep(b"\x82", b"\0", b"\x03"), deep(b"\x82", b"\x04", b"\x03")),
        (
            "a = {0: a, 1: 1} / {0: a, 1: 2} / 0",
            deep(b"\xa2\0", b"\0", b"\x01\x02"),
            deep(b"\xa2\0", b"\x04", b"\x01\x02"),
        ),
        (
            "a = [* (* (* int)), 0]",
            [&b"\x99\x27\x10"[..], &[0; 10_000]].concat(),
            [&b"\x99\x27\x10"[..], &[1; 10_000]].concat(),
        ),
    ];
    for (schema, valid, invalid) in cases {
        assert_eq!(rule(schema).validate(&valid), Ok(()), "{schema}");
        assert_eq!(rule(schema).validate(&invalid).unwrap_err().kind(), MismatchKind::Differs, "{schema}");
        assert!(rule(schema).annotate(&invalid, Default::default()).unwrap().0.contains("ERROR"));
    }
}

#[test]
fn many_optional_groups_in_a_map_are_not_tried_in_every_combination() {
    let groups: String = (0..40).map(|index| format!("? ({}: int, {}: int), ", 2 * index, 2 * index + 1)).collect();
    let map = |count: u8| to_vec(&Value::Map((0..count).map(|key| (key, 0)).collect())).unwrap();
    let rule = rule(&format!("a = {{{groups}}}"));
    assert_eq!((rule.validate(&map(80)), rule.validate(&map(79)).unwrap_err().kind()), (Ok(()), MismatchKind::Differs));
}

#[test]
fn deep_matching_does_not_overflow_the_stack() {
    let embedded = (0..250).fold(vec![0], |inner, _| to_vec(&inner).unwrap());
    let long = [&b"\x99\x75\x30"[..], &[0; 30_000]].concat();
    let maps = [b"\xa1\0".repeat(255), vec![0]].concat();
    let wrapped = chain(8, |next| format!("a{next} / 1"), "{? (0: a0, ? 1: 1 // 2: 2)} / 0");
    let cases = [
        ("a = bstr .cbor a / 0", &embedded, None),
        (&wrapped, &maps, None),
        ("a = [g]\ng = (int, ? g)", &long, Some(MismatchKind::TooComplex)),
    ];
    for (schema, message, expected) in cases {
        assert_eq!(rule(schema).validate(message).err().map(|it| it.kind()), expected, "{schema}");
        assert!(rule(schema).annotate(message, Default::default()).is_ok());
    }
    assert_eq!(rule("a = any").validate(&[0x81; 100_000]).unwrap_err().kind(), MismatchKind::NotCbor);
}

#[test]
fn the_claims_on_any_text_hold_for_seeded_schemas_and_their_pieces() {
    for seed in 0..60 {
        let text = random_schema(seed, 0);
        let cut = fastrand::Rng::with_seed(seed).usize(..text.len());
        any_text(text.as_bytes());
        any_text((text[..cut].to_owned() + &text[cut + 1..]).as_bytes());
    }
}
