//! Messages with the schema's names.

use cbor_runtime::diag::{self, Options};
use support::cbor;

use crate::rule;

const SCHEMA: &str = r#"signed = #6.18([protected: bstr .cbor header, "a/b": int, payload])
header = {? &(alg: 1) => &(es256: -7) / int, ? kid => bstr, ? name: tstr}
kid = 4
payload = bstr"#;

#[test]
fn names_are_comments_and_embedded_items_are_opened() {
    let message = cbor(r#"18([<<{1: -7, 4_0: 'k', "name": "n"}>>, 0, ''])"#);
    let (text, mismatch) = rule(SCHEMA).annotate(message, Options::new()).unwrap();
    let header = r#"<<{/ alg / 1: / es256 / -7, / kid / 4_0: h'6b', "name": "n"}>>"#;
    assert_eq!(text, format!("18([/ protected / {header}, / a|b / 0, / payload / h''])"));
    assert_eq!((diag::parse(&text).unwrap().as_slice(), mismatch), (message, None));
}

#[test]
fn a_mismatch_is_marked_in_place() {
    let message = cbor("18([<<{1: 5, 4: 0}>>, 0, ''])");
    let (text, mismatch) = rule(SCHEMA).annotate(message, Options::new()).unwrap();
    assert!(
        text.starts_with("18([/ protected / <<{/ alg / 1: 5, / kid / 4: / ERROR: expected bstr, found 0 / 0}>>"),
        "{text}"
    );
    assert_eq!((diag::parse(&text).unwrap().as_slice(), mismatch.unwrap().path()), (message, "signed.protected.kid"));
}
