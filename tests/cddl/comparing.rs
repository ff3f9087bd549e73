//! Two versions of a schema.

use cbor_cddl::__private::skipping_reader;
use cbor_cddl::Verdict::{CannotTell, No, Yes};
use cbor_cddl::{Comparison, Compatibility, Schema, Verdict};
use support::random_schema::random_schema;
use support::schema_claims::contradiction;

#[track_caller]
fn compare(comparison: &Comparison, old: &str, new: &str) -> Compatibility {
    let [old, new] = [("old", old), ("new", new)].map(|text| Schema::from_sources([text]).unwrap());
    comparison.run(&old, &new).unwrap()
}

/// Each is the old schema, the new one, and the verdicts backward and forward.
#[track_caller]
fn check(comparison: Comparison, cases: &[(&str, &str, Verdict, Verdict)]) {
    for &(old, new, backward, forward) in cases {
        let both = compare(&comparison, &format!("a = {old}"), &format!("a = {new}"));
        assert_eq!(
            (both.backward().verdict(), both.forward().verdict()),
            (backward, forward),
            "{old} to {new}\n{both}"
        );
    }
}

#[test]
fn other_words_for_the_same_items_are_compatible() {
    let same = [
        ("0..9", "0..4 / 5..9"),
        ("uint .size 1", "uint .le 255"),
        ("uint .bits (0..1)", "0 / 1 / 2 / 3"),
        ("bool", "false / true"),
        ("any", "#0 / #1 / #2 / #3 / #4 / #5 / #6 / #7"),
        ("0.0..2.0", "0.0...1.0 / 1.0..2.0"),
        ("bstr .size (0..4)", "h'' / bstr .size (1..4)"),
        ("#6.<7..8>(int)", "#6.7(int) / #6.8(uint) / #6.8(nint)"),
        ("[+ int]", "[int, * int]"),
        ("[* (int, int)]", "[* (2*2 int)]"),
        ("[0..9, tstr]", "[0..4, tstr] / [5..9, tstr]"),
        ("[? int]", "[] / [int]"),
        ("[0*100000 int]", "[*100000 (uint / nint)]"),
        ("{1: int, 2: tstr}", "{2 => text, g}\ng = (1: int)"),
        ("{? 1: int}", "{} / {1: int}"),
        ("{0: 1..2}", "{0: 1} / {0: 2}"),
        ("{1: int // 2: int}", "{1: int} / {2: int}"),
        ("{* int => 0}", "{* uint => 0, * nint => 0}"),
        ("int / [* a]", "t<int>\nt<x> = [* t<x>] / x"),
        ("bstr .cbor (int / [a])", "bstr .cbor int / bstr .cbor [a] / bstr .cbor (int / [a])"),
    ];
    check(Comparison::new().closed(), &same.map(|(old, new)| (old, new, Yes, Yes)));
}

#[test]
fn a_change_is_judged_in_both_directions() {
    check(
        Comparison::new(),
        &[
            ("{1: int}", "{1: int, ? 2: int}", Yes, Yes),
            ("{1: int}", "{1: int, 2: int}", No, Yes),
            ("{? 1: int}", "{1: int}", No, Yes),
            ("{? 1: int}", "{? 1: tstr}", No, No),
            ("{* int => any}", "{? 1: int, * int => any}", No, Yes),
            ("{* tstr => int}", "{* tstr => int, ? 1: int}", Yes, No),
            ("{? 1: int, ? 2: int}", "{? (1: int // 2: int)}", No, Yes),
            ("{? 1: int}", "{? 1: int} .and {+ any => any}", No, Yes),
            ("[int]", "[int, ? int]", Yes, No),
            ("[* int]", "[0*500 int]", No, Yes),
            ("[0, int // 1, tstr]", "[0, int]", No, Yes),
            ("0..100", "0..50", No, Yes),
            ("float64", "float32", No, Yes),
            ("tstr", "tstr .size (0..300)", No, Yes),
            ("tstr", "tstr .regexp \"[a-z]*\"", No, Yes),
            ("#6.7(int)", "#6.8(int)", No, No),
            ("bstr", "bstr .cbor int", No, Yes),
            ("bstr .cbor {1: int}", "bstr .cbor {1: uint, ? 2: int}", No, Yes),
            ("[* a] / int", "[* a] / uint", No, Yes),
            ("tstr .regexp \"a+\"", "tstr .regexp \"aa*\"", CannotTell, CannotTell),
            ("tstr .abnf \"x\"", "tstr", Yes, CannotTell),
        ],
    );
    check(Comparison::new().closed(), &[("{1: int}", "{1: int, ? 2: int}", Yes, No)]);
}

#[test]
fn all_breaks_come_with_their_places_and_an_example() {
    let old = "report = {\n  &(id: 1) => 0..999,\n  ? 2: [* step],\n}\nstep = [0 // 1, level: int]";
    let new = "report = {\n  1: 0..99,\n  2: [* step],\n}\nstep = [0 // 1, uint]";
    let expected = "\
backward (new reads old): no
  report.id: `0..999` is written, and `0..99` is read
    written at old:2:15, read at new:2:6
    example: {1: 100}
  report[2][0].level: `int` is written, and `uint` is read
    written at old:5:24, read at new:5:17
    example: {1: 0, 2: [[1, -1]]}
  report: `2: [* step]` is required, and can be missing
    written at old:3:3, read at new:3:3
    example: {1: 0}
forward (old reads new): yes";
    assert_eq!(compare(&Comparison::new(), old, new).to_string(), expected);
}

#[test]
fn no_sample_contradicts_a_verdict_on_seeded_pairs() {
    let (pairs, mut counts) = (std::env::var("CBOR_PAIRS").map_or(150, |count| count.parse().unwrap()), [0; 3]);
    for seed in 0..pairs {
        let [old, new] = [0, 1].map(|version| random_schema(seed, version));
        let (is_closed, open) = (seed % 2 == 0, Comparison::new());
        let both = compare(&if is_closed { open.closed() } else { open }, &old, &new);
        let reader = |text: &str| match is_closed {
            true => crate::rule(text),
            false => skipping_reader(&Schema::parse(text).unwrap(), "root").unwrap(),
        };
        for (direction, written, read) in [(both.backward(), &old, &new), (both.forward(), &new, &old)] {
            assert_eq!(contradiction(direction, &crate::rule(written), &reader(read)), None, "{old}\n{new}");
            counts[direction.verdict() as usize] += u64::from(old != new);
        }
    }
    let [yes, no, doubts] = counts;
    println!("{yes} yes, {no} no, {doubts} cannot tell");
    assert!(yes > pairs / 4 && no > pairs / 4 && doubts < pairs / 10, "{counts:?}");
}
