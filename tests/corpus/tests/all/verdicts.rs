//! The validator.

use cbor_cddl::Schema;
use serde_json::Value as Json;

use crate::{assert_none, instances, names, read, text_of};

#[test]
fn each_instance_gets_its_verdict() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for name in names() {
        let schema = Schema::parse(&text_of(name)).unwrap();
        for instance in instances(name) {
            let verdict = schema.rule(&instance.rule).unwrap().validate(&instance.bytes);
            faults.extend((verdict.is_ok() != instance.is_valid).then(|| format!("{}: {verdict:?}", instance.name)));
            count += 1;
        }
    }
    assert_none(&faults);
    assert_eq!(count, 280);
}

#[test]
fn each_single_case_gets_its_verdict() {
    let cases: Vec<Json> = serde_json::from_str(&read("../faults/cddl_cases.json")).unwrap();
    assert_eq!(cases.len(), 33);
    for case in cases {
        let text = |field: &str| case[field].as_str().unwrap();
        let verdict =
            Schema::parse(text("cddl")).unwrap().rule(text("rule")).unwrap().validate(&support::hex(text("hex")));
        assert_eq!(verdict.is_ok(), case["valid"] == true, "{}: {verdict:?}", text("name"));
    }
}
