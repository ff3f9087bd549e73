//! Keys and values: from names, from constants, and their aliases.

use std::collections::BTreeMap;

use cbor_runtime::{Cbor, DecodeErrorKind, Value, to_vec};
use support::{assert_item, read, refusal};

#[test]
fn names_become_text_keys_in_each_case() {
    macro_rules! case {
        ($($case:literal => $field:literal $variant:literal,)*) => {$({
            #[derive(Cbor, Debug, PartialEq)]
            #[cbor(text_keys = $case)]
            struct Fields { max_age: Kind }
            #[derive(Cbor, Debug, PartialEq)]
            #[cbor(text_keys = $case)]
            enum Kind { NotFound }
            assert_item(Fields { max_age: Kind::NotFound }, &format!("{{{:?}: {:?}}}", $field, $variant));
        })*};
    }
    case! {
        "lowercase" => "max_age" "notfound",
        "UPPERCASE" => "MAX_AGE" "NOTFOUND",
        "PascalCase" => "MaxAge" "NotFound",
        "camelCase" => "maxAge" "notFound",
        "snake_case" => "max_age" "not_found",
        "SCREAMING_SNAKE_CASE" => "MAX_AGE" "NOT_FOUND",
        "kebab-case" => "max-age" "not-found",
        "SCREAMING-KEBAB-CASE" => "MAX-AGE" "NOT-FOUND",
    }
}

#[test]
fn named_variants_are_text_or_one_entry() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(text_keys)]
    enum Step {
        Stop,
        Go(u8),
        Turn {
            r#type: bool,
            #[cbor(key = 1)]
            angle: i8,
        },
        #[cbor(value = 9)]
        Wait,
    }
    let steps = [Step::Stop, Step::Go(1), Step::Turn { r#type: true, angle: -1 }, Step::Wait];
    assert_item(steps, r#"["Stop", {"Go": 1}, {"Turn": {1: -1, "type": true}}, 9]"#);

    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(text_keys = "snake_case", discriminator = "op")]
    enum Event {
        LogIn { user: u8 },
    }
    assert_item(Event::LogIn { user: 3 }, r#"{"op": "log_in", "user": 3}"#);
}

const ALGORITHM: i8 = -1;
const NAME: &str = "n";

#[test]
fn constant_keys_are_sorted_as_literals_are() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Header {
        #[cbor(key = NAME)]
        name: Option<bool>,
        #[cbor(key = ALGORITHM)]
        algorithm: u8,
        #[cbor(key = Self::WIDE)]
        wide: u8,
        #[cbor(key = 2)]
        plain: u8,
    }
    impl Header {
        const WIDE: u64 = 1000;
    }
    assert_item(Header { name: Some(true), algorithm: 1, wide: 2, plain: 3 }, r#"{2: 3, 1000: 2, -1: 1, "n": true}"#);
    assert_eq!(refusal::<Header>("{2: 3, 1000: 2}"), "Header.algorithm (key -1): missing from the map at byte 0");

    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(discriminator = NAME)]
    enum Marked {
        #[cbor(value = true)]
        On {
            #[cbor(key = 1)]
            level: u8,
        },
    }
    assert_item(Marked::On { level: 2 }, r#"{1: 2, "n": true}"#);
}

#[test]
fn an_alias_is_read_as_its_field_and_never_kept_as_unknown() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Inner {
        #[cbor(key = 1, alias = "one", alias = ALGORITHM)]
        one: u8,
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct Outer {
        #[cbor(flatten)]
        inner: Inner,
        #[cbor(rest)]
        rest: BTreeMap<Value, u8>,
    }
    assert_item(Inner { one: 5 }, "{1: 5}");
    assert_eq!(read(r#"{0: 0, (_ "o", "ne"): 5}"#), Ok(Inner { one: 5 }));
    assert_eq!(read("{-1: 5}"), Ok(Outer { inner: Inner { one: 5 }, rest: BTreeMap::new() }));
    assert_eq!(read::<Inner>("{1: 5, -1: 5}").unwrap_err().kind(), DecodeErrorKind::DuplicateKey);
    assert!(to_vec(&Outer { inner: Inner { one: 5 }, rest: [("one".into(), 6)].into() }).is_err());
}

#[test]
fn variants_have_aliases_and_simple_values() {
    #[derive(Cbor, Debug, PartialEq)]
    enum Setting {
        #[cbor(value = null)]
        Unset,
        #[cbor(value = true, alias = "on", alias = 1)]
        On,
        #[cbor(key = 2, alias = 3)]
        Level(u8),
    }
    assert_item([Setting::Unset, Setting::On, Setting::Level(4)], "[null, true, {2: 4}]");
    assert_eq!(read(r#"["on", 1, {3: 4}]"#), Ok([Setting::On, Setting::On, Setting::Level(4)]));
    assert_eq!(refusal::<Setting>("false"), "Setting: expected null, true or {2: ...}, found false at byte 0");

    #[derive(Cbor, Debug, PartialEq)]
    struct Holder {
        #[cbor(key = 0)]
        setting: Option<Setting>,
    }
    assert_item([Holder { setting: None }, Holder { setting: Some(Setting::Unset) }], "[{}, {0: null}]");
}

#[test]
fn a_constant_field_is_written_and_required() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Versioned(#[cbor(value = "v1")] (), #[cbor(tag = 100, value = ALGORITHM)] (), u8);
    assert_item(Versioned((), (), 2), r#"["v1", 100(-1), 2]"#);
    assert_eq!(refusal::<Versioned>(r#"["v1", 100(0), 2]"#), "Versioned.1: expected -1, found integer 0 at byte 6");
}

#[test]
fn a_discriminant_has_the_value_that_rust_gives_it() {
    #[derive(Cbor, Debug, PartialEq)]
    #[repr(u16)]
    enum Bits {
        High = 1 << 15,
        Inverse = !1,
    }
    assert_item([Bits::High, Bits::Inverse], "[32768, 65534]");
}

#[test]
fn every_spelling_picks_the_same_field_and_variant() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Open {
        #[cbor(key = -2)]
        known: Option<Code>,
        #[cbor(rest)]
        rest: BTreeMap<i64, u8>,
    }
    #[derive(Cbor, Debug, PartialEq)]
    enum Code {
        #[cbor(value = 7)]
        Seven,
        #[cbor(key = 0)]
        Entry(u8),
        #[cbor(other)]
        Other(Value),
    }
    let open = |code| Ok(Open { known: Some(code), rest: BTreeMap::new() });
    assert_eq!(read("{3(h'0001'): 2((_ h'', h'07'))}"), open(Code::Seven));
    assert_eq!(read("{-2: {_ 2(h''): 1}}"), open(Code::Entry(1)));
    assert_eq!(read("{-2: {_ 0: 1, 2: 3}}"), open(Code::Other(read("{0: 1, 2: 3}").unwrap())));
    assert_eq!(read::<Open>("{-2: 7, 3(h'01'): 7}").unwrap_err().kind(), DecodeErrorKind::DuplicateKey);
}
