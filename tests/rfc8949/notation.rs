//! Diagnostic notation and commented hex.

use cbor_runtime::diag::{self, Options};
use support::{cbor, hex, to_hex};

#[test]
fn items_print_and_parse_back() {
    let cases = [
        ("3bffffffffffffffff", "-18446744073709551616"),
        ("c349010000000000000000", "-18446744073709551617"),
        ("c24101", "2(h'01')"),
        ("84f98000f90001fb7e37e43c8800759cfa47c35000", "[-0.0, 5.960464477539063e-8, 1.0e+300, 100000.0]"),
        ("83f97e00f9fc00f97e01", "[NaN, -Infinity, float'7e01']"),
        ("84f4f6f7f8ff", "[false, null, undefined, simple(255)]"),
        ("bf61619fffff", r#"{_ "a": [_ ]}"#),
        ("835f41014102ff5fff7fff", r#"[(_ h'01', h'02'), ''_, ""_]"#),
    ];
    for (bytes, notation) in cases {
        assert_eq!((diag::to_string(&hex(bytes)).as_deref(), &*to_hex(cbor(notation))), (Ok(notation), bytes));
    }
}

#[test]
fn indicators_mark_what_is_wider_than_it_must_be() {
    let bytes = hex("b90001 d80101 83 5800 7801ff fb3ff8000000000000");
    let notation = Options::new().indicators().print(&bytes).unwrap();
    assert_eq!((&*notation, cbor(&notation)), (r#"{_1 1_0(1): [h''_0, "\xff"_0, 1.5_3]}"#, &*bytes));
}

#[test]
fn indented() {
    let printed = Options::new().indented().print(cbor("{1: [_ 2, []], 3: 4({})}")).unwrap();
    assert_eq!(printed, "{\n  1: [_\n    2,\n    []\n  ],\n  3: 4({})\n}");
}

#[test]
fn the_forms_that_rfcs_use() {
    for same in ["h'12 34 /c/ 56 78'", "b32'CI2FM6A'", "h32'28Q5CU0='", "b64'EjRWeA'", "b64'EjRW\neA=='", "<<18, -21>>"]
    {
        let expected = if same.starts_with('<') { "421234" } else { "4412345678" };
        assert_eq!(to_hex(cbor(same)), expected, "{same}");
    }
    assert_eq!(
        to_hex(cbor("\u{feff}[ / one / 1, # two\r\n 0x10, -0b11, 0o7, 0x1.8p0, 'a', ]")),
        "860110 2207f93e004161".replace(' ', "")
    );
    assert_eq!(to_hex(cbor(r#""\ud800\udd51\/""#)), "65f09085912f");
}

#[test]
fn parse_errors_give_line_and_column() {
    let cases = [
        ("", "expected an item, found the end of the text at line 1, column 1"),
        ("[1,\r\n \"é\" 3]", "expected `,` or `]`, found '3' at line 2, column 6"),
        ("{1 2}", "expected `:`, found '2' at line 1, column 4"),
        ("1 2", "expected the end of the text, found '2' at line 1, column 3"),
        ("h'123'", "the hex digits do not make a whole number of bytes at line 1, column 1"),
        ("h'1g'", "expected a digit of hex, found 'g' at line 1, column 4"),
        ("256_0", "256 does not fit the width of this indicator at line 1, column 4"),
        ("1.1_1", "the number does not fit the width of this indicator at line 1, column 4"),
        ("1e999", "no 64-bit float holds this number at line 1, column 1"),
        ("simple(24)", "a simple value is from 0 to 23 or from 32 to 255 at line 1, column 8"),
        (r#""\ud800""#, "this surrogate has no partner at line 1, column 2"),
        (r#"(_ "a", 'b')"#, "chunks must be strings of one type and of definite length at line 1, column 9"),
        ("/ open", "this comment is not closed by `/` at line 1, column 1"),
    ];
    for (text, message) in cases {
        assert_eq!(diag::parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn commented_hex() {
    let expected = "\
a1                                      # map(1)
  c1                                    # tag(1)
    39 01f3                             # -500
  7f                                    # text(*)
    62                                  # text(2)
      c3a9                              # \"é\"
    ff                                  # break
";
    assert_eq!(diag::annotate(&hex("a1 c13901f3 7f62c3a9ff")).unwrap(), expected);
}

#[test]
fn commented_hex_shows_damaged_input_up_to_the_error() {
    let expected = "\
83                                      # array(3)
  01                                    # 1
  1c02                                  # error: reserved head at byte 2
";
    assert_eq!(diag::annotate(&hex("83011c02")).unwrap_err().listing(), expected);
    assert!(diag::annotate(&hex("446162")).unwrap_err().listing().contains("\n  6162\n"));
}

#[test]
fn users_text_stays_text() {
    let text = "\"]\\\n\r\u{1b}\u{85}\u{2028}\u{202e}";
    let (bytes, escaped) = (cbor_runtime::to_vec(text).unwrap(), r#""\"]\\\n\r\u001b\u0085\u2028\u202e""#);
    assert_eq!((diag::to_string(&bytes).unwrap(), cbor(escaped)), (escaped.to_owned(), &*bytes));
    let listing = diag::annotate(&bytes).unwrap();
    assert!(listing.lines().count() == 2 && listing.ends_with(&format!("# {escaped}\n")), "{listing}");
    assert_eq!(cbor_runtime::json::from_cbor(&bytes).unwrap(), escaped);
    assert_eq!(serde_json::from_str::<String>(escaped).unwrap(), text);
}

#[test]
fn adjacent_strings_are_one() {
    assert_eq!(diag::parse(r#"["a" "b" h'63', 'a' / gap / h'62' b64'Yw']"#), Ok(support::hex("82 63616263 43616263")));
    assert!(diag::parse(r#"h'61' "b""#).is_err() && diag::parse(r#""a" h'ff'"#).is_err());
}
