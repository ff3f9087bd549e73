//! Reading a schema, and its errors.

use cbor_cddl::Schema;
use support::cbor;

use crate::{errors, rule};

#[test]
fn an_error_shows_its_line_and_a_near_name() {
    let error =
        Schema::from_sources([("a.cddl", "a = [reading]"), ("b.cddl", "\nreading = {1: celcius}\ncelsius = float")]);
    let expected = "\
error: `celcius` is not defined
 --> b.cddl:2:15
  |
2 | reading = {1: celcius}
  |               ^^^^^^^
  |
  = help: did you mean `celsius`?";
    assert_eq!(error.unwrap().first_rule().unwrap_err().to_string(), expected);
}

#[test]
fn all_errors_come_at_once() {
    let expected = [
        "1:13: expected `]` before the next rule",
        "2:9: `strng` is not defined",
        "3:5: this string has no end",
        "4:9: expected a type, found `%`",
        "5:5: `b` takes 0 generic arguments, not 1",
    ];
    assert_eq!(errors("a = [b, c, d\nb = {1: strng}\nc = \"open\nd = [1, %]\ne = b<int>"), expected);
}

#[test]
fn each_mistake_has_its_reason() {
    let cases = [
        ("", "no rule to start from"),
        ("a = int\na = tstr", "2:1: `a` is defined twice, and not alike"),
        ("a =\nb = int", "1:4: expected a type, found the end of the rule"),
        ("a = {int}", "1:6: an entry of a map needs a key"),
        ("a = {1: g}\ng = (x: int, y: int)", "1:9: this is a group, and a type is needed"),
        ("a = 1..2.0", "between two integers or two floats"),
        ("a = tstr .le 3", "`.le` applies to numbers"),
        ("a = bstr .size tstr", "expected integers"),
        ("a = tstr .size 1 .regexp \"a\"", "a second operator needs parentheses"),
        ("a = tstr .regexp \"(?i)a\"", "`?` has nothing to repeat"),
        ("a = tstr .regexp \"\\d\"", "no escape of CDDL"),
        ("a = \"\\ud800\"", "no escape of CDDL"),
        ("a = h'1'", "pairs of hex digits"),
        ("a = 18446744073709551616", "an integer lies in"),
        ("a = [3*2 int]", "the least count is more than the most"),
        ("a = ~int", "`~` unwraps an array, a map or a tag"),
        ("a = \u{201c}x\u{201d}", "the curly quote"),
        ("a = #24(bstr)", "a tag is written `#6.24(type)`"),
    ];
    for (schema, reason) in cases {
        assert!(matches!(&errors(schema)[..], [only] if only.contains(reason)), "{schema}: {:?}", errors(schema));
    }
}

#[test]
fn the_flaws_of_real_files_do_no_harm() {
    let schema = Schema::parse("a = [b, * $$more, ? $other]\nb = 1 ; one\nb =   1\nunused = missing").unwrap();
    assert_eq!(schema.first_rule().unwrap().validate(cbor("[1]")), Ok(()));
    assert_eq!(schema.rule("unused").unwrap_err().diagnostics()[0].message(), "`missing` is not defined");
    assert!(schema.rule("unusde").unwrap_err().to_string().contains("did you mean `unused`?"));
}

#[test]
fn a_file_reads_alike_however_it_is_saved() {
    let text = "; é\na = {\n\tb: 'x\ny',\u{a0}; note\n}";
    let (crlf, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    let saved: [Vec<u8>; 6] = [
        crlf.clone().into(),
        text.replace('\n', "\r").into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        crlf.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for bytes in saved {
        let rule = Schema::from_sources([("a", bytes)]).unwrap().first_rule().unwrap();
        assert_eq!(rule.validate(cbor(r#"{"b": h'780a79'}"#)), Ok(()));
    }
    let latin = Schema::from_sources([("a.cddl", b"a = int\n; caf\xe9")]).unwrap_err();
    assert!(latin.to_string().contains("a.cddl: byte 0xe9 on line 2 is not UTF-8"), "{latin}");
}

#[test]
fn what_is_not_checked_has_a_warning() {
    let rule = rule("a = [tstr .abnf \"x\", tstr .b64u bstr, bstr .sise 1, tstr .regexp \"^a$\"]");
    let expected = [
        "`.abnf` is not checked",
        "`.b64u` is not checked",
        "`.sise` is unknown, and so not checked; did you mean `size`?",
        "`^` and `$` are plain characters in `.regexp`, which matches the whole text",
    ];
    assert_eq!(rule.warnings().iter().map(|warning| warning.message()).collect::<Vec<_>>(), expected);
}
