//! `cbor show`, on input as people save and paste it.

use crate::{Run, assert_fails, command, finish, folder, prints, run};

fn show(options: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(command(&folder(&[]), &[&["show"], options].concat()), input.as_ref())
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
        assert_eq!(show(&[], spelling), prints(r#"{1: "a"}"#), "{spelling:?}");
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
            assert_eq!(show(&[], &encoded), prints("a162c3a901"));
            assert_eq!(show(&["--from", "json"], &encoded), prints("a162c3a901"));
        }
    }
}

#[test]
fn binary_is_shown_in_each_format() {
    let item = b"\xa1\x01\x18\x02";
    assert_eq!(show(&[], item), prints("{1: 2}"));
    assert_eq!(show(&["--indicators", "--indent"], item), prints("{\n  1: 2_0\n}"));
    assert_eq!(show(&["--to", "json"], item), prints(r#"{"1":2}"#));
    assert_eq!(show(&["--sequence"], b"\x81\x01\xf5"), prints("[1]\ntrue"));
    assert_eq!(show(&["--to", "hex"], show(&["--to", "annotate"], item).output), prints("a1011802"));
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
        let run = show(&[], input);
        assert!(run.status > 0 && run.output.is_empty() && run.messages.contains(reason), "{run:?}");
    }
}

#[test]
fn damaged_binary_is_listed_up_to_the_damage() {
    let Run { status, output, messages } = show(&["--to", "annotate"], b"\x82\x01");
    assert_eq!(output.lines().count(), 3, "{output}");
    assert_eq!((status, messages.as_str()), (1, "error: unexpected end of input at byte 2\n"));
}

#[test]
fn base64_is_read_in_either_alphabet() {
    for spelling in ["oQFC+/8=", "oQFC-_8", "\"oQFC\r\n+/8=\"\r\n"] {
        let options: &[&str] = if spelling.contains('"') { &["--from", "base64"] } else { &[] };
        assert_eq!(show(options, spelling), prints("{1: h'fbff'}"), "{spelling}");
    }
    assert_eq!(show(&["--to", "base64"], "{1: h'fbff'}"), prints("oQFC+/8="));
}

#[test]
fn a_file_name_settles_input_that_fits_two_formats() {
    let folder = folder(&[("a.cbor", b"a0"), ("a.hex", b"a0"), ("a.dat", b"a0")]);
    assert_eq!((run(&folder, &["show", "a.cbor"]), run(&folder, &["show", "a.hex"])), (prints("\"0\""), prints("{}")));
    assert_fails(run(&folder, &["show", "a.dat"]), 2, "a.dat: the input is valid both as");
    assert_fails(run(&folder, &["show", "missing.cbor"]), 2, "missing.cbor: ");
    assert_eq!(run(&folder, &["show", "-7"]), prints("26"));
}

#[test]
fn a_long_sequence_is_read_across_its_pieces() {
    let expected = "[1, 256]\n".repeat(40_000);
    let inputs =
        [b"\x82\x01\x19\x01\x00".repeat(40_000), b"8201190100".repeat(40_000), b"82 01 19 01 00\r\n".repeat(40_000)];
    for input in &inputs {
        assert!(show(&["--sequence"], input).output == expected);
    }
    let cut = show(&["--sequence"], &inputs[0][..199_999]);
    assert_eq!(cut.output.lines().count(), 39_999);
    assert_fails(cut, 1, "at byte 199999");
    assert_fails(show(&["--sequence"], [&inputs[2][..], b"zz"].concat()), 2, "on line 40001");
}
