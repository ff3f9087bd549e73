//! `range` and `size`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use cbor_runtime::{Cbor, MaxLen, to_vec};
use support::{assert_item, read, refusal, unwritable};

const LEVELS: RangeInclusive<i16> = -3..=300;
const LIMIT: usize = 4;

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
struct Report<'a> {
    #[cbor(key = 1, range = LEVELS)]
    level: Option<i64>,
    #[cbor(key = 2, size = 1..=32)]
    name: &'a str,
    #[cbor(key = 3, range = 0.0..1.0)]
    share: Option<f32>,
    #[cbor(key = 4, size = ..LIMIT, each(range = 1 << 3..=23))]
    steps: Option<Vec<u32>>,
    #[cbor(key = 5, size = 1)]
    extra: Option<BTreeMap<bool, bool>>,
}

const LEAST: Report<'static> = Report { level: None, name: "a", share: None, steps: None, extra: None };

#[test]
fn values_at_the_ends_are_read_and_written() {
    assert_item(Report { level: Some(-3), share: Some(0.0), ..LEAST }, r#"{1: -3, 2: "a", 3: 0.0}"#);
    assert_item(
        Report { level: Some(300), steps: Some(vec![8, 23, 9]), ..LEAST },
        r#"{1: 300, 2: "a", 4: [8, 23, 9]}"#,
    );
}

#[test]
fn an_error_names_the_path_the_rule_and_what_was_found() {
    let long = format!("{{2: {:?}}}", "x".repeat(40));
    let cases = [
        (&*long, "Report.name (key 2): expected 1 to 32 bytes, found 40 at byte 2"),
        ("{1: 301}", "Report.level (key 1): expected -3 to 300, found 301 at byte 2"),
        ("{3: 1.0}", "Report.share (key 3): expected a number in 0.0..1.0, found 1.0 at byte 2"),
        ("{3: NaN}", "Report.share (key 3): expected a number in 0.0..1.0, found NaN at byte 2"),
        ("{4: [_ 8, 8, 8, 8]}", "Report.steps (key 4): expected at most 3 elements, found 4 at byte 2"),
        ("{4: [8, 7]}", "Report.steps[1] (key 4): expected 8 to 23, found 7 at byte 4"),
        ("{5: {}}", "Report.extra (key 5): expected 1 entry, found 0 at byte 2"),
    ];
    assert_eq!(cases.map(|(input, _)| refusal::<Report<'_>>(input)), cases.map(|(_, message)| message));
}

#[test]
fn a_value_out_of_bounds_is_not_written() {
    assert_eq!(
        [Report { name: "", ..LEAST }, Report { steps: Some(vec![24]), ..LEAST }].map(|report| unwritable(&report)),
        [
            "Report.name (key 2): the field's size is out of bounds: expected 1 to 32, found 0",
            "Report.steps (key 4): the number is outside the field's range: expected 8 to 23, found 24",
        ]
    );
}

#[test]
fn constraints_bound_the_length() {
    let longest = Report {
        level: Some(300),
        name: "x".repeat(32).leak(),
        share: Some(0.1),
        steps: Some(vec![8; 3]),
        extra: Some([(true, true)].into()),
    };
    assert_eq!((to_vec(&longest).unwrap().len(), Report::MAX_LEN), (55, 55));
}

#[test]
fn constraints_work_on_parameters() {
    #[derive(Cbor, MaxLen, Debug, PartialEq)]
    struct Limited<N, C, const MOST: usize>(#[cbor(range = 1..)] N, #[cbor(size = ..=MOST)] C);
    assert_item(Limited::<_, _, 2>(1u8, vec![1u8, 2]), "[1, h'0102']");
    assert!(read::<Limited<u8, String, 2>>(r#"[1, "abc"]"#).is_err());
    assert_eq!(Limited::<u8, &str, 2>::MAX_LEN, 6);
}
