//! Every form of enum.

use cbor_runtime::{Cbor, DecodeErrorKind as Kind, Value, cbor};
use support::{assert_wire, read, refusal};

#[test]
fn variants_that_are_values() {
    const EDDSA: i8 = -8;
    const DOWN: &str = "down";
    #[derive(Cbor, Debug, PartialEq)]
    enum Word {
        Es256 = -7,
        Shifted = 1 << 5,
        #[cbor(value = EDDSA)]
        EdDsa,
        #[cbor(value = "up")]
        Up,
        #[cbor(value = DOWN)]
        Down,
    }
    assert_wire(vec![Word::Es256, Word::Shifted, Word::EdDsa, Word::Up, Word::Down], "85 26 1820 27 627570 64646f776e");
    assert_eq!(read(r#"[-7_3, (_ "u", "p")]"#), Ok((Word::Es256, Word::Up)));
    assert_eq!(refusal::<Word>("6"), r#"Word: expected -7, Shifted, EdDsa, "up" or Down, found integer 6 at byte 0"#);
    assert_eq!(
        refusal::<Word>(r#""left""#),
        r#"Word: expected -7, Shifted, EdDsa, "up" or Down, found "left" at byte 0"#
    );
    assert_eq!(read::<Word>("[]").unwrap_err().kind(), Kind::UnknownVariant);
}

#[test]
fn other_keeps_what_no_variant_starts_like() {
    #[derive(Cbor, Debug, PartialEq)]
    enum Algorithm {
        #[cbor(other)]
        Unknown(i64),
        #[cbor(value = -7)]
        Es256,
    }
    #[derive(Cbor, Debug, PartialEq)]
    enum Loose {
        Float(f32),
        #[cbor(key = 1)]
        One(u8),
        #[cbor(other)]
        Any(Value),
    }
    assert_wire([Algorithm::Es256, Algorithm::Unknown(-8)], "82 26 27");
    assert_wire(
        [Loose::Any(cbor!(1)), Loose::Any(cbor!({2: 0})), Loose::Any(cbor!({1: 0, 2: 0}))],
        "83 01 a10200 a201000200",
    );
    assert_eq!(refusal::<Loose>("{1: 256}"), "Loose::One: expected u8, found integer 256 at byte 2");
    assert_eq!(read("55799(1.5)"), Ok(Loose::Float(1.5)));
}

#[test]
fn variants_by_type() {
    #[derive(Cbor, Debug, PartialEq)]
    enum Any<'a> {
        Float(f64),
        Int(i64),
        Text(&'a str),
        Bytes(&'a [u8]),
        Flag(Option<bool>),
        Pair(u8, u8),
        Point {
            #[cbor(key = 1)]
            x: u8,
        },
    }
    let all = vec![
        Any::Float(1.0),
        Any::Int(1),
        Any::Text(""),
        Any::Bytes(&[]),
        Any::Flag(None),
        Any::Pair(1, 2),
        Any::Point { x: 3 },
    ];
    assert_wire(all, "87 f93c00 01 60 40 f6 820102 a10103");
    assert_eq!(read("2(h'05')"), Ok(Any::Int(5)));
    assert_eq!(refusal::<Vec<Any<'_>>>("[{1: -1}]"), "[0]::Point.x (key 1): expected u8, found integer -1 at byte 3");

    #[derive(Cbor, Debug, PartialEq)]
    enum NoInteger {
        Text(String),
        Float(f32),
    }
    assert_eq!(read("3"), Ok(NoInteger::Float(3.0)));
}

#[test]
fn variants_by_tag_and_by_key() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(tag = 1000)]
    enum Shape {
        #[cbor(tag = 121)]
        Unit,
        #[cbor(tag = 122)]
        One(u8),
        #[cbor(optional_tag = 123)]
        Text(String),
        #[cbor(key = 3)]
        Two(u8, u8),
        #[cbor(key = "k", array, indefinite)]
        Named { x: u8 },
    }
    assert_wire(Shape::Unit, "d903e8 d879 80");
    assert_wire(Shape::One(1), "d903e8 d87a 01");
    assert_wire(Shape::Text("a".into()), "d903e8 d87b 6161");
    assert_wire(Shape::Two(1, 2), "d903e8 a1 03 820102");
    assert_wire(Shape::Named { x: 1 }, "d903e8 a1 616b 9f01ff");
    assert_eq!(read(r#"1000("a")"#), Ok(Shape::Text("a".into())));
    assert_eq!(read("1000({_ 3_1: [1, 2]})"), Ok(Shape::Two(1, 2)));
    let expected = r#"Shape: expected tag 121, tag 122, tag 123, {3: ...} or {"k": ...}, found tag 5 at byte 3"#;
    assert_eq!(refusal::<Shape>("1000(5(0))"), expected);
    assert!(read::<Shape>("1000({_ 3: [1, 2], 4: 0})").is_err() && read::<Shape>("1000({3: [1, 2], 4: 0})").is_err());
}

#[test]
fn array_enums() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    enum Command {
        #[cbor(key = 0)]
        Stop,
        #[cbor(key = 1)]
        Go(u8),
        #[cbor(key = "set")]
        Set {
            pin: u8,
            #[cbor(optional)]
            level: Option<u8>,
        },
    }
    assert_wire([Command::Stop, Command::Go(5), Command::Set { pin: 1, level: None }], "83 8100 820105 826373657401");
    assert_eq!(read(r#"[_ "set", 1, 2]"#), Ok(Command::Set { pin: 1, level: Some(2) }));
    assert_eq!(refusal::<Command>("[1]"), "Command::Go: expected array of length 2, found length 1 at byte 0");
    let expected = r#"Command: expected an array that starts with 0, 1 or "set", found"#;
    assert_eq!(refusal::<Command>("[9]"), format!("{expected} integer 9 at byte 1"));
    assert_eq!(refusal::<Command>("[]"), format!("{expected} array at byte 0"));
}

#[test]
fn discriminator_enums() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Secret {
        #[cbor(key = -1)]
        key: u8,
        #[cbor(rest)]
        rest: std::collections::BTreeMap<u8, u8>,
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(discriminator = 1)]
    enum Key {
        #[cbor(value = 0)]
        Empty,
        #[cbor(value = "ec", deny_unknown_keys)]
        Curve {
            #[cbor(key = 0)]
            x: u8,
        },
        #[cbor(value = 4)]
        Symmetric(Secret),
    }
    assert_wire(Key::Empty, "a1 0100");
    assert_wire(Key::Curve { x: 5 }, "a2 0005 01626563");
    assert_wire(Key::Symmetric(Secret { key: 5, rest: [(0, 9)].into() }), "a3 0009 0104 2005");
    assert_eq!(read("{_ -1: 5, 1_0: 4}"), Ok(Key::Symmetric(Secret { key: 5, rest: [].into() })));
    assert_eq!(refusal::<Key>("{0: 0}"), "Key (key 1): missing from the map at byte 0");
    assert_eq!(
        refusal::<Key>("{1: 9}"),
        r#"Key (key 1): expected a map marked 0, "ec" or 4, found integer 9 at byte 2"#
    );
    assert_eq!(refusal::<Key>("{1: 0, 1: 4}"), "Key::Empty (key 1): repeated key at byte 3");
    assert_eq!(read::<Key>(r#"{1: "ec", 0: 0, 2: 0}"#).unwrap_err().kind(), Kind::UnknownKey);
}

#[test]
fn try_in_order_takes_the_first_that_decodes() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(try_in_order)]
    enum Size {
        #[cbor(value = 0)]
        Zero,
        Small(u8),
        Large(u64),
        Pair(u8, u8),
        Deep(u8, Box<Size>),
    }
    assert_wire([Size::Zero, Size::Small(1), Size::Large(256), Size::Pair(1, 2)], "84 00 01 190100 820102");
    assert_wire(Size::Deep(1, Box::new(Size::Large(256))), "82 01 190100");
    assert_eq!(refusal::<Size>("null"), "Size: expected 0, Small, Large, Pair or Deep, found null at byte 0");
    // The error is that of the variant that got furthest.
    assert_eq!(refusal::<Size>("[1, [1, -1]]"), "Size::Deep.1::Pair.1: expected u8, found integer -1 at byte 4");
}

#[test]
fn an_enum_may_have_no_variants() {
    #[derive(Cbor, cbor_runtime::MaxLen, cbor_runtime::Schema, Debug, PartialEq)]
    enum Never {}
    assert_wire(None::<Never>, "f6");
    assert_eq!(
        refusal::<Never>("0"),
        "Never: expected nothing, as the enum has no variants, found integer 0 at byte 0"
    );
}

#[test]
fn an_enum_of_one_byte_values_is_read_in_every_place_and_width() {
    #[derive(Cbor, Clone, Copy, Debug, PartialEq)]
    enum Mode {
        Off = 0,
        Low = -24,
        High = 23,
    }
    #[derive(Cbor, Debug, PartialEq)]
    struct Modes {
        #[cbor(key = 1)]
        now: Mode,
        #[cbor(key = 2, tag = 100)]
        next: Option<Mode>,
        #[cbor(key = 3)]
        past: Vec<Mode>,
    }
    let modes = || Modes { now: Mode::Low, next: Some(Mode::Off), past: vec![Mode::High, Mode::Low] };
    assert_wire(modes(), "a3 0137 02d86400 03821737");
    assert_eq!(read("{3: [_ 23_0, -24], 1: -24_1, 2: 100(0_3)}"), Ok(modes()));
    assert_eq!(refusal::<Modes>("{1: 1}"), "Modes.now (key 1): expected 0, -24 or 23, found integer 1 at byte 2");
}
