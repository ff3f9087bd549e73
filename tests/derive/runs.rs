//! Runs of elements in an array, and arrays with no head.

use cbor_runtime::{Cbor, EmbeddedSequence, MaxLen, Value, from_sequence, to_sequence, to_sequence_slice};
use support::{assert_item, hex, read, refusal, unwritable};

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cbor(array)]
enum Step {
    #[cbor(key = 0)]
    Stop,
    #[cbor(key = 1, alias = "go")]
    Go(bool, #[cbor(omit_none)] Option<f32>),
}

#[derive(Cbor, MaxLen, Clone, Debug, PartialEq)]
#[cbor(array)]
struct Program(#[cbor(rest, flatten, size = 1..=3)] Vec<Step>);

#[test]
fn flatten_takes_the_elements_of_another_array() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Point<T>(T, T);
    #[derive(Cbor, Debug, PartialEq)]
    struct Line<'a, P>(#[cbor(flatten)] P, #[cbor(flatten)] Option<(&'a [u8], u8)>, #[cbor(flatten)] Step);
    assert_item(Line(Point(1, 2), Some((b"a", 3)), Step::Go(true, None)), "[1, 2, 'a', 3, 1, true]");
    assert_item(Line((), None, Step::Stop), "[0]");
    assert_eq!(refusal::<Line<'_, Point<u8>>>("[1, true]"), "Line.0.1: expected u8, found true at byte 2");
}

#[test]
fn rest_takes_all_but_the_required_elements() {
    #[derive(Cbor, Debug, PartialEq)]
    struct Framed(u8, #[cbor(rest, each(tag = 100))] Vec<u8>, u8);
    assert_item([Framed(1, vec![], 2), Framed(1, vec![3, 4], 2)], "[[1, 2], [1, 100(3), 100(4), 2]]");
    assert_eq!(read("[_ 1, 100(3), 2]"), Ok(Framed(1, vec![3], 2)));
    assert_eq!(refusal::<Framed>("[1, 3, 2]"), "Framed.1[0]: expected tag 100, found integer 3 at byte 2");
    assert_eq!(refusal::<Framed>("[1]"), "Framed.2: missing from the elements that start at byte 0");
}

#[test]
fn groups_repeat() {
    assert_item(
        Program(vec![Step::Go(true, Some(0.5)), Step::Go(false, None), Step::Stop]),
        "[1, true, 0.5, 1, false, 0]",
    );
    assert_eq!(read(r#"[_ "go", true]"#), Ok(Program(vec![Step::Go(true, None)])));
    assert_eq!(refusal::<Program>("[0, 2]"), "Program[1]: expected 0 or 1, found integer 2 at byte 2");
    assert_eq!(refusal::<Program>("[]"), "Program: expected 1 to 3 elements, found 0 at byte 1");
    assert!(unwritable(&Program(vec![Step::Stop; 4])).ends_with("expected 1 to 3, found 4"));
    assert_eq!(Program::MAX_LEN, 1 + 3 * (1 + 1 + 5));
}

#[test]
fn a_missing_element_is_told_by_count_or_by_kind() {
    #[derive(Cbor, Debug, PartialEq)]
    struct ByCount(#[cbor(omit_none)] Option<u8>, u8);
    assert_item([ByCount(None, 2), ByCount(Some(1), 2)], "[[2], [1, 2]]");

    #[derive(Cbor, Debug, PartialEq)]
    struct ByKind(
        #[cbor(omit_none)] Option<Option<u8>>,
        #[cbor(omit_none, tag = 100)] Option<u8>,
        #[cbor(omit_none)] Option<bool>,
    );
    #[derive(Cbor, Debug, PartialEq)]
    struct Last(#[cbor(rest)] Vec<u8>, #[cbor(optional)] Option<bool>, #[cbor(optional)] Option<bool>);
    assert_item([ByKind(None, Some(1), None), ByKind(Some(None), None, Some(true))], "[[100(1)], [null, true]]");
    assert_item(Last(vec![1], None, Some(true)), "[1, null, true]");
    assert_eq!(refusal::<Last>("[true, 1]"), "Last.2: expected bool, found integer 1 at byte 2");
}

#[test]
fn variants_have_runs_and_other_keeps_an_unknown_group() {
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array)]
    enum Call {
        #[cbor(key = 1, indefinite)]
        Sum(#[cbor(rest)] heapless::Vec<bool, 2>),
        #[cbor(other)]
        Unknown((u8, Value)),
    }
    #[derive(Cbor, Debug, PartialEq)]
    #[cbor(array, indefinite = "unless_empty")]
    struct Calls(#[cbor(rest, flatten)] Vec<Call>);
    assert_item(Call::Sum([true].into()), "[_ 1, true]");
    assert_item(
        [Calls(vec![]), Calls(vec![Call::Sum([true].into()), Call::Unknown((9, 2.into()))])],
        "[[], [_ 1, true, 9, 2]]",
    );
    assert_eq!(
        refusal::<Call>("[1, true, true, true]"),
        "Call::Sum[2]: content passes the container's capacity of 2 at byte 4"
    );
}

#[test]
fn an_array_without_its_head_is_a_sequence() {
    let program = Program(vec![Step::Go(true, None), Step::Stop]);
    assert_eq!(to_sequence(&program), Ok(hex("01 f5 00")));
    assert_eq!(
        (to_sequence_slice(&program, &mut [0; 3]), to_sequence_slice(&program, &mut [0; 2]).ok()),
        (Ok(3), None)
    );
    assert_eq!(from_sequence(&hex("01 f5 00")).as_ref(), Ok(&program));
    assert!(from_sequence::<Program>(&hex("01 f5 fa 00")).unwrap_err().is_incomplete());
    let extra = from_sequence::<Step>(&hex("00 00")).unwrap_err();
    assert_eq!(extra.to_string(), "expected the end of the sequence, found integer 0 at byte 1");
    assert_item(EmbeddedSequence::new(program), "<<1, true, 0>>");
}
