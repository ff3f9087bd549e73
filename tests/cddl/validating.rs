//! Verdicts by RFC 8610, 9165 and 9682, and what a refusal says.

use cbor_cddl::MismatchKind;
use support::{cbor, hex};

use crate::rule;

/// Each is a schema, items that match and items that do not, with ` | ` between items.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (schema, valid, invalid) in cases {
        let rule = rule(schema);
        let items = |list: &'static str| list.split(" | ").filter(|item| !item.is_empty());
        for item in items(valid.to_string().leak()) {
            assert_eq!(rule.validate(cbor(item)).map_err(|it| it.to_string()), Ok(()), "{schema}: {item}");
        }
        for item in items(invalid.to_string().leak()) {
            assert_eq!(
                rule.validate(cbor(item)).map_err(|it| it.kind()),
                Err(MismatchKind::Differs),
                "{schema}: {item}"
            );
        }
        assert!(valid.is_empty() || (0..8).all(|seed| rule.sample(seed).is_ok()), "{schema}");
    }
}

#[test]
fn values_and_the_prelude() {
    check(&[
        ("a = int", "18446744073709551615 | -18446744073709551616 | 1_3", "1.0 | 2(h'01') | 18446744073709551616"),
        ("a = 0x10 / -0b11 / 1e2 / 0x1.8p1", "16 | -3 | 100.0 | 3.0", "100 | 3 | 16.0"),
        ("a = 1...3 / 0.5...1.0", "1 | 2 | 0.5 | 0.999", "3 | 1.0 | NaN"),
        ("a = low .. high\nlow = -1\nhigh = 1", "-1 | 1", "2"),
        ("a = 3..1", "", "1 | 2 | 3"),
        ("a = float16", "1.5_3 | NaN | -Infinity", "0.1 | 65536.0 | 1"),
        (r#"a = "\u{1F600}\ud83d\ude00\n" / 'it\'s'"#, "\"😀😀\\n\" | h'69742773'", r#""it's""#),
        ("a = h'01 ; one\n 02' / b64'-_8=' / b64'+/4'", "h'0102' | h'fbff' | h'fbfe' | (_ h'01', h'02')", "h'01'"),
        (
            "a = time / decfrac / uri",
            r#"1(1.5) | 4([-2, 2(h'01')]) | 32("no uri")"#,
            r#"1("a") | 4([1.0, 1]) | 5([1, 1])"#,
        ),
        (
            "a = #0.24 / #1.0 / #2.1 / #4.2 / #7.<32..33>",
            "255 | -1 | h'00' | [1, 2] | simple(33)",
            "256 | -2 | h'' | [1] | true",
        ),
        ("a = #6.<5..6 / 9>(int) / #6(tstr) / #6.7", r#"6(1) | 9(1) | 99("a") | 7([])"#, "8(1) | 1"),
        ("a = #7", "null | simple(99) | 1.5", "1"),
    ]);
}

#[test]
fn arrays_and_groups() {
    check(&[
        ("a = [? bstr, bstr]", "['a'] | ['a', 'b'] | [_ 'a']", "[] | ['a', 'b', 'c']"),
        ("a = [* int, int, ? tstr]", r#"[1] | [1, 2, "a"]"#, r#"["a"]"#),
        ("a = [1 // 1, 2]", "[1] | [1, 2]", "[2]"),
        ("a = [2*3 (int, ? tstr)]", r#"[1, 1] | [1, "a", 1, 1, "a"]"#, "[1] | [1, 1, 1, 1]"),
        ("a = [* (? 1, ? 2), 3]", "[3] | [2, 2, 1, 3]", "[1]"),
        ("a = [*3]", "[] | [3, 3, 3, 3]", "[1]"),
        ("a = [list]\nlist = (int, ? list)", "[1] | [1, 2, 3]", "[]"),
        ("a = [~b, ~t]\nb = [1, 2]\nt = #6.9(3)", "[1, 2, 3]", "[[1, 2], 3] | [1, 2, 9(3)]"),
        ("a = [+ $$step]\n$$step //= (1, int)\n$$step //= (2)", "[1, 5, 2]", "[] | [1]"),
        ("a = &colors / &(x: 9)\ncolors = (red: 1, more)\nmore = (blue: 2 // green: 3)", "1 | 3 | 9", r#"4 | "red""#),
        ("a = tree<int>\ntree<T> = T / [* tree<T>]", "1 | [[1], []]", r#"[["a"]]"#),
        ("a = with<(1, 2)>\nwith<G> = [G, G]", "[1, 2, 1, 2]", "[1, 2]"),
        ("a /= 1\na = 2\na /= $b\n$b /= 3", "1 | 2 | 3", "4"),
    ]);
}

#[test]
fn maps_and_cuts() {
    check(&[
        ("a = {? 1 => int, * int => any}", r#"{1: "x"}"#, r#"{"x": 1}"#),
        ("a = {? 1 ^ => int, * int => any}", r#"{1: 1, 2: "x"}"#, r#"{1: "x"}"#),
        ("a = {? (x: int), * tstr => any}", r#"{"y": 1}"#, r#"{"x": "y"}"#),
        ("a = {* $$x, * int => any}\n$$x //= (1: int)", "{1: 1, 2: 2}", "{1: true}"),
        (
            "a = {(0: 1, 1: int // 0: 2, 1: tstr), * int => any}",
            r#"{1: "x", 0: 2, 2: 0}"#,
            r#"{0: 1, 1: "x"} | {0: 3, 1: 1}"#,
        ),
        ("a = {? (1: int, 2: int), ? (3: int // 4: int)}", "{} | {2: 0, 1: 0, 4: 0}", "{1: 0} | {3: 0, 4: 0}"),
        ("a = {1: int // 1: int, 2: int}", "{1: 0} | {1: 0, 2: 0}", "{2: 0}"),
        ("a = {int => int, int => 6}", "{3: 5, 4: 6} | {4: 6, 3: 5}", "{3: 5, 4: 5} | {4: 6}"),
        ("a = {* int => any, 1 => int}", "{1: 1, 2: true}", "{2: 1}"),
        (
            "a = {1*2 (uint => int, tstr => int)}",
            r#"{1: 1, "a": 1} | {1: 1, 2: 1, "a": 1, "b": 1}"#,
            r#"{} | {1: 1, 2: 1, "a": 1}"#,
        ),
        ("a = {+ (1: int // 2: int, 3: int)}", "{1: 0} | {1: 0, 2: 0, 3: 0}", "{} | {1: 0, 2: 0}"),
        ("a = {~b, [* int] => 1.0}\nb = {? 1: 1}", "{[1]: 1.0, 1: 1}", "{[1]: 1} | {1: 1}"),
    ]);
}

#[test]
fn controls() {
    check(&[
        ("a = tstr .size (1 / 3..4)", r#""a" | "éa""#, r#""é" | 'a'"#),
        ("a = (uint / bstr) .size 1", "255 | h'00'", "256 | h''"),
        ("a = uint .bits (0 / 2) / bstr .bits (8..9)", "5 | h'0003' | h''", "2 | h'01'"),
        ("a = (number .gt 0) .le 1.5", "1 | 1.5 | 1.0e-300", "0 | 0.0 | 2 | NaN"),
        ("a = int .ne 0 / tstr .ne \"a\"", r#"-1 | "b""#, r#"0 | "a""#),
        ("a = number .eq 1 / any .eq [1]", "1 | 1.0 | [1]", "2 | [1.0]"),
        ("a = {? 1: uint .default 7}", "{} | {1: 7}", "{1: -1}"),
        (
            "a = bstr .cbor [int] / bstr .cborseq [* tstr]",
            r#"<<[1]>> | <<"a", "b">> | h''"#,
            "<<[1], 1>> | h'81' | <<1>>",
        ),
        ("a = [* int] .and [any, any] / (0..9) .within (5..20)", "[1, 2] | 5", "[1] | 4"),
        (
            "a = (1 .plus 1.9) / (0.5 .plus 1) / (\"a\" .cat 'b') / (\"\" .det '  x\n   y')",
            r#"2 | 1.5 | "ab" | "x\n y""#,
            "3 | 'ab'",
        ),
        ("a = int .feature \"x\"", "1", "1.0"),
    ]);
}

#[test]
fn patterns_are_those_of_xml_schema() {
    check(&[
        (r#"a = tstr .regexp "a|bc+""#, r#""a" | "bcc""#, r#""ab" | "xa" | "a\n""#),
        (r#"a = tstr .regexp "^.$""#, r#""^é$""#, r#""a" | "^\r$""#),
        (r#"a = tstr .regexp "[a-f-[b-d]]{2}[-+&&~~]""#, r#""ae-" | "ff&""#, r#""ab-" | "ae,""#),
        (r#"a = tstr .regexp "\\d\\w\\s\\i\\c""#, r#""٣$ :-""#, r#""1_ a1" | "1a\u000ba1" | "1a 1a""#),
        (r#"a = tstr .regexp "\\p{Lu}\\P{IsBasicLatin}[^\\S]""#, r#""Aé\t""#, r#""aé " | "Ae ""#),
    ]);
}

#[test]
fn a_group_is_a_sequence() {
    let rule = rule("message = (int, * tstr)");
    assert!(rule.is_group());
    assert_eq!(rule.validate(&hex("01 6161 6162")), Ok(()));
    assert_eq!(
        rule.validate(&hex("01 6161 02")).unwrap_err().to_string(),
        "message[2]: expected tstr, found 2 at byte 3 (schema:1:19)"
    );
}

#[test]
fn a_refusal_tells_of_the_alternative_that_got_furthest() {
    let rule = rule(
        "report = {&(device: 1) => tstr, readings => [+ reading], ? 3: bstr .cbor [at: time]}
readings = 2
reading = [0, celsius: float // 1, level: 0..9 // 2]",
    );
    let cases = [
        (
            r#"{1: "a", 2: [[2], [1, 10]]}"#,
            "report.readings[1].level: expected 0..9, found 10 at byte 10 (schema:3:43)",
        ),
        (r#"{1: "a", 2: [[3]]}"#, "report.readings[0][0]: expected 0 / 1 / 2, found 3 at byte 7 (schema:3:12)"),
        (
            r#"{1: "a", 2: [[0]]}"#,
            "report.readings[0]: the element `celsius: float` is missing from the array at byte 6 (schema:3:15)",
        ),
        (
            r#"{1: "a", 2: [[2, 2]]}"#,
            "report.readings[0][1]: expected no further element, found 2 at byte 8 (schema:3:11)",
        ),
        ("{2: [[2]]}", "report: the entry `&(device: 1) => tstr` is missing from the map at byte 0 (schema:1:11)"),
        (r#"{1: "a", 2: [[2]], 4: 0}"#, "report: expected a key that the map has, found 4 at byte 8 (schema:1:10)"),
        (
            r#"{1: "a", 2: [[2]], 3: <<[1("x")]>>}"#,
            r#"report[3].at: expected number, found "x" at byte 12 (schema:1:79)"#,
        ),
    ];
    for (item, expected) in cases {
        assert_eq!(rule.validate(cbor(item)).unwrap_err().to_string(), expected);
    }
    for damaged in ["a1 01", "a2 0100 0100", "61ff", "01 01"] {
        assert_eq!(rule.validate(&hex(damaged)).unwrap_err().kind(), MismatchKind::NotCbor, "{damaged}");
    }
}
