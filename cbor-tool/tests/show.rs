//! The whole conversion, on input as people save and paste it.

use crate::arguments::Arguments;
use crate::convert::convert;

/// The output and the error of a run on standard input.
fn run(options: &[&str], input: impl AsRef<[u8]>) -> (String, Option<String>) {
    let arguments = Arguments::parse(lexopt::Parser::from_args(options)).unwrap().unwrap();
    let mut output = Vec::new();
    let error = convert(input.as_ref(), &arguments, &mut output).err();
    (String::from_utf8(output).unwrap(), error)
}

fn prints(text: &str) -> (String, Option<String>) {
    (format!("{text}\n"), None)
}

#[test]
fn hex_is_read_in_every_spelling() {
    let spellings = [
        "a1016161",
        "A1 01 61 61\r\n",
        "0xa1, 0x1, 0x61, 0X61,",
        "a1:01:61:61",
        "A1-01-61-61",
        "\\xa1\\x01\\x61\\x61",
        "\u{feff}0xA1016161\u{1a}",
        "a1\u{a0}01 # map\r  61 61 # text\r",
    ];
    for spelling in spellings {
        assert_eq!(run(&[], spelling), prints(r#"{1: "a"}"#), "{spelling:?}");
    }
}

#[test]
fn text_is_read_in_every_unicode_encoding() {
    for text in ["{\"é\": 1}\r\n", "\u{feff}{\"é\": 1}"] {
        let encodings: [Vec<u8>; 5] = [
            text.into(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        for encoded in encodings {
            assert_eq!(run(&[], &encoded), prints("a162c3a901"));
            assert_eq!(run(&["--from", "json"], &encoded), prints("a162c3a901"));
        }
    }
}

#[test]
fn binary_is_shown_in_each_format() {
    let item = b"\xa1\x01\x18\x02";
    assert_eq!(run(&[], item), prints("{1: 2}"));
    assert_eq!(run(&["--indicators", "--indent"], item), prints("{\n  1: 2_0\n}"));
    assert_eq!(run(&["--to", "json"], item), prints(r#"{"1":2}"#));
    assert_eq!(run(&["--sequence"], b"\x81\x01\xf5"), prints("[1]\ntrue"));
    assert_eq!(run(&["--to", "hex"], run(&["--to", "annotate"], item).0), prints("a1011802"));
}

#[test]
fn doubtful_input_is_refused_with_the_reason() {
    let cases: [(&[u8], &str); 8] = [
        (b"10", "valid both as hex (--from hex) and as notation or JSON (--from diag)"),
        (b"a0", "valid both as binary CBOR (--from binary) and as hex"),
        (b"8201", "a number (--from diag), or the hex of damaged CBOR"),
        (b"a1 1 2", "a group of 1 hex digits is no whole number of bytes on line 1"),
        (b"00000000: a101 02", "as in a hex dump"),
        (b"{\n\"caf\xe9\": 1}", "byte 0xe9 on line 2 is not UTF-8"),
        (b"f5 f4", "add --sequence"),
        (b" \n", "the input is empty"),
    ];
    for (input, reason) in cases {
        let (output, error) = run(&[], input);
        assert!(output.is_empty() && error.as_ref().is_some_and(|error| error.contains(reason)), "{error:?}");
    }
}

#[test]
fn damaged_binary_is_listed_up_to_the_damage() {
    let (output, error) = run(&["--to", "annotate"], b"\x82\x01");
    assert_eq!(output.lines().count(), 3, "{output}");
    assert_eq!(error.as_deref(), Some("unexpected end of input at byte 2"));
}
