//! Generated types. The `.rs` files in `schemas` are snapshots: to renew them, set `INSTA_UPDATE=always`, and read them.

use std::path::Path;

use cbor_cddl::Generator;
use cbor_runtime::{DecodeOptions, from_slice, to_vec};
use support::generated::{disagreements, formatted};
use support::{assert_item, cbor, echo};

// The snapshots have rustfmt's default layout, which `include!` keeps it from changing.
pub mod station {
    include!("schemas/station.rs");
}

pub mod shapes {
    include!("schemas/shapes.rs");
}

pub mod sockets {
    include!("schemas/sockets.rs");
}

/// `.ci/package` builds these two without `alloc`.
pub mod borrowed {
    include!("schemas/small_borrowed.rs");
}

pub mod bounded {
    include!("schemas/small_heapless.rs");
}

const STATION: &str = include_str!("schemas/station.cddl");
const SHAPES: &str = include_str!("schemas/shapes.cddl");
const SOCKETS: &str = include_str!("schemas/sockets.cddl");
const SMALL: &str = include_str!("schemas/small.cddl");

fn generator(schema: &str) -> Generator {
    Generator::new().text("schema", schema)
}

fn warnings(generator: Generator) -> Vec<String> {
    let warning = |it: &cbor_cddl::Diagnostic| format!("{}: {}", it.place().unwrap().line(), it.message());
    generator.generate().unwrap().warnings().iter().map(warning).collect()
}

#[test]
fn the_source_is_the_snapshot() {
    let cases = [
        ("station", generator(STATION).rule("report")),
        ("shapes", generator(SHAPES)),
        ("sockets", generator(SOCKETS)),
        ("small_borrowed", generator(SMALL).borrowed()),
        ("small_heapless", generator(SMALL).heapless()),
    ];
    for (name, generator) in cases {
        let (generated, path) =
            (generator.generate().unwrap(), Path::new("tests/cddl/schemas").join(name).with_extension("rs"));
        if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
            generated.save(&path).unwrap();
        }
        assert_eq!(generated.source(), std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"), "{name}");
    }
}

#[test]
#[ignore = "needs rustfmt"]
fn the_source_is_formatted() {
    for schema in [STATION, SHAPES, SOCKETS, SMALL] {
        let generated = generator(schema).generate().unwrap();
        assert_eq!(generated.source(), formatted(generated.source(), "2024"));
    }
}

#[test]
fn the_validator_and_the_types_agree() {
    assert_eq!(disagreements(STATION, "report", echo!(station::Report), 100), [""; 0]);
    assert_eq!(disagreements(SHAPES, "shapes", echo!(shapes::Shapes), 300), [""; 0]);
    assert_eq!(disagreements(SOCKETS, "device", echo!(sockets::Device), 100), [""; 0]);
    assert_eq!(disagreements(SMALL, "message", echo!(group borrowed::Message<'_>), 50), [""; 0]);
    assert_eq!(disagreements(SMALL, "message", echo!(group bounded::Message<'_>), 50), [""; 0]);
}

#[test]
fn the_types_are_those_that_a_program_wants() {
    use station::{Reading, SignatureFlags};
    assert_item(Reading::Wind { speed: 300, direction: Some(359), spread: None }, "[1, 300, 359]");
    assert_item(Reading::Temperature { celsius: 1.5 }, "[0, 1.5_2]");
    assert!(
        SignatureFlags(8).contains(SignatureFlags::COUNTER) && !SignatureFlags(8).contains(SignatureFlags::DETACHED)
    );
}

#[test]
fn an_extension_point_keeps_what_it_does_not_know() {
    let newer = cbor(r#"40100({1: '12345678', 2: 0, 4: [[2]], 8: null, 99: ["new"]})"#);
    let report: station::Report = from_slice(newer).unwrap();
    assert_eq!((report.extensions.len(), to_vec(&report).unwrap().as_slice()), (1, newer));
}

#[test]
fn so_does_each_kind_of_socket_unless_decoding_is_exact() {
    let newer = [
        "{1: 3}",
        "{1: 1, 2: [2, 7, 7]}",
        r#"{1: 1, 3: 32("a:b")}"#,
        "{1: 1, 4: [-16, h'00', null, []]}",
        r#"{1: 1, 9: {0: 0}, "known": 1, "unknown": -1}"#,
    ];
    for message in newer.map(cbor) {
        assert_eq!(to_vec(&from_slice::<sockets::Device>(message).unwrap()).unwrap(), message);
        assert!(DecodeOptions::new().exact().decode::<sockets::Device>(message).is_err());
    }
}

#[test]
fn a_socket_takes_nothing_that_the_schema_has_a_place_for() {
    let device: sockets::Device = from_slice(cbor(r#"{1: 1, 5: ["gate", 2]}"#)).unwrap();
    assert_eq!(device.route, Some(sockets::DeviceRoute::Text("gate".into(), 2)));
    // It starts like a known address, so it is a damaged one.
    assert!(from_slice::<sockets::Device>(cbor("{1: 1, 2: [1, 7]}")).is_err());
}

#[test]
fn a_tried_variant_may_contain_itself_under_a_tag_or_a_key() {
    for rules in ["b = #6.100(b / int)\nc = #6.100(tstr)", "b = {1: b // 2: int}\nc = {3: int, 4: int}"] {
        let generated = generator(&format!("a = b / c\n{rules}")).generate().unwrap();
        assert!(generated.source().contains("#[cbor(try_in_order)]\npub enum A {"), "{}", generated.source());
    }
}

#[test]
fn a_tried_run_does_not_skip_the_keys_of_a_later_one() {
    let source = generator("a = [? b, ? c]\nb = {? 1: int}\nc = {? 2: int}").generate().unwrap().source().to_owned();
    assert!(source.contains("#[cbor(deny_unknown_keys)]\npub struct B {"), "{source}");
    assert_eq!(source.matches("deny_unknown_keys").count(), 1);
}

#[test]
fn a_socket_is_named_apart_from_its_rule_and_a_banner_is_no_doc() {
    let generated = generator("; ==== Blocks ====\nblock = $block .within any\n$block /= 1").generate().unwrap();
    assert!(
        generated.source().contains("/// The rule `block`.\npub type Block = BlockChoice;"),
        "{}",
        generated.source()
    );
}

#[test]
fn what_the_types_do_not_say_has_a_warning_and_a_note() {
    assert_eq!(
        warnings(generator(STATION)),
        ["25: in `signature`: `.regexp` is not enforced: `tstr .regexp \"[a-z]+\"`"]
    );
    let odd = generator("a = {1: #6.1(tstr), 2: [g]}\ng = (int, ? g)\nbroken = [missing]");
    let expected = [
        "3: left out `broken`: `missing` is not defined",
        "1: in `a`: a tag that is reserved, or that RFC 8949 does not allow on this content, has no Rust type, and is kept as any `Value`",
        "1: in `a`: an array whose group contains itself has no Rust type, and is kept as any `Value`",
    ];
    assert_eq!(warnings(odd.clone()), expected);
    assert_eq!(odd.generate().unwrap().source().matches("/// Note: ").count(), 2);
}

#[test]
fn an_array_whose_reader_would_have_to_give_an_element_back_has_a_warning() {
    for schema in ["a = [? uint, uint, * tstr]", "a = [* (uint // uint, tstr)]"] {
        assert!(warnings(generator(schema))[0].starts_with("1: in `a`: an element that fits two places"), "{schema}");
        assert!(generator(schema).generate().unwrap().source().contains("/// Note: an element that fits"), "{schema}");
    }
    for schema in ["a = [? uint, uint]", "a = [? [0, int], ? [1, int], * tstr]"] {
        assert_eq!(warnings(generator(schema)), [""; 0], "{schema}");
    }
}

#[test]
fn a_rule_that_needs_alloc_is_named() {
    assert_eq!(warnings(generator(SMALL).heapless()), [""; 0]);
    let schema = "a = [b, c]\nb = tstr\nc = {? 1: c}";
    assert_eq!(warnings(generator(schema).borrowed()), ["3: `c` needs `alloc`: it contains itself"]);
    assert!(warnings(generator(schema).heapless())[0].starts_with("2: `b` needs `alloc`: it has a string"));
}

#[test]
fn names_and_types_can_be_chosen() {
    let chosen = generator("a = {1: id, 2: 0 / 1}\nid = bstr").rename("a", "Key").rename("Key.key_2", "kind");
    let generated = chosen.rename("KeyKey2", "Kind").external("id", "crate::Id").derive("Schema").generate().unwrap();
    for part in ["pub struct Key {", "pub id: crate::Id,", "pub kind: Kind,", "PartialEq, Schema)]", "{Cbor, Schema};"]
    {
        assert!(generated.source().contains(part), "{part}: {}", generated.source());
    }
    let refusals = [
        (generator("a = int").rename("b", "B"), "cannot rename `b`"),
        (generator("a = int").rename("a", "A; fn f() {}"), "is no Rust name"),
        (generator("a = [b]\nb = int").rename("a", "X").rename("b", "X"), "the name is taken"),
        (generator("a = int").external("a", "u8; fn f() {}"), "is no Rust path"),
        (generator("a = int").derive("A)] fn f() {} #[derive(B"), "is no Rust path"),
        (generator("a = int").external("b", "u8"), "no rule `b`"),
    ];
    for (generator, reason) in refusals {
        assert!(generator.generate().unwrap_err().to_string().contains(reason), "{reason}");
    }
}
