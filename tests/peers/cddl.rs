//! Independent validators accept our encodings against our schemas, and refuse wrong ones.

use cbor_runtime::{Decode, Encode, Schema, cddl, from_slice, to_vec};
use schemas::{cose, ctap2, cwt, plutus, senml, sensor};
use serde_json::json;
use support::random::Random;
use support::{cbor, for_each_layout, to_hex};

use crate::python;

/// Our encoding of each right message, then each wrong one as it is, and the verdicts that they must get.
fn cases<T: Encode + Decode<'static>>(right: &[&str], wrong: &[&str]) -> (Vec<String>, Vec<bool>) {
    let right =
        right.iter().map(|notation| (to_hex(&to_vec(&from_slice::<T>(cbor(notation)).unwrap()).unwrap()), true));
    let wrong = wrong.iter().map(|notation| {
        assert!(from_slice::<T>(cbor(notation)).is_err(), "{notation}");
        (to_hex(cbor(notation)), false)
    });
    right.chain(wrong).unzip()
}

#[track_caller]
fn check<T: Schema + Encode + Decode<'static>>(right: &[&str], wrong: &[&str]) {
    let (items, expected) = cases::<T>(right, wrong);
    assert_eq!(python::<Vec<bool>>("cddl_accepts", json!([cddl::<T>(), items])), expected, "{}", cddl::<T>());
}

const REPORTS: &[&str] =
    &["{1: 7, 2: 1(1700000000), 3: 21.5, 4: 1, 5: 99}", "{1: 4294967295, 2: 1(0), 3: 100000.0, 4: 200, 6: 3300}"];
const WRONG_REPORTS: &[&str] = &[
    "{1: 7, 2: 1700000000, 3: 21.5, 4: 1, 7: 60}",
    "{1: 4294967296, 2: 1(0), 3: 21.5, 4: 1, 7: 60}",
    "{1: 7, 2: 1(0), 4: 1, 7: 60}",
    r#"{1: 7, 2: 1(0), 3: 21.5, 4: "fault", 7: 60}"#,
];

#[test]
#[ignore = "needs the peers"]
fn sensor_reports() {
    check::<sensor::v1::Report>(REPORTS, WRONG_REPORTS);
    check::<sensor::v2::Report>(REPORTS, WRONG_REPORTS);
}

#[test]
#[ignore = "needs the peers"]
fn c_that_zcbor_generates_from_the_sensor_schema_reads_our_reports() {
    let (items, expected) = cases::<sensor::v2::Report>(REPORTS, WRONG_REPORTS);
    assert_eq!(python::<Vec<bool>>("zcbor_accepts", json!([cddl::<sensor::v2::Report>(), items])), expected);
}

#[test]
#[ignore = "needs the peers"]
fn cose_and_cwt() {
    let messages = [
        r#"18([<<{1: -7}>>, {4: 'k', "x": [1]}, 'payload', 'signature'])"#,
        "98([h'', {}, null, [[<<{1: -7}>>, {}, 'signature']]])",
        "17([<<{1: 5}>>, {}, 'payload', 'tag'])",
        "97([h'', {}, 'payload', 'tag', [[h'', {1: -6}, h'']]])",
        "16([h'', {5: 'iv'}, 'ciphertext'])",
        "96([h'', {}, 'ciphertext', [[h'', {}, null, [[h'', {}, 'key']]]]])",
    ];
    let wrong = ["19([h'', {}, h'', h''])", "18([h'', {}, h''])", "18([<<1>>, {}, h'', h''])", "18([h'', {}, 1, h''])"];
    check::<cose::Message>(&messages, &wrong);
    check::<cwt::Token>(&messages, &wrong);
    check::<cose::Key>(&["{1: 2, -1: 1, -2: 'x', -3: true}", "{1: 4, 2: 'id', -1: 'k', 9: 0}"], &["[]"]);
    check::<cwt::Claims>(&[r#"{1: "a", 4: 1.5, 5: 10, 7: 'id'}"#, "{}"], &["{1: 1}", "{4: 1(5)}"]);
}

#[test]
#[ignore = "needs the peers"]
fn senml_and_plutus() {
    check::<senml::Pack>(
        &[r#"[{-2: "dev:", 0: "t", 2: 21.5, 6: -5}, {2: 4([-2, 15]), "vlo": "1:0", "x": 1}]"#],
        &["[{0: 1}]", "{}"],
    );
    let party = format!("h'{}'", "ab".repeat(28));
    let vesting = |deadline: &str| format!("121([{party}, {deadline}, [1, 2]])");
    check::<plutus::Vesting>(
        &[&vesting("121([5])"), &vesting("122([])")],
        &[&vesting("123([])"), "121([h'ab', 122([]), []])"],
    );
}

#[test]
#[ignore = "needs the peers"]
fn ctap2_messages() {
    let (guid, hash) = (format!("h'{}'", "00".repeat(16)), format!("h'{}'", "00".repeat(32)));
    let credential = r#"{"id": 'c', "type": "public-key"}"#;
    check::<ctap2::GetInfoResponse>(
        &[&format!(r#"{{1: ["FIDO_2_0", "NEW"], 3: {guid}, 4: {{"rk": true}}, 20: 1}}"#)],
        &[&format!("{{1: [1], 3: {guid}}}"), &format!("{{1: [], 3: {hash}}}")],
    );
    let request = |algorithm: &str| {
        format!(
            r#"{{1: {hash}, 2: {{"id": "a"}}, 3: {{"id": 'u'}}, 4: [{{"alg": {algorithm}, "type": "public-key"}}]}}"#
        )
    };
    check::<ctap2::MakeCredentialRequest>(&[&request("-7"), &request("-65535")], &[&request(r#""ES256""#)]);
    check::<ctap2::MakeCredentialResponse>(
        &[r#"{1: "packed", 2: 'd', 3: {"alg": -7, "sig": 's'}}"#],
        &[r#"{1: "none", 2: 'd'}"#],
    );
    check::<ctap2::GetAssertionRequest>(
        &[&format!(r#"{{1: "a", 2: {hash}, 3: [{credential}], 5: {{"up": false}}}}"#)],
        &[&format!(r#"{{1: "a", 2: {hash}, 5: {{"up": 0}}}}"#)],
    );
    check::<ctap2::GetAssertionResponse>(&[&format!("{{1: {credential}, 2: 'd', 3: 's'}}")], &["{2: 'd', 3: 0}"]);
    check::<ctap2::AttestationObject>(
        &[r#"{"fmt": "none", "attStmt": {}, "authData": 'd'}"#],
        &[r#"{"fmt": "none", "attStmt": [], "authData": 'd'}"#],
    );
}

#[test]
#[ignore = "needs the peers"]
fn runs_constraints_and_forms() {
    let primary = |tail: &str| format!("[7, 0, 0, [2, [1, 1]], [1, 0], [1, \"a\"], [0, 0], 60{tail}]");
    check::<schemas::bpv7::PrimaryBlock<'_>>(
        &[&primary(""), &primary(", 1, 2"), &primary(", h'0102'"), &primary(", 1, 2, h'0102'")],
        &[&primary(", 1"), &primary(", h'01'"), &primary("").replace("[7", "[6")],
    );
    check::<schemas::matrix::Matrix<u16>>(
        &["40([[1, 2], [3, 4]])", "1040([[1], 65(h'0001')])"],
        &["40([[0], []])", "40([[1], 77(h'0001')])"],
    );
    check::<schemas::smithy::WithUnion>(
        &[r#"{"contents": {"unionValue": {"stringValue": "a"}}, "otherValue": "b"}"#],
        &[r#"{"contents": {"other": "a"}, "otherValue": "b"}"#],
    );
}

#[test]
#[ignore = "needs the peers"]
fn each_layout_writes_what_its_schema_says() {
    fn check<T: Schema + Encode + Random>() {
        let mut rng = fastrand::Rng::with_seed(8610);
        let items: Vec<_> = (0..100).map(|_| to_hex(&to_vec(&T::random(&mut rng)).unwrap())).collect();
        let verdicts = python::<Vec<bool>>("cddl_accepts", json!([cddl::<T>(), items]));
        let refused: Vec<_> = items.iter().zip(verdicts).filter(|(_, is_valid)| !is_valid).collect();
        assert!(refused.is_empty(), "{}{refused:?}", cddl::<T>());
    }
    for_each_layout!(check());
}
